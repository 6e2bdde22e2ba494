// What Balanced and Improved have in common. From reference losses r, they minimise the largest
// lossᵢ − rᵢ, and then the sum.
import { minimaxThenSum } from '../optimize/minimax';
import { plus } from '../optimize/quadratic';
import type { Minimum } from '../optimize/types';
import { boundInOwnUnits, type RoundContext } from './round-context';
import type { Found } from './scaled-problem';
import { PROPOSAL_GAP, proposalBudget, PROVED_PROPOSAL } from './tolerances';

/** A point, and a check of whether the losses that are finally reported are as fair as any within the bounds. */
export interface Fairest extends Found {
  holdsFor(losses: number[]): boolean;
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
  // A nonconvex search works out its own bound from duals, in μ.
  const bound =
    convex && found.multipliers
      ? boundInOwnUnits(round, setbacks, found.x, found.multipliers)
      : found.bound;
  return {
    y,
    proved: found.proved,
    holdsFor: (losses) => losses.every((loss, i) => loss - reference[i] <= bound + PROVED_PROPOSAL),
  };
}
