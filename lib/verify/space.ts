// The plans that a problem allows, and how large its figures are, which every tolerance is relative to. A vector holds
// the decisions, and then the value of each max or min that the problem has.
import { own } from '../common/own-keys';
import {
  linearFunction,
  magnitudeOf,
  type Quadratic,
  ROUNDING,
  times,
  valueOf,
  weightedSum,
} from '../common/quadratic';
import {
  convexOnEquations,
  isConvex,
  type Region,
  type Row,
  scalePoint,
  scaleQuadratic,
  type Scaling,
  scalingOf,
  stepsFrom,
} from '../optimize';
import { needsChoice, sizeOfTerms, withExtremes, withTermSizes } from '../problem/hidden-columns';
import { rowsOf } from '../problem/rules';
import type { Bounds, Goal, Point, Problem } from '../problem/types';
import { quote, theConstraint } from '../common/wording';
import { signOf } from './figures';
import { ensure, figure, listed, namesOf } from './findings';
import { CONSTRAINT_TOLERANCE, LIMIT_TOLERANCE, ROUNDING_IN_OBJECTIVE } from './tolerances';

/** A constraint, or one end of a demand. */
export interface Rule {
  /** As in "the constraint “Budget”". */
  what: string;
  rows: Row[];
}

/** A problem with its region, and a typical size for each variable, so that tolerances don't depend on units. */
export interface Space {
  problem: Problem;
  /** The constraints in order, and then any demands. */
  rules: Rule[];
  /** Here a max may lie above its arguments, and a min below them. */
  region: Region;
  scaling: Scaling;
}

/** What the searches can be held to. */
export interface Shape {
  /** Every goal is a convex polynomial, and nothing is a whole number. */
  isConvex: boolean;
  /** The plans that give a goal at least some outcome are a convex set, as they are for a linear ratio too. */
  hasConvexLevels: boolean;
  hasRatios: boolean;
}

/** From this size on, a limit is none. */
const NO_LIMIT = 1e20;

const low = (limit: number): number => (limit > -NO_LIMIT ? limit : -Infinity);
const high = (limit: number): number => (limit < NO_LIMIT ? limit : Infinity);

/** What the goal's party would minimise. Of a ratio it is the numerator. */
export function costOf(goal: Goal): Quadratic {
  return times({ ...goal.objective.ratio.numerator, constant: 0 }, -signOf(goal));
}

/** The row that keeps a linear function at or above 0, or with a `sign` of −1 at or below it. */
export function rowOf({ linear, constant }: Quadratic, sign: number): Row {
  const [lower, upper] = sign > 0 ? [-constant, Infinity] : [-Infinity, -constant];
  return { terms: linear, lower, upper, rounding: 0 };
}

/** They keep each max at or above its arguments, and each min at or below them. */
export function extremeRowsOf({ variables, extremes }: Problem): Row[] {
  return extremes.flatMap(({ kind, of }, k) => {
    const column = linearFunction([{ variable: variables.length + k, coefficient: 1 }]);
    return of.map((part) => rowOf(weightedSum([column, part], [1, -1]), kind === 'max' ? 1 : -1));
  });
}

export function spaceOf(problem: Problem): Space {
  const { variables, extremes, constraints, goals } = problem;
  const rules = constraints.map((constraint) => ({
    what: theConstraint(constraint.name),
    rows: rowsOf(constraint).map(({ terms, lower, upper }) => ({
      terms,
      lower: low(lower),
      upper: high(upper),
      rounding: 0,
    })),
  }));
  const region = {
    lower: [...variables.map(({ min }) => low(min)), ...extremes.map(() => -Infinity)],
    upper: [...variables.map(({ max }) => high(max)), ...extremes.map(() => Infinity)],
    steps: stepsFrom(variables.map(({ type }) => Number(Boolean(type)))),
    rows: [...rules.flatMap(({ rows }) => rows), ...extremeRowsOf(problem)],
  };
  return { problem, rules, region, scaling: scalingOf(region, goals.map(costOf)) };
}

export function shapeOf({ problem, region, scaling }: Space): Shape {
  const { variables, extremes, goals } = problem;
  const divisors = goals.flatMap(({ objective }) => objective.ratio.divisor ?? []);
  const hasRatios = divisors.length > 0;
  if (variables.some(({ type }) => type) || extremes.some(needsChoice))
    return { isConvex: false, hasConvexLevels: false, hasRatios };
  const areConvex = (costs: Quadratic[]): boolean =>
    costs.every((cost) => isConvex(scaleQuadratic(scaling, cost)));
  const costs = goals.map(costOf);
  const asWritten = areConvex(costs);
  return {
    isConvex: asWritten && !hasRatios,
    hasConvexLevels:
      divisors.every(({ products }) => products.length === 0) &&
      (asWritten || areConvex(costs.map((cost) => convexOnEquations(region, cost, scaling.unit)))),
    hasRatios,
  };
}

