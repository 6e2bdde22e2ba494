// What Balanced and Improved have in common. From reference losses r, they minimise the largest
// lossᵢ − rᵢ, and then the sum.
import { minimaxThenSum } from '../optimize/minimax';
import { plus } from '../optimize/quadratic';
import type { Minimum } from '../optimize/types';
import { boundInOwnUnits, type RoundContext } from './round-context';
import type { Found } from './scaled-problem';
import { PROPOSAL_GAP, proposalBudget } from './tolerances';

/** A point, and how much fairer than the losses that are finally reported any within the bounds could be. */
export interface Fairest extends Found {
  gapAt(losses: number[]): number;
}

export function minimiseSetbacks(
  round: RoundContext,
  id: 'balanced' | 'improved',
  reference: number[],
  start: number[],
): Minimum {
  const { losses, convex } = round.scaledProblem;
  const terms = losses.map((loss, i) => plus(loss, -reference[i]));
  const search = {
    start,
    budget: proposalBudget(round.region),
    gap: PROPOSAL_GAP,
    warmStart: round.warmStarts[id],
  };
  return minimaxThenSum(round.region, { terms, floor: -Math.max(...reference), convex }, search);
}

/** `y` is the point to propose, which is as good as the minimum that was `found`. */
export function fairestAt(
  round: RoundContext,
  reference: number[],
  found: Minimum,
  y: number[],
): Fairest {
  const { unscaled, convex } = round.scaledProblem;
  const setbacks = unscaled.losses.map((loss, i) => plus(loss, -reference[i]));
  // A nonconvex or whole-number search works out its own bound, in μ.
  const bound =
    convex && found.multipliers
      ? boundInOwnUnits(round, setbacks, found.x, found.multipliers)
      : found.bound;
  return {
    y,
    proved: found.proved,
    gapAt: (losses) => Math.max(...losses.map((loss, i) => loss - reference[i])) - bound,
  };
}
