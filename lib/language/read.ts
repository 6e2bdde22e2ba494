// From text to what the solvers take: a quadratic for an objective, and a linear row for a rule.
import { TextError, TOO_MANY_TERMS } from './text-error';
import type { Relation } from './tokens';
import type { LinearTerm, Quadratic } from '../common/quadratic';
import { quote } from '../common/wording';
import { evaluate } from './evaluate';
import { parseExpression, parseRule } from './parser';
import {
  addInto,
  constantValue,
  leadingVariables,
  toQuadratic,
  type Polynomial,
} from './polynomial';
import type { Scope } from './scope';

/** `lower <= sum of terms <= upper`. A missing side is infinite. */
export interface Rule {
  terms: LinearTerm[];
  lower: number;
  upper: number;
}

const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

function keep(polynomial: Polynomial, scope: Scope): Quadratic {
  scope.termsLeft -= polynomial.size - Number(polynomial.has(0));
  if (scope.termsLeft < 0) throw new TextError(TOO_MANY_TERMS, undefined, 'too-large');
  return toQuadratic(polynomial);
}

/** Throws TextError. */
export function readExpression(text: string, scope: Scope): Quadratic {
  return keep(evaluate(parseExpression(text), text, scope), scope);
}

/** `a <= b`, `a >= b`, `a = b`, or a range `a <= b <= c`. Throws TextError. */
export function readRule(text: string, scope: Scope): Rule {
  const { sides: written, relations } = parseRule(text);
  const sides = written.map((side) => evaluate(side, text, scope));
  const minus = (a: Polynomial, b: Polynomial): Polynomial =>
    addInto(addInto(new Map(), a, 1, scope), b, -1, scope);
  // The side with the variables keeps its signs: 5 >= x is x <= 5.
  const mirror =
    sides.length === 3 ||
    (constantValue(sides[0]) !== undefined && constantValue(sides[1]) === undefined);
  const difference = mirror ? minus(sides[1], sides[0]) : minus(sides[0], sides[1]);
  refuseCurved(difference, scope);
  const { linear: terms, constant } = keep(difference, scope);

  const rule = { terms, lower: -Infinity, upper: Infinity };
  const limit = (relation: Relation, value: number): void => {
    if (relation !== '<=') rule.lower = value + 0;
    if (relation !== '>=') rule.upper = value + 0;
  };
  limit(mirror ? MIRRORED[relations[0]] : relations[0], -constant);
  if (sides.length === 3) {
    if (constantValue(minus(sides[2], sides[0])) === undefined) {
      throw new TextError(
        'The two ends of a range must be numbers. Write this as two constraints.',
      );
    }
    limit(relations[1], minus(sides[2], sides[1]).get(0)?.coefficient ?? 0);
  }

  if (rule.lower > rule.upper)
    throw new TextError('This can never hold: its lower end is above its upper end.');
  if (terms.length === 0 && (rule.lower > 0 || rule.upper < 0)) {
    throw new TextError(
      'This can never hold: no variable is left in it, and its numbers disagree.',
    );
  }
  return rule;
}

function curvedComplaint(term: string): string {
  return `This constraint is curved (quadratic), because of ${quote(term)}. Constraints must be linear.`;
}

function refuseCurved(difference: Polynomial, { names }: Scope): void {
  const [first, second] = leadingVariables(difference).map((index) => names[index]);
  if (second)
    throw new TextError(curvedComplaint(first === second ? `${first}^2` : `${first} * ${second}`));
}
