// Leximin: make the largest of the terms fᵢ(x) as small as it can be, then the next largest, and so on. The answer is
// Pareto efficient. Every level starts from the minimax, and goes on by the shape of the problem:
//   two terms           ../minimax.ts, since the second largest is least where the sum is
//   convex level sets   held-terms.ts, exactly
//   any other           ordered-sums.ts, within a budget
import { type Budget, DEFAULT_WORK, withShare } from '../budget';
import { largestAt } from '../fractional/levels';
import { minimiseRatios } from '../fractional/minimise';
import { minimaxThenSum, SLICE_WORK } from '../minimax';
import { hasSteps } from '../region/lattice';
import { sliceAt } from '../region/slices';
import { TIED } from '../tolerances';
import type { LeximinObjective, Minimum, Region, Search } from '../types';
import { byHeldTerms } from './held-terms';
import { byOrderedSums } from './ordered-sums';

interface LeximinSearch extends Search {
  start: number[];
  gap: number;
  /** If the largest term can't be brought down to this, the later levels are of no use to the caller. */
  wanted?: number;
}

/** `value`, `bound` and `multipliers` are those of the first level. So is `proved`, unless the level sets are convex. */
export function leximin(
  region: Region,
  objective: LeximinObjective,
  search: LeximinSearch,
): Minimum {
  if (objective.terms.length <= 2) {
    const found = minimaxThenSum(region, objective, search, Math.min(1, ...objective.sizes));
    const isFirstProved = !found.multipliers && found.value - found.bound <= search.gap + TIED;
    return { ...found, proved: found.proved || isFirstProved };
  }
  // The later levels have a budget of their own, so that a hard first level leaves nobody with an arbitrary share.
  const later = { work: DEFAULT_WORK, ...search.budget };
  const whole = hasSteps(region);
  const first = minimiseRatios(region, objective, whole ? { ...search, tie: TIED } : search);
  if (first.bound > (search.wanted ?? Infinity)) return first;
  if (first.multipliers) return { ...first, ...byHeldTerms(region, objective, first, later) };

  const place = (start: number[], budget: Budget): number[] =>
    whole
      ? withShare(budget, SLICE_WORK, (share) =>
          leximin(sliceAt(region, start), objective, { start, gap: search.gap, budget: share }),
        ).x
      : start;
  const x = byOrderedSums(region, objective, first, later, place);
  const value = Math.min(first.value, largestAt(objective.terms, x));
  return { x, value, bound: Math.min(first.bound, value), proved: first.proved };
}
