import { ParleyError } from '../../common/errors';
import { FILE_TOO_LARGE, LIMITS } from '../../common/limits';
import { plainNotation } from '../../language/print';
import { type Scope, scopeOf } from '../../language/scope';
import { TOO_MANY_TERMS } from '../../language/text-error';
import type { DraftDemand } from '../../problem/draft';
import type { Row } from '../../spreadsheet/grid';
import type { SortedRows, TermsRow } from './rows';
import type { RecognisedSheet } from './recognise';

/** Writes the rows of a table as algebra, within the limits. */
export class SumWriter {
  private readonly number: (value: number) => string;
  private readonly scope: Scope;
  private termsLeft: number = LIMITS.terms;
  private charactersLeft: number = LIMITS.fileBytes;

  /** `factors` holds what the coefficients of each column multiply. */
  constructor(
    private readonly sheet: RecognisedSheet,
    private readonly factors: Map<number, string>,
  ) {
    this.number = plainNotation([...factors.values()]).number;
    this.scope = scopeOf([...factors.values()]);
  }

  /** `constant` is the column of a number to add. */
  sum({ row, continued }: TermsRow, constant = this.sheet.columns.constant ?? -1): string {
    const parts: string[] = [];
    for (const [column, factors] of this.factors) {
      const value = this.sheet.cells.coefficient(row, column);
      const size = Math.abs(value) === 1 ? '' : `${this.number(Math.abs(value))} `;
      if (value !== 0) parts.push(`${value < 0 ? '-' : '+'} ${size}${factors}`);
    }
    if ((this.termsLeft -= parts.length) < 0) throw new ParleyError('too-large', TOO_MANY_TERMS);
    for (const part of [row, ...continued]) parts.push(this.otherTerms(part));
    const added = constant < 0 ? 0 : this.sheet.cells.coefficient(row, constant);
    if (added !== 0) parts.push(`${added < 0 ? '-' : '+'} ${this.number(Math.abs(added))}`);
    return parts.filter(Boolean).join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
  }

  rule(constraint: SortedRows['constraints'][number]): string {
    const { sign } = constraint;
    if (sign === 'rule') return this.sum(constraint);
    const { sum, limits } = this.comparison(constraint, 'constraint');
    const [limit, upperLimit] = limits.map((figure) => this.number(figure));
    return sign === 'between' ? `${limit} <= ${sum} <= ${upperLimit}` : `${sum} ${sign} ${limit}`;
  }

  demand(demand: SortedRows['demands'][number]): DraftDemand {
    const { sign } = demand;
    const { sum, limits } = this.comparison(demand, 'demand');
    return {
      on: sum,
      min: sign === '<=' ? undefined : limits[0],
      max: sign === '>=' ? undefined : limits.at(-1),
    };
  }

  /** A row's sum, with its limit, or its two limits if its sign is “between”. */
  private comparison(
    entry: SortedRows['constraints'][number],
    noun: string,
  ): { sum: string; limits: number[] } {
    const { grid, cells, columns } = this.sheet;
    const { row, sign } = entry;
    const limit = (column: number | undefined, what: string): number =>
      cells.number(row, column) ?? grid.refuse(row, column, `needs the ${noun}’s ${what}.`);
    // After the sign, a constant is the limit. Beside another limit, it could be meant for either side.
    const { constant = -1 } = columns;
    const isLeft = constant < columns.sign;
    if (!isLeft && constant !== columns.limit && cells.coefficient(row, constant) !== 0)
      grid.refuse(
        row,
        constant,
        'holds a constant that could be on either side. Move its column before the signs, or take it into the limit.',
      );
    const sum = this.sum(entry, isLeft ? constant : -1);
    if (sign === 'between')
      return {
        sum,
        limits: [limit(columns.limit, 'limit'), limit(columns.upperLimit, '“Upper limit”')],
      };
    if (grid.shown(row, columns.upperLimit) !== undefined)
      grid.refuse(row, columns.upperLimit, 'is only for the sign “between”.');
    return { sum, limits: [limit(columns.limit, 'limit')] };
  }

  /** Starts with its sign, unless empty. */
  private otherTerms(row: Row): string {
    const { grid, cells, columns } = this.sheet;
    const cell = grid.shown(row, columns.algebra);
    const text =
      typeof cell === 'number'
        ? this.number(cell)
        : cells.algebra(row, columns.algebra, this.scope);
    if (!text) return '';
    if ((this.charactersLeft -= text.length) < 0)
      throw new ParleyError('too-large', FILE_TOO_LARGE);
    return /^[+-]/.test(text) ? text.replace(/^(.)\s*/, '$1 ') : `+ ${text}`;
  }
}
