// Parley's step 9 with whole numbers: minimise L2 subject to achievement ≤ its optimum + TIE. If other slices reach the
// model's optimum too, a search finds the one with the least L2. Within a slice, the tie is broken as in ties.ts.
import {
  inSameSlice,
  isOneSlice,
  pointInOtherSlice,
  type Region,
  solveQp,
  within,
} from '../../optimize';
import { linearFunction, termsOf } from '../../common/quadratic';
import { needsChoice } from '../../problem/hidden-columns';
import type { ScaledProblem } from './scaled-problem';
import { distanceAt, leastDistance } from './least-distance';
import type { ModelOptimum } from './models';
import type { RoundContext } from './round-context';
import { breakTie, type TieBreak } from './ties';
import { proposalBudget } from '../budgets';
import { NO_DISTANCE, TIE, WORTH_LEAVING_FACE } from '../tolerances';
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
  const asGoodAnywhere = { ...program, rows: [...program.rows, asGood] };
  const optima = within(asGoodAnywhere, ties);
  if (isOneSlice(optima)) return inSlice;
  const other = scaledProblem.problem.extremes.some(needsChoice)
    ? otherDecisions(scaledProblem, withWholesOf(optima, asGoodAnywhere), inSlice.y)
    : pointInOtherSlice(optima, model.lp.x, proposalBudget(optima));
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

/** A search pins a hidden column to within rounding, and HiGHS can take so narrow a range for an empty one. */
function withWholesOf(narrow: Region, region: Region): Region {
  const sides = (side: 'lower' | 'upper'): number[] =>
    region[side].map((limit, j) => (region.steps[j] ? narrow[side][j] : limit));
  return { ...region, lower: sides('lower'), upper: sides('upper') };
}

/**
 * Where a max has two arguments that are equal, one plan lies in two slices. So other optima are told by their decisions,
 * and are sought along a direction that no edge is square to.
 */
function otherDecisions(
  { problem, widths }: ScaledProblem,
  optima: Region,
  y: number[],
): number[] | 'none' | 'unfinished' {
  const decisions = [...problem.variables.keys()];
  const moves = (x: number[], j: number): boolean =>
    Math.abs(x[j] - y[j]) > (optima.steps[j] / 2 || WORTH_LEAVING_FACE.move * widths[j]);
  const budget = proposalBudget(optima);
  for (const sign of [1, -1]) {
    const slopes = decisions.map((j) => (sign * Math.sin(j + 1)) / widths[j]);
    const found = solveQp(optima, linearFunction(termsOf(slopes)), { budget });
    if (found.status === 'unbounded') return y;
    if (found.status !== 'optimal') return 'unfinished';
    if (decisions.some((j) => moves(found.x, j))) return found.x;
    if (!found.proved) return 'unfinished';
  }
  return 'none';
}
