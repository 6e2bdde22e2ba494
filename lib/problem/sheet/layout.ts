import { ParleyError } from '../../common/errors';
import { textOf, type Cell, type Grid, type Row } from './grid';
import { columnKind, isSense, rowKind, senseInName, signOf, type ColumnKind } from './words';

/** Where the parts of a problem are in a sheet. */
export interface Layout {
  header: Row;
  /** The column of row names; -1 if the rows have none. */
  names: number;
  /** The columns of coefficients: one for each variable, and any for products such as x1^2. */
  terms: number[];
  columns: Partial<Record<ColumnKind, number>>;
  /** Totals and notes. */
  ignored: Set<number>;
}

export const NO_TABLE =
  'No problem was found. Put the variables’ names across one row, and below it one row for each constraint: its name, ' +
  'its coefficients, a sign (<=, >= or =) and a limit. The template shows how.';

export const looksNumeric = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || /^[^\p{L}]*\d[^\p{L}]*(?:e[+-]?\d+)?$/iu.test(textOf(cell).slice(0, 60));

const firstColumn = (row: Row): number => row.cells.findIndex((cell) => cell !== undefined);

/** The column with the most signs in it. A row's first cell is its name, even if that is "Max". */
export function signColumn({ rows }: Grid): number | undefined {
  const tally = new Map<number, number>();
  for (const row of rows) {
    const first = firstColumn(row);
    row.cells.forEach((cell, column) => {
      const sign = column > first ? signOf(cell) : undefined;
      if (sign) tally.set(column, (tally.get(column) ?? 0) + (isSense(sign) ? 1 : 2));
    });
  }
  return [...tally].sort(([a, inA], [b, inB]) => inB - inA || a - b)[0]?.[0];
}

/** The row that says it is the header, or else the fullest row of words above the first constraint or objective. */
function headerRow(above: Row[], names: number, sign: number): Row | undefined {
  const words = (row: Row): number =>
    row.cells.filter((cell, column) => column > names && column !== sign && !looksNumeric(cell)).length;
  const candidates = above.filter((row) => words(row) > 0 && (rowKind(row.cells[names]) ?? 'name') === 'name');
  return (
    candidates.find((row) => rowKind(row.cells[names]) === 'name') ??
    candidates.reduce<Row | undefined>((best, row) => (best && words(best) > words(row) ? best : row), undefined)
  );
}

export function findLayout(grid: Grid): Layout {
  const sign = signColumn(grid);
  if (sign === undefined) throw new ParleyError('invalid', NO_TABLE);
  const signed = grid.rows.filter((row) => signOf(row.cells[sign]) && firstColumn(row) < sign);
  const labelled = grid.rows.find((row) => rowKind(row.cells[firstColumn(row)]) === 'name');
  const first = Math.min(...signed.map(firstColumn));
  const unnamed = !labelled && signed.every((row) => row.cells[first] === undefined || looksNumeric(row.cells[first]));
  const hasHeading = grid.rows.some((row) => rowKind(row.cells[first]) === 'owner');
  const names = labelled ? Math.min(first, firstColumn(labelled)) : unnamed && !hasHeading ? first - 1 : first;

  const start = grid.rows.findIndex(
    (row) => row === signed[0] || (senseInName(row.cells[names]) && row.cells.some(looksNumeric)),
  );
  const header = headerRow(grid.rows.slice(0, start), names, sign);
  if (!header) grid.refuse(signed[0], undefined, 'has no row of variables’ names above it.');

  const owners = grid.rows.find((row) => rowKind(row.cells[names]) === 'owner' && !signOf(row.cells[sign]));
  const layout: Layout = { header, names, terms: [], columns: { sign }, ignored: new Set() };
  const unknown: number[] = [];
  header.cells.forEach((cell, column) => {
    if (column <= names || column === sign) return;
    // An owner marks a variable, even one called "level" or "total".
    const owned = owners !== undefined && grid.shown(owners, column) !== undefined;
    const kind = owned ? undefined : grid.totalColumns.has(column) ? 'ignored' : columnKind(cell);
    if (kind === 'ignored') layout.ignored.add(column);
    else if (kind && layout.columns[kind] === undefined) layout.columns[kind] = column;
    else (owned || column < sign ? layout.terms : unknown).push(column);
  });

  layout.columns.limit ??= sign + 1;
  // Solver users leave the left-hand side, just before the sign, without a heading.
  if (header.cells[sign - 1] === undefined && header.cells[sign - 2] !== undefined && grid.totalColumns.size === 0) {
    if (!owners || owners.cells[sign - 1] === undefined) layout.ignored.add(sign - 1);
  }
  for (const column of [...grid.totalColumns, ...unknown]) {
    if (!layout.terms.includes(column) && !Object.values(layout.columns).includes(column)) layout.ignored.add(column);
  }
  if (layout.terms.length === 0) grid.refuse(header, undefined, 'names no variables.');
  return layout;
}
