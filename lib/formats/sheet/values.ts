import { DATE_COMPLAINT } from '../../spreadsheet/cells';
import {
  MARKED_NUMBERS,
  readLimit,
  readNumber,
  type Convention,
  type Reading,
} from '../../language/numbers';
import type { Scope } from '../../language/scope';
import { doubtfulNumbersIn, separated } from '../../language/separators';
import { quote } from '../../common/wording';
import type { Grid, Row } from '../../spreadsheet/grid';

export const DASH = /^[-–—]$/;
export const DATE =
  /^\d{1,4}([/.-])\d{1,2}\1\d{1,4}$|^\d{1,2}[ ./-]+\p{L}{3}\.?$|^\p{L}{3}[ -]\d{1,2}$/u;

export const PERCENTAGES_NOTE = 'Percentages were read as a spreadsheet reads them: 40% is 0.4.';

/** As spreadsheets display numbers: with a currency, a percent sign, or an accountant's brackets for a loss. */
export function readDisplayed(text: string, convention: Convention): Reading<number | null> {
  const bare = text.replace(/\p{Sc}\s?|\s\p{Sc}/gu, '').replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2');
  const percent = bare.endsWith('%');
  const reading = readLimit(percent ? bare.slice(0, -1) : bare, convention);
  if ('error' in reading || !percent || reading.value === null) return reading;
  return { value: Number((reading.value / 100).toPrecision(15)) };
}

/** Reads cells as numbers and text, and refuses with the cell's address. */
export class CellReader {
  constructor(
    private readonly grid: Grid,
    private readonly conventions: Record<'numbers' | 'algebra', Convention>,
    private readonly notes: Set<string>,
  ) {}

  text(row: Row, column: number | undefined): string | undefined {
    const cell = this.grid.shown(row, column);
    if (typeof cell === 'object') this.grid.refuse(row, column, cell.complaint);
    return cell === undefined ? undefined : String(cell);
  }

  /** With its numbers rewritten, as the rest of a draft has decimal points whatever the sheet has. */
  algebra(row: Row, column: number | undefined, scope: Scope): string {
    const text = separated(this.text(row, column) ?? '', scope);
    // The comma in max(0,500 - x) may not be part of a number, and the algebra asks about that.
    const doubtful = new Set(doubtfulNumbersIn(text, scope).map(({ start }) => start));
    return text.replace(MARKED_NUMBERS, (digits, start: number) => {
      if (doubtful.has(start)) return digits;
      const reading = readNumber(digits, this.conventions.algebra);
      if ('error' in reading) this.grid.refuse(row, column, `: ${reading.error}`);
      return Number(digits) === reading.value ? digits : String(reading.value);
    });
  }

  /** Undefined for an empty cell, and null for a word such as "none". */
  limit(row: Row, column: number | undefined): number | null | undefined {
    const cell = this.grid.shown(row, column);
    if (typeof cell === 'number') return cell;
    const text = this.text(row, column);
    if (text === undefined) return undefined;

    const reading = readDisplayed(text, this.conventions.numbers);
    if ('error' in reading)
      this.grid.refuse(row, column, DATE.test(text) ? DATE_COMPLAINT : `: ${reading.error}`);
    if (text.includes('%')) this.notes.add(PERCENTAGES_NOTE);
    return reading.value;
  }

  /** The number in a cell that needn't hold one. */
  figure(row: Row, column: number): number | undefined {
    const cell = row.cells[column];
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : undefined;
    const reading = readDisplayed(cell, this.conventions.numbers);
    return 'error' in reading ? undefined : (reading.value ?? undefined);
  }

  number(row: Row, column: number | undefined): number | undefined {
    const value = this.limit(row, column);
    if (value === undefined || (value !== null && Number.isFinite(value))) return value;
    return this.grid.refuse(
      row,
      column,
      `: ${quote(this.text(row, column) ?? '')} is not a number.`,
    );
  }

  /** An empty cell is 0, and so is the dash that accountants write for it. */
  coefficient(row: Row, column: number): number {
    const cell = row.cells[column];
    if (cell === undefined && this.grid.shown(row, column) !== undefined) {
      this.grid.refuse(
        row,
        column,
        'is merged with another, so its coefficient is unclear. Unmerge the cells.',
      );
    }
    return cell === undefined || cell === '0' || (typeof cell === 'string' && DASH.test(cell))
      ? 0
      : this.number(row, column)!;
  }
}
