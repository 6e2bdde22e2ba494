import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { count, quote } from '../common/wording';
import { columnLetters } from './cells';

/** A cell that holds nothing usable. It is refused only if the problem needs it. */
interface Unusable {
  /** Completes "Cell B4 …". */
  complaint: string;
}

export type Cell = string | number | Unusable;

export interface Row {
  /** From 0, as are columns. */
  index: number;
  /** With holes for empty cells. */
  cells: Cell[];
}

// Room for the largest problem, with headings, notes and columns of products.
export const MOST_ROWS = 2 * LIMITS.constraints + LIMITS.measures;
export const MOST_COLUMNS = 2 * LIMITS.variables;
/** Holes take memory too, so a plan with thousands of both rows and columns is written in algebra. */
export const MOST_AREA = 8_000_000;
const MOST_MERGED_CELLS = 100_000;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? '' : String(cell ?? '');
}

/** The rows of one sheet that hold something, however far apart they are. */
export class Grid {
  readonly rows: Row[] = [];

  /** Set, in place of any further cells, once the sheet is too large. */
  overLimit?: ParleyError;
  /** The length of all its rows, with their holes, which take memory too. */
  area = 0;
  private readonly byIndex = new Map<number, Row>();
  private readonly merged = new Map<number, Cell>();
  private readonly totals = new Set<number>();
  private readonly percentages = new Set<number>();
  private mergedLeft = MOST_MERGED_CELLS;

  /** A CSV file has no sheet name. */
  constructor(readonly name?: string) {}

  set(index: number, column: number, cell: Cell): void {
    const value = typeof cell === 'string' ? cell.trim() : cell;
    if (value === '' || this.overLimit) return;
    let row = this.byIndex.get(index);
    if (
      column >= MOST_COLUMNS ||
      this.area > MOST_AREA ||
      (!row && this.rows.length >= MOST_ROWS)
    ) {
      const limit =
        column >= MOST_COLUMNS
          ? count(LIMITS.variables, 'variable')
          : this.area > MOST_AREA
            ? count(MOST_AREA, 'cell')
            : count(LIMITS.constraints, 'constraint');
      this.overLimit = new ParleyError(
        'too-large',
        `${this.place(index, column)} takes the sheet over the limit of ${limit}.`,
      );
      return;
    }
    if (!row) {
      row = { index, cells: [] };
      this.rows.push(row);
      this.byIndex.set(index, row);
    }
    this.area += Math.max(0, column + 1 - row.cells.length);
    row.cells[column] = value;
  }

  merge(top: number, left: number, bottom: number, right: number): void {
    const cell = this.byIndex.get(top)?.cells[left];
    if (cell === undefined) return;
    for (let index = top; index <= bottom && this.mergedLeft-- > 0; index++) {
      if (!this.byIndex.has(index)) continue;
      for (
        let column = left;
        column <= Math.min(right, MOST_COLUMNS - 1) && this.mergedLeft-- > 0;
        column++
      ) {
        if (index > top || column > left) this.merged.set(index * MOST_COLUMNS + column, cell);
      }
    }
  }

  /** For a cell that adds up a row with a formula, as a Solver model's left-hand sides and objective do. */
  markTotal(index: number, column: number): void {
    if (this.totals.size < 2 * MOST_ROWS) this.totals.add(index * MOST_COLUMNS + column);
  }

  isTotal(row: Row, column: number): boolean {
    return this.totals.has(row.index * MOST_COLUMNS + column);
  }

  /** For a cell that has been set, and shows its number as a percentage. */
  markPercentage(index: number, column: number): void {
    if (typeof this.byIndex.get(index)?.cells[column] === 'number')
      this.percentages.add(index * MOST_COLUMNS + column);
  }

  isPercentage(row: Row, column: number): boolean {
    return (
      textOf(row.cells[column]).endsWith('%') ||
      this.percentages.has(row.index * MOST_COLUMNS + column)
    );
  }

  /** What shows at a place: its own cell, or the merged one that covers it. */
  shown(row: Row, column: number | undefined): Cell | undefined {
    return column === undefined
      ? undefined
      : (row.cells[column] ?? this.merged.get(row.index * MOST_COLUMNS + column));
  }

  place(index: number, column?: number): string {
    const within =
      column === undefined ? `Row ${index + 1}` : `Cell ${columnLetters(column)}${index + 1}`;
    return this.name === undefined ? within : `${within} of sheet ${quote(this.name)}`;
  }

  refuse(row: Row, column: number | undefined, predicate: string): never {
    throw new ParleyError(
      'invalid',
      `${this.place(row.index, column)}${/^\w/.test(predicate) ? ' ' : ''}${predicate}`,
    );
  }
}
