// Goes through a syntax tree from left to right, so that the first fault is the one that is told. What is wrong with
// any formula is refused here. evaluate.ts gives the walk polynomials to work with, and calculate.ts gives it numbers.
import { quote } from '../common/wording';
import { type FunctionName, functionNamed } from './calls';
import { factorsOf } from './factors';
import { measureNamed, type NamedFormula, refuseUnreadable, type Scope, valueOf } from './scope';
import type { Call, Expression, Factor, Name, Power, Sum, Term } from './syntax';
import { type Span, TextError } from './text-error';
import { tokenAt } from './tokens';

/** In each step, `start` is where the text that it covers begins. */
export abstract class Walk<T> {
  /** How far into the text it has come. */
  private reached = 0;

  constructor(
    protected readonly text: string,
    protected readonly scope: Scope,
  ) {}

  protected abstract number(value: number): T;
  /** Undefined if it depends on the plan. */
  protected abstract numberIn(value: T): number | undefined;
  protected abstract name(name: Name): T;
  protected abstract measure(measure: NamedFormula): T;
  protected abstract sum(sum: Sum): T;
  protected abstract negative(value: T): T;
  protected abstract times(left: T, right: T, start: number): T;
  protected abstract over(dividend: T, divisor: T, start: number): T;
  protected abstract raised(base: T, exponent: T, start: number): T;
  protected abstract applied(name: FunctionName, operands: T[], start: number): T;

  /** `tree` is of the text, or of a part of it. Throws TextError. */
  through(tree: Expression): T {
    this.reached = tree.start;
    try {
      return this.expression(tree);
    } catch (error) {
      // What can't be read just after a fault is its likelier cause, as the € is in `(2 €)`.
      refuseUnreadable(tokenAt(this.text, this.reached), this.text, this.scope);
      throw error;
    }
  }

  private expression(node: Expression): T {
    return node.kind === 'sum' ? this.sum(node) : this.product(node);
  }

  protected product(term: Term): T {
    const { start } = term;
    const { factors, operators } = factorsOf(term, this.scope);
    let product = this.factor(factors[0]);
    let previous = product;
    for (let i = 1; i < factors.length; i++) {
      const factor = this.factor(factors[i]);
      // Only `1/2 x` is clear, as half of x.
      const isUnclear =
        operators[i - 1] === '/' &&
        !operators[i] &&
        (this.numberIn(previous) === undefined || this.numberIn(factor) !== undefined);
      if (isUnclear)
        this.refuse(start, 'is ambiguous. Add brackets or * to show what it is divided by.');
      if (operators[i] !== '/') product = this.times(product, factor, start);
      else if (this.numberIn(factor) === 0) this.refuse(start, 'divides by zero.');
      else product = this.over(product, factor, start);
      previous = factor;
    }
    return product;
  }

  private factor(node: Factor): T {
    switch (node.kind) {
      case 'signed': {
        const operand = this.factor(node.operand);
        return node.isNegative ? this.negative(operand) : operand;
      }
      case 'power':
        return this.power(node);
      case 'brackets':
        return this.passed(node, this.expression(node.inside));
      case 'call':
        return this.call(node);
      case 'name': {
        const measure = measureNamed(node.text, this.scope);
        return this.passed(node, measure ? this.measure(measure) : this.name(node));
      }
      case 'mistake':
        for (const part of node.before) this.expression(part);
        this.reached = node.end;
        throw node.error;
      default:
        return this.passed(node, this.number(valueOf(node, this.text, this.scope)));
    }
  }

  private passed({ end }: Factor, value: T): T {
    this.reached = end;
    return value;
  }

  private power(node: Power): T {
    const [base, exponent] = [this.factor(node.base), this.factor(node.exponent)];
    const [value, power] = [this.numberIn(base), this.numberIn(exponent)];
    if (value === undefined || power === undefined) return this.raised(base, exponent, node.start);
    const result = value ** power;
    if (!Number.isFinite(result) || (result === 0 && value !== 0))
      this.refuse(node.start, 'can’t be calculated.');
    return this.number(result);
  }

  private call(node: Call): T {
    const name = functionNamed(node.name.text)!;
    const operands = node.operands.map((operand) => this.expression(operand));
    this.reached = node.end;
    if (name === 'abs' && operands.length > 1)
      this.refuse(node.start, 'takes one argument, as in abs(x - y).');
    if (name !== 'abs' && operands.length < 2)
      this.refuse(node.start, `needs two arguments or more, as in ${name}(0, x - 5).`);
    return this.applied(name, operands, node.start);
  }

  /** Quotes what was read since `start`, then says what is wrong with it. */
  protected refuse(start: number, predicate: string): never {
    const span: Span = [start, this.reached];
    throw new TextError(`${quote(this.text.slice(...span))} ${predicate}`, span);
  }
}
