// Solvers work on scaled data, where a poor scale can make a wrong answer look right. So nothing is marked proved until
// it passes these checks, made on the point as reported and in the problem's own units. The bound is by weak duality
// (Boyd and Vandenberghe, 2004, section 5.2): for convex f and any multipliers λ of the rows Ax ≤ b,
//   min f(x) over S ≥ min f(x) + λ·(Ax − b) over the variables' limits.
// So the solver's multipliers are only a hint: wrong ones give a weak bound, never a false one.
import { type Evidence, optimalityGap, type Region, type Scaling } from '../optimize';
import {
  dot,
  linearFunction,
  type LinearTerm,
  magnitudeOf,
  type Quadratic,
  roundingOfSum,
  valueOf,
} from '../common/quadratic';
import { sum } from '../common/arithmetic';
import { BREACH } from './tolerances';

/** A variable with no limit is taken to stay within this many times its value, or its typical size. */
const FARTHEST = 1e3;

export function farthestFrom(value: number, unit: number): number {
  return FARTHEST * Math.max(Math.abs(value), unit);
}

/** Whether `x` meets every row. Whole numbers are exact, so their terms excuse nothing but rounding. */
export function meetsRows(
  { rows, steps }: Region,
  x: readonly number[],
  { origin, unit }: Scaling,
): boolean {
  return rows.every(({ terms, lower, upper }) => {
    const activity = dot(terms, x);
    const breach = Math.max(lower - activity, activity - upper);
    if (breach <= 0 || terms.length === 0) return true;
    const rounding = roundingOfSum(terms.length, 2 * magnitudeOf(linearFunction(terms), x));
    const allowance = ({ variable: j, coefficient }: LinearTerm): number =>
      steps[j] ? 0 : BREACH * Math.abs(coefficient) * Math.max(Math.abs(x[j] - origin[j]), unit[j]);
    return terms.some((term) => breach <= rounding + allowance(term));
  });
}

/** A value that the weighted sum of the convex `functions` is nowhere below in the region. */
export function lowerBound(
  region: Region,
  functions: Quadratic[],
  evidence: Evidence,
  units: readonly number[],
): number {
  const { x, weights } = evidence;
  const farthest = (j: number): number => farthestFrom(x[j], units[j]);
  const value = sum(functions.map((q, i) => (weights[i] === 0 ? 0 : weights[i] * valueOf(q, x))));
  return value - optimalityGap(region, functions, evidence, farthest);
}
