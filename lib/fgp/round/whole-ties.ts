// Parley's step 9 with whole numbers: minimise L2 subject to achievement ≤ its optimum + TIE. If other slices reach the
// model's optimum too, a search finds the one with the least L2. Within a slice, the tie is broken as in ties.ts.
import { inSameSlice, isOneSlice, pointInOtherSlice, within } from '../../optimize';
import { termsOf } from '../../common/quadratic';
import { distanceAt, leastDistance } from './least-distance';
import type { ModelOptimum } from './models';
import type { RoundContext } from './round-context';
import { breakTie, type TieBreak } from './ties';
import { proposalBudget } from '../budgets';
import { NO_DISTANCE, TIE } from '../tolerances';
import { optimumInSlice, withShortfalls } from './whole-models';

/** The rest of the tie's slack is left for rounding. */
const BETWEEN_SLICES = 0.9 * TIE;

export function breakWholeTie(round: RoundContext, model: ModelOptimum): TieBreak {
  const { scaledProblem } = round;
  const { program, proved, ties } = model.search!;
  const inSlice = breakTie(round, model);
  // Short of the optimum, there is no knowing what ties with it.
  if (!proved) return { ...inSlice, proved };

  const asGood = {
    terms: termsOf(program.cost),
    lower: -Infinity,
    upper: model.achievement + BETWEEN_SLICES,
  };
  const optima = within({ ...program, rows: [...program.rows, asGood] }, ties);
  if (isOneSlice(optima)) return inSlice;
  const other = pointInOtherSlice(optima, model.lp.x, proposalBudget(optima));
  if (other === 'none') return inSlice;
  if (other === 'unfinished') return { ...inSlice, proved: false };
  if (distanceAt(scaledProblem, inSlice.y) < NO_DISTANCE) return { ...inSlice, tied: true };

  const nearest = leastDistance(
    scaledProblem,
    optima,
    withShortfalls(scaledProblem, model.id, inSlice.y),
  );
  const chosen = inSameSlice(optima, nearest.x, inSlice.y)
    ? inSlice
    : breakTie(round, optimumInSlice(scaledProblem, model, program, nearest.x));
  return { y: chosen.y, proved: chosen.proved && nearest.proved, tied: true };
}
