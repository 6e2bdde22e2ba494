import { minimaxThenSum } from '../optimize/minimax';
import { sum, valueOf } from '../optimize/quadratic';
import type { Region } from '../optimize/types';
import { settle } from './indifference';
import type { Found, ScaledProblem } from './scaled-problem';
import { proposalBudget } from './tolerances';

/** The point that maximises the least true μ, then their sum. `start` is any point of the region. */
export function balanced(scaledProblem: ScaledProblem, region: Region, start: number[]): Found {
  const goal = { terms: scaledProblem.losses, floor: 0, convex: scaledProblem.convex };
  const { x, proved } = minimaxThenSum(region, goal, {
    start,
    budget: proposalBudget(),
    gap: 1e-6,
  });
  // Many points can share both the least μ and the sum. If the start is one, there is no need for another.
  const [before, after] = [start, x].map((y) =>
    scaledProblem.losses.map((loss) => valueOf(loss, y)),
  );
  const level =
    Math.max(...before) <= Math.max(...after) + 1e-10 && sum(before) <= sum(after) + 1e-10;
  return { y: level ? start : settle(scaledProblem, region, x), proved };
}
