// The problem as the solvers take it: minimise each goal's cost over S, which region/region.ts gives.
// Every function that the method gives a solver is made from `costOf`.
import { partsOf, type Ratio, rescaled } from '../common/ratio';
import {
  convexOnEquations,
  hasConvexLevels,
  type Region,
  type Scaling,
  scalingOf,
} from '../optimize';
import type { Goal, Problem } from '../problem/types';
import { regionOf } from './region/region';

/** A problem in its own units, as something to minimise. */
export interface Costs {
  /** S. */
  region: Region;
  /** For each goal. On S they differ from `costOf` by a constant, and they are convex if S's equations make them so. */
  costs: Ratio[];
  /** Whether the plans that are within any level of the cost are a convex set. */
  convex: boolean[];
  /** From the problem's data alone. */
  scaling: Scaling;
}

/** Z for a goal that is minimised and −Z for one that is maximised. A polynomial loses its constant, since a large one would drown the rest. */
export function costOf({ sense, objective }: Goal): Ratio {
  return withoutConstant(rescaled(objective.ratio, 0, sense === 'maximize' ? -1 : 1));
}

function withoutConstant(cost: Ratio): Ratio {
  return cost.divisor ? cost : { numerator: { ...cost.numerator, constant: 0 } };
}

/** It takes the divisors on trust: `checkedCostsOf`, in analysis/divisors.ts, doesn't. */
export function costsOf(problem: Problem): Costs {
  const region = regionOf(problem);
  const written = problem.goals.map(costOf);
  const scaling = scalingOf(region, written.flatMap(partsOf));
  const costs = written.map((cost) =>
    withoutConstant({
      ...cost,
      numerator: convexOnEquations(region, cost.numerator, scaling.unit),
    }),
  );
  return { region, costs, convex: costs.map(hasConvexLevels), scaling };
}
