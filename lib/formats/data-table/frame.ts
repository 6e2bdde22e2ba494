// Where a sheet has its figures, and where the labels that say what they are. Long, wide and transposed tables are all
// a block of figures with some columns of labels beside it, and some rows of labels above it.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { columnLetters } from '../../spreadsheet/cells';
import { type Cell, type Grid, type Row, textOf } from '../../spreadsheet/grid';
import { isNumber, isPlaceholder, isYesOrNo } from './figures';
import { isCalled, type Label, type MemberFinder } from './members';
import type { Dialogue } from './questions';
import { usedColumns } from './source';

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

/** Titles and notes take no more rows than this. */
const MOST_ROWS_ABOVE = 30;
const MOST_HEADING_ROWS = 8;

const filledIn = ({ cells }: Row): Cell[] => Object.values(cells);

/** Two or more years in a row, which are labels though they look like figures. */
export function areYears(texts: string[]): boolean {
  if (!texts.every((text) => /^(?:19[5-9]|2[01]\d)\d$/.test(text))) return false;
  const years = [...new Set(texts.map(Number))].sort();
  return years.length > 1 && years.at(-1)! - years[0] === years.length - 1;
}

class FrameFinder {
  private readonly used: number[];
  /** In a table with no number at all, yes and no are its figures. Elsewhere NO may be Norway. */
  private readonly isFigure: (cell: Cell | undefined) => boolean;

  constructor(
    private readonly grid: Grid,
    private readonly tableName: string,
    private readonly finders: MemberFinder[],
    private readonly dialogue: Dialogue,
  ) {
    this.used = usedColumns(grid);
    const hasNumbers = grid.rows.some((row) => filledIn(row).some(isNumber));
    this.isFigure = hasNumbers ? isNumber : isYesOrNo;
  }

