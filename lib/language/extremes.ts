// Each different max or min of linear terms counts as one more variable, so a formula with them is still a polynomial.
import { LIMITS } from '../common/limits';
import { type Quadratic, weightedSum } from '../common/quadratic';
import { wholeNumber } from '../common/wording';
import { constant, constantValue, type Polynomial, toQuadratic, variable } from './polynomial';
import { TextError, TOO_MANY_TERMS } from './text-error';

/** The largest or the smallest of two or more linear functions, of the variables and of earlier extremes. */
export interface Extreme {
  kind: 'max' | 'min';
  of: Quadratic[];
}

/** The extremes that have been met, and the allowances that they count against. */
export interface Extremes {
  /** Each counts as one more variable, numbered after the decisions. */
  extremes: Extreme[];
  extremeByKey: Map<string, number>;
  /** Terms that the problem may still hold. */
  termsLeft: number;
  argumentsLeft: number;
}

/** Whether it is max(a, −a). */
export function isAbs({ kind, of }: Extreme): boolean {
  if (kind === 'min' || of.length > 2) return false;
  const { constant, linear } = weightedSum(of);
  return constant === 0 && linear.length === 0;
}

const TOO_MANY_ARGUMENTS = `The problem is over the limit of ${wholeNumber(LIMITS.callArguments)} arguments of max, min and abs.`;

const keyOfLinear = ({ constant: number, linear }: Quadratic): string =>
  [number, ...linear.map((term) => `${term.coefficient}×${term.variable}`)].join(' ');

/** The same for extremes that differ only in the order of their arguments. */
export function keyOfExtreme({ kind, of }: Extreme): string {
  return `${kind} ${of.map(keyOfLinear).sort().join()}`;
}

/** A multiplied-out formula counts against the problem's limit. Throws TextError. */
export function kept(polynomial: Polynomial, scope: Extremes): Quadratic {
  scope.termsLeft -= polynomial.size - Number(polynomial.has(0));
  if (scope.termsLeft < 0) throw new TextError(TOO_MANY_TERMS, undefined, 'too-large');
  return toQuadratic(polynomial);
}

/** Without repeats, and with just the one number that can matter. */
function contenders(kind: Extreme['kind'], operands: Polynomial[]): Polynomial[] {
  const byKey = new Map<string, Polynomial>();
  for (const operand of operands) {
    const number = constantValue(operand);
    const known = byKey.get('number');
    if (number === undefined) byKey.set(keyOfLinear(toQuadratic(operand)), operand);
    else byKey.set('number', known ? constant(Math[kind](number, constantValue(known)!)) : operand);
  }
  return [...byKey.values()];
}

/** The `operands` are linear. Throws TextError. */
export function extremeOf(
  kind: Extreme['kind'],
  operands: Polynomial[],
  scope: Extremes & { names: string[] },
): Polynomial {
  const distinct = contenders(kind, operands);
  if (distinct.length === 1) return distinct[0];
  const key = keyOfExtreme({ kind, of: distinct.map(toQuadratic) });
  if (!scope.extremeByKey.has(key)) {
    if ((scope.argumentsLeft -= distinct.length) < 0)
      throw new TextError(TOO_MANY_ARGUMENTS, undefined, 'too-large');
    scope.extremes.push({ kind, of: distinct.map((operand) => kept(operand, scope)) });
    scope.extremeByKey.set(key, scope.extremes.length - 1);
  }
  return variable(scope.names.length + scope.extremeByKey.get(key)!);
}
