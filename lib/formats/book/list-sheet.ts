// Reads one of the workbook's lists by its headings, in whatever order its columns stand. No cell is passed over.
import { didYouMean, list, quote } from '../../common/wording';
import { type Convention, PLAIN, sheetConvention } from '../../language/numbers';
import { looseKey } from '../../problem/sets';
import { type Grid, type Row, textOf } from '../../spreadsheet/grid';
import { isNumber } from '../data-table/figures';
import { CellReader } from '../sheet/values';
import { columnKind } from '../sheet/words';
import { continuedHeading, type KeyIn, type ListName, LISTS, NO_LIMIT } from './layout';

/** Titles take no more rows than this. */
const MOST_ROWS_ABOVE = 20;

const headingKey = (heading: string): string => looseKey(heading.replace(/-|[?:*]$/g, ''));

/** A row of a list. */
export class Line<Name extends ListName> {
  constructor(
    private readonly grid: Grid,
    private readonly row: Row,
    private readonly columns: Map<string, number[]>,
    private readonly cells: CellReader,
  ) {}

  /** With whatever further columns hold of it. */
  text(key: KeyIn<Name>): string | undefined {
    const pieces = this.columns.get(key)?.flatMap((each) => this.cells.text(this.row, each) ?? []);
    return pieces?.join(' ') || undefined;
  }

  required(key: KeyIn<Name>, what: string): string {
    return this.text(key) ?? this.refuse(key, `needs ${what}.`);
  }

  /** A number as a spreadsheet shows it, null for no limit, or else algebra. */
  figure(key: KeyIn<Name>): number | string | null | undefined {
    const text = this.text(key);
    if (text?.toLowerCase() === NO_LIMIT) return null;
    const cell = this.grid.shown(this.row, this.columnOf(key));
    const isWhole = textOf(cell) === text;
    return isWhole && isNumber(cell) ? this.cells.limit(this.row, this.columnOf(key)) : text;
  }

  isPercentage(key: KeyIn<Name>): boolean {
    return this.grid.isPercentage(this.row, this.columnOf(key) ?? -1);
  }

  /** That of the row, for a key that has no column. */
  place(key: string): string {
    return this.grid.place(this.row.index, this.columnOf(key));
  }

  refuse(key: KeyIn<Name>, predicate: string): never {
    return this.grid.refuse(this.row, this.columnOf(key), predicate);
  }

  /** For the cells that mean nothing in a row of this kind. */
  refuseAny(keys: KeyIn<Name>[], reason: string): void {
    const key = keys.find((each) => this.text(each) !== undefined);
    if (key) this.refuse(key, `holds ${quote(this.text(key)!)}, which would be lost. ${reason}`);
  }

  private columnOf(key: string): number | undefined {
    return this.columns.get(key)?.[0];
  }
}

function conventionIn(rows: Row[]): Convention {
  const texts = rows.flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string'));
  return sheetConvention(texts.filter(isNumber), {});
}

export function readList<Name extends ListName>(
  name: Name,
  grid: Grid,
  notes: Set<string>,
): Line<Name>[] {
  if (grid.rows.length === 0) return [];
  const headings: Record<string, string> = LISTS[name];
  const keysBy = (spell: (heading: string) => string): Map<string, string> =>
    new Map(Object.entries(headings).map(([key, heading]) => [headingKey(spell(heading)), key]));
  const [keys, continued] = [keysBy((heading) => heading), keysBy(continuedHeading)];
  const known = ({ cells }: Row): number =>
    cells.filter((cell) => keys.has(headingKey(textOf(cell)))).length;
  const [header] = grid.rows.slice(0, MOST_ROWS_ABOVE).sort((a, b) => known(b) - known(a));
  const usual = list(Object.values(headings).map(quote), 'and', Infinity);
  if (known(header) === 0) grid.refuse(header, undefined, `should have the headings ${usual}.`);

  const above = grid.rows.filter(({ index }) => index < header.index);
  const rows = grid.rows.filter(
    ({ index, cells }) => index > header.index && String(cells) !== String(header.cells),
  );
  // Sorting a sheet can put its headings among its entries.
  const entry = above.find(({ cells }) => Object.keys(cells).length > 1);
  if (entry) grid.refuse(entry, undefined, 'is above the headings, and would be lost.');
  if (above.length > 0)
    notes.add(`Sheet ${quote(grid.name!)}: What stands above the headings was taken for a title.`);

  const columns = new Map<string, number[]>();
  const width = Math.max(header.cells.length, ...new Set(rows.map(({ cells }) => cells.length)));
  for (let column = 0; column < width; column++) {
    const heading = textOf(header.cells[column]);
    const key = keys.get(headingKey(heading));
    const earlier = columns.get(key ?? continued.get(headingKey(heading)) ?? '');
    if (key && earlier) grid.refuse(header, column, `is a second column ${quote(heading)}.`);
    if (key) columns.set(key, [column]);
    else if (earlier) earlier.push(column);
    else if (columnKind(heading) !== 'notes') {
      const row = rows.find(({ cells }) => column in cells);
      const hint = didYouMean(heading, Object.values(headings), `The headings are ${usual}.`);
      if (row)
        grid.refuse(
          row,
          column,
          `is under ${heading ? quote(heading) : 'no heading'}, and would be lost.${hint} Head a column of remarks “Notes”.`,
        );
    }
  }

  const cells = new CellReader(grid, { numbers: conventionIn(rows), algebra: PLAIN }, notes);
  const read = [...columns.values()].flat();
  return rows
    .filter((row) => read.some((column) => column in row.cells))
    .map((row) => new Line(grid, row, columns, cells));
}
