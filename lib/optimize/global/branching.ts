// How a box is narrowed and split, once its relaxation has been solved (Tawarmalani and Sahinidis, 2002).
import { impliedBox } from '../implied-box';
import { valueOf, zeros } from '../quadratic';
import { clamp } from '../region';
import type { Box, Quadratic } from '../types';
import type { Lifting } from './lifting';
import type { Relaxed } from './relaxation';

/** A variable narrower than this is not split again. */
const NARROW = 1e-7;
/** A product this close to its column is as exact as the LP can make it. */
const EXACT = 1e-9;
/** An endless side counts as this wide when blame is shared. */
const WIDEST = 1e9;
/** The weight of a function that the relaxed point breaks, on top of its dual. */
const BROKEN_WEIGHT = 0.1;
/** A split goes this share of the way from the relaxed point to the middle, so that both parts shrink. */
const TO_MIDDLE = 1 / 3;

/** Drops from the box what the reduced costs show to be no better than `cutoff`, and what the rows then rule out. */
export function shrink(
  { region }: Lifting,
  box: Box,
  { bound, reducedCosts }: Relaxed,
  cutoff: number,
): Box {
  const reach = (j: number): number => (cutoff - bound) / Math.abs(reducedCosts[j]);
  return impliedBox(
    {
      lower: box.lower.map((lower, j) =>
        reducedCosts[j] < 0 ? Math.max(lower, box.upper[j] - reach(j)) : lower,
      ),
      upper: box.upper.map((upper, j) =>
        reducedCosts[j] > 0 ? Math.min(upper, box.lower[j] + reach(j)) : upper,
      ),
      rows: region.rows,
    },
    1,
  );
}

/** Variables that no row holds and along which a lone term does not curve upwards: some optimum has each at an end. */
export function endVariables({ region, goal }: Lifting): Set<number> {
  if (goal.terms.length > 1 || goal.caps?.length) return new Set();
  const ends = new Set(region.lower.keys());
  for (const { terms } of region.rows) for (const { variable } of terms) ends.delete(variable);
  for (const { first, second, coefficient } of goal.terms[0].products)
    if (first === second && coefficient > 0) ends.delete(first);
  return ends;
}

/** Splits the variable whose products the relaxation gets most wrong. Empty if none can be split. */
export function split(lifting: Lifting, ends: Set<number>, box: Box, relaxed?: Relaxed): Box[] {
  const { lower, upper } = box;
  const errors = relaxed
    ? errorsOf(lifting, box, relaxed)
    : upper.map((high, j) => high - lower[j]);
  let chosen = -1;
  for (const j of lifting.curved) {
    const width = upper[j] - lower[j];
    if (width > NARROW && width < Infinity && errors[j] > (chosen < 0 ? 0 : errors[chosen]))
      chosen = j;
  }
  if (chosen < 0) return [];
  const low = lower[chosen];
  const high = upper[chosen];
  const relaxedValue = clamp(relaxed?.z[chosen] ?? 0, low, high);
  const at = relaxedValue + TO_MIDDLE * ((low + high) / 2 - relaxedValue);
  return [
    { lower, upper: upper.with(chosen, ends.has(chosen) ? low : at) },
    { lower: lower.with(chosen, ends.has(chosen) ? high : at), upper },
  ];
}

/** For each variable, its share of what the relaxation gains by getting its products wrong. */
function errorsOf(
  { region, goal, functions, columnOf, offset }: Lifting,
  box: Box,
  { z, rowDuals, bound }: Relaxed,
): number[] {
  const errors = zeros(box.lower.length);
  const width = (j: number): number => Math.min(WIDEST, box.upper[j] - box.lower[j]);
  const blame = ({ products }: Quadratic, weight: number): void => {
    for (const { first, second, coefficient } of products) {
      const error = weight * coefficient * (z[first] * z[second] - z[columnOf(first, second)!]);
      // Tangents mend a square that curves upwards, with no need to branch.
      if (first === second && coefficient > 0) continue;
      if (error <= weight * Math.abs(coefficient) * EXACT) continue;
      const share = width(first) / (width(first) + width(second) || 1);
      errors[first] += error * share;
      errors[second] += error * (1 - share);
    }
  };
  const caps = goal.caps?.length ?? 0;
  if (functions.length === caps) blame(goal.terms[0], 1);
  functions.forEach((q, k) => {
    // A function that the relaxation takes to be slack may in truth be broken.
    const broken = valueOf(q, z) > (k < caps || goal.curves ? 0 : bound - offset);
    blame(q, Math.abs(rowDuals[region.rows.length + k]) + (broken ? BROKEN_WEIGHT : 0));
  });
  return errors;
}
