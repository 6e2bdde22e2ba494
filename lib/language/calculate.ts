// Turns a syntax tree into a function of the plan, with nothing multiplied out. So it takes any formula that can be
// worked out, such as a sum of ratios or a cube.
import { CANCELLED_SHARE } from '../common/arithmetic';
import type { FunctionName } from './calls';
import { constantValue, leadingVariables } from './polynomial';
import { meaningOf, type NamedFormula, type Scope } from './scope';
import type { Expression, Name, Sum } from './syntax';
import { Walk } from './walk';

/** The variables' values, and those of the measures that have been worked out so far. */
export interface Figures {
  x: readonly number[];
  measures: Map<NamedFormula, number>;
}

/** A number where it is the same for every plan. NaN stands for no value, as where a divisor is 0. */
export type Calculation = number | ((figures: Figures) => number);

export const resultOf = (calculation: Calculation, figures: Figures): number =>
  typeof calculation === 'number' ? calculation : calculation(figures);

/** `measure` gives what a measure's name stands for. Throws TextError. */
export function calculationOf(
  tree: Expression,
  text: string,
  scope: Scope,
  measure: (measure: NamedFormula) => Calculation,
): Calculation {
  return new Calculator(text, scope, measure).through(tree);
}

function combined(parts: Calculation[], combine: (values: number[]) => number): Calculation {
  if (parts.every((part) => typeof part === 'number')) return combine(parts);
  return (figures) => combine(parts.map((part) => resultOf(part, figures)));
}

/** What is left of terms that cancel is 0, so that nothing is divided by it. */
function total(values: number[], signs: Sum['signs']): number {
  const sum = values.reduce((all, value, i) => (signs[i] === '-' ? all - value : all + value), 0);
  const size = values.reduce((all, value) => all + Math.abs(value), 0);
  return size < Infinity && Math.abs(sum) <= CANCELLED_SHARE * size ? 0 : sum;
}

type Step = [operation: (left: number, right: number) => number, operand: Calculation];

const multiplied: Step[0] = (left, right) => left * right;
const divided: Step[0] = (left, right) => (right === 0 ? NaN : left / right);

class Calculator extends Walk<Calculation> {
  /** A product is a list of steps, since a long one would overflow the stack if each step called the one before. */
  private readonly stepsOf = new Map<Calculation, Step[]>();

  constructor(
    text: string,
    scope: Scope,
    protected readonly measure: (measure: NamedFormula) => Calculation,
  ) {
    super(text, scope);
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
    return constantValue(meaning) ?? (({ x }) => x[index]);
  }

  protected sum({ terms, signs }: Sum): Calculation {
    const parts = terms.map((term) => this.product(term));
    return combined(parts, (values) => total(values, signs));
  }

  protected negative(value: Calculation): Calculation {
    return this.times(value, -1);
  }

  protected times(left: Calculation, right: Calculation): Calculation {
    return this.followedBy(left, [multiplied, right]);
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

  protected applied(name: FunctionName, operands: Calculation[]): Calculation {
    return combined(operands, (values) =>
      name === 'abs' ? Math.abs(values[0]) : values.reduce((a, b) => Math[name](a, b)),
    );
  }
}
