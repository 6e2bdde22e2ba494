// Excel's arithmetic, on numbers and polynomials alike. An error value passes through, as it does there.
import { CANCELLED_SHARE } from '../../../common/arithmetic';
import {
  addInto,
  constant,
  constantValue,
  divide,
  leadingVariables,
  multiply,
  type Polynomial,
} from '../../../language/polynomial';
import { type Scope, scopeOf } from '../../../language/scope';
import { TextError } from '../../../language/text-error';
import { Inexpressible } from './inexpressible';
import { amountOf, isError, type Scalar, varies } from './values';

type Amount = number | Polynomial;

/** Cells read, and operations on terms. It allows a few seconds' work. */
const MOST_WORK = 12_000_000;
const AT_MOST = 'Parley handles squares and products of two decisions at most.';

export const asPolynomial = (amount: Amount): Polynomial =>
  varies(amount) ? amount : constant(amount);

/** Terms that cancel can leave a plain number. */
const simplest = (polynomial: Polynomial): Amount => constantValue(polynomial) ?? polynomial;
const finite = (number: number): Scalar => (Number.isFinite(number) ? number : { error: '#NUM!' });

export class Arithmetic {
  /** The largest number that was added up since this was last set to 0. */
  largest = 0;
  private readonly scope: Scope = { ...scopeOf([]), workLeft: MOST_WORK };

  spend(work: number): void {
    if ((this.scope.workLeft -= work) < 0) throw new TextError('', undefined, 'too-large');
  }

  sum(values: Iterable<Scalar>): Scalar {
    const total: Polynomial = new Map();
    let number = 0;
    let size = 0;
    for (const value of values) {
      const amount = amountOf(value);
      if (typeof amount === 'number') {
        number += amount;
        size += Math.abs(amount);
      } else if (isError(amount)) return amount;
      else addInto(total, amount, 1, this.scope);
    }
    this.largest = Math.max(this.largest, size);
    if (!Number.isFinite(size)) return finite(size);
    if (Math.abs(number) <= CANCELLED_SHARE * size) number = 0;
    return total.size === 0 ? number : simplest(addInto(total, constant(number), 1, this.scope));
  }

  apply(operator: string, left: Scalar, right: Scalar): Scalar {
    const a = amountOf(left);
    const b = amountOf(right);
    if (isError(a)) return a;
    if (isError(b)) return b;
    if (operator === '+') return this.sum([a, b]);
    if (operator === '-') return this.sum([a, this.times(-1, b)]);
    if (operator === '*') return this.times(a, b);
    return operator === '/' ? this.quotient(a, b) : this.power(a, b);
  }

  private times(a: Amount, b: Amount): Scalar {
    if (!varies(a) && !varies(b)) return finite(a * b);
    const left = asPolynomial(a);
    const right = asPolynomial(b);
    const degree = leadingVariables(left).length + leadingVariables(right).length;
    if (degree > 2)
      throw new Inexpressible(`multiplies decisions into a term of degree ${degree}. ${AT_MOST}`);
    return simplest(multiply(left, right, this.scope));
  }

  private quotient(a: Amount, b: Amount): Scalar {
    if (varies(b))
      throw new Inexpressible(
        'is a ratio: it divides by something that depends on a decision. In a constraint, multiply both sides by the divisor instead.',
      );
    if (b === 0) return { error: '#DIV/0!' };
    return varies(a) ? divide(a, b, this.scope) : finite(a / b);
  }

  private power(base: Amount, exponent: Amount): Scalar {
    if (varies(exponent))
      throw new Inexpressible(`has a decision in the exponent of a power. ${AT_MOST}`);
    if (base === 0 && exponent <= 0) return { error: exponent === 0 ? '#NUM!' : '#DIV/0!' };
    if (!varies(base)) return finite(base ** exponent);
    if (exponent === 0) return 1;
    if (exponent === 1) return base;
    if (exponent === 2) return this.times(base, base);
    throw new Inexpressible(`raises a decision to the power ${exponent}. ${AT_MOST}`);
  }
}
