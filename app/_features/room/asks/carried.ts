// What I typed follows its decision or its measure to a new name, but not into another unit or another party's hands.
import { Comparison } from '@/lib/negotiation/amendment/comparison';
import { demandCarrier, nameFatesIn } from '@/lib/negotiation/amendment/kept-demands';
import { withoutSecrets } from '@/lib/negotiation/privacy/problem';
import type { View } from '@/lib/negotiation/types';
import type { ProblemFile } from '@/lib/problem/types';
import type { Edit } from '../bounds/edits';
import { asksNothing, demandOf, type Edited, endsOver, NO_ASK } from './draft';

/** My ideal may have moved, so a tolerance is worked out again from the value that it gave. */
function asValue(edit: Edit | null): Edit | null {
  return edit?.typed?.mode === 'tolerances' && !edit.typed.error ? { limit: edit.limit } : edit;
}

/** Edits that were made under the problem `before`, as they read in the view's. */
export function carried(
  edits: Edited[],
  before: ProblemFile,
  { problem, you, privateBounds }: Pick<View, 'problem' | 'you' | 'privateBounds'>,
): Edited[] {
  if (edits.length === 0 || before === problem) return edits;
  const open = new Comparison(withoutSecrets(before), withoutSecrets(problem));
  const carry = demandCarrier(before, problem, nameFatesIn(open), privateBounds);
  const newNames = new Map(
    open
      .sameDecisions()
      .filter(([, is]) => is.owner === you.seat)
      .map(([was, is]) => [was.name, is.name]),
  );
  function subjectNow(edited: Edited): string | undefined {
    if (edited.kind === 'bound') return newNames.get(edited.on);
    const [low, high] = endsOver(NO_ASK, edited);
    // Taking a demand back has no figure, and only a demand with one can be read.
    const least = asksNothing([low.limit, high.limit]) ? -1e19 : low.limit;
    return carry(you.seat!, demandOf({ ...edited, interval: [least, high.limit] }))?.on;
  }
  return edits.flatMap((edited): Edited[] => {
    const on = subjectNow(edited);
    const [low, high] = edited.ends;
    return on === undefined ? [] : [{ ...edited, on, ends: [asValue(low), asValue(high)] }];
  });
}
