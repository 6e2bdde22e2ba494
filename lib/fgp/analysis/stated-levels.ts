// The outcomes that a party says count as 0% and as 100% for a goal, set against the best that any plan gives it.
import { ParleyError } from '../../common/errors';
import { digitsToTellApart, formatQuantity } from '../../common/format';
import { fieldName } from '../../problem/faults';
import type { WrittenGoal } from '../../problem/types';

interface FoundBest {
  best: number;
  proved: boolean;
  /** Whether an outcome is the best, but for rounding. */
  isBest(outcome: number): boolean;
}

/** Undefined where no worst is stated, or the formula is still to be entered. Refuses a worst that no plan beats. */
export function statedLevels(
  goal: WrittenGoal,
  found: FoundBest,
): { worst: number; target: number } | undefined {
  const { best } = found;
  const { formula, sense, worst, target = best } = goal;
  if (worst === undefined || formula === '') return undefined;
  const isShortOfBest = (outcome: number): boolean =>
    !found.isBest(outcome) && (sense === 'maximize' ? outcome < best : outcome > best);
  if (!isShortOfBest(worst)) throw worstOutOfReach(goal, worst, found);
  return { worst, target: isShortOfBest(target) ? target : best };
}

function worstOutOfReach(
  { name, sense, unit, path }: WrittenGoal,
  worst: number,
  { best, proved, isBest }: FoundBest,
): ParleyError {
  const digits = digitsToTellApart(isBest(worst) ? [] : [worst, best]);
  const [stated, reached] = [worst, best].map((figure) => formatQuantity(figure, unit, digits));
  return new ParleyError(
    'invalid',
    `The worst of ${name} is given as ${stated}, but the best ${proved ? 'that any plan gives it' : 'found for it'} is ${reached}. ` +
      `Give a worst ${sense === 'maximize' ? 'below' : 'above'} that, or leave out its worst and its target.`,
    fieldName([...path, 'worst']),
  );
}
