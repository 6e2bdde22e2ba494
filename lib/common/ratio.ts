// A ratio of two quadratics, r(x) = N(x) / D(x), where D is above 0. With no divisor it is just N.
import { plus, type Quadratic, times, valueOf, weightedSum } from './quadratic';

export interface Ratio {
  numerator: Quadratic;
  divisor?: Quadratic;
}

export function ratioAt({ numerator, divisor }: Ratio, x: ArrayLike<number>): number {
  return divisor ? valueOf(numerator, x) / valueOf(divisor, x) : valueOf(numerator, x);
}

/** N − level × D, a plain quadratic with the sign of r(x) − level. */
export function excessOver({ numerator, divisor }: Ratio, level: number): Quadratic {
  return divisor ? weightedSum([numerator, divisor], [1, -level]) : plus(numerator, -level);
}

/** factor × (r − level). */
export function rescaled(ratio: Ratio, level: number, factor: number): Ratio {
  return { ...ratio, numerator: times(excessOver(ratio, level), factor) };
}
