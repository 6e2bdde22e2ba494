// Finds the table in a sheet: its row of variables, its column of names and its column of signs.
import { ParleyError } from '../../common/errors';
import { textOf, type Cell, type Grid, type Row } from '../../spreadsheet/grid';
import { sortColumns } from './columns';
import { holdsWords, isInTable, type Layout, looksNumeric } from './table';
import { columnKind, rowKind, senseInName, signOf } from './words';

export const NO_TABLE =
  'No problem was found. Put the variables’ names across one row, and below it one row for each constraint: its name, ' +
  'its coefficients, a sign (<=, >= or =) and a limit. The template shows how.';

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
  return sortColumns(grid, { header, names, sign });
}
