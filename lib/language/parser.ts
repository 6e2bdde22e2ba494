import { LIMITS } from '../common/limits';
import { type Span, TextError } from './text-error';
import { quote } from '../common/wording';
import {
  addInto,
  constant,
  constantValue,
  divide,
  leadingVariables,
  multiply,
  variable,
} from './polynomial';
import type { Polynomial } from './polynomial';
import type { Scope } from './scope';
import { tokens, type Token } from './tokens';

const CLOSERS: Record<string, string> = { '(': ')）', '（': ')）', '[': ']', '{': '}' };
const QUADRATIC_AT_MOST = 'Parley handles squares and products of two variables at most.';

/**
 * Recursive descent that multiplies out as it goes. Only brackets recurse.
 *
 *     sum     = product { ("+" | "-") product }
 *     product = signed { ("*" | "/") signed | power }
 *     signed  = { "+" | "-" } power
 *     power   = atom [ "^" { "+" | "-" } atom | superscript ]
 *     atom    = number | parameter | variable | "(" sum ")"
 */
export class Parser {
  token: Token;
  private readonly rest: Generator<Token, never>;
  private consumedTo = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {
    this.rest = tokens(text, scope);
    this.token = this.rest.next().value;
  }

  advance(): Token {
    const { token } = this;
    this.consumedTo = token.span[1];
    this.token = this.rest.next().value;
    return token;
  }

  at(...kinds: Token['kind'][]): boolean {
    return kinds.includes(this.token.kind);
  }

  sum(): Polynomial {
    const sum = this.product();
    while (this.at('+', '-')) {
      const sign = this.advance().kind === '-' ? -1 : 1;
      addInto(sum, this.product(), sign, this.scope);
    }
    return sum;
  }

  private product(): Polynomial {
    const [start] = this.token.span;
    let product = this.signed(() => this.power());
    let afterDivision = false;
    while (this.at('*', '/', '(', 'variable', 'parameter', 'number')) {
      if (this.at('number')) {
        const span: Span = [start, this.token.span[1]];
        const advice = 'Put + − * or ^ before the last number, or take out the space.';
        throw new TextError(
          `A sign is missing in ${quote(this.text.slice(...span))}. ${advice}`,
          span,
        );
      }
      const operator = this.at('*', '/') ? this.advance().kind : undefined;
      const factor = this.signed(() => this.power());
      if (!operator && afterDivision && constantValue(factor) !== undefined) {
        this.refuse(start, 'is ambiguous. Add brackets or * to show what it is divided by.');
      }
      product =
        operator === '/'
          ? this.quotient(product, factor, start)
          : this.times(product, factor, start);
      afterDivision = operator === '/';
    }
    return product;
  }

  private signed(operand: () => Polynomial): Polynomial {
    let negative = false;
    while (this.at('+', '-')) if (this.advance().kind === '-') negative = !negative;
    return negative ? addInto(new Map(), operand(), -1, this.scope) : operand();
  }

  private power(): Polynomial {
    const [start] = this.token.span;
    const base = this.atom();
    if (!this.at('^', 'superscript')) return base;
    const raise = this.advance();
    const exponent =
      raise.kind === 'superscript' ? raise.value : constantValue(this.signed(() => this.atom()));
    if (this.at('^', 'superscript')) {
      throw new TextError(
        'A power of a power is ambiguous. Add brackets: (a^b)^c or a^(b^c).',
        this.token.span,
      );
    }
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
      this.refuseDegree(start, exponent * leadingVariables(base).length);
    return this.refuse(start, `raises a variable to the power ${exponent}. ${QUADRATIC_AT_MOST}`);
  }

  private atom(): Polynomial {
    const { token } = this;
    if (token.kind === 'end')
      throw new TextError('A number or a variable is missing at the end.', token.span);
    if (!this.at('number', 'parameter', 'variable', '(')) {
      throw new TextError(
        `A number or a variable is missing before ${quote(this.text.slice(...token.span))}.`,
        token.span,
      );
    }
    this.advance();
    if (token.kind === 'number' || token.kind === 'parameter') return constant(token.value);
    if (token.kind === 'variable') return variable(token.index);

    if (++this.depth > LIMITS.bracketDepth) {
      throw new TextError(
        `Brackets are over the limit of ${LIMITS.bracketDepth} deep.`,
        token.span,
        'too-large',
      );
    }
    const inside = this.sum();
    this.depth--;
    const opener = this.text[token.span[0]];
    if (!this.at(')') || !CLOSERS[opener].includes(this.text[this.token.span[0]])) {
      throw new TextError(`This ${quote(opener)} is never closed.`, token.span);
    }
    this.advance();
    return inside;
  }

  private times(left: Polynomial, right: Polynomial, start: number): Polynomial {
    const degree = leadingVariables(left).length + leadingVariables(right).length;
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
    const span: Span = [start, this.consumedTo];
    throw new TextError(`${quote(this.text.slice(...span))} ${predicate}`, span);
  }
}
