// How a box is narrowed and split, once its relaxation has been solved (Tawarmalani and Sahinidis, 2002).
// With the bound L and a reduced cost rⱼ > 0, a point below U has xⱼ ≤ lⱼ + (U − L) / rⱼ. The box is split along the
// variable that has the largest share of the errors xᵢxⱼ − Xᵢⱼ, each weighted by its coefficient.
import { clamp, greatestBy, zeros } from '../../common/arithmetic';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { impliedBox } from '../region/implied-box';
import { fractionOf, inward, wholeVariables } from '../region/lattice';
import { SPATIAL } from '../tolerances';
import { fractionalInside, halves, nearlyWhole } from '../tree/split';
import type { Box } from '../types';
import type { Lifting } from './lifting';
import type { Relaxed } from './relaxation';

/** An infinite side counts as this wide when blame is shared. */
const WIDEST = 1e9;
/** The weight of a function that the relaxed point breaks, on top of its dual. */
const BROKEN_WEIGHT = 0.1;
/** How much being between two values counts, beside the errors in a variable's products. */
const FRACTION_WEIGHT = 1e-3;
/** A split goes this share of the way from the relaxed point to the middle, so that both parts shrink. */
const TO_MIDDLE = 1 / 3;

export function isNarrow({ lower, upper }: Box, variable: number): boolean {
  return upper[variable] - lower[variable] <= SPATIAL.narrow;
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

/** Splits a whole number that isn't one, or else the variable whose products are most wrong. Empty if none can be split. */
export function split(lifting: Lifting, ends: Set<number>, box: Box, relaxed?: Relaxed): Box[] {
  const { lower, upper } = box;
  const errors = relaxed
    ? errorsOf(lifting, box, relaxed)
    : upper.map((high, j) => high - lower[j]);
  const { region, curved } = lifting;
  const { steps } = region;
  if (relaxed) {
    const weight = (j: number): number =>
      errors[j] + FRACTION_WEIGHT * fractionOf(relaxed.z[j], steps[j]);
    const worst = greatestBy(fractionalInside(region, box, relaxed.z), weight);
    if (worst !== undefined) return halves(box, worst, relaxed.z[worst], steps[worst]);
  }

  const candidates = (relaxed ? curved : [...curved, ...wholeVariables(region)]).filter(
    (j) => !isNarrow(box, j) && upper[j] - lower[j] < Infinity && errors[j] > 0,
  );
  const chosen = greatestBy(candidates, (j) => errors[j]);
  if (chosen === undefined) {
    const last = relaxed && nearlyWhole(region, box, relaxed.z);
    return last === undefined ? [] : halves(box, last, relaxed!.z[last], steps[last]);
  }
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
      if (error <= weight * Math.abs(coefficient) * SPATIAL.exact) continue;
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
