// A region is the polyhedron  b ≤ Ax ≤ B,  l ≤ x ≤ u.  These change its rows and its box, and measure points against it.
import { clamp } from '../../common/arithmetic';
import {
  dot,
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  magnitudeOf,
  roundingOfSum,
  timesTerms,
} from '../../common/quadratic';
import type { Box, Region, Row } from '../types';

export function intoBox({ lower, upper }: Box, x: ArrayLike<number>): number[] {
  return lower.map((low, j) => clamp(x[j], low, upper[j]));
}

/** With its largest coefficient 1. */
export function normalRow(terms: LinearTerm[], lower: number, upper: number): Row {
  return rowTimes({ terms, lower, upper }, 1 / (largestCoefficient(terms) || 1));
}

/** `factor` is above 0. */
export function rowTimes({ terms, lower, upper, rounding }: Row, factor: number): Row {
  const row: Row = {
    terms: timesTerms(terms, factor),
    lower: lower * factor,
    upper: upper * factor,
  };
  if (rounding !== undefined) row.rounding = rounding * factor;
  return row;
}

/** The row with the value of `moved` at `x` taken from its sides, and `terms` in place of its own. */
export function shiftedRow(
  row: Row,
  moved: readonly LinearTerm[],
  x: ArrayLike<number>,
  terms: LinearTerm[],
): Row {
  const shift = dot(moved, x);
  const shifted: Row = { terms, lower: row.lower - shift, upper: row.upper - shift };
  if (row.rounding === undefined) return shifted;
  const size = magnitudeOf(linearFunction(moved as LinearTerm[]), x);
  return { ...shifted, rounding: row.rounding + roundingOfSum(moved.length, 2 * size) };
}

export function isEquation({ lower, upper }: Row): boolean {
  return lower === upper;
}

export function copyOfBox({ lower, upper }: Box): Box {
  return { lower: [...lower], upper: [...upper] };
}

/** The region with each of `variables` held at its value in `x`. */
export function withFixed(
  region: Region,
  variables: Iterable<number>,
  x: ArrayLike<number>,
): Region {
  const { lower, upper } = copyOfBox(region);
  for (const j of variables) {
    lower[j] = x[j];
    upper[j] = x[j];
  }
  return { lower, upper, rows: region.rows, steps: region.steps };
}

/** The part of the region that is in the box. */
export function within({ lower, upper, rows, steps }: Region, box: Box = { lower, upper }): Region {
  return {
    lower: intoBox({ lower, upper }, box.lower),
    upper: intoBox({ lower, upper }, box.upper),
    rows,
    steps,
  };
}

/** The worst breach of a bound or row, relative to the size of its terms where that is above 1. NaN for a broken point. */
export function violation({ lower, upper, rows }: Region, x: ArrayLike<number>): number {
  let worst = 0;
  for (let j = 0; j < lower.length; j++) {
    const breach = Math.max(lower[j] - x[j], x[j] - upper[j]);
    worst = Math.max(worst, breach / Math.max(1, Math.abs(x[j])));
  }
  for (const row of rows) {
    const activity = dot(row.terms, x);
    const breach = Math.max(row.lower - activity, activity - row.upper);
    if (breach <= worst) continue;
    const size = row.terms.reduce(
      (most, term) => Math.max(most, Math.abs(term.coefficient * x[term.variable])),
      1,
    );
    worst = Math.max(worst, breach / size);
  }
  return worst;
}

export function farthestApart(a: readonly number[], b: readonly number[]): number {
  return a.reduce((most, value, j) => Math.max(most, Math.abs(value - b[j])), 0);
}
