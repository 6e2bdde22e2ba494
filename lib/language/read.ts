// From text to what the solvers take: a quadratic or a ratio for an objective, and linear rows for a rule.
import { TextError } from './text-error';
import type { Relation } from './tokens';
import type { LinearTerm, Quadratic } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { quote } from '../common/wording';
import type { Cell } from './cells';
import { evaluate } from './evaluate';
import { kept } from './extremes';
import { formulaOf, positionIn } from './formulas';
import { addToFraction, isFraction, numberIn, numeratorOf, type Value } from './fraction';
import { addInto, leadingVariables, type Polynomial, signed } from './polynomial';
import type { Scope } from './scope';
import { forCell, offsetOf, type Position } from './sets';
import { spendSteps } from './steps';
import type { ReadyFormula } from './syntax';

/** `lower <= sum of terms <= upper`. A missing side is infinite. */
export interface RuleRow {
  terms: LinearTerm[];
  lower: number;
  upper: number;
}

export interface Rule extends RuleRow {
  /** What a rule on a ratio was multiplied by. That keeps its meaning only if this is never negative. */
  divisor?: Quadratic;
  /** Multiplied out, each end of a range on a ratio has terms of its own. This is the end that was written last. */
  secondRow?: RuleRow;
}

const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;
const CURVED_RATIO =
  'This constraint is curved, because it compares a ratio with something that varies. Compare one ratio with a number.';
const RANGE_OF_NUMBERS = 'The two ends of a range must be numbers. Write this as two constraints.';
const ENDS_CROSS = 'This can never hold: its lower end is above its upper end.';

/** The steps for all of a formula's cells are counted before the first is read. */
function countSteps(
  { text, steps }: ReadyFormula,
  allowance: Pick<Scope, 'stepsLeft' | 'counted'>,
): void {
  if (steps === 0 || allowance.counted.has(text)) return;
  spendSteps(steps, allowance);
  allowance.counted.add(text);
}

function sidesOf(formula: ReadyFormula, scope: Scope, at: Cell): [Value[], Position] {
  const position = positionIn(formula, at, scope);
  countSteps(formula, scope);
  // A `where` with more sets than its rule has that rule read more often than was counted.
  if (Object.keys(at).length > formula.sets.length) spendSteps(formula.text.length / 4, scope);
  return [formula.sides.map((side) => evaluate(side, formula.text, scope, position)), position];
}

/** Algebra in the parameters alone. Throws TextError. */
export function readFigure(written: string, scope: Scope, at: Cell = {}): number {
  const formula = formulaOf(written, 'figure', scope);
  const { text, sides, sets } = formula;
  const position = positionIn(formula, at, scope);
  const offset = offsetOf(sets, position);
  const values = (formula.values ??= new Map<number, number>());
  if (!values.has(offset)) {
    countSteps(formula, scope.shared);
    values.set(offset, numberIn(evaluate(sides[0], text, scope, position))!);
  }
  return values.get(offset)!;
}

/** `at` has a member of each set that is left in it. Throws TextError. */
export function readExpression(written: string, scope: Scope, at: Cell = {}): Ratio {
  const [[value]] = sidesOf(formulaOf(written, 'expression', scope), scope, at);
  const numerator = kept(numeratorOf(value), scope);
  return isFraction(value) ? { numerator, divisor: kept(value.divisor, scope) } : { numerator };
}

/** `a <= b`, `a >= b`, `a = b`, or a range `a <= b <= c`. Throws TextError. */
export function readRule(written: string, scope: Scope, at: Cell = {}): Rule {
  const formula = formulaOf(written, 'rule', scope);
  const [sides, position] = sidesOf(formula, scope, at);
  try {
    return ruleOf(sides, formula.relations, scope);
  } catch (error) {
    const cell = forCell(formula.sets, position);
    if (!cell || !(error instanceof TextError) || error.code !== 'invalid') throw error;
    throw new TextError(`${error.message} That is so${cell}.`);
  }
}

function ruleOf(sides: Value[], relations: Relation[], scope: Scope): Rule {
  // The side with the variables keeps its signs: 5 >= x is x <= 5.
  const mirror =
    sides.length === 3 || (numberIn(sides[0]) !== undefined && numberIn(sides[1]) === undefined);
  const rule = mirror
    ? comparison(sides[1], MIRRORED[relations[0]], sides[0], scope)
    : comparison(sides[0], relations[0], sides[1], scope);
  return possible(sides.length === 3 ? withSecondEnd(rule, sides, relations[1], scope) : rule);
}

/** Over the divisor of whichever is a ratio. */
function minus(left: Value, right: Value, scope: Scope): Value {
  if (!isFraction(left) && !isFraction(right))
    return addInto(signed(left, 1, scope), right, -1, scope);
  const { divisor } = [left, right].find(isFraction)!;
  const start = addToFraction({ numerator: new Map(), divisor }, left, 1, scope);
  const difference = start && addToFraction(start, right, -1, scope);
  if (!difference) throw new TextError(CURVED_RATIO);
  return difference;
}

function sideOf(relation: Relation, value: number): Partial<RuleRow> {
  return {
    ...(relation !== '<=' && { lower: value + 0 }),
    ...(relation !== '>=' && { upper: value + 0 }),
  };
}

function comparison(left: Value, relation: Relation, right: Value, scope: Scope): Rule {
  const difference = minus(left, right, scope);
  if (isFraction(difference)) refuseCurved(difference.divisor, scope);
  refuseCurved(numeratorOf(difference), scope);
  const { linear: terms, constant } = kept(numeratorOf(difference), scope);
  const row = { terms, lower: -Infinity, upper: Infinity, ...sideOf(relation, -constant) };
  return isFraction(difference) ? { ...row, divisor: kept(difference.divisor, scope) } : row;
}

function withSecondEnd(rule: Rule, sides: Value[], relation: Relation, scope: Scope): Rule {
  const [first, middle, last] = sides;
  const width = numberIn(minus(last, first, scope));
  if (width === undefined) throw new TextError(RANGE_OF_NUMBERS);
  if (!rule.divisor) {
    const end = numeratorOf(minus(last, middle, scope)).get(0)?.coefficient ?? 0;
    return { ...rule, ...sideOf(relation, end) };
  }
  if (relation === '<=' ? width < 0 : width > 0) throw new TextError(ENDS_CROSS);
  const { terms, lower, upper } = possible(comparison(middle, relation, last, scope));
  return { ...rule, secondRow: { terms, lower, upper } };
}

function possible(rule: Rule): Rule {
  if (rule.lower > rule.upper) throw new TextError(ENDS_CROSS);
  if (rule.terms.length === 0 && (rule.lower > 0 || rule.upper < 0)) {
    throw new TextError(
      'This can never hold: no variable is left in it, and its numbers disagree.',
    );
  }
  return rule;
}

function refuseCurved(polynomial: Polynomial, { names, extremes }: Scope): void {
  const [first, second] = leadingVariables(polynomial).map(
    (index) => names[index] ?? `${extremes[index - names.length].kind}(…)`,
  );
  if (!second) return;
  const term = first === second ? `${first}^2` : `${first} * ${second}`;
  throw new TextError(
    `This constraint is curved (quadratic), because of ${quote(term)}. Constraints must be linear.`,
  );
}
