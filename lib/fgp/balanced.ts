import { around } from '../optimize/duality';
import { sum } from '../optimize/quadratic';
import { type Fairest, fairestAt, minimiseSetbacks } from './fairest';
import { settle } from './indifference';
import type { RoundContext } from './round-context';

/** Losses within this are equal. */
const LEVEL = 1e-10;

/** The point that maximises the least true μ, then their sum. It is no worse than any of the `known` points. */
export function balanced(round: RoundContext, known: number[][]): Fairest {
  const { scaledProblem } = round;
  const worstAt = (y: number[]): number => Math.max(...scaledProblem.lossesAt(y));
  const totalAt = (y: number[]): number => sum(scaledProblem.lossesAt(y));
  const start = known.reduce((best, y) => {
    const gain = worstAt(best) - worstAt(y);
    return gain > LEVEL || (gain >= -LEVEL && totalAt(y) < totalAt(best) - LEVEL) ? y : best;
  });

  const reference = scaledProblem.losses.map(() => 0);
  const found = minimiseSetbacks(round, 'balanced', reference, start);
  // Many points can share both the least μ and the sum. If the start is one, there is no need for another.
  const startServes =
    worstAt(start) <= worstAt(found.x) + LEVEL && totalAt(start) <= totalAt(found.x) + LEVEL;
  const y = startServes ? start : settle(scaledProblem, around(round.region, found), found.x);
  return fairestAt(round, reference, found, y);
}
