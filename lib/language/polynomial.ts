import { CANCELLED_SHARE } from '../common/arithmetic';
import { LIMITS } from '../common/limits';
import { TextError, TOO_MANY_TERMS, TOO_MUCH_WORK } from './text-error';
import type { Quadratic } from '../common/quadratic';

interface Term {
  coefficient: number;
  /** The total size of what was added up to make it, which tells a rounding error from a small coefficient. */
  size: number;
}

/** Terms of degree two at most. A key packs the variables, each counted from 1: `first * BASE + second`. */
export type Polynomial = Map<number, Term>;

/** Operations on terms still allowed. Terms that cancel count here, so that they can't hide an explosion. */
export interface Budget {
  workLeft: number;
}

/** Each max or min counts as a variable too, and has two arguments at least. Its square must stay below 2³¹. */
const BASE = LIMITS.variables + LIMITS.callArguments / 2 + 1;
const SMALL_STEP = 4;
/** Coefficients that differ by no more than this share are the same but for rounding. */
const ALIKE = 1e-12;

export const TOO_LARGE = 'The numbers here are too large to calculate with.';

export function constant(value: number): Polynomial {
  const polynomial: Polynomial = new Map();
  return value === 0
    ? polynomial
    : polynomial.set(0, { coefficient: value, size: Math.abs(value) });
}

export function variable(index: number): Polynomial {
  return new Map().set(index + 1, { coefficient: 1, size: 1 });
}

/** Undefined if a variable is left in it. */
export function constantValue(polynomial: Polynomial): number | undefined {
  return polynomial.size > 1
    ? undefined
    : polynomial.size === 0
      ? 0
      : polynomial.get(0)?.coefficient;
}

/** The key of one term of the highest degree. */
function leadingKey(polynomial: Polynomial): number {
  let highest = 0;
  for (const key of polynomial.keys()) {
    if (key >= BASE) return key;
    highest ||= key;
  }
  return highest;
}

export function degreeOf(polynomial: Polynomial): number {
  const key = leadingKey(polynomial);
  return key >= BASE ? 2 : Math.sign(key);
}

/** The variables of one term of the highest degree. */
export function leadingVariables(polynomial: Polynomial): number[] {
  const key = leadingKey(polynomial);
  return [Math.floor(key / BASE) - 1, (key % BASE) - 1].filter((index) => index >= 0);
}

/** A small step is free: there is one at most for each token, so their total is linear in the input. */
function spend(work: number, budget: Budget): void {
  if (work > SMALL_STEP && (budget.workLeft -= work) < 0)
    throw new TextError(TOO_MUCH_WORK, undefined, 'too-large');
}

function addTerm(sum: Polynomial, key: number, coefficient: number, size: number): void {
  const known = sum.get(key);
  const term = known ?? { coefficient, size };
  if (known) {
    known.coefficient += coefficient;
    known.size += size;
  }
  if (!Number.isFinite(term.size)) throw new TextError(TOO_LARGE);
  if (size === 0) throw new TextError('The numbers here are too small to calculate with.');
  if (Math.abs(term.coefficient) <= CANCELLED_SHARE * term.size) sum.delete(key);
  else if (!known && sum.set(key, term).size > LIMITS.terms + 1)
    throw new TextError(TOO_MANY_TERMS, undefined, 'too-large');
}

/** Adds in place, so that a long sum takes linear time. */
export function addInto(
  sum: Polynomial,
  addend: Polynomial,
  sign: 1 | -1,
  budget: Budget,
): Polynomial {
  spend(addend.size, budget);
  addend.forEach(({ coefficient, size }, key) => addTerm(sum, key, sign * coefficient, size));
  return sum;
}

/** A copy, which may be added to. */
export function signed(polynomial: Polynomial, sign: 1 | -1, budget: Budget): Polynomial {
  return addInto(new Map(), polynomial, sign, budget);
}

/** The number k for which `polynomial` is k times `other`, if there is one. Neither is 0. */
export function factorBetween(
  polynomial: Polynomial,
  other: Polynomial,
  budget: Budget,
): number | undefined {
  if (polynomial.size !== other.size) return undefined;
  spend(polynomial.size, budget);
  let factor: number | undefined;
  for (const [key, { coefficient }] of polynomial) {
    const quotient = coefficient / (other.get(key)?.coefficient ?? NaN);
    factor ??= quotient;
    if (!(Math.abs(quotient - factor) <= ALIKE * Math.abs(factor))) return undefined;
  }
  return factor;
}

export function divide(dividend: Polynomial, divisor: number, budget: Budget): Polynomial {
  spend(dividend.size, budget);
  const quotient: Polynomial = new Map();
  for (const [key, term] of dividend)
    addTerm(quotient, key, term.coefficient / divisor, term.size / Math.abs(divisor));
  return quotient;
}

/** The caller has checked that the degrees add up to two at most. */
export function multiply(left: Polynomial, right: Polynomial, budget: Budget): Polynomial {
  spend(left.size * right.size, budget);
  const product: Polynomial = new Map();
  left.forEach((a, i) => {
    right.forEach((b, j) => {
      const size = Math.max(a.size * Math.abs(b.coefficient), b.size * Math.abs(a.coefficient));
      addTerm(product, Math.min(i, j) * BASE + Math.max(i, j), a.coefficient * b.coefficient, size);
    });
  });
  return product;
}

/** In the order of the variables, so that equal polynomials give equal results. */
export function toQuadratic(polynomial: Polynomial): Quadratic {
  const quadratic: Quadratic = { constant: 0, linear: [], products: [] };
  for (const key of Int32Array.from(polynomial.keys()).sort()) {
    const { coefficient } = polynomial.get(key)!;
    if (key === 0) quadratic.constant = coefficient;
    else if (key < BASE) quadratic.linear.push({ variable: key - 1, coefficient });
    else
      quadratic.products.push({
        first: Math.floor(key / BASE) - 1,
        second: (key % BASE) - 1,
        coefficient,
      });
  }
  return quadratic;
}
