// A goal's function Z(x), as the method sees it. Each kind of function is a class that implements `GoalFunction`.
import { gradientOf, plus, type Quadratic, roundingAt, valueOf } from '../common/quadratic';
import { excessOver, type Ratio, ratioAt, ratioGradient, ratioRounding } from '../common/ratio';

export interface GoalFunction {
  valueAt(x: readonly number[]): number;
  /** A slope is exactly 0 where it is no more than `noise` times the terms that cancel in it. */
  gradientAt(x: readonly number[], noise?: number): number[];
  /** How far rounding can put `valueAt` out. */
  roundingAt(x: readonly number[]): number;
  /** "Z is at least `level`" for the solvers: a plain quadratic with the sign of Z(x) − level, wherever Z is defined. */
  excessOver(level: number): Quadratic;
  /** Z itself. A polynomial has no divisor. */
  readonly ratio: Ratio;
  /** Z itself, where it is a polynomial. */
  readonly polynomial?: Quadratic;
}

class QuadraticFunction implements GoalFunction {
  readonly ratio: Ratio;

  constructor(readonly polynomial: Quadratic) {
    this.ratio = { numerator: polynomial };
  }

  valueAt(x: readonly number[]): number {
    return valueOf(this.polynomial, x);
  }

  gradientAt(x: readonly number[], noise?: number): number[] {
    return gradientOf(this.polynomial, x, noise);
  }

  roundingAt(x: readonly number[]): number {
    return roundingAt(this.polynomial, x);
  }

  excessOver(level: number): Quadratic {
    return plus(this.polynomial, -level);
  }
}

class RatioFunction implements GoalFunction {
  constructor(readonly ratio: Ratio) {}

  valueAt(x: readonly number[]): number {
    return ratioAt(this.ratio, x);
  }

  gradientAt(x: readonly number[], noise?: number): number[] {
    return ratioGradient(this.ratio, x, noise);
  }

  roundingAt(x: readonly number[]): number {
    return ratioRounding(this.ratio, x);
  }

  excessOver(level: number): Quadratic {
    return excessOver(this.ratio, level);
  }
}

export function goalFunctionOf(ratio: Ratio): GoalFunction {
  return ratio.divisor ? new RatioFunction(ratio) : new QuadraticFunction(ratio.numerator);
}
