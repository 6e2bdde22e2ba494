import { sum } from '../../common/arithmetic';
import type { Row } from '../../spreadsheet/grid';
import type { RecognisedSheet } from './recognise';
import { columnKind, rowKind } from './words';

/** A CSV file holds its figures rounded, as they were shown. */
const SHOWN_PRECISION = 0.01;
/** A table has one row of Solver's values, among a few others with figures. */
const MOST_CANDIDATES = 5;

/** Tells the cells that add up a row, at Solver's current values, from coefficients. */
export class Totals {
  private readonly stated: Row[];
  /** The rows that may hold the current values. */
  private readonly candidates: Row[];
  private readonly filled = new Map<number, boolean>();
  private readonly sums = new Map<string, { total: number; size: number }>();

  constructor(private readonly sheet: RecognisedSheet) {
    const { objectives, constraints, leftOut, headed, terms, cells, names } = sheet;
    this.stated = [...objectives, ...constraints].map(({ row }) => row);
    this.candidates = [...leftOut, ...(headed.current ? [headed.current] : [])]
      .filter((row) => terms.some((column) => cells.figure(row, column) !== undefined))
      .sort((a, b) => Number(!rowKind(a.cells[names])) - Number(!rowKind(b.cells[names])))
      .slice(0, MOST_CANDIDATES);
  }

  /** Whether this cell is its row's total. Before Solver has run, all totals are 0. */
  isOf(row: Row, column: number): boolean {
    const { grid, cells } = this.sheet;
    return (
      grid.isTotal(row, column) ||
      cells.figure(row, column) === 0 ||
      this.candidates.some((values) => this.addsUp(row, column, values))
    );
  }

  /** Whether totals fill this column, by their figures or by their heading. */
  fill(column: number): boolean {
    if (!this.filled.has(column)) {
      const rows = this.rowsWithFigures(column);
      const addUp = rows.length > 0 && rows.every((row) => this.isOf(row, column));
      this.filled.set(column, addUp || this.isHeadedAsTotals(column));
    }
    return this.filled.get(column)!;
  }

  /** Whether the table's totals were worked out from this row. */
  areAt(values: Row): boolean {
    return (
      this.candidates.includes(values) &&
      [...this.sheet.ignored].some((column) => {
        const rows = this.rowsWithFigures(column);
        return rows.length > 0 && rows.every((row) => this.addsUp(row, column, values));
      })
    );
  }

  private rowsWithFigures(column: number): Row[] {
    const { grid, cells } = this.sheet;
    return this.stated.filter(
      (row) => cells.figure(row, column) !== undefined || grid.isTotal(row, column),
    );
  }

  private addsUp(row: Row, column: number, values: Row): boolean {
    const { terms, cells } = this.sheet;
    const key = `${row.index} ${values.index}`;
    if (!this.sums.has(key)) {
      const parts = terms.map((j) => (cells.figure(row, j) ?? 0) * (cells.figure(values, j) ?? 0));
      this.sums.set(key, { total: sum(parts), size: sum(parts.map(Math.abs)) });
    }
    const { total, size } = this.sums.get(key)!;
    return Math.abs((cells.figure(row, column) ?? NaN) - total) <= SHOWN_PRECISION * size;
  }

  /** Before the signs, "Steel used", "Slack" and even "Total" may be a variable's name. */
  private isHeadedAsTotals(column: number): boolean {
    const { grid, header, leftOut, columns, terms, constraints, cells } = this.sheet;
    if (constraints.some(({ row }) => grid.isTotal(row, column))) return true;
    // Solver users often head the constraints' part of the table again.
    const kinds = [header, ...leftOut].map((row) => columnKind(row.cells[column]));
    if (column > columns.sign) return kinds.includes('total') || kinds.includes('outcome');
    if (column < terms.at(-1)!) return false;
    if (kinds.includes('outcome') && this.fill(column - 1)) return true;
    const mayBeTotal = ({ row }: { row: Row }): boolean => {
      const total = cells.figure(row, column);
      if (total === undefined) return false;
      return total === 0 || terms.some((j) => total * (cells.figure(row, j) ?? 0) > 0);
    };
    return kinds.includes('total') && constraints.every(mayBeTotal);
  }
}
