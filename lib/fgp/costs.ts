// The problem as the solvers take it: minimise each goal's cost over
//   S = { x : lower ≤ Ax ≤ upper, min ≤ x ≤ max }    equation 3 of Pramanik and Dey (2011)
// Every function that the method gives a solver is made from `costOf`.
import { partsOf, type Ratio, rescaled } from '../common/ratio';
import {
  convexOnEquations,
  hasConvexLevels,
  type Region,
  type Scaling,
  scalingOf,
  stepsFrom,
} from '../optimize';
import type { Goal, Problem } from '../problem/types';

/** LP and MPS files write 1e30 for "no limit", and solvers read anything from here that way. */
const NO_LIMIT = 1e20;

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

/** S, in the problem's own units. */
export function regionOf({ variables, constraints }: Problem): Region {
  const lowerSide = (side: number): number => (side <= -NO_LIMIT ? -Infinity : side);
  const upperSide = (side: number): number => (side >= NO_LIMIT ? Infinity : side);
  return {
    steps: stepsFrom(variables.map(({ type }) => (type ? 1 : 0))),
    lower: variables.map(({ min }) => lowerSide(min)),
    upper: variables.map(({ max }) => upperSide(max)),
    rows: constraints.map(({ terms, lower, upper }) => ({
      terms,
      lower: lowerSide(lower),
      upper: upperSide(upper),
      rounding: 0,
    })),
  };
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
