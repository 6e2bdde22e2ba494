// What a formula comes to, as text that is the same for formulas that multiply out alike, whatever the order of the
// variables. Two versions of a problem are compared by it.
import { linearFunction, type Quadratic, times } from '../common/quadratic';
import type { Cell } from './cells';
import { setsLeftIn } from './formulas';
import { readExpression, readRule, type RuleRow } from './read';
import { afresh, type Scope } from './scope';
import { cellsOver } from './sets';

export type FormulaKind = 'expression' | 'rule';

/** Terms that are added in another order differ in their last digits. */
const DIGITS = 14;

const figure = (value: number): string => (value + 0).toPrecision(DIGITS);

/** At each of `cells`, which are all that it has unless given. Throws TextError. */
export function meaningOfFormula(
  text: string,
  kind: FormulaKind,
  names: Scope,
  cells: Cell[] = cellsOver(setsLeftIn(text, kind, names), names),
): string {
  const scope = afresh(names);
  const columns = [...scope.names];
  const nameOf = (column: number): string => columns[column];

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

  /**
   * Numbers them by what they hold, innermost first, so that their order in the text makes no difference. Each is listed
   * once, since one within another could double the text at every step.
   */
  function extremes(): string[] {
    const listed: string[] = [];
    let left = scope.extremes.map((extreme, k) => ({ ...extreme, column: scope.names.length + k }));
    const isNamed = ({ linear }: Quadratic): boolean =>
      linear.every((it) => it.variable in columns);
    while (left.length > 0) {
      const ready = left
        .filter(({ of }) => of.every(isNamed))
        .map((each) => ({ ...each, key: `${each.kind} ${each.of.map(polynomial).sort()}` }))
        .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
      for (const { column, key } of ready) columns[column] = `#${listed.push(key)}`;
      left = left.filter(({ column }) => !(column in columns));
    }
    return listed;
  }

  /** All are read before any is written, since writing needs the extremes numbered. */
  function read(at: Cell): () => string {
    if (kind === 'expression') {
      const { numerator, divisor } = readExpression(text, scope, at);
      return () => [polynomial(numerator), divisor && polynomial(divisor)].join(';');
    }
    const rule = readRule(text, scope, at);
    const rows = rule.secondRow ? [rule, rule.secondRow] : [rule];
    return () => rows.map(row).sort().join(';');
  }

  const writers = cells.map(read);
  const listed = extremes();
  const byCell = cells.map((at, i) => Object.entries(at).sort().join() + writers[i]());
  return [...listed, ...byCell.sort()].join(';');
}
