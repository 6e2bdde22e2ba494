// Where a sheet has its figures, and where the labels that say what they are. Long, wide and transposed tables are all
// a block of figures with some columns of labels beside it, and some rows of labels above it.
import { columnLetters } from '../../spreadsheet/cells';
import { type Cell, type Grid, type Row, textOf } from '../../spreadsheet/grid';
import { type Body, findBody } from './body';
import { type Clues, cluesFor, filledIn } from './clues';
import { isPlaceholder } from './figures';
import { isCalled, type Label, type MemberFinder } from './members';
import type { Dialogue } from './questions';

/** A column of labels beside the figures, or a row of them above. */
export interface Strip {
  /** Such as "column A". */
  name: string;
  /** Its heading, which may be its set's name. */
  title?: string;
  /** One for each line of its side. */
  labels: (Label | undefined)[];
  /** Whether merged cells gave some of them. */
  hasMerges?: boolean;
}

/** The rows of figures, or their columns. */
export interface Side {
  kind: 'row' | 'column';
  /** Each line's name, such as "row 4", and whether it holds anything where figures belong. */
  lines: { name: string; isFilled: boolean }[];
  /** From the outermost to the innermost. */
  strips: Strip[];
}

export interface Frame {
  rows: Row[];
  columns: number[];
  sides: [rows: Side, columns: Side];
  /** The headings, and any title. */
  above: Row[];
}

const MOST_HEADING_ROWS = 8;

class FrameFinder {
  private readonly used: number[];

  constructor(
    private readonly grid: Grid,
    private readonly tableName: string,
    private readonly clues: Clues,
  ) {
    this.used = clues.columns;
  }

  find({ above, rows }: Body): Frame {
    const keys = this.labelColumns(rows, above);
    const columns = this.used.filter(
      (column) => !keys.includes(column) && !this.isRowNumber(column, keys, above),
    );
    const rowSide: Side = {
      kind: 'row',
      lines: rows.map(({ index, cells }) => ({
        name: `row ${index + 1}`,
        isFilled: columns.some((column) => cells[column] !== undefined),
      })),
      strips: keys.map((column) => ({
        name: `column ${columnLetters(column)}`,
        title: this.headingOf(column, above),
        ...this.labelsAt(rows.map((row) => [row, column])),
      })),
    };
    const columnSide: Side = {
      kind: 'column',
      lines: columns.map((column) => ({
        name: `column ${columnLetters(column)}`,
        isFilled: rows.some(({ cells }) => cells[column] !== undefined),
      })),
      strips: above
        .map((row, k) => ({
          name: `row ${row.index + 1}`,
          title: this.titleOf(row, above[k - 1], columns),
          ...this.labelsAt(columns.map((column) => [row, column])),
        }))
        .filter(({ labels }) => labels.some(Boolean))
        .slice(-MOST_HEADING_ROWS),
    };
    return { rows, columns, sides: [rowSide, columnSide], above };
  }

  private headingOf(column: number, above: Row[]): string | undefined {
    const row = above
      .slice(-MOST_HEADING_ROWS)
      .findLast(({ cells }) => cells[column] !== undefined);
    return row && textOf(row.cells[column]);
  }

  /** A row of headings is named at its left, or as in a pivot table, alone above its first. */
  private titleOf(row: Row, upper: Row | undefined, columns: number[]): string | undefined {
    const candidates = [
      upper?.cells[columns[0]],
      ...filledIn(row).slice(0, this.used.length - columns.length),
    ];
    return textOf(candidates.find((cell) => this.clues.namesSet(cell))) || undefined;
  }

  private labelColumns(rows: Row[], above: Row[]): number[] {
    const { isMember, namesSet, areMembers, isFigure, finders } = this.clues;
    const isValue = (cell: Cell): boolean =>
      isFigure(cell) || (isPlaceholder(cell) && !isMember(cell));
    const hasNoText = rows.length > 1 && rows.every((row) => filledIn(row).every(isValue));
    const keys: number[] = [];
    for (const [k, column] of this.used.entries()) {
      const heading = this.headingOf(column, above);
      const cells = rows.flatMap((row) => row.cells[column] ?? []);
      const values = cells.filter(isValue);
      const headsFigures = isMember(heading) || isCalled(heading, this.tableName);
      if ((cells.length === 0 && !namesSet(heading)) || (headsFigures && k > 0)) continue;
      // Labels that are numbers stand first, with no more columns of them than there are sets.
      const leads =
        k === keys.length &&
        k < Math.min(finders.length, this.used.length - 1) &&
        !isMember(heading);
      const hasText =
        k === 0 && leads ? values.length < cells.length : 2 * values.length < cells.length;
      const isNumbered = leads && ((k === 0 && hasNoText && !headsFigures) || areMembers(values));
      if (hasText || isNumbered || namesSet(heading)) keys.push(column);
    }
    return keys;
  }

  /** Numbers at the left of the labels, under no member, count the rows or are codes. */
  private isRowNumber(column: number, keys: number[], above: Row[]): boolean {
    const heading = this.headingOf(column, above) ?? '';
    return (
      column < keys[0] &&
      above.length > 0 &&
      /^(?:|#|no\.?|nr\.?|id|index|row|code)$/i.test(heading)
    );
  }

  private labelsAt(places: [Row, number][]): Pick<Strip, 'labels' | 'hasMerges'> {
    const { grid } = this;
    const labels = places.map(([row, column]): Label | undefined => {
      const cell = grid.shown(row, column);
      if (typeof cell === 'object') grid.refuse(row, column, cell.complaint);
      return cell === undefined
        ? undefined
        : { text: textOf(cell), place: () => grid.place(row.index, column) };
    });
    return {
      labels,
      hasMerges: places.some(([row, column], k) => labels[k] && row.cells[column] === undefined),
    };
  }
}

export function findFrame(
  grid: Grid,
  tableName: string,
  finders: MemberFinder[],
  dialogue: Dialogue,
): Frame {
  const clues = cluesFor(grid, finders);
  return new FrameFinder(grid, tableName, clues).find(findBody(grid, clues, dialogue));
}
