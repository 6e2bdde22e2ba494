// Outer approximation (Duran and Grossmann, 1986). HiGHS solves the master problem, and so picks the whole numbers:
//   the master problem's minimum  ≤  the true minimum  ≤  the minimum of their slice.
// The slice is solved exactly, and tangents there keep the master problem from underrating it again.
// It ends when the master problem has nothing below the best point.
import { type Budget, isSpent } from '../budget';
import { HIGHS } from '../tolerances';
import type { Incumbent } from '../tree/incumbent';
import type { MasterProblem } from './master-problem';
import { solveMilp } from './milp';

/** Early MILPs are only guesses, so each may stop within this share of the gap that is left. */
const ROUGH_SHARE = 0.1;
/** Of the points that a MILP found on its way, this many are looked at. */
const POINTS_TRIED = 4;

export interface Approximating {
  master: MasterProblem;
  best: Incumbent;
  budget: Budget;
  /** Solves a point's slice, and adds its tangents to the master. */
  solveSlice(z: number[]): void;
  onProgress?: (fraction: number) => void;
}

/** Improves the best point, and raises a `known` bound. */
export function approximateFromOutside(search: Approximating, known: number): number {
  const { master, best, budget, solveSlice, onProgress } = search;
  let bound = known;
  while (bound < best.enough && !isSpent(budget)) {
    const left = best.enough - bound;
    const isRough = !master.isExact && left < Infinity;
    const answer = solveMilp(master.lp, {
      budget,
      gap: Math.max(HIGHS.leastGap, isRough ? ROUGH_SHARE * left : 0),
      cutoff: best.enough - master.offset,
      onProgress,
    });
    bound = Math.max(bound, answer.bound + master.offset);
    const before = { rows: master.lp.rows.length, value: best.value };
    for (const z of answer.points.slice(-POINTS_TRIED).toReversed()) {
      if (bound < best.enough) solveSlice(z);
    }
    const hasLearnt = master.lp.rows.length > before.rows || best.value < before.value;
    if (!answer.finished || !hasLearnt) break;
  }
  return bound;
}
