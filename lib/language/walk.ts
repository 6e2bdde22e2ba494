// Goes through a syntax tree from left to right, so that the first fault is the one that is told. What is wrong with
// any formula is refused here. evaluate.ts gives the walk polynomials to work with, and calculate.ts gives it numbers.
import { quote } from '../common/wording';
import { type ExtremeName, functionNamed } from './calls';
import { definitionOf, singleOf } from './definitions';
import { factorsOf } from './factors';
import { varies } from './resolve';
import { definitionNamed, refuseUnreadable, type Scope, valueOf } from './scope';
import { forCell, type IndexSet, moveTo, offsetOf, type Position, sizeOf } from './sets';
import {
  type Call,
  childrenOf,
  type Expression,
  type Factor,
  type Move,
  type Name,
  type Power,
  type ResolvedFactor,
  type Single,
  type Sum,
  type Term,
} from './syntax';
import { cellIn, isLikelierMask, type Table, valueIn } from './tables';
import { CellError, type Span, spanOf, TextError } from './text-error';
import { type Place, tokenAt } from './tokens';

/** All at once, so that two sets can change places. */
function moved(position: Position, moves: Move[]): Position {
  const inner = [...position];
  for (const move of moves)
    inner[move.set.index] = 'place' in move ? move.place : move.places[position[move.from.index]];
  return inner;
}

const oneBack = (position: Position, { index }: IndexSet): Position =>
  position.with(index, position[index] - 1);

const isPositive = (node: Factor): boolean => 'text' in node && /^[1-9²]$/.test(node.text);

/** In each step, `start` is where the text that it covers begins. */
export abstract class Walk<T> {
  /** How far into the text it has come. */
  private reached = 0;

  constructor(
    protected readonly text: string,
    protected readonly scope: Scope,
    /** The cell that is being read. It is replaced, and never changed for anyone else. */
    protected position: Position,
  ) {}

  protected abstract number(value: number): T;
  /** Undefined if it depends on the plan. */
  protected abstract numberIn(value: T): number | undefined;
  protected abstract name(name: Name): T;
  protected abstract decision(column: number): T;
  protected abstract single(single: Single): T;
  protected abstract isOffAt(single: Single): boolean;
  protected abstract today(operand: Expression, place: Place): T;
  /** A term without a sign is added. */
  protected abstract sum(
    count: number,
    termAt: (i: number) => T,
    signs: Sum['signs'],
    start: number,
  ): T;
  protected abstract negative(value: T): T;
  protected abstract times(left: T, right: T, start: number): T;
  protected abstract over(dividend: T, divisor: T, start: number): T;
  protected abstract raised(base: T, exponent: T, start: number): T;
  protected abstract applied(name: ExtremeName, operands: T[], start: number): T;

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

  protected expression(node: Expression): T {
    if (node.kind !== 'sum') return this.product(node);
    const { terms, signs, start } = node;
    return this.sum(terms.length, (i) => this.product(terms[i]), signs, start);
  }

  protected product(term: Term): T {
    const { start } = term;
    // What a decision would be multiplied or divided by needn't have a value where there is no such decision.
    if (this.scope.hasGaps && term.kind === 'product' && this.isOff(term))
      return this.passed(term, this.number(0));
    const mask = this.maskIn(term);
    if (mask) return this.passed(term, this.factor(mask));
    const { factors, operators } = factorsOf(term, this.scope);
    let product = this.factor(factors[0]);
    let previous = product;
    for (let i = 1; i < factors.length; i++) {
      const factor = this.factor(factors[i]);
      // Only `1/2 x` is clear, as half of x.
      const isUnclear =
        operators[i - 1] === '/' &&
        !operators[i] &&
        (this.numberIn(previous) === undefined || this.isNumber(factors[i], factor));
      if (isUnclear)
        this.refuse(start, 'is ambiguous. Add brackets or * to show what it is divided by.');
      if (operators[i] !== '/') product = this.times(product, factor, start);
      else if (this.numberIn(factor) === 0) this.refuseCell(start, 'divides by zero');
      else product = this.over(product, factor, start);
      previous = factor;
    }
    return product;
  }

  /** Over sets, what varies at one cell may be a number at another, as `previous(x, month, 0)` is. */
  private isNumber(node: Factor, value: T): boolean {
    return (
      this.numberIn(value) !== undefined &&
      !(this.scope.indexed.size > 0 && varies(node, this.scope))
    );
  }

  /** A table's cell of 0 in a plain product, as in `belongs * outlay`. The other factors, which may be secret, aren't read. */
  protected maskIn(term: Term): Factor | undefined {
    if (this.scope.sets.size === 0 || term.kind !== 'product' || term.operators.includes('/'))
      return undefined;
    const tableOfZero = (node: Factor, position: Position): Table | undefined => {
      if (node.kind === 'moved') return tableOfZero(node.operand, moved(position, node.moves));
      if (node.kind !== 'entry' || !('values' in node.of)) return undefined;
      return cellIn(node.of, position) === 0 ? node.of : undefined;
    };
    let mask: { factor: Factor; table: Table } | undefined;
    for (const factor of term.factors) {
      const table = tableOfZero(factor, this.position);
      if (table && (!mask || isLikelierMask(table, mask.table))) mask = { factor, table };
    }
    return mask?.factor;
  }

