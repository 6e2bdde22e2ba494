// Multiplies a syntax tree out into a polynomial, from left to right, so that the first fault is the one that is told.
import { quote } from '../common/wording';
import {
  addInto,
  constant,
  constantValue,
  degreeOf,
  divide,
  multiply,
  type Polynomial,
} from './polynomial';
import { gluedVariables, meaningOf, refuseUnreadable, type Scope, valueOf } from './scope';
import type { Expression, Factor, Power, Product, Sum, Term } from './syntax';
import { type Span, TextError } from './text-error';
import { tokenAt } from './tokens';

const QUADRATIC_AT_MOST = 'Parley handles squares and products of two variables at most.';

/** `tree` is of `text`, or of a part of it. Throws TextError. */
export function evaluate(tree: Expression, text: string, scope: Scope): Polynomial {
  const evaluator = new Evaluator(text, scope, tree.start);
  try {
    return evaluator.expression(tree);
  } catch (error) {
    // What can't be read just after a fault is its likelier cause, as the € is in `(2 €)`.
    refuseUnreadable(tokenAt(text, evaluator.reached), text, scope);
    throw error;
  }
}

/** As in print, `-xy^2` is −x times y²: a sign goes with the first variable of a word, and a power with its last. */
function splitWord(factor: Factor, scope: Scope): Factor[] | undefined {
  if (factor.kind === 'name')
    return gluedVariables(factor.text, scope)?.map((text) => ({ ...factor, text }));
  if (factor.kind === 'signed') {
    const parts = splitWord(factor.operand, scope);
    return parts?.with(0, { ...factor, operand: parts[0] });
  }
  if (factor.kind !== 'power') return undefined;
  const parts = splitWord(factor.base, scope);
  return parts?.with(-1, { ...factor, base: parts.at(-1)! });
}

/** A term's factors, with each variable of a word such as `xy` as one. */
export function factorsOf(term: Term, scope: Scope): Pick<Product, 'factors' | 'operators'> {
  const written = term.kind === 'product' ? term : { factors: [term], operators: ['' as const] };
  if (!written.factors.some((factor) => splitWord(factor, scope))) return written;
  const parts = written.factors.map((factor) => splitWord(factor, scope) ?? [factor]);
  return {
    factors: parts.flat(),
    operators: parts.flatMap((word, i) =>
      word.map((_, k) => (k === 0 ? written.operators[i] : '')),
    ),
  };
}

class Evaluator {
  constructor(
    private readonly text: string,
    private readonly scope: Scope,
    /** How far into the text it has come. */
    public reached: number,
  ) {}

  expression(node: Expression): Polynomial {
    return node.kind === 'sum' ? this.sum(node) : this.product(node);
  }

  private sum({ terms, signs }: Sum): Polynomial {
    const first = this.product(terms[0]);
    // The sum grows in place, and a single term may be a name's own, which is shared.
    const sum = first.size > 1 ? first : addInto(new Map(), first, 1, this.scope);
    for (let i = 1; i < terms.length; i++)
      addInto(sum, this.product(terms[i]), signs[i] === '-' ? -1 : 1, this.scope);
    return sum;
  }

  private product(term: Term): Polynomial {
    const { start } = term;
    const { factors, operators } = factorsOf(term, this.scope);
    let product = this.factor(factors[0]);
    for (let i = 1; i < factors.length; i++) {
      const factor = this.factor(factors[i]);
      if (operators[i - 1] === '/' && !operators[i] && constantValue(factor) !== undefined)
        this.refuse(start, 'is ambiguous. Add brackets or * to show what it is divided by.');
      product =
        operators[i] === '/'
          ? this.quotient(product, factor, start)
          : this.times(product, factor, start);
    }
    return product;
  }

  private factor(node: Factor): Polynomial {
    const { text, scope } = this;
    switch (node.kind) {
      case 'signed': {
        const operand = this.factor(node.operand);
        return node.isNegative ? addInto(new Map(), operand, -1, scope) : operand;
      }
      case 'power':
        return this.power(node);
      case 'brackets':
        return this.passed(node, this.expression(node.inside));
      case 'name':
        return this.passed(node, meaningOf(node, text, scope));
      case 'mistake':
        for (const part of node.before) this.expression(part);
        this.reached = node.end;
        throw node.error;
      default:
        return this.passed(node, constant(valueOf(node, text, scope)));
    }
  }

  private passed({ end }: Factor, value: Polynomial): Polynomial {
    this.reached = end;
    return value;
  }

  private power(node: Power): Polynomial {
    const { start } = node;
    const base = this.factor(node.base);
    const exponent = constantValue(this.factor(node.exponent));
    if (exponent === undefined)
      this.refuse(start, `has a variable in its exponent. ${QUADRATIC_AT_MOST}`);

    const value = constantValue(base);
    if (value !== undefined) {
      const result = value ** exponent;
      if (!Number.isFinite(result) || (result === 0 && value !== 0))
        this.refuse(start, 'can’t be calculated.');
      return constant(result);
    }
    if (exponent === 0) return constant(1);
    if (exponent === 1) return base;
    if (exponent === 2) return this.times(base, base, start);
    if (Number.isInteger(exponent) && exponent > 0)
      this.refuseDegree(start, exponent * degreeOf(base));
    return this.refuse(start, `raises a variable to the power ${exponent}. ${QUADRATIC_AT_MOST}`);
  }

  private times(left: Polynomial, right: Polynomial, start: number): Polynomial {
    const degree = degreeOf(left) + degreeOf(right);
    if (degree > 2) this.refuseDegree(start, degree);
    return multiply(left, right, this.scope);
  }

  private quotient(dividend: Polynomial, divisor: Polynomial, start: number): Polynomial {
    const value = constantValue(divisor);
    if (value === undefined)
      this.refuse(start, 'divides by a variable. Only division by a number is possible.');
    if (value === 0) this.refuse(start, 'divides by zero.');
    return divide(dividend, value, this.scope);
  }

  private refuseDegree(start: number, degree: number): never {
    const kind = degree === 3 ? 'a cubic term' : `of degree ${degree}, beyond even a cubic term`;
    return this.refuse(start, `is ${kind}. ${QUADRATIC_AT_MOST}`);
  }

  /** Quotes what was read since `start`, then says what is wrong with it. */
  private refuse(start: number, predicate: string): never {
    const span: Span = [start, this.reached];
    throw new TextError(`${quote(this.text.slice(...span))} ${predicate}`, span);
  }
}