  find(): Frame {
    const { grid } = this;
    const start = this.firstRowOfFigures();
    const above = grid.rows.slice(0, start);
    const headings = new Set(above.map(({ cells }) => JSON.stringify(cells)));
    // A printed report repeats its headings on each page.
    const rows = grid.rows
      .slice(start, this.endOfFigures())
      .filter(({ cells }) => !headings.has(JSON.stringify(cells)));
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

  private isMember(cell: Cell | undefined): boolean {
    return this.finders.some((finder) => finder.has(textOf(cell)));
  }

  private namesSet(cell: Cell | undefined): boolean {
    return this.finders.some(({ set }) => isCalled(textOf(cell), set.name));
  }

  private areMembers(cells: Cell[]): boolean {
    const texts = [...new Set(cells.map(textOf))];
    return (
      areYears(texts) || this.finders.some((finder) => texts.every((text) => finder.has(text)))
    );
  }

  private hasFigures(row: Row): boolean {
    return filledIn(row).some(this.isFigure);
  }

  /** Whether a row's numbers are members, such as years or sizes. */
  private headsWithNumbers(index: number): boolean {
    const { rows } = this.grid;
    const { cells } = rows[index];
    const numbered = this.used.filter((column) => isNumber(cells[column]));
    const corner = cells[this.used[0]];
    if (index === rows.length - 1 || numbered.length === 0) return false;
    if (cells.slice(0, numbered[0]).some((cell) => this.namesSet(cell))) return true;
    const upper = rows[index - 1]?.cells ?? [];
    if (numbered.every((column) => upper[column] !== undefined) && corner !== undefined)
      return false;
    if (cells.slice(0, numbered[0]).some((cell) => this.isMember(cell))) return false;
    if (
      corner === undefined &&
      !filledIn(rows[index]).some((cell) => this.isMember(cell) && !isNumber(cell))
    )
      return true;
    const leavesCorner = !isNumber(corner) || index === rows.length - 2;
    return (
      leavesCorner &&
      numbered.length > 1 &&
      this.areMembers(numbered.map((column) => cells[column]))
    );
  }

  private isPlainlyHeadings(row: Row): boolean {
    const filled = filledIn(row);
    if (filled.length < 2 || this.hasFigures(row) || this.isMember(filled[0])) return false;
    return this.namesSet(filled[0]) || filled.filter((cell) => this.isMember(cell)).length > 1;
  }

  private firstRowOfFigures(): number {
    const { rows } = this.grid;
    // A title may hold a number too, as in "Version, 3".
    const headings = rows.slice(0, MOST_ROWS_ABOVE).findIndex((row) => this.isPlainlyHeadings(row));
    const titles = rows.slice(0, Math.max(0, headings)).filter((row) => this.hasFigures(row));
    const skipsTitles = titles.every(
      (row) =>
        filledIn(row).length === 1 ||
        (filledIn(row).length === 2 && !filledIn(row).some((cell) => this.isMember(cell))),
    );
    const from = skipsTitles ? Math.max(0, headings) : 0;
    if (from > 0 && titles.length > 0)
      this.dialogue.notes.add(
        `What stands above row ${rows[from].index + 1} was taken for a title.`,
      );

    let start = rows.findIndex(
      (row, k) => k >= from && this.hasFigures(row) && !this.headsWithNumbers(k),
    );
    if (start < 0) throw this.noFigures();
    // The table's first rows may have labels and no figure.
    while (start > 1 && this.isBareLabel(rows[start - 1], rows[start - 2])) start--;
    return start;
  }

  /** Whether a row with no figure belongs to the table's body, and not to its headings. */
  private isBareLabel(row: Row, upper: Row): boolean {
    const first = row.cells[this.used[0]];
    if (first === undefined || this.namesSet(first)) return false;
    const ofOneSet = filledIn(row).length > 1 && this.areMembers(filledIn(row));
    if (this.isMember(first))
      return !ofOneSet && (filledIn(upper).length > 1 || this.isMember(upper.cells[this.used[0]]));
    return (
      filledIn(row).some(isPlaceholder) ||
      (filledIn(row).length === 1 && this.isPlainlyHeadings(upper))
    );
  }

  /** Text that follows the last figure after an empty row is a footnote. */
  private endOfFigures(): number {
    const { rows } = this.grid;
    let end = rows.findLastIndex((row) => this.hasFigures(row)) + 1;
    while (
      end < rows.length &&
      (rows[end].index === rows[end - 1].index + 1 || this.isMember(filledIn(rows[end])[0]))
    )
      end++;
    return end;
  }

  private noFigures(): ParleyError {
    for (const { index, cells } of this.grid.rows.slice(1)) {
      const column = cells.findLastIndex(
        (cell) => typeof cell === 'object' || /\d/.test(textOf(cell)),
      );
      const cell = cells[column];
      if (cell === undefined) continue;
      const fault =
        typeof cell === 'object'
          ? ` ${cell.complaint}`
          : `: ${quote(textOf(cell))} is not a number.`;
      return new ParleyError(
        'invalid',
        `No figures were found. ${this.grid.place(index, column)}${fault}`,
      );
    }
    return new ParleyError('invalid', 'No figures were found. Each needs a cell of its own.');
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
    return textOf(candidates.find((cell) => this.namesSet(cell))) || undefined;
  }

  private labelColumns(rows: Row[], above: Row[]): number[] {
    const keys: number[] = [];
    for (const [k, column] of this.used.entries()) {
      const heading = this.headingOf(column, above);
      const cells = rows.flatMap((row) => row.cells[column] ?? []);
      const headsFigures = this.isMember(heading) || isCalled(heading, this.tableName);
      if (cells.length === 0 || (headsFigures && k > 0)) continue;
      const figures = cells.filter((cell) => this.isFigure(cell) || isPlaceholder(cell));
      const mayBeKey =
        k === keys.length &&
        k < Math.min(this.finders.length, this.used.length - 1) &&
        !this.isMember(heading);
      const isUnlabelled =
        k === 0 &&
        rows.length > 1 &&
        rows.every(
          (row) => !filledIn(row).some((cell) => !this.isFigure(cell) && !isPlaceholder(cell)),
        );
      if (
        2 * figures.length < cells.length ||
        (k === 0 &&
          figures.length < cells.length &&
          rows.some((row) => this.isMember(row.cells[column]))) ||
        this.namesSet(heading) ||
        (mayBeKey && (isUnlabelled || this.areMembers(figures)))
      )
        keys.push(column);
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

export function findFrame(...given: ConstructorParameters<typeof FrameFinder>): Frame {
  return new FrameFinder(...given).find();
}
