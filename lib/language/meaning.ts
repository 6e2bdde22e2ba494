// What a formula comes to, as text that is the same for formulas that multiply out alike, whatever the order of the
// variables. Two versions of a problem are compared by it.
import { linearFunction, type Quadratic, times } from '../common/quadratic';
import { readExpression, readRule, type RuleRow } from './read';
import { afresh, type Scope } from './scope';

export type FormulaKind = 'expression' | 'rule';

/** Terms that are added in another order differ in their last digits. */
const DIGITS = 14;

const figure = (value: number): string => (value + 0).toPrecision(DIGITS);

/** Throws TextError. */
export function meaningOfFormula(text: string, kind: FormulaKind, names: Scope): string {
  const scope = afresh(names);
  const nameOf = (column: number): string =>
    scope.names[column] ?? `#${column - scope.names.length}`;

  function polynomial({ constant, linear, products }: Quadratic): string {
    const terms = [
      ...linear.map(({ variable, coefficient }) => `${nameOf(variable)} ${figure(coefficient)}`),
      ...products.map(
        ({ first, second, coefficient }) =>
          `${[nameOf(first), nameOf(second)].sort()} ${figure(coefficient)}`,
      ),
    ];
    return [figure(constant), ...terms.sort()].join();
  }

  /** x <= y is y >= x. */
  function row({ terms, lower, upper }: RuleRow): string {
    const sum = linearFunction(terms);
    const eachWay = [
      [figure(lower), figure(upper), polynomial(sum)],
      [figure(-upper), figure(-lower), polynomial(times(sum, -1))],
    ];
    return eachWay.map(String).sort()[0];
  }

  function parts(): (string | undefined)[] {
    if (kind === 'expression') {
      const { numerator, divisor } = readExpression(text, scope);
      return [polynomial(numerator), divisor && polynomial(divisor)];
    }
    const rule = readRule(text, scope);
    return rule.secondRow ? [row(rule), row(rule.secondRow)].sort() : [row(rule)];
  }

  const written = parts();
  // Each is listed once, since one within another could double the text at every step.
  const extremes = scope.extremes.map(
    ({ kind: which, of }) => `${which} ${of.map(polynomial).sort()}`,
  );
  return [...written, ...extremes].join(';');
}
