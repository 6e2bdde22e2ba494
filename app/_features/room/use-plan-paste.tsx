import { type ReactNode, useState } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { cellsOfBlock, type PastedCell, type PasteTarget } from '@/app/_shared/grid/paste';
import { QuestionDialog } from '@/app/_shared/grid/question-dialog';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Notice } from '@/app/_shared/ui/feedback';
import { ParleyError } from '@/lib/common/errors';
import { list, quote } from '@/lib/common/wording';
import { differenceOf } from '@/lib/formats/data-table/changes';
import type { Answers, Question } from '@/lib/formats/data-table/questions';
import type { TableReading } from '@/lib/formats/data-table/read';
import { labelsOf, type MemberSet } from '@/lib/formats/data-table/table';

/** A plan can't add members, as the editor can. */
function cellsOfReading({ found, figures }: TableReading, sets: MemberSet[]): PastedCell[] {
  sets.forEach((set, k) => {
    const strangers = labelsOf(differenceOf(set, found[k]).added).map(quote);
    if (strangers.length > 0)
      throw new ParleyError(
        'invalid',
        `This problem has no ${set.name} called ${list(strangers, 'or')}.`,
      );
  });
  return [...figures].map(([key, value]) => [key.split(','), value]);
}

interface PlanPaste {
  paste: (text: string, target: PasteTarget) => void;
  /** Its question, its notes or its refusal. */
  feedback: ReactNode;
}

/** Takes a paste into one variable's grid. `onCells` may refuse it, by throwing. */
export function usePlanPaste(
  table: { name: string; sets: MemberSet[] },
  onCells: (cells: PastedCell[]) => void,
): PlanPaste {
  const [asked, setAsked] = useState<{ question: Question; onAnswer: (more: Answers) => void }>();
  const [notes, setNotes] = useState<string[]>([]);
  const reading = useTask();

  function paste(text: string, target: PasteTarget, answers: Answers = {}): void {
    setAsked(undefined);
    setNotes([]);
    void reading.run(async () => {
      const request = { table, inView: target.held, room: target.room, answers };
      const result = await withWorkbooks((reader) => reader.bringIn(text, request));
      if ('question' in result)
        return setAsked({
          ...result,
          onAnswer: (more) => paste(text, target, { ...answers, ...more }),
        });
      onCells(
        'block' in result
          ? cellsOfBlock(result.block, target)
          : cellsOfReading(result.reading, table.sets),
      );
      setNotes('block' in result ? result.notes : [result.reading.layout, ...result.reading.notes]);
    });
  }

  const feedback = (
    <>
      {asked && <QuestionDialog {...asked} onClose={() => setAsked(undefined)} />}
      {reading.error && <Notice tone="bad">{reading.error} Nothing was pasted.</Notice>}
      {notes.length > 0 && <Notice onDismiss={() => setNotes([])}>{notes.join(' ')}</Notice>}
    </>
  );
  return { paste, feedback };
}
