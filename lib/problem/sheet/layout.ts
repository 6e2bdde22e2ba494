import { ParleyError } from '../../common/errors';
import { textOf, type Cell, type Grid, type Row } from '../../spreadsheet/grid';
import { columnKind, rowKind, senseInName, signOf, type ColumnKind } from './words';

/** Where the parts of a problem are in a sheet. */
export interface Layout {
  header: Row;
  /** The column of row names; -1 if the rows have none. */
  names: number;
  /** The columns of coefficients: one for each variable, and any for products such as x1^2. */
  terms: number[];
  columns: Partial<Record<ColumnKind, number>> & { sign: number };
  /** Totals and notes. */
  ignored: Set<number>;
}

export const NO_TABLE =
  'No problem was found. Put the variables’ names across one row, and below it one row for each constraint: its name, ' +
  'its coefficients, a sign (<=, >= or =) and a limit. The template shows how.';

export const looksNumeric = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' ||
  /^[^\p{L}]*\d[^\p{L}]*(?:e[+-]?\d+)?$/iu.test(textOf(cell).slice(0, 60));

const firstColumn = (row: Row): number => row.cells.findIndex((cell) => cell !== undefined);

/** The row that says "Variable" before the names, if there is one. */
function labelledHeader({ rows }: Grid): Row | undefined {
  return rows.find((row) => {
    const first = firstColumn(row);
    return (
      rowKind(row.cells[first]) === 'name' &&
      row.cells.some((cell, column) => column > first && !looksNumeric(cell))
    );
  });
}

/** The column with the most signs, or with signs under the heading "Sign". A first cell is a name, even "Max". */
export function signColumn(grid: Grid): number | undefined {
  const header = labelledHeader(grid);
  const tally = new Map<number, number>();
  for (const row of grid.rows) {
    const first = firstColumn(row);
    const describesVariables = rowKind(row.cells[first]) !== undefined;
    row.cells.forEach((cell, column) => {
      if (!signOf(cell)) return;
      const headed = columnKind(header?.cells[column]) === 'sign';
      if (column === first && !headed) return;
      tally.set(
        column,
        (tally.get(column) ?? 0) + (describesVariables ? 1 : 10) * (headed ? grid.rows.length : 1),
      );
    });
  }
  return [...tally].sort(([a, inA], [b, inB]) => inB - inA || a - b)[0]?.[0];
}

/** The fullest row of words above the first constraint or objective. */
function likelyHeader(
  { rows }: Grid,
  firstSigned: Row,
  names: number,
  sign: number,
): Row | undefined {
  const words = (row: Row): number =>
    row.cells.filter((cell, column) => column > names && column < sign && !looksNumeric(cell))
      .length;
  const start = rows.findIndex(
    (row) => row === firstSigned || (senseInName(row.cells[names]) && row.cells.some(looksNumeric)),
  );
  const candidates = rows
    .slice(0, start)
    .filter((row) => words(row) > 0 && (rowKind(row.cells[names]) ?? 'values') === 'values');
  // A title row can be as full, but has no "Limit" and no empty corner.
  const score = (row: Row): number =>
    4 * words(row) + (row.cells.some(columnKind) ? 2 : 0) + (row.cells[names] ? 0 : 1);
  return candidates.map((row) => ({ row, score: score(row) })).sort((a, b) => b.score - a.score)[0]
    ?.row;
}

/** Rows need no names: then the coefficients start in the first column that is used. */
function namesColumn({ rows }: Grid, signed: Row[]): number {
  const first = Math.min(...signed.map(firstColumn));
  const named = signed.some(
    ({ cells }) => cells[first] !== undefined && !looksNumeric(cells[first]),
  );
  return named || rows.some(({ cells }) => rowKind(cells[first]) === 'owner') ? first : first - 1;
}

export function findLayout(grid: Grid): Layout {
  const sign = signColumn(grid);
  if (sign === undefined) throw new ParleyError('invalid', NO_TABLE);
  const signed = grid.rows.filter((row) => signOf(row.cells[sign]));
  const labelled = labelledHeader(grid);
  const names = labelled ? firstColumn(labelled) : namesColumn(grid, signed);
  const header = labelled ?? likelyHeader(grid, signed[0], names, sign);
  if (!header) grid.refuse(signed[0], undefined, 'has no row of variables’ names above it.');

  const owners = grid.rows.find(
    (row) => rowKind(row.cells[names]) === 'owner' && !signOf(row.cells[sign]),
  );
  // An owner marks a variable, even one called "level" or "total".
  const isOwned = (column: number): boolean =>
    owners !== undefined && grid.shown(owners, column) !== undefined;
  const layout: Layout = { header, names, terms: [], columns: { sign }, ignored: new Set() };

  // Solver users add up each row just before its sign, by a formula or under no heading.
  const last = Math.max(
    ...signed.map(({ cells }) => cells.slice(0, sign).findLastIndex((cell) => cell !== undefined)),
  );
  const isTotal = !(last in header.cells) || signed.some((row) => grid.isTotal(row, last));
  if (isTotal && last > names && !isOwned(last)) layout.ignored.add(last);

  header.cells.forEach((cell, column) => {
    if (column <= names || column === sign || layout.ignored.has(column)) return;
    const kind = columnKind(cell);
    if (isOwned(column) || (column < sign && (!kind || kind === 'limit')))
      layout.terms.push(column);
    else if (kind && kind !== 'ignored' && layout.columns[kind] === undefined)
      layout.columns[kind] = column;
    else layout.ignored.add(column);
  });
  layout.ignored.delete((layout.columns.limit ??= sign + 1));
  if (layout.terms.length === 0) grid.refuse(header, undefined, 'names no variables.');
  return layout;
}
