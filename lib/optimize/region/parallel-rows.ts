// Two rows are parallel if a₂ = λa₁. They then limit the same sum, and one row with the tighter sides says as much
// (Andersen and Andersen, 1995).
import { SAME_RATIO } from '../tolerances';
import type { Row } from '../types';

/** One row for each direction, holding what all the rows in that direction say. Empty rows are dropped. */
export function mergeParallels(rows: Row[]): Row[] {
  // Only rows over the same variables need comparing, and those have the same sum of squared numbers.
  const buckets = new Map<number, Row[]>();
  for (const row of rows) {
    if (row.terms.length === 0) continue;
    const key = row.terms.reduce((total, { variable }) => total + (variable + 1) ** 2, 0);
    if (!buckets.has(key)) buckets.set(key, []);
    mergeInto(buckets.get(key)!, row);
  }
  return [...buckets.values()].flat();
}

function mergeInto(known: Row[], row: Row): void {
  for (const [place, other] of known.entries()) {
    const ratio = ratioBetween(other, row);
    if (ratio === null) continue;
    const sides = [ratio * row.lower, ratio * row.upper];
    const lower = Math.max(other.lower, Math.min(...sides));
    const upper = Math.min(other.upper, Math.max(...sides));
    known[place] = { terms: other.terms, lower, upper };
    return;
  }
  known.push(row);
}

/** What the second row's terms must be multiplied by to give the first's, or null if nothing does. */
function ratioBetween(first: Row, second: Row): number | null {
  if (first.terms.length !== second.terms.length) return null;
  let ratio: number | null = null;
  for (const [place, { variable, coefficient }] of first.terms.entries()) {
    const inPlace = second.terms[place];
    const partner =
      inPlace.variable === variable
        ? inPlace
        : second.terms.find((term) => term.variable === variable);
    if (!partner) return null;
    ratio ??= coefficient / partner.coefficient;
    if (Math.abs(ratio * partner.coefficient - coefficient) > SAME_RATIO * Math.abs(coefficient))
      return null;
  }
  return ratio;
}
