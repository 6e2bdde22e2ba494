// Arithmetic on polynomials and on ratios of them. Each function gives undefined where its result would be no ratio
// of two quadratics.
import {
  addInto,
  type Budget,
  constant,
  constantValue,
  degreeOf,
  divide,
  factorBetween,
  multiply,
  type Polynomial,
  signed,
} from './polynomial';

/** Its divisor has a variable in it. */
export interface Fraction {
  numerator: Polynomial;
  divisor: Polynomial;
}

export type Value = Polynomial | Fraction;

export const isFraction = (value: Value): value is Fraction => !(value instanceof Map);

export const numeratorOf = (value: Value): Polynomial =>
  isFraction(value) ? value.numerator : value;

/** Undefined if a variable is left in it. */
export const numberIn = (value: Value): number | undefined =>
  isFraction(value) ? undefined : constantValue(value);

/** A copy, which may be added to. */
export function signedValue(value: Value, sign: 1 | -1, budget: Budget): Value {
  const numerator = signed(numeratorOf(value), sign, budget);
  return isFraction(value) ? { numerator, divisor: value.divisor } : numerator;
}

function productOf(left: Polynomial, right: Polynomial, budget: Budget): Polynomial | undefined {
  return degreeOf(left) + degreeOf(right) > 2 ? undefined : multiply(left, right, budget);
}

/** a/D + b/(kD) = (a + b/k)/D, and a/D + b = (a + bD)/D. The sum grows in place. */
export function addToFraction(
  sum: Fraction,
  addend: Value,
  sign: 1 | -1,
  budget: Budget,
): Fraction | undefined {
  let part: Polynomial | undefined;
  if (isFraction(addend)) {
    const factor = factorBetween(addend.divisor, sum.divisor, budget);
    part = factor ? divide(addend.numerator, factor, budget) : undefined;
  } else part = productOf(addend, sum.divisor, budget);
  return part && { ...sum, numerator: addInto(sum.numerator, part, sign, budget) };
}

function asFraction(value: Value): Fraction {
  return isFraction(value) ? value : { numerator: value, divisor: constant(1) };
}

/** With what is alike above and below taken out of both. */
function cancelled(above: Polynomial, below: Polynomial, budget: Budget): Polynomial[] {
  const factor = factorBetween(above, below, budget);
  return factor ? [constant(factor), constant(1)] : [above, below];
}

/** `right` is not 0 if it divides. Like factors cancel, so that cost per unit times units is cost. */
export function multiplyValues(
  left: Value,
  operator: '*' | '/',
  right: Value,
  budget: Budget,
): Value | undefined {
  const [first, second] = [left, right].map(asFraction);
  const [above, below] =
    operator === '*' ? [second.numerator, second.divisor] : [second.divisor, second.numerator];
  const [a, d] = cancelled(first.numerator, below, budget);
  const [c, b] = cancelled(above, first.divisor, budget);
  const numerator = productOf(a, c, budget);
  const divisor = productOf(b, d, budget);
  if (!numerator || !divisor) return undefined;
  const number = constantValue(divisor);
  return number === undefined ? { numerator, divisor } : divide(numerator, number, budget);
}
