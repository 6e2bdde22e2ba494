'use client';
import { useMemo, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice, ProgressBar } from '@/app/_shared/ui/feedback';
import { formatNumber } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import type { Analysis } from '@/lib/fgp/types';
import { goalsIn } from '@/lib/problem/goals';
import type { ProblemFile } from '@/lib/problem/types';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { displayModelOf, isOpenGoal, type OpenGoal } from '@/lib/display/display-model';
import { Payoffs } from './payoffs';

const MOST_NOTES = 3;

const hasGoals = ({ parties }: ProblemFile): boolean => parties.some(({ goals }) => goals);

/** What is said of some goals: that nobody is in conflict with them, or that their best is not proved. */
function Caveats({ goals }: { goals: OpenGoal[] }): ReactNode {
  const unopposed = goals.filter(({ noConflict }) => noConflict).map(({ name }) => name);
  const unproved = goals.filter(({ proved }) => !proved);
  return (
    <>
      {unopposed.length > 0 && (
        <Notice>
          Nobody is in conflict with {list(unopposed, 'or')}: {unopposed.length > 1 ? 'each' : 'it'}{' '}
          gets its best whoever decides.
        </Notice>
      )}
      {unproved.slice(0, MOST_NOTES).map((goal) => (
        <Notice key={goal.id} tone="warn">
          {unprovedBestNote(goal.name, goal, formatNumber)}
        </Notice>
      ))}
      {unproved.length > MOST_NOTES && (
        <Notice tone="warn">
          Nor is the best proved for{' '}
          {list(
            unproved.slice(MOST_NOTES).map(({ name }) => name),
            'or',
          )}
          .
        </Notice>
      )}
    </>
  );
}

function explanationFor(problem: ProblemFile): string {
  const [first, subject] = hasGoals(problem)
    ? ['What each goal gets if one of them has its way.', 'goal']
    : ['What everyone gets if one party has its way.', 'party'];
  const hasStatedLevels = goalsIn(problem).some(({ worst }) => worst !== undefined);
  const exception = hasStatedLevels ? ', unless it states its own worst or target' : '';
  return `${first} A ${subject}’s satisfaction runs from its worst outcome here (0%) to its best (100%)${exception}.`;
}

export function PayoffDialog({
  problem,
  onStart,
  onClose,
}: {
  problem: ProblemFile;
  onStart: () => void;
  onClose: () => void;
}): ReactNode {
  const body = useMemo(() => ({ problem }), [problem]);
  const { progress, result, error } = useLongRequest<{ analysis: Analysis }>(
    '/api/problems/analyse',
    body,
  );
  const model = useMemo(
    () => result && displayModelOf(problem, result.analysis),
    [problem, result],
  );
  const goals = model?.goals.filter(isOpenGoal);
  return (
    <Dialog
      wide
      title="Payoff matrix"
      description={explanationFor(problem)}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{result || error ? 'Back to the editor' : 'Cancel'}</Button>
          {result && (
            <Button variant="primary" onClick={onStart}>
              Start negotiation…
            </Button>
          )}
        </>
      }
    >
      {error && <Notice tone="bad">{error}</Notice>}
      {!error && !result && <ProgressBar {...progress} />}
      {model && goals && (
        <Payoffs goals={goals} variables={model.variables}>
          <Caveats goals={goals} />
        </Payoffs>
      )}
    </Dialog>
  );
}