  protected factor(node: Factor): T {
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
        const formula = definitionNamed(node.text, this.scope);
        if (!formula) return this.passed(node, this.name(node));
        const single = singleOf(definitionOf(formula, this.scope), this.position);
        return this.passed(node, this.single(single));
      }
      case 'number':
      case 'fraction':
      case 'superscript':
        return this.passed(node, this.number(valueOf(node, this.text, this.scope)));
      case 'mistake':
        for (const part of node.before) this.expression(part);
        this.reached = node.end;
        throw node.error;
      default:
        return this.passed(node, this.resolved(node as ResolvedFactor));
    }
  }

  private resolved(node: ResolvedFactor): T {
    const { position } = this;
    switch (node.kind) {
      case 'entry': {
        const { of } = node;
        if (!('columns' in of)) return this.cell(of, node);
        const column = of.columns[offsetOf(of.sets, position)];
        return column < 0 ? this.number(0) : this.decision(column);
      }
      case 'use':
        return this.single(singleOf(node.definition, position));
      case 'moved':
        return this.at(moved(position, node.moves), () => this.factor(node.operand));
      case 'previous':
        if (position[node.set.index] === 0) return this.expression(node.opening);
        return this.at(oneBack(position, node.set), () => this.expression(node.operand));
      case 'today':
        return this.today(node.operand, node);
      case 'total': {
        const inner = [...position];
        const termAt = (offset: number): T => {
          moveTo(offset, node.sets, inner);
          return this.passed(node, this.expression(node.operand));
        };
        return this.at(inner, () => this.sum(sizeOf(node.sets), termAt, [], node.start));
      }
    }
  }

  protected cell(table: Table, place: Place): T {
    return this.number(valueIn(table, this.position, spanOf(place)));
  }

  /** Whether it is 0 because `where` has switched its decisions off, whatever the figures around them. */
  isOff(node: Expression): boolean {
    const { position } = this;
    switch (node.kind) {
      case 'entry':
        return 'columns' in node.of && node.of.columns[offsetOf(node.of.sets, position)] < 0;
      case 'use':
        return this.isOffAt(singleOf(node.definition, position));
      case 'product':
        return node.factors.some((factor, i) => node.operators[i] !== '/' && this.isOff(factor));
      case 'power':
        return isPositive(node.exponent) && this.isOff(node.base);
      case 'moved':
        return this.at(moved(position, node.moves), () => this.isOff(node.operand));
      case 'previous':
        if (position[node.set.index] === 0) return this.isOff(node.opening);
        return this.at(oneBack(position, node.set), () => this.isOff(node.operand));
      case 'total': {
        const inner = [...position];
        for (let offset = 0, size = sizeOf(node.sets); offset < size; offset++)
          if (!this.at(moveTo(offset, node.sets, inner), () => this.isOff(node.operand)))
            return false;
        return true;
      }
      default: {
        const children = childrenOf(node);
        return children.length > 0 && children.every((child) => this.isOff(child));
      }
    }
  }

  private at<Result>(position: Position, read: () => Result): Result {
    const outer = this.position;
    this.position = position;
    const result = read();
    this.position = outer;
    return result;
  }

  private passed({ end }: Place, value: T): T {
    this.reached = end;
    return value;
  }

  private power(node: Power): T {
    const [base, exponent] = [this.factor(node.base), this.factor(node.exponent)];
    const [value, power] = [this.numberIn(base), this.numberIn(exponent)];
    if (value === undefined || power === undefined) return this.raised(base, exponent, node.start);
    const result = value ** power;
    if (!Number.isFinite(result) || (result === 0 && value !== 0))
      this.refuseCell(node.start, 'can’t be calculated');
    return this.number(result);
  }

  private call(node: Call): T {
    const name = functionNamed(node.name.text) as ExtremeName;
    const operands = node.operands.map((operand) => this.expression(operand));
    this.reached = node.end;
    if (name === 'abs' && operands.length > 1)
      this.refuse(node.start, 'takes one argument, as in abs(x - y).');
    if (name !== 'abs' && operands.length < 2)
      this.refuse(node.start, `needs two arguments or more, as in ${name}(0, x - 5).`);
    return this.applied(name, operands, node.start);
  }

  /** For a fault in the figures, which other cells may not have. */
  protected refuseCell(start: number, predicate: string): never {
    const span: Span = [start, this.reached];
    const cell = forCell(this.scope.sets.values(), this.position);
    const advice = cell && ' Change that figure, or leave the cell out with “where”.';
    const message = `${quote(this.text.slice(...span))} ${predicate}${cell}.${advice}`;
    throw new CellError(message, span, 'arithmetic');
  }

  /** Quotes what was read since `start`, then says what is wrong with it. */
  protected refuse(start: number, predicate: string): never {
    const span: Span = [start, this.reached];
    throw new TextError(`${quote(this.text.slice(...span))} ${predicate}`, span);
  }
}
