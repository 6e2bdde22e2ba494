import { convexOnEquations, isConvex, type Region, type Scaling, scalingOf } from '../optimize';
import type { Quadratic } from '../common/quadratic';
import type { Problem } from '../problem/types';
import { costOf, regionOf } from './region';

/** A problem in its own units, as something to minimise. */
export interface Costs {
  /** S. */
  region: Region;
  /** For each party. On S they differ from `costOf` by a constant, and they are convex if S's equations make them so. */
  costs: Quadratic[];
  convex: boolean[];
  /** From the problem's data alone. */
  scaling: Scaling;
}

export function costsOf(problem: Problem): Costs {
  const region = regionOf(problem);
  const written = problem.parties.map(costOf);
  const scaling = scalingOf(region, written);
  const costs = written.map((cost) => ({
    ...convexOnEquations(region, cost, scaling.unit),
    constant: 0,
  }));
  return { region, costs, convex: costs.map(isConvex), scaling };
}
