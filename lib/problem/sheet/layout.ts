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

/** The row that says "Variable" beside the variables' names, if there is one, and the column in which it does. */
function labelledHeader({ rows }: Grid): { header: Row; names: number } | undefined {
  const isName = (cell: Cell): boolean => rowKind(cell) === 'name';
  const hasWords = ({ cells }: Row): boolean =>
    cells.some((cell) => !isName(cell) && !looksNumeric(cell));
  const header =
    rows.find((row) => isName(row.cells[firstColumn(row)]) && hasWords(row)) ??
    rows.find(
      (row) => row.cells.some(isName) && row.cells.some((cell) => columnKind(cell) === 'sign'),
    );
  return header && { header, names: header.cells.findIndex(isName) };
}

/** The column with the most signs, or with signs under the heading "Sign". A row's name is no sign, even "Max". */
export function signColumn(grid: Grid): number | undefined {
  const { header, names } = labelledHeader(grid) ?? {};
  const tally = new Map<number, number>();
  for (const row of grid.rows) {
    const name = names ?? firstColumn(row);
    const describesVariables = rowKind(row.cells[name]) !== undefined;
    row.cells.forEach((cell, column) => {
      if (!signOf(cell)) return;
      const headed = columnKind(header?.cells[column]) === 'sign';
      if (column === name && !headed) return;
      tally.set(
        column,
        (tally.get(column) ?? 0) + (describesVariables ? 1 : 10) * (headed ? grid.rows.length : 1),
      );
    });
  }
  return [...tally].sort(([a, inA], [b, inB]) => inB - inA || a - b)[0]?.[0];
}

/** Whether the rows hold something in this column, and only ever words. */
function holdsWords(rows: Row[], column: number): boolean {
  const cells = rows.flatMap((row) => row.cells[column] ?? []);
  return (
    cells.length > 0 &&
    cells.every((cell) => typeof cell === 'string' && /\p{L}{2}/u.test(cell) && !looksNumeric(cell))
  );
}

/** The table's other columns are to the right of the names, unless those are at its end. */
export function isInTable(
  { names, columns }: Pick<Layout, 'names' | 'columns'>,
  column: number,
): boolean {
  return names > columns.sign ? column !== names : column > names;
}

/** The fullest row of words above the first constraint or objective. */
function likelyHeader(
  { rows }: Grid,
  firstSigned: Row,
  names: number,
  sign: number,
): Row | undefined {
  const words = (row: Row): number =>
    row.cells.filter(
      (cell, column) =>
        isInTable({ names, columns: { sign } }, column) && column < sign && !looksNumeric(cell),
    ).length;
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
function namesColumn({ rows }: Grid, signed: Row[], sign: number): number {
  const first = Math.min(...signed.map(firstColumn));
  const owner = rows
    .map(({ cells }) => cells.findIndex((cell) => rowKind(cell) === 'owner'))
    .find((column) => column >= 0 && column < sign);
  if (owner !== undefined) return owner;
  // Before the names there may be a running number or a group, and after them remarks. Names differ most.
  const variety = (column: number): number =>
    new Set(signed.flatMap(({ cells }) => cells[column] ?? [])).size;
  const [fullest] = [first, first + 1, first + 2]
    .filter(
      (column) =>
        column < sign &&
        holdsWords(signed, column) &&
        !rows.some(({ cells }) => columnKind(cells[column])),
    )
    .sort((a, b) => variety(b) - variety(a));
  if (fullest !== undefined && (fullest === first || variety(fullest) === signed.length))
    return fullest;
  const named = signed.some(
    ({ cells }) => cells[first] !== undefined && !looksNumeric(cells[first]),
  );
  if (named) return first;
  const headed = rows.map(({ cells }) =>
    cells.findIndex((cell) => /^(?:name|constraint)s?$/i.test(textOf(cell))),
  );
  return headed.find((column) => column > sign + 1) ?? first - 1;
}

export function findLayout(grid: Grid): Layout {
  const sign = signColumn(grid);
  if (sign === undefined) throw new ParleyError('invalid', NO_TABLE);
  const signed = grid.rows.filter((row) => signOf(row.cells[sign]));
  const labelled = labelledHeader(grid);
  const names = labelled?.names ?? namesColumn(grid, signed, sign);
  const header = labelled?.header ?? likelyHeader(grid, signed[0], names, sign);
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
  if (isTotal && isInTable(layout, last) && !isOwned(last)) layout.ignored.add(last);

  header.cells.forEach((cell, column) => {
    if (!isInTable(layout, column) || column === sign || layout.ignored.has(column)) return;
    const kind = columnKind(cell);
    const isRemarks = !kind && holdsWords(signed, column);
    if (isOwned(column) || (column < sign && !isRemarks && (!kind || kind === 'limit')))
      layout.terms.push(column);
    else if (kind && kind !== 'ignored' && layout.columns[kind] === undefined)
      layout.columns[kind] = column;
    else layout.ignored.add(column);
  });
  // What stands before the names is no part of the problem, and a note says so.
  for (let column = 0; column < names && names < sign; column++) {
    const isVariable =
      isOwned(column) &&
      !looksNumeric(owners!.cells[column]) &&
      signed.some(({ cells }) => looksNumeric(cells[column]));
    if (isVariable)
      grid.refuse(
        header,
        column,
        'heads a variable that stands before the rows’ names. Move its column to the right of them.',
      );
    layout.ignored.add(column);
  }
  layout.ignored.delete((layout.columns.limit ??= sign + 1));
  if (layout.terms.length === 0) grid.refuse(header, undefined, 'names no variables.');
  return layout;
}
