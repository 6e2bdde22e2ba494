// The problem as the solvers take it: minimise each goal's cost over
//   S = { x : lower ≤ Ax ≤ upper, min ≤ x ≤ max }    equation 3 of Pramanik and Dey (2011)
// Every quadratic that the method gives a solver is made from `costOf`.
import { type Quadratic, times } from '../common/quadratic';
import {
  convexOnEquations,
  isConvex,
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
  costs: Quadratic[];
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

/**
 * Z for a goal that is minimised and −Z for one that is maximised, without the constant, since a large one would drown
 * the rest. One cost serves for every level of Z, as long as a level changes nothing in `excessOver` but that constant.
 */
export function costOf({ sense, objective }: Goal): Quadratic {
  return times({ ...objective.excessOver(0), constant: 0 }, sense === 'maximize' ? -1 : 1);
}

export function costsOf(problem: Problem): Costs {
  const region = regionOf(problem);
  const written = problem.goals.map(costOf);
  const scaling = scalingOf(region, written);
  const costs = written.map((cost) => ({
    ...convexOnEquations(region, cost, scaling.unit),
    constant: 0,
  }));
  return { region, costs, convex: costs.map(isConvex), scaling };
}
