// Which of the priorities that were set in the room still apply to the next version of a problem.
import { pickKeys, renameKeys } from '../../common/own-keys';
import type { ByGoal } from '../../fgp/types';
import { tooSlight, weightsOf } from '../../fgp/weights';
import type { ProblemFile } from '../../problem/types';

interface CarriedPriorities {
  priorities: ByGoal;
  /** The parties whose priorities all go, since they are too far from the weight of a goal that they didn't set. */
  losers: string[];
}

export function carriedPriorities(
  earlier: ByGoal,
  after: ProblemFile,
  renamedGoals: Record<string, string>,
): CarriedPriorities {
  const followed = renameKeys(earlier, renamedGoals);
  const weights = weightsOf(after, followed);
  const losers = new Set(tooSlight(weights).map(({ party }) => party));
  const kept = new Set(weights.flatMap(({ id, party }) => (losers.has(party) ? [] : id)));
  return { priorities: pickKeys(followed, (id) => kept.has(id)), losers: [...losers] };
}
