import { own } from '../common/own-keys';
import { costOf, regionOf } from '../fgp/region';
import { type Region, type Scaling, scalingOf } from '../optimize';
import type { Bounds, Point, Problem } from '../problem/types';
import { quote } from '../common/wording';
import { ensure, figure, listed, namesOf } from './findings';
import { CONSTRAINT_TOLERANCE, LIMIT_TOLERANCE, ROUNDING } from './tolerances';

/** A problem with its region, and a typical size for each variable, so that tolerances don't depend on units. */
export interface Space {
  problem: Problem;
  region: Region;
  scaling: Scaling;
}

export function spaceOf(problem: Problem): Space {
  const region = regionOf(problem);
  return { problem, region, scaling: scalingOf(region, problem.parties.map(costOf)) };
}

/** The first limit, bound or constraint that `x` breaks, as the rest of a sentence. */
export function breachAt(
  space: Space,
  x: number[],
  bounds: Bounds,
  tolerance = CONSTRAINT_TOLERANCE,
): string | undefined {
  const { problem, region, scaling } = space;
  const outside = (
    value: number,
    low: number,
    high: number,
    margin: number,
  ): string | undefined => {
    if (value >= low - margin && value <= high + margin) return undefined;
    return value < low
      ? `${figure(value)}, below ${figure(low)}`
      : `${figure(value)}, above ${figure(high)}`;
  };
  for (const [j, { name, type }] of problem.variables.entries()) {
    if (type && !Number.isInteger(x[j]))
      return `has ${x[j]} for ${quote(name)}, which takes only whole numbers`;
    const margin = LIMIT_TOLERANCE * scaling.unit[j] + ROUNDING.term * Math.abs(x[j]);
    const [low, high] = own(bounds, name) ?? [null, null];
    const pastLimit = outside(x[j], region.lower[j], region.upper[j], margin);
    const past = pastLimit ?? outside(x[j], low ?? -Infinity, high ?? Infinity, margin);
    if (past)
      return `breaks the ${pastLimit ? 'limits' : 'bounds'} on ${quote(name)}: it is ${past}`;
  }
  for (const [i, { terms, lower, upper }] of region.rows.entries()) {
    let total = 0;
    let size = 0;
    let rounding = 0;
    for (const { variable: j, coefficient } of terms) {
      total += coefficient * x[j];
      rounding += ROUNDING.term * Math.abs(coefficient * x[j]);
      // A whole number is exact, so its term excuses nothing, however large it is.
      if (region.steps[j]) continue;
      const reach = Math.max(scaling.unit[j], Math.abs(x[j] - scaling.origin[j]));
      size = Math.max(size, Math.abs(coefficient) * reach);
    }
    const past = outside(total, lower, upper, tolerance * size + rounding);
    if (past)
      return `breaks the constraint ${quote(problem.constraints[i].name)}: its terms come to ${past}`;
  }
  return undefined;
}

/** Gives the point as a vector. */
export function ensureFeasible(
  space: Space,
  what: string,
  point: Point | undefined,
  bounds: Bounds = {},
): number[] {
  const x = listed(what, point, namesOf(space.problem));
  const breach = breachAt(space, x, bounds);
  ensure(!breach, `${what} ${breach}.`);
  return x;
}
