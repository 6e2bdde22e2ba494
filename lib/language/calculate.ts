// Turns a syntax tree into a function of the plan, with nothing multiplied out. So it takes any formula that can be
// worked out, such as a sum of ratios or a cube.
import { CANCELLED_SHARE } from '../common/arithmetic';
import { quote } from '../common/wording';
import type { ExtremeName } from './calls';
import { constantValue, leadingVariables } from './polynomial';
import { meaningOf, type Scope } from './scope';
import { forCell, type Position } from './sets';
import type {
  Calculated,
  Calculation,
  Definition,
  Expression,
  Figures,
  Name,
  Single,
  Sum,
} from './syntax';
import { CellError, spanOf, TextError } from './text-error';
import type { Place } from './tokens';
import { Walk } from './walk';

/** Where the cells of other definitions come from. */
export interface Source {
  calculated(single: Single): Calculated | TextError;
  isOff(single: Single): boolean;
  valueAt(single: Single, figures: Figures): number;
}

export const resultOf = (calculation: Calculation, figures: Figures): number =>
  typeof calculation === 'number' ? calculation : calculation(figures);

/** Throws TextError. */
export function calculationOf(
  { tree, text }: Pick<Definition, 'tree' | 'text'>,
  position: Position,
  scope: Scope,
  source: Source,
): Calculated {
  const calculator = new Calculator(text, scope, position, source);
  const calculation = calculator.through(tree);
  const isOff = scope.hasGaps && calculation === 0 && calculator.isOff(tree);
  return { calculation, uses: calculator.uses, isOff };
}

/** `place` is that of the whole call. Throws TextError. */
export function valueToday(
  operand: Pick<Definition, 'tree' | 'text'>,
  place: Place,
  position: Position,
  scope: Scope,
  source: Source,
): number {
  const span = spanOf(place);
  const call = quote(operand.text.slice(...span));
  const figures = scope.today();
  if (!figures)
    throw new TextError(
      `${call} needs a plan for today. Give every variable its value today, as “current”.`,
      span,
    );
  const { calculation, uses } = calculationOf(operand, position, scope, source);
  for (const used of uses) source.valueAt(used, figures);
  const value = resultOf(calculation, figures);
  if (Number.isFinite(value)) return value;
  const cell = forCell(scope.sets.values(), position);
  throw new CellError(
    `${call} has no value${cell}: today’s plan lacks a figure for it, or makes a divisor 0.`,
    span,
    'arithmetic',
  );
}

function combined(parts: Calculation[], combine: (values: number[]) => number): Calculation {
  if (parts.every((part) => typeof part === 'number')) return combine(parts);
  return (figures) => combine(parts.map((part) => resultOf(part, figures)));
}

const NO_FIGURES: Figures = { x: [], singles: new Map() };

/** A decision times a number. */
interface Multiple {
  column: number;
  factor: number;
}

/** Most terms of a sum over sets are multiples, which take far less room and time in arrays than as functions. */
function sumOf(parts: Calculation[], signs: Sum['signs'], multiples: Multiple[]): Calculation {
  const columns = multiples.map(({ column }) => column);
  const factors = multiples.map(({ factor }) => factor);
  function total(figures: Figures): number {
    let sum = 0;
    let size = 0;
    for (let i = 0; i < parts.length + columns.length; i++) {
      const k = i - parts.length;
      const value = k < 0 ? resultOf(parts[i], figures) : factors[k] * figures.x[columns[k]];
      sum += signs[i] === '-' ? -value : value;
      size += Math.abs(value);
    }
    // What is left of terms that cancel is 0, so that nothing is divided by it.
    return size < Infinity && Math.abs(sum) <= CANCELLED_SHARE * size ? 0 : sum;
  }
  const isFixed = columns.length === 0 && parts.every((part) => typeof part === 'number');
  return isFixed ? total(NO_FIGURES) : total;
}

type Step = [operation: (left: number, right: number) => number, operand: Calculation];

const multiplied: Step[0] = (left, right) => left * right;
const divided: Step[0] = (left, right) => (right === 0 ? NaN : left / right);

class Calculator extends Walk<Calculation> {
  readonly uses: Single[] = [];
  /** The multiple that was made last, by which a product or a sum recognises it. */
  private latest?: Multiple & { calculation: Calculation };
  /** A product is a list of steps, since a long one would overflow the stack if each step called the one before. */
  private readonly stepsOf = new Map<Calculation, Step[]>();

  constructor(
    text: string,
    scope: Scope,
    position: Position,
    private readonly source: Source,
  ) {
    super(text, scope, position);
  }

  protected number(value: number): Calculation {
    return value;
  }

  protected numberIn(value: Calculation): number | undefined {
    return typeof value === 'number' ? value : undefined;
  }

  protected name(name: Name): Calculation {
    const meaning = meaningOf(name, this.text, this.scope);
    const [index] = leadingVariables(meaning);
    return constantValue(meaning) ?? this.decision(index);
  }

  protected decision(column: number): Calculation {
    return this.multiple(column, 1);
  }

  private multiple(column: number, factor: number): Calculation {
    const calculation: Calculation = ({ x }) => factor * x[column];
    this.latest = { column, factor, calculation };
    return calculation;
  }

  protected single(single: Single): Calculation {
    const found = this.source.calculated(single);
    if (found instanceof TextError) throw found;
    if (typeof found.calculation === 'number') return found.calculation;
    this.uses.push(single);
    return ({ singles }) => singles.get(single)!;
  }

  protected isOffAt(single: Single): boolean {
    return this.source.isOff(single);
  }

  protected today(tree: Expression, place: Place): Calculation {
    return valueToday({ tree, text: this.text }, place, this.position, this.scope, this.source);
  }

  protected sum(
    count: number,
    termAt: (i: number) => Calculation,
    signs: Sum['signs'],
  ): Calculation {
    const parts: Calculation[] = [];
    const multiples: Multiple[] = [];
    for (let i = 0; i < count; i++) {
      const term = termAt(i);
      // A written sum is added in its own order, with its signs.
      if (signs.length > 0) parts.push(term);
      else if (term === this.latest?.calculation) multiples.push(this.latest);
      else if (term !== 0) parts.push(term);
    }
    return sumOf(parts, signs, multiples);
  }

  protected negative(value: Calculation): Calculation {
    return this.times(value, -1);
  }

  protected times(left: Calculation, right: Calculation): Calculation {
    const { latest } = this;
    const number = left === latest?.calculation ? right : right === latest?.calculation && left;
    if (typeof number !== 'number') return this.followedBy(left, [multiplied, right]);
    return this.multiple(latest!.column, latest!.factor * number);
  }

  protected over(dividend: Calculation, divisor: Calculation): Calculation {
    return this.followedBy(dividend, [divided, divisor]);
  }

  private followedBy(first: Calculation, step: Step): Calculation {
    const [operation, operand] = step;
    if (typeof first === 'number' && typeof operand === 'number') return operation(first, operand);
    if (this.stepsOf.get(first)?.push(step)) return first;
    const steps = [step];
    const product: Calculation = (figures) =>
      steps.reduce(
        (value, [next, part]) => next(value, resultOf(part, figures)),
        resultOf(first, figures),
      );
    this.stepsOf.set(product, steps);
    return product;
  }

  protected raised(base: Calculation, exponent: Calculation): Calculation {
    return combined([base, exponent], ([value, power]) => value ** power);
  }

  protected applied(name: ExtremeName, operands: Calculation[]): Calculation {
    return combined(operands, (values) =>
      name === 'abs' ? Math.abs(values[0]) : values.reduce((a, b) => Math[name](a, b)),
    );
  }
}
