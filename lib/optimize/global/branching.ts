// How a box is narrowed and split, once its relaxation has been solved (Tawarmalani and Sahinidis, 2002).
import { impliedBox } from '../region/implied-box';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { clamp, zeros } from '../../common/arithmetic';
import type { Box, Region } from '../types';
import type { Lifting } from './lifting';
import type { Relaxed } from './relaxation';
import { fractionalVariables, fractionOf, inward, wholeVariables } from '../region/lattice';

/** A variable narrower than this is not split again. */
const NARROW = 1e-7;
/** A product this close to its column is as exact as the LP can make it. */
const EXACT = 1e-9;
/** An infinite side counts as this wide when blame is shared. */
const WIDEST = 1e9;
/** The weight of a function that the relaxed point breaks, on top of its dual. */
const BROKEN_WEIGHT = 0.1;
/** How much being between two values counts, beside the errors in a variable's products. */
const FRACTION_WEIGHT = 1e-3;
/** A split goes this share of the way from the relaxed point to the middle, so that both parts shrink. */
const TO_MIDDLE = 1 / 3;

export function isNarrow({ lower, upper }: Box, variable: number): boolean {
  return upper[variable] - lower[variable] <= NARROW;
}

/** Drops from the box what the reduced costs show to be no better than `cutoff`, and what the rows then rule out. */
export function shrink(
  { region }: Lifting,
  box: Box,
  { bound, reducedCosts }: Relaxed,
  cutoff: number,
): Box {
  const reach = (j: number): number => (cutoff - bound) / Math.abs(reducedCosts[j]);
  const { rows, steps } = region;
  return impliedBox(
    {
      lower: box.lower.map((lower, j) =>
        reducedCosts[j] < 0
          ? Math.max(lower, inward(box.upper[j] - reach(j), steps[j], 'lower'))
          : lower,
      ),
      upper: box.upper.map((upper, j) =>
        reducedCosts[j] > 0
          ? Math.min(upper, inward(box.lower[j] + reach(j), steps[j], 'upper'))
          : upper,
      ),
      rows,
      steps,
    },
    1,
  );
}

/** Variables that no row holds and along which a lone term does not curve upwards: some optimum has each at an end. */
export function endVariables({ region, objective }: Lifting): Set<number> {
  if (objective.terms.length > 1 || objective.caps?.length) return new Set();
  const ends = new Set(region.lower.keys());
  for (const { terms } of region.rows) for (const { variable } of terms) ends.delete(variable);
  for (const { first, second, coefficient } of objective.terms[0].products)
    if (first === second && coefficient > 0) ends.delete(first);
  return ends;
}

/** On either side of `at`. A whole number skips what lies between its values, and neither part is the whole box. */
export function halves({ lower, upper }: Box, variable: number, at: number, step = 0): Box[] {
  const below = step ? Math.min(step * Math.floor(at / step), upper[variable] - step) : at;
  return [
    { lower, upper: upper.with(variable, below) },
    { lower: lower.with(variable, below + step), upper },
  ];
}

/** The part of the box in which the whole `variables` are as in `x`, and disjoint parts that make up the rest. */
export function allBut(
  region: Region,
  variables: number[],
  x: number[],
): { same: Box; others: Box[] } {
  const others: Box[] = [];
  let same: Box = { lower: region.lower, upper: region.upper };
  for (const j of variables) {
    const step = region.steps[j];
    if (x[j] > same.lower[j]) others.push({ ...same, upper: same.upper.with(j, x[j] - step) });
    if (x[j] < same.upper[j]) others.push({ ...same, lower: same.lower.with(j, x[j] + step) });
    same = { lower: same.lower.with(j, x[j]), upper: same.upper.with(j, x[j]) };
  }
  return { same, others };
}

/** Of the whole numbers that the relaxed point leaves between two values, the one that matters most. */
function worstFraction(
  { region }: Lifting,
  box: Box,
  z: ArrayLike<number>,
  errors: number[],
): number {
  const weight = (j: number): number =>
    errors[j] + FRACTION_WEIGHT * fractionOf(z[j], region.steps[j]);
  return fractionalVariables(region, z)
    .filter((j) => z[j] > box.lower[j] && z[j] < box.upper[j])
    .reduce((worst, j) => (worst < 0 || weight(j) > weight(worst) ? j : worst), -1);
}

/** Splits a whole number that isn't one, or else the variable whose products are most wrong. Empty if none can be split. */
export function split(lifting: Lifting, ends: Set<number>, box: Box, relaxed?: Relaxed): Box[] {
  const { lower, upper } = box;
  const errors = relaxed
    ? errorsOf(lifting, box, relaxed)
    : upper.map((high, j) => high - lower[j]);
  const { steps } = lifting.region;
  const fractional = relaxed ? worstFraction(lifting, box, relaxed.z, errors) : -1;
  if (fractional >= 0) return halves(box, fractional, relaxed!.z[fractional], steps[fractional]);

  let chosen = -1;
  for (const j of relaxed
    ? lifting.curved
    : [...lifting.curved, ...wholeVariables(lifting.region)]) {
    const canSplit = !isNarrow(box, j) && upper[j] - lower[j] < Infinity;
    if (canSplit && errors[j] > (chosen < 0 ? 0 : errors[chosen])) chosen = j;
  }
  if (chosen < 0) return relaxed ? aroundNearlyWhole(lifting.region, box, relaxed.z) : [];
  const low = lower[chosen];
  const high = upper[chosen];
  const relaxedValue = clamp(relaxed?.z[chosen] ?? 0, low, high);
  const at = relaxedValue + TO_MIDDLE * ((low + high) / 2 - relaxedValue);
  if (!ends.has(chosen)) return halves(box, chosen, at, steps[chosen]);
  return [
    { lower, upper: upper.with(chosen, low) },
    { lower: lower.with(chosen, high), upper },
  ];
}

/** A value that is all but whole is still split if nothing else is, since a large coefficient can make it count. */
function aroundNearlyWhole(region: Region, box: Box, z: ArrayLike<number>): Box[] {
  const { steps } = region;
  const variable = wholeVariables(region).find(
    (j) => z[j] > box.lower[j] && z[j] < box.upper[j] && fractionOf(z[j], steps[j]) > 0,
  );
  return variable === undefined ? [] : halves(box, variable, z[variable], steps[variable]);
}

/** For each variable, its share of what the relaxation gains by getting its products wrong. */
function errorsOf(
  { region, objective, functions, columnOf, offset }: Lifting,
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
  const caps = objective.caps?.length ?? 0;
  if (functions.length === caps) blame(objective.terms[0], 1);
  functions.forEach((q, k) => {
    // A function that the relaxation takes to be slack may in truth be broken.
    const broken = valueOf(q, z) > (k < caps || objective.curves ? 0 : bound - offset);
    blame(q, Math.abs(rowDuals[region.rows.length + k]) + (broken ? BROKEN_WEIGHT : 0));
  });
  return errors;
}