/** A polynomial whose terms are as large, near `x`, as those of a goal's outcome. For a ratio it is (N − Z D) / D. */
export function termsNear({ objective }: Goal, x: number[]): Quadratic {
  const { numerator, divisor } = objective.ratio;
  if (!divisor) return numerator;
  return times(objective.excessOver(objective.valueAt(x)), 1 / valueOf(divisor, x));
}

/** What rounding in a goal's outcome is relative to. */
export function sizeAt(problem: Problem, { objective }: Goal, x: number[]): number {
  const { numerator, divisor } = objective.ratio;
  const sizes = withTermSizes(problem, x);
  if (!divisor) return sizeOfTerms(numerator, sizes);
  const below = Math.abs(objective.valueAt(x)) * sizeOfTerms(divisor, sizes);
  return (sizeOfTerms(numerator, sizes) + below) / valueOf(divisor, x);
}

/** How far a search's optimum of `q` near `x` may be off: `share` of its terms as the solver sees them. */
export function searchError({ scaling }: Space, q: Quadratic, x: number[], share: number): number {
  const typical = scalePoint(scaling, x).map((y) => Math.max(1, Math.abs(y)));
  return (
    share * magnitudeOf(scaleQuadratic(scaling, q), typical) +
    ROUNDING_IN_OBJECTIVE * sizeOfTerms(q, x)
  );
}

/** The point must have every decision, and nothing else. */
export function vectorOf(problem: Problem, what: string, point: Point | undefined): number[] {
  return withExtremes(listed(what, point, namesOf(problem)), problem.extremes);
}

export function todaysPoint({ variables, extremes }: Problem): number[] | undefined {
  const x = variables.flatMap(({ current }) => current ?? []);
  return x.length > 0 ? withExtremes(x, extremes) : undefined;
}

/**
 * The first limit, bound, constraint or demand that `x` breaks, as the rest of a sentence. Each decision may be out by
 * its `leeway`.
 */
export function breachAt(
  space: Space,
  x: number[],
  bounds: Bounds,
  tolerance = CONSTRAINT_TOLERANCE,
  leeway: number[] = [],
): string | undefined {
  const { problem, rules, region, scaling } = space;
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
    const margin = LIMIT_TOLERANCE * scaling.unit[j] + ROUNDING * Math.abs(x[j]) + (leeway[j] ?? 0);
    const [low, high] = own(bounds, name) ?? [null, null];
    const pastLimit = outside(x[j], region.lower[j], region.upper[j], margin);
    const past = pastLimit ?? outside(x[j], low ?? -Infinity, high ?? Infinity, margin);
    if (past)
      return `breaks the ${pastLimit ? 'limits' : 'bounds'} on ${quote(name)}: it is ${past}`;
  }
  const rows = rules.flatMap(({ what, rows }) => rows.map((row) => ({ what, ...row })));
  for (const { what, terms, lower, upper } of rows) {
    let total = 0;
    let size = 0;
    let rounding = 0;
    for (const { variable: j, coefficient } of terms) {
      total += coefficient * x[j];
      rounding += ROUNDING * Math.abs(coefficient * x[j]);
      // A whole number is exact, so its term excuses nothing, however large it is.
      if (region.steps[j]) continue;
      rounding += Math.abs(coefficient) * (leeway[j] ?? 0);
      const reach = Math.max(scaling.unit[j], Math.abs(x[j] - scaling.origin[j]));
      size = Math.max(size, Math.abs(coefficient) * reach);
    }
    const past = outside(total, lower, upper, tolerance * size + rounding);
    if (past) return `breaks ${what}: its terms come to ${past}`;
  }
  return undefined;
}

/** Gives the point as a vector. */
export function ensureFeasible(
  space: Space,
  what: string,
  point: Point | undefined,
  bounds: Bounds = {},
  leeway?: number[],
): number[] {
  const x = vectorOf(space.problem, what, point);
  const breach = breachAt(space, x, bounds, CONSTRAINT_TOLERANCE, leeway);
  ensure(!breach, `${what} ${breach}.`);
  return x;
}
