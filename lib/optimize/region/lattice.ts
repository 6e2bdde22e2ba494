// Whole numbers. Scaling by a power of two about a whole origin turns them into the multiples of a step.
// A slice is the continuous region that is left once every variable with a step has a value.
import { unsignedZero } from '../../common/arithmetic';
import type { Quadratic } from '../../common/quadratic';
import { LAST_DIGITS, ON_STEP } from '../tolerances';
import type { Region, Side } from '../types';

export function hasSteps({ steps }: Pick<Region, 'steps'>): boolean {
  return steps.length > 0;
}

/** The only way to drop the whole numbers. Continuous solvers refuse a region that still has them. */
export function relaxed<T extends Region>(region: T): T {
  return hasSteps(region) ? { ...region, steps: [] } : region;
}

export function requireContinuous(region: Region): void {
  if (hasSteps(region)) throw new Error('A continuous solver was given whole numbers.');
}

/** As a region holds them: empty if none is above 0. */
export function stepsFrom(steps: number[]): number[] {
  return steps.some((step) => step > 0) ? steps : [];
}

export function wholeVariables({ steps }: Pick<Region, 'steps'>): number[] {
  return [...steps.keys()].filter((j) => steps[j] > 0);
}

/** Moves a side inwards to the next multiple, if the variable has a step. */
export function inward(value: number, step: number | undefined, side: Side): number {
  if (!step) return value;
  const count = value / step;
  return unsignedZero(
    step * (side === 'lower' ? Math.ceil(count - ON_STEP) : Math.floor(count + ON_STEP)),
  );
}

export function onSteps({ steps }: Pick<Region, 'steps'>, x: readonly number[]): number[] {
  return x.map((value, j) =>
    steps[j] ? unsignedZero(steps[j] * Math.round(value / steps[j])) : value,
  );
}

/** How far a value is from a multiple, from 0 to a half. */
export function fractionOf(value: number, step: number): number {
  return Math.abs(value / step - Math.round(value / step));
}

export function fractionalVariables(region: Pick<Region, 'steps'>, x: ArrayLike<number>): number[] {
  return wholeVariables(region).filter((j) => fractionOf(x[j], region.steps[j]) > ON_STEP);
}

export function inSameSlice(
  region: Pick<Region, 'steps'>,
  a: readonly number[],
  b: readonly number[],
): boolean {
  return wholeVariables(region).every((j) => Math.abs(a[j] - b[j]) < region.steps[j] / 2);
}

export function isOneSlice(region: Region): boolean {
  return inSameSlice(region, region.lower, region.upper);
}

/** Euclid's algorithm, where a remainder that is only rounding counts as none. */
function commonDivisor(sizes: number[]): number {
  const noise = LAST_DIGITS * sizes.reduce((most, size) => Math.max(most, Math.abs(size)), 0);
  const ofTwo = (a: number, b: number): number =>
    b <= noise ? a : ofTwo(b, Math.abs(a - b * Math.round(a / b)));
  const divisor = sizes.reduce((a, b) => ofTwo(Math.abs(b), a), 0);
  // Rounding grows with each remainder, so only a divisor far above it is a true one.
  return sizes.every((size) => fractionOf(size, divisor) < ON_STEP) && divisor > noise / ON_STEP
    ? divisor
    : 0;
}

/** A function of whole numbers alone moves in multiples of this. Otherwise it is 0. */
export function stepOf({ linear, products }: Quadratic, steps: Region['steps']): number {
  const sizes = [
    ...linear.map(({ variable, coefficient }) => coefficient * steps[variable]),
    ...products.map(({ first, second, coefficient }) => coefficient * steps[first] * steps[second]),
  ];
  return sizes.every(Boolean) ? commonDivisor(sizes) : 0;
}
