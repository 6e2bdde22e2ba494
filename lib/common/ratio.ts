// A ratio of two quadratics, r(x) = N(x) / D(x), where D is above 0. With no divisor it is just N.
import { zeros } from './arithmetic';
import {
  addGradient,
  gradientOf,
  ROUNDING,
  roundingAt,
  plus,
  type Quadratic,
  times,
  valueOf,
  weightedSum,
} from './quadratic';

export interface Ratio {
  numerator: Quadratic;
  divisor?: Quadratic;
}

export function ratioAt({ numerator, divisor }: Ratio, x: ArrayLike<number>): number {
  return divisor ? valueOf(numerator, x) / valueOf(divisor, x) : valueOf(numerator, x);
}

function divisorAt({ divisor }: Ratio, x: ArrayLike<number>): number {
  return divisor ? valueOf(divisor, x) : 1;
}

/** (∇N − r ∇D) / D. A slope that is no more than `noise` times the terms that cancel in it is exactly zero. */
export function ratioGradient(ratio: Ratio, x: readonly number[], noise = ROUNDING): number[] {
  if (!ratio.divisor) return gradientOf(ratio.numerator, x, noise);
  const gradient = zeros(x.length);
  const sizes = zeros(x.length);
  addGradient(gradient, ratio.numerator, x, 1, sizes);
  addGradient(gradient, ratio.divisor, x, -levelAt(ratio, x), sizes);
  const divisor = divisorAt(ratio, x);
  return gradient.map((slope, j) => (Math.abs(slope) <= noise * sizes[j] ? 0 : slope / divisor));
}

/** What rounding can leave in the value at `x`. */
export function ratioRounding(ratio: Ratio, x: ArrayLike<number>): number {
  const above = roundingAt(ratio.numerator, x);
  if (!ratio.divisor) return above;
  const below = Math.abs(ratioAt(ratio, x)) * roundingAt(ratio.divisor, x);
  return (above + below) / Math.abs(divisorAt(ratio, x));
}

/** Exactly zero where it is zero but for rounding, which would otherwise bring in all the divisor's slopes. */
function levelAt(ratio: Ratio, x: ArrayLike<number>): number {
  const level = ratioAt(ratio, x);
  return Math.abs(level) <= ratioRounding(ratio, x) ? 0 : level;
}

/** N − level × D, a plain quadratic with the sign of r(x) − level. */
export function excessOver({ numerator, divisor }: Ratio, level: number): Quadratic {
  return divisor ? weightedSum([numerator, divisor], [1, -level]) : plus(numerator, -level);
}

/** factor × (r − level). */
export function rescaled(ratio: Ratio, level: number, factor: number): Ratio {
  return { ...ratio, numerator: times(excessOver(ratio, level), factor) };
}
