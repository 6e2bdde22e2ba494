import { type ReactNode, useState } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { type PastedCell, pastedCells, type PasteTarget } from '@/app/_shared/grid/paste';
import { QuestionDialog } from '@/app/_shared/grid/question-dialog';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Request } from '@/lib/formats/data-table/bring-in';
import type { Answers, Question } from '@/lib/formats/data-table/questions';

/** A paste that is ready for the reader of tables. */
export interface PasteJob {
  text: string;
  request: Request;
  target: PasteTarget;
  /** It may refuse the paste, by throwing. */
  onCells: (cells: PastedCell[]) => void;
}

export interface Paster<Into> {
  paste: (text: string, into: Into) => void;
  /** Its question, its notes or its refusal. */
  feedback: ReactNode;
}

/** `prepare` may refuse a paste too. */
export function usePaster<Into>(prepare: (text: string, into: Into) => PasteJob): Paster<Into> {
  const [asked, setAsked] = useState<{ question: Question; onAnswer: (more: Answers) => void }>();
  const [notes, setNotes] = useState<string[]>([]);
  const reading = useTask();

  function paste(pasted: string, into: Into, answers: Answers = {}): void {
    setAsked(undefined);
    setNotes([]);
    void reading.run(async () => {
      const { text, request, target, onCells } = prepare(pasted, into);
      const result = await withWorkbooks((reader) => reader.bringIn(text, { ...request, answers }));
      if ('question' in result)
        return setAsked({
          ...result,
          onAnswer: (more) => paste(pasted, into, { ...answers, ...more }),
        });
      onCells(pastedCells(result, request, target));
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

/** Takes a paste into one variable's grid. `onCells` may refuse it, by throwing. */
export function usePlanPaste(
  table: Request['table'],
  onCells: PasteJob['onCells'],
): Paster<PasteTarget> {
  return usePaster((text, target: PasteTarget) => ({
    text,
    request: { table, inView: target.held, room: target.room },
    target,
    onCells,
  }));
}
