import { minimaxThenSum } from '../optimize/minimax';
import { minimise } from '../optimize/minimise';
import { plus, sum, valueOf, weightedSum } from '../optimize/quadratic';
import type { Region } from '../optimize/types';
import { settle } from './indifference';
import type { Found, ScaledProblem } from './scaled-problem';
import { proposalBudget, WORTH_IMPROVING } from './tolerances';

/** The point that maximises the least gain in μ over `recommended`, then their sum, if there is enough to gain. */
export function improved(
  scaledProblem: ScaledProblem,
  region: Region,
  recommended: number[],
): Found | null {
  const { losses, convex } = scaledProblem;
  const now = losses.map((loss) => valueOf(loss, recommended));
  if (sum(now) <= WORTH_IMPROVING) return null;
  const setbacks = losses.map((loss, i) => plus(loss, -now[i]));
  const search = { start: recommended, budget: proposalBudget(), gap: 1e-6 };
  const found = minimaxThenSum(
    region,
    { terms: setbacks, floor: -Math.max(...now), convex },
    search,
  );

  // The fairest point may gain too little in all, although a less even one gains enough.
  const gainsEnough = (): boolean => {
    if (-sum(setbacks.map((setback) => valueOf(setback, found.x))) > WORTH_IMPROVING) return true;
    const leastGain = -found.value;
    if (leastGain < 1e-9 || leastGain <= WORTH_IMPROVING * Math.min(...(found.weights ?? [0])))
      return false;
    const total = { terms: [weightedSum(setbacks)], caps: setbacks, floor: -sum(now), convex };
    return -minimise(region, total, { ...search, gap: 5e-5 }).value > WORTH_IMPROVING;
  };
  return gainsEnough() ? { y: settle(scaledProblem, region, found.x), proved: found.proved } : null;
}
