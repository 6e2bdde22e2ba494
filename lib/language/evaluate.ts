// Multiplies a syntax tree out into a polynomial, or a ratio of two.
import { valueToday } from './calculate';
import type { ExtremeName } from './calls';
import { positionOfSingle } from './definitions';
import { extremeOf } from './extremes';
import {
  addToFraction,
  type Fraction,
  isFraction,
  multiplyValues,
  numberIn,
  signedValue,
  type Value,
} from './fraction';
import { faultOfSingle, sourceOf, workOut } from './measures';
import {
  addInto,
  constant,
  degreeOf,
  divide,
  multiply,
  type Polynomial,
  signed,
  TOO_LARGE,
  variable,
} from './polynomial';
import { meaningOf, type Scope } from './scope';
import type { Position } from './sets';
import type { Calculated, Expression, Name, Single, Sum } from './syntax';
import { CellError, MeasureError, TextError } from './text-error';
import type { Place } from './tokens';
import { Walk } from './walk';

const QUADRATIC_AT_MOST = 'Parley handles squares and products of two variables at most.';
const ONE_RATIO =
  'can’t be written as one ratio, with at most squares and products of two variables above and below the line. Simplify it, or give each part a goal of its own.';
const ONLY_WATCHED =
  'As it is, this measure can be watched, but no goal, rule or demand can use it.';

/** `tree` is of `text`, or of a part of it. Throws TextError. */
export function evaluate(tree: Expression, text: string, scope: Scope, position: Position): Value {
  return new Evaluator(text, scope, position).through(tree);
}

/** A measure is multiplied out only if something needs it to be. */
function reduce(single: Single, found: Calculated | TextError, scope: Scope): Value | TextError {
  if (found instanceof TextError) return found;
  const { tree, text, formula } = single.definition;
  try {
    return evaluate(tree, text, scope, positionOfSingle(single, scope));
  } catch (error) {
    const isPlain =
      error instanceof TextError && !(error instanceof MeasureError || error instanceof CellError);
    if (!isPlain || error.code !== 'invalid' || !formula || formula.isParameter)
      return faultOfSingle(single, error);
    return faultOfSingle(single, new TextError(`${error.message} ${ONLY_WATCHED}`, error.span));
  }
}

class Evaluator extends Walk<Value> {
  private readonly source = sourceOf(this.scope);

  protected number(value: number): Value {
    return constant(value);
  }

  protected numberIn(value: Value): number | undefined {
    return numberIn(value);
  }

  protected name(name: Name): Value {
    return meaningOf(name, this.text, this.scope);
  }

  protected decision(column: number): Value {
    return variable(column);
  }

  protected single(single: Single): Value {
    const { scope } = this;
    const found = this.source.calculated(single);
    const number = found instanceof TextError ? undefined : found.calculation;
    if (typeof number === 'number') {
      if (Number.isFinite(number)) return constant(number);
      throw faultOfSingle(single, new TextError(TOO_LARGE));
    }
    const value = workOut(single, scope, scope.reduced, (each, its) => reduce(each, its, scope));
    if (value instanceof TextError) throw value;
    return signedValue(value, 1, scope);
  }

  protected isOffAt(single: Single): boolean {
    return this.source.isOff(single);
  }

  protected today(tree: Expression, place: Place): Value {
    const { text, position, scope, source } = this;
    return constant(valueToday({ tree, text }, place, position, scope, source));
  }

  protected sum(
    count: number,
    termAt: (i: number) => Value,
    signs: Sum['signs'],
    start: number,
  ): Value {
    const { scope } = this;
    let plain: Polynomial | undefined;
    let ratios: Fraction | undefined;
    for (let i = 0; i < count; i++) {
      const term = termAt(i);
      const sign = signs[i] === '-' ? -1 : 1;
      if (isFraction(term)) ratios = this.withRatio(ratios, term, sign, start);
      else if (plain) addInto(plain, term, sign, scope);
      // The sum grows in place, and a single term may be a name's own, which is shared.
      else plain = term.size > 1 && sign === 1 ? term : signed(term, sign, scope);
    }
    if (!ratios || !plain) return ratios ?? plain ?? constant(0);
    return addToFraction(ratios, plain, 1, scope) ?? this.refuse(start, ONE_RATIO);
  }

  private withRatio(
    sum: Fraction | undefined,
    ratio: Fraction,
    sign: 1 | -1,
    start: number,
  ): Fraction {
    const { scope } = this;
    if (!sum) return { ...ratio, numerator: signed(ratio.numerator, sign, scope) };
    return (
      addToFraction(sum, ratio, sign, scope) ??
      this.refuse(
        start,
        'is a sum of ratios with different divisors, which can’t be solved for. Give each ratio a goal or a rule of its own.',
      )
    );
  }

  protected negative(value: Value): Value {
    return signedValue(value, -1, this.scope);
  }

  protected times(left: Value, right: Value, start: number): Value {
    if (isFraction(left) || isFraction(right))
      return multiplyValues(left, '*', right, this.scope) ?? this.refuse(start, ONE_RATIO);
    const degree = degreeOf(left) + degreeOf(right);
    if (degree > 2) this.refuseDegree(start, degree);
    return multiply(left, right, this.scope);
  }

  protected over(dividend: Value, divisor: Value, start: number): Value {
    if (isFraction(dividend) || isFraction(divisor))
      return multiplyValues(dividend, '/', divisor, this.scope) ?? this.refuse(start, ONE_RATIO);
    const number = numberIn(divisor);
    return number === undefined
      ? { numerator: dividend, divisor }
      : divide(dividend, number, this.scope);
  }

  protected raised(base: Value, power: Value, start: number): Value {
    const exponent = numberIn(power);
    if (exponent === undefined)
      this.refuse(start, `has a variable in its exponent. ${QUADRATIC_AT_MOST}`);
    if (exponent === 0) return constant(1);
    if (exponent === 1) return base;
    if (exponent === 2) return this.times(base, base, start);
    if (exponent === -1 || exponent === -2)
      this.refuse(start, 'has a negative exponent. Write it as a division.');
    if (Number.isInteger(exponent) && exponent > 0 && !isFraction(base))
      this.refuseDegree(start, exponent * degreeOf(base));
    return this.refuse(start, `raises a variable to the power ${exponent}. ${QUADRATIC_AT_MOST}`);
  }

  protected applied(name: ExtremeName, operands: Value[], start: number): Value {
    const linear = operands.map((operand) =>
      isFraction(operand) || degreeOf(operand) > 1
        ? this.refuse(
            start,
            `has a ratio, a square or a product of variables in it. Keep what is within ${name}(…) linear, and multiply or divide outside it.`,
          )
        : operand,
    );
    if (name !== 'abs') return extremeOf(name, linear, this.scope);
    return extremeOf('max', [linear[0], signed(linear[0], -1, this.scope)], this.scope);
  }

  private refuseDegree(start: number, degree: number): never {
    const kind = degree === 3 ? 'a cubic term' : `of degree ${degree}, beyond even a cubic term`;
    return this.refuse(start, `is ${kind}. ${QUADRATIC_AT_MOST}`);
  }
}
