// L2, equation 31 of Pramanik and Dey (2011), as something to minimise for Parley's step 9. It is a least-squares problem:
//   L2² = Σ pᵢ²,  with yᵢ = rateᵢ × max(0, lossᵢ − originᵢ)
// Where closeness is a ratio, rateᵢ = |Tᵢ − Wᵢ| / Bᵢ, and the origin is the loss at the best. Otherwise they are 1 and 0.
// pᵢ is yᵢ, or yᵢ / (1 + yᵢ) for a goal that is minimised and whose closeness is B/Z.
import { leastSquares, type Minimum, type Region, type WarmStart } from '../../optimize';
import { zeros } from '../../common/arithmetic';
import { hasDivisor, rescaled } from '../../common/ratio';
import { goalAnalyses } from '../goal-analyses';
import { membershipSpan } from '../score';
import type { ScaledProblem } from './scaled-problem';
import { proposalBudget } from '../budgets';
import { NO_DISTANCE } from '../tolerances';

/** A guess at L2 below this share of the largest rate tells nothing. */
const TELLING_GUESS = 1e-9;
/** The search is run again, up to twice, if its guess at L2 was out by more than this factor. */
const FAR_OUT = 100;
const RERUNS = 2;

export interface LeastDistance extends Minimum {
  /** The search minimised (L2 / size)², so that is the unit of its value and multipliers. */
  size: number;
}

export function ratesOf({ problem, analysis }: ScaledProblem): number[] {
  return goalAnalyses(analysis).map((analysed, i) =>
    analysis.distanceBasis === 'ratio'
      ? Math.abs(membershipSpan(problem.goals[i], analysed)) / analysed.best
      : 1,
  );
}

function originOf({ analysis, leastLosses }: ScaledProblem, i: number): number {
  return analysis.distanceBasis === 'ratio' ? leastLosses[i] : 0;
}

function saturates({ problem, analysis }: ScaledProblem, i: number): boolean {
  return analysis.distanceBasis === 'ratio' && problem.goals[i].sense === 'minimize';
}

export function distanceAt(scaledProblem: ScaledProblem, y: readonly number[]): number {
  const losses = scaledProblem.lossesAt(y);
  const parts = ratesOf(scaledProblem).map((rate, i) =>
    Math.max(0, rate * (losses[i] - originOf(scaledProblem, i))),
  );
  return Math.hypot(
    ...parts.map((part, i) => (saturates(scaledProblem, i) ? part / (1 + part) : part)),
  );
}

export function leastDistance(
  scaledProblem: ScaledProblem,
  region: Region,
  start: number[],
  warmStart?: WarmStart,
): LeastDistance {
  const { losses, convex } = scaledProblem;
  const rates = ratesOf(scaledProblem);
  const budget = proposalBudget(region);
  const search = (from: number[], size: number): LeastDistance => {
    const squares = losses.map((loss, i) => ({
      term: rescaled(loss, originOf(scaledProblem, i)),
      rate: rates[i] / size,
      damping: saturates(scaledProblem, i) ? size : 0,
    }));
    return { ...leastSquares(region, squares, convex, { start: from, budget, warmStart }), size };
  };

  // L2 can be of any size, and the search needs to know which. The first guess is its value at the mean of the ideals,
  // or at the start where a divisor might be 0 at that mean.
  const guess = distanceAt(scaledProblem, losses.some(hasDivisor) ? start : zeros(start.length));
  const largestRate = Math.max(...rates);
  let found = search(start, guess > TELLING_GUESS * largestRate ? guess : largestRate);
  for (let rerun = 0; rerun < RERUNS; rerun++) {
    const distance = distanceAt(scaledProblem, found.x);
    const isOfThatSize = distance > found.size / FAR_OUT && distance < found.size * FAR_OUT;
    if (distance < NO_DISTANCE || isOfThatSize) break;
    found = search(found.x, distance);
  }
  return found;
}
