import { dot, largestCoefficient, timesTerms } from './quadratic';
import type { Box, LinearTerm, Region, Row } from './types';

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, value));
}

export function intoBox({ lower, upper }: Box, x: ArrayLike<number>): number[] {
  return lower.map((low, j) => clamp(x[j], low, upper[j]));
}

/** With its largest coefficient 1. */
export function normalRow(terms: LinearTerm[], lower: number, upper: number): Row {
  const factor = 1 / (largestCoefficient(terms) || 1);
  return { terms: timesTerms(terms, factor), lower: lower * factor, upper: upper * factor };
}

/** The part of the region that is in the box. */
export function within({ lower, upper, rows }: Region, box: Box = { lower, upper }): Region {
  return {
    lower: intoBox({ lower, upper }, box.lower),
    upper: intoBox({ lower, upper }, box.upper),
    rows,
  };
}

/** The worst breach of a bound or row, relative to the size of its terms where that is above 1. NaN for a broken point. */
export function violation({ lower, upper, rows }: Region, x: ArrayLike<number>): number {
  let worst = 0;
  for (let j = 0; j < lower.length; j++) {
    worst = Math.max(
      worst,
      Math.max(lower[j] - x[j], x[j] - upper[j]) / Math.max(1, Math.abs(x[j])),
    );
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

/** A box around the region, from what each row implies for each of its variables. Cheap, but not the tightest. */
export function impliedBox(region: Region, passes = 8): Box {
  const box = { lower: [...region.lower], upper: [...region.upper] };
  for (let pass = 0, changed = true; changed && pass < passes; pass++) {
    changed = false;
    for (const { terms, lower, upper } of region.rows) {
      if (upper < Infinity && tighten(box, terms, 1, upper)) changed = true;
      if (lower > -Infinity && tighten(box, terms, -1, -lower)) changed = true;
    }
  }
  return box;
}

/** Narrows the box by `sign * terms <= limit`, and says whether it did. */
function tighten({ lower, upper }: Box, terms: LinearTerm[], sign: number, limit: number): boolean {
  const leastOf = ({ variable, coefficient }: LinearTerm): number =>
    sign * coefficient * (sign * coefficient > 0 ? lower[variable] : upper[variable]);
  let room = limit;
  let size = Math.abs(limit);
  let unlimited = 0;
  for (const term of terms) {
    const least = leastOf(term);
    if (least === -Infinity) unlimited++;
    else [room, size] = [room - least, size + Math.abs(least)];
  }
  let changed = false;
  for (const term of unlimited > 1 ? [] : terms) {
    const least = leastOf(term);
    if (unlimited === 1 && least > -Infinity) continue;
    const j = term.variable;
    // The margin keeps rounding from cutting off a feasible point.
    const edge = (room + (unlimited === 1 ? 0 : least) + 1e-14 * size) / (sign * term.coefficient);
    if (sign * term.coefficient > 0 ? edge >= upper[j] : edge <= lower[j]) continue;
    if (sign * term.coefficient > 0) upper[j] = Math.max(edge, lower[j]);
    else lower[j] = Math.min(edge, upper[j]);
    changed = true;
  }
  return changed;
}
