// A ratio of two quadratics, r(x) = N(x) / D(x), where D is above 0. With no divisor it is just N.
import { zeros } from './arithmetic';
import {
  addGradient,
  CANCELLED_SLOPE,
  gradientOf,
  pairKey,
  plus,
  type Quadratic,
  ROUNDING,
  roundingAt,
  times,
  valueOf,
  weightedSum,
} from './quadratic';

export interface Ratio {
  numerator: Quadratic;
  divisor?: Quadratic;
  /** Where known, a figure above 0 that the divisor never falls below. It makes a search's proof shorter. */
  leastDivisor?: number;
}

export function asRatio(numerator: Quadratic): Ratio {
  return { numerator };
}

export function hasDivisor({ divisor }: Ratio): boolean {
  return divisor !== undefined;
}

export function divisorAt({ divisor }: Ratio, x: ArrayLike<number>): number {
  return divisor ? valueOf(divisor, x) : 1;
}

export function ratioAt(ratio: Ratio, x: ArrayLike<number>): number {
  return valueOf(ratio.numerator, x) / divisorAt(ratio, x);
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
  if (!divisor || level === 0) return plus(numerator, -level);
  return withoutCancelled(weightedSum([numerator, divisor], [1, -level]), numerator);
}

/** A level is itself computed, so terms that should cancel leave a trace, which a solver would take for a slope. */
function withoutCancelled({ constant, linear, products }: Quadratic, before: Quadratic): Quadratic {
  const slopes = new Map(before.linear.map((term) => [term.variable, term.coefficient]));
  const curvatures = new Map(
    before.products.map((term) => [pairKey(term.first, term.second), term.coefficient]),
  );
  const isLeft = (coefficient: number, was = 0): boolean =>
    Math.abs(coefficient) > CANCELLED_SLOPE * Math.abs(was);
  return {
    constant,
    linear: linear.filter(({ variable, coefficient }) => isLeft(coefficient, slopes.get(variable))),
    products: products.filter(({ first, second, coefficient }) =>
      isLeft(coefficient, curvatures.get(pairKey(first, second))),
    ),
  };
}

/** factor × (r − level). */
export function rescaled(ratio: Ratio, level: number, factor = 1): Ratio {
  const excess = excessOver(ratio, level);
  return { ...ratio, numerator: factor === 1 ? excess : times(excess, factor) };
}

/**
 * level + (N − level × D) / D(x): a plain quadratic that is below `level` exactly where the ratio is. At the ratio's own
 * level, which is the default, it has the ratio's value and gradient at `x`. A polynomial stands in for itself.
 */
export function standInAt(ratio: Ratio, x: ArrayLike<number>, level?: number): Quadratic {
  if (!ratio.divisor) return ratio.numerator;
  const at = level ?? levelAt(ratio, x);
  return plus(times(excessOver(ratio, at), 1 / divisorAt(ratio, x)), at);
}

/** The same ratio after a change of variables, which `change` makes in a quadratic. */
export function mapParts(ratio: Ratio, change: (q: Quadratic) => Quadratic): Ratio {
  const numerator = change(ratio.numerator);
  return ratio.divisor ? { ...ratio, numerator, divisor: change(ratio.divisor) } : { numerator };
}

export function partsOf({ numerator, divisor }: Ratio): Quadratic[] {
  return divisor ? [numerator, divisor] : [numerator];
}
