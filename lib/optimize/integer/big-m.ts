// Large multipliers of whole numbers, as in x ≤ 1 000 000 000 y.
//
// Tightening (Savelsbergh, 1994). Take Σ aⱼxⱼ ≤ b, and let e be how far the sum can pass b in the box. A
// whole number with |aⱼ| > e frees the row by one step from its worst side, and would still with |aⱼ| = e.
//
// Where the box has no end, a row can stay steep: some whole numbers dwarf its other terms, which no
// solver then sees. Such a row implies two that are well scaled: one in the large terms with the small
// ones at their most helpful, and one the other way round.
import {
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  timesTerms,
} from '../../common/quadratic';
import { impliedBox } from '../region/implied-box';
import { rangeOver } from '../region/intervals';
import { normalRow, rowTimes, shiftedRow } from '../region/region';
import { judged, neverHolds, withFixedPutIn } from '../region/slices';
import { FEASIBLE, WHOLE } from '../tolerances';
import type { Box, Region, Row } from '../types';

/** Each pass may fix more whole numbers, and so narrow the box for the next. */
const PASSES = 3;
/** A coefficient is replaced if it is this many times too large. */
const WORTH_TIGHTENING = 2;
/** A row is steep if a whole number's step outweighs a unit of each of the smaller terms by this much. */
const STEEP = 1e4;

/**
 * The same points in whole numbers, as far as they lie in `wanted`, under rows with smaller multipliers.
 * Rows keep their places. Null if there are plainly none.
 */
export function tightened(region: Region, wanted: Box = region): Region | null {
  let current = region;
  let box = wanted;
  for (let pass = 0; pass < PASSES; pass++) {
    const { steps } = current;
    box = impliedBox({ ...current, lower: box.lower, upper: box.upper });
    const ofWholes = (side: 'lower' | 'upper'): number[] =>
      current[side].map((own, j) => (steps[j] ? box[side][j] : own));
    const fixed = withFixedPutIn({
      ...current,
      lower: ofWholes('lower'),
      upper: ofWholes('upper'),
    });
    if (fixed.rows.some(neverHolds) || fixed.lower.some((low, j) => low > fixed.upper[j]))
      return null;
    const rows = fixed.rows.map((row) => withSmallMultipliers(row, fixed, box));
    current = { ...fixed, rows };
    if (rows.every((row, i) => row === fixed.rows[i])) break;
  }
  return current;
}

function withSmallMultipliers(row: Row, region: Region, box: Box): Row {
  if (row.lower === -Infinity) return withSmallMultipliersBelow(row, region, box);
  if (row.upper < Infinity) return row;
  const negated = { ...row, terms: timesTerms(row.terms, -1), lower: -Infinity, upper: -row.lower };
  const tighter = withSmallMultipliersBelow(negated, region, box);
  return tighter === negated ? row : tighter;
}

function withSmallMultipliersBelow(row: Row, region: Region, box: Box): Row {
  const { steps } = region;
  const mostOf = (terms: LinearTerm[]): number => rangeOver(box, linearFunction(terms))[1];
  const roughExcess = Math.max(0, mostOf(row.terms) - row.upper);
  const isLarge = ({ variable, coefficient }: LinearTerm): boolean =>
    Math.abs(coefficient) * steps[variable] > WORTH_TIGHTENING * roughExcess &&
    box.lower[variable] < box.upper[variable];
  const large = row.terms.filter(isLarge);
  if (large.length === 0) return row;

  // The large terms leave first, so that the excess isn't the difference of two vast numbers.
  const worstSides: number[] = [];
  for (const { variable, coefficient } of large)
    worstSides[variable] = coefficient > 0 ? box.upper[variable] : box.lower[variable];
  const small = row.terms.filter((term) => !isLarge(term));
  const atWorst = shiftedRow(row, large, worstSides, small);
  const exact = row.rounding === undefined ? atWorst : judged(atWorst, { ...region, ...box });
  const rest = neverHolds(exact) ? atWorst : exact;
  const excess = mostOf(small) - rest.upper;
  if (excess <= (rest.rounding ?? 0)) return { terms: [], lower: -Infinity, upper: Infinity };
  // Where other rules pin the small terms, the excess is only the box's margin, and a step that small would be lost in it.
  const continuous = small.filter(({ variable }) => !steps[variable]);
  if (excess <= FEASIBLE * Math.abs(largestCoefficient(continuous))) return row;

  const replaced = large.map(({ variable, coefficient }) => ({
    variable,
    coefficient: (Math.sign(coefficient) * excess * (1 + WHOLE.spare)) / steps[variable],
  }));
  const terms = [...small, ...replaced];
  // The side is as exact as it can be made now, and its old rounding would only loosen the rule.
  const cleaned = rest === atWorst ? rest : { ...rest, rounding: 0 };
  const tighter = shiftedRow(cleaned, timesTerms(replaced, -1), worstSides, terms);
  return rowTimes(tighter, 1 / largestCoefficient(terms));
}

/** The whole numbers that dwarf the row's other terms. Empty if the row isn't steep. */
export function steepTerms({ terms }: Row, { steps }: Region): LinearTerm[] {
  const sizeOf = ({ variable, coefficient }: LinearTerm): number =>
    Math.abs(coefficient) * (steps[variable] || 1);
  if (!terms.some(({ variable }) => steps[variable])) return [];
  const sorted = terms.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  for (let count = 1; count < sorted.length && steps[sorted[count - 1].variable]; count++) {
    if (sizeOf(sorted[count - 1]) > STEEP * Math.abs(largestCoefficient(sorted.slice(count))))
      return sorted.slice(0, count);
  }
  return [];
}

/** A region around the given one that a solver can be trusted with: no row is steep, or asks to hold exactly. */
export function wellScaled(region: Region): Region {
  const box = impliedBox(region);
  const implied = (row: Row, kept: LinearTerm[], others: LinearTerm[]): Row[] => {
    const [least, most] = rangeOver(box, linearFunction(others));
    const { lower, upper, rounding = 0 } = row;
    const relaxed = normalRow(kept, lower - most - rounding, upper - least + rounding);
    return Number.isFinite(relaxed.lower) || Number.isFinite(relaxed.upper) ? [relaxed] : [];
  };
  const rows = region.rows.flatMap((row) => {
    const { terms, lower, upper } = row;
    const large = steepTerms(row, region);
    if (large.length === 0) return terms.length > 0 ? [{ terms, lower, upper }] : [];
    const small = terms.filter((term) => !large.includes(term));
    return [...implied(row, large, small), ...implied(row, small, large)];
  });
  return { ...region, rows };
}
