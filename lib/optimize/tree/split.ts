// How a branch and bound divides a box. A whole number at a fraction v has the two cases x ≤ ⌊v⌋ and
// x ≥ ⌊v⌋ + 1 (Dakin, 1965).
import { fractionalVariables, fractionOf, wholeVariables } from '../region/lattice';
import type { Box, Region } from '../types';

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

/** The whole numbers that `z` leaves between two of their values in the box. */
export function fractionalInside(region: Region, box: Box, z: ArrayLike<number>): number[] {
  return fractionalVariables(region, z).filter((j) => z[j] > box.lower[j] && z[j] < box.upper[j]);
}

/** A value that is all but whole is still split if nothing else is, since a large coefficient can make it count. */
export function nearlyWhole(region: Region, box: Box, z: ArrayLike<number>): number | undefined {
  return wholeVariables(region).find(
    (j) => z[j] > box.lower[j] && z[j] < box.upper[j] && fractionOf(z[j], region.steps[j]) > 0,
  );
}
