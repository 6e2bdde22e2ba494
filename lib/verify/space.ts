// The plans that a problem allows, and how large its figures are, which every tolerance is relative to.
import { own } from '../common/own-keys';
import { magnitudeOf, type Quadratic, ROUNDING, times } from '../common/quadratic';
import {
  isConvex,
  type Region,
  scalePoint,
  scaleQuadratic,
  type Scaling,
  scalingOf,
  stepsFrom,
} from '../optimize';
import type { Bounds, Goal, Point, Problem } from '../problem/types';
import { quote } from '../common/wording';
import { signOf } from './figures';
import { ensure, figure, listed, namesOf } from './findings';
import { CONSTRAINT_TOLERANCE, LIMIT_TOLERANCE, ROUNDING_IN_OBJECTIVE } from './tolerances';

/** A problem with its region, and a typical size for each variable, so that tolerances don't depend on units. */
export interface Space {
  problem: Problem;
  region: Region;
  scaling: Scaling;
}

/** From this size on, a limit is none. */
const NO_LIMIT = 1e20;

/** What the goal's party would minimise. */
export function costOf(goal: Goal): Quadratic {
  return times({ ...goal.objective.excessOver(0), constant: 0 }, -signOf(goal));
}

export function spaceOf(problem: Problem): Space {
  const { variables, constraints, goals } = problem;
  const low = (limit: number): number => (limit > -NO_LIMIT ? limit : -Infinity);
  const high = (limit: number): number => (limit < NO_LIMIT ? limit : Infinity);
  const region = {
    lower: variables.map(({ min }) => low(min)),
    upper: variables.map(({ max }) => high(max)),
    steps: stepsFrom(variables.map(({ type }) => Number(Boolean(type)))),
    rows: constraints.map((row) => ({
      terms: row.terms,
      lower: low(row.lower),
      upper: high(row.upper),
      rounding: 0,
    })),
  };
  return { problem, region, scaling: scalingOf(region, goals.map(costOf)) };
}

export function isConvexProblem({ problem, scaling }: Space): boolean {
  if (problem.variables.some(({ type }) => type)) return false;
  return problem.goals.every((goal) => isConvex(scaleQuadratic(scaling, costOf(goal))));
}

const sizeOfTerms = (q: Quadratic, x: number[]): number => magnitudeOf(q, x) + Math.abs(q.constant);

/** What rounding in a goal's outcome is relative to. */
export function sizeAt({ objective }: Goal, x: number[]): number {
  return sizeOfTerms(objective.excessOver(0), x);
}

/** How far a search's optimum of `q` near `x` may be off: `share` of its terms as the solver sees them. */
export function searchError({ scaling }: Space, q: Quadratic, x: number[], share: number): number {
  const typical = scalePoint(scaling, x).map((y) => Math.max(1, Math.abs(y)));
  return (
    share * magnitudeOf(scaleQuadratic(scaling, q), typical) +
    ROUNDING_IN_OBJECTIVE * sizeOfTerms(q, x)
  );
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
    const margin = LIMIT_TOLERANCE * scaling.unit[j] + ROUNDING * Math.abs(x[j]);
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
      rounding += ROUNDING * Math.abs(coefficient * x[j]);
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
