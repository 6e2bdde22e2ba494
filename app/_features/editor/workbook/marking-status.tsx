import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import type { ImportedProblem } from '@/lib/problem/types';
import { type Marks, partyName } from '@/lib/formats/workbook/marks';
import type { Question } from '@/lib/formats/workbook/questions';
import { useMarking } from './context';
import { asAreas } from './edits';

/** Until then there is no problem to read. */
export const hasDecisions = ({ decisions }: Marks): boolean => decisions.length > 0;

/** The next thing to do or to answer, what is wrong, or that all is ready. */
export function MarkingStatus({
  read,
  question,
  error,
}: {
  read?: ImportedProblem;
  question?: Question;
  error?: string;
}): ReactNode {
  const { marks, change, nameOf } = useMarking();
  const ownerless = asAreas(marks.decisions.filter(({ party }) => party === undefined));
  const aimless = marks.parties.flatMap((party, index) =>
    party.outcome ? [] : partyName(party, index),
  );
  if (error) return <Notice tone="bad">{error}</Notice>;
  if (question)
    return (
      <Notice
        tone="warn"
        actions={question.answers.map((answer) => (
          <Button key={answer.label} size="sm" onClick={() => change(answer.marks)}>
            {answer.label}
          </Button>
        ))}
      >
        {question.text}
      </Notice>
    );
  if (!hasDecisions(marks))
    return <Notice>Select the cells that a party decides, and give them to it.</Notice>;
  if (ownerless.length > 0)
    return (
      <Notice>
        Who decides {list(ownerless.map(nameOf), 'and', 4)}? Select cells, and give them to a party.
      </Notice>
    );
  if (aimless.length > 0)
    return (
      <Notice>
        Select the cell that holds the outcome of {aimless[0]}, such as a profit or a cost.
      </Notice>
    );
  if (!read) return <Notice tone="neutral">Following the formulas…</Notice>;
  const { variables, constraints } = read.draft;
  return (
    <Notice tone={read.notes.length > 0 ? 'warn' : 'good'}>
      Read {formatCount(variables.length, 'decision')} and{' '}
      {formatCount(constraints.length, 'constraint')}. {read.notes.join(' ')}
    </Notice>
  );
}
