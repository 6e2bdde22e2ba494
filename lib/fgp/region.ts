import { type Quadratic, times } from '../common/quadratic';
import { type Region, stepsFrom } from '../optimize';
import type { Party, Problem } from '../problem/types';

/** Model files write 1e30 for "no limit", and solvers read anything from 1e20 that way. */
export function infiniteIfHuge(limit: number): number {
  return Math.abs(limit) >= 1e20 ? limit * Infinity : limit;
}

/** S, in the problem's own units. */
export function regionOf({ variables, constraints }: Problem): Region {
  return {
    steps: stepsFrom(variables.map(({ type }) => (type ? 1 : 0))),
    lower: variables.map(({ min }) => (min < 0 ? infiniteIfHuge(min) : min)),
    upper: variables.map(({ max }) => (max > 0 ? infiniteIfHuge(max) : max)),
    rows: constraints.map(({ terms, lower, upper }) => ({
      terms,
      lower: lower < 0 ? infiniteIfHuge(lower) : lower,
      upper: upper > 0 ? infiniteIfHuge(upper) : upper,
      rounding: 0,
    })),
  };
}

/** What the party minimises. The constant is left out, since a large one would drown the rest. */
export function costOf({ sense, objective }: Party): Quadratic {
  return times({ ...objective, constant: 0 }, sense === 'maximize' ? -1 : 1);
}
