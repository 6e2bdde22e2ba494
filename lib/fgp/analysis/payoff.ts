// Steps 2 to 4: the payoff matrix, each party's worst, and the slopes of its linear membership.
import { CANCELLED_SLOPE, gradientOf, ROUNDING, roundingAt, valueOf } from '../../common/quadratic';
import { sum } from '../../common/arithmetic';
import type { Party, Problem } from '../../problem/types';
import type { Best } from './best';
import { membershipSpan } from '../score';
import { toPoint } from '../points';
import { NO_CONFLICT } from '../tolerances';
import type { Analysis, GoalAnalysis } from '../types';

/** An ideal may be this many times less exact than its last digits, which counts where two outcomes are compared. */
const IDEAL_NOISE = 100;

/** Step 3's span for a party with no conflict, given its place in the list and its ideal. */
export type SpanOf = (party: number, ideal: number[]) => number | undefined;

/** How far out an outcome can be, from rounding in its terms and from `inexact` last digits in the plan. */
function noiseAt({ variables }: Problem, { objective }: Party, x: number[], inexact = 1): number {
  const effects = gradientOf(objective, x).map((slope, j) =>
    variables[j].type ? 0 : Math.abs(slope * x[j]),
  );
  return roundingAt(objective, x) + inexact * ROUNDING * sum(effects);
}

/** Exactly zero where it is zero but for rounding, because the sign of a best decides how L2 is measured. */
function outcome(problem: Problem, party: Party, x: number[]): number {
  const value = valueOf(party.objective, x);
  return Math.abs(value) <= noiseAt(problem, party, x) ? 0 : value;
}

export function payoffOf(
  problem: Problem,
  bests: Best[],
  spanOf: SpanOf,
): Omit<Analysis, 'ranges'> {
  const payoff = bests.map(({ x }) => problem.parties.map((party) => outcome(problem, party, x)));
  const parties = problem.parties.map((party, i): GoalAnalysis => {
    const { x, proved, gap, outOfTime } = bests[i];
    const best = payoff[i][i];
    const outcomes = payoff.map((row) => row[i]);
    const worst = party.sense === 'maximize' ? Math.min(...outcomes) : Math.max(...outcomes);
    const noise =
      2 * Math.max(...bests.map((other) => noiseAt(problem, party, other.x, IDEAL_NOISE)));
    const size = Math.max(Math.abs(best), Math.abs(worst));
    const noConflict = Math.abs(best - worst) <= Math.max(noise, NO_CONFLICT * size);
    const span = noConflict ? spanOf(i, x) : undefined;
    const divisor = membershipSpan(party, { best, worst, noConflict, span });
    const slopes = gradientOf(party.objective, x, CANCELLED_SLOPE).map((slope) => slope / divisor);
    return {
      id: party.id,
      best,
      worst,
      point: toPoint(problem, x),
      proved,
      ...(Number.isFinite(gap) && { gap }),
      ...(outOfTime && { outOfTime }),
      noConflict,
      ...(span !== undefined && { span }),
      slopes: toPoint(problem, slopes),
    };
  });
  return {
    parties,
    payoff,
    distanceBasis: parties.every(({ best }) => best > 0) ? 'ratio' : 'membership',
  };
}
