// Solvers work on scaled data, where a poor scale can make a wrong answer look right. So nothing is
// marked proved until it passes these checks, made on the point as reported and in the problem's own
// units. The solver's multipliers are only a hint: wrong ones give a weak bound, never a false one.
import { type Evidence, optimalityGap } from '../optimize/duality';
import { dot, sum, valueOf } from '../optimize/quadratic';
import type { Quadratic, Region } from '../optimize/types';

/** A constraint may be broken by this share of its largest term. */
const BREACH = 1e-7;
/** A variable with no limit is taken to stay within this many times its value, or its typical size. */
const FARTHEST = 1e3;

/** Whether `x` meets every row. `units` are the variables' typical sizes, for rows whose terms are all about zero. */
export function meetsRows(
  { rows }: Region,
  x: readonly number[],
  units: readonly number[],
): boolean {
  return rows.every(({ terms, lower, upper }) => {
    const activity = dot(terms, x);
    const breach = Math.max(lower - activity, activity - upper);
    const isWithin = ({ variable, coefficient }: (typeof terms)[number]): boolean =>
      breach <= BREACH * Math.abs(coefficient) * Math.max(Math.abs(x[variable]), units[variable]);
    return breach <= 0 || terms.length === 0 || terms.some(isWithin);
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
  const farthest = (j: number): number => FARTHEST * Math.max(Math.abs(x[j]), units[j]);
  const value = sum(functions.map((q, i) => (weights[i] === 0 ? 0 : weights[i] * valueOf(q, x))));
  return value - optimalityGap(region, functions, evidence, farthest);
}
