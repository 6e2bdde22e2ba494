// A table's layout, and the tests of its cells that the sheet's readers share.
import { textOf, type Cell, type Row } from '../../spreadsheet/grid';
import { type ColumnKind, type LaterKind, type RowWord, rowWordOf } from './words';

/** Where the parts of a problem are in a sheet. */
export interface Layout {
  header: Row;
  /** The column of row names; -1 if the rows have none. */
  names: number;
  /** The columns of coefficients: one for each variable, and any for products such as x1^2. */
  terms: number[];
  columns: Partial<Record<ColumnKind | LaterKind, number>> & { sign: number };
  /** Every other column: they may hold only totals, running numbers and prose. */
  ignored: Set<number>;
}

export const looksNumeric = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' ||
  /^[^\p{L}]*\d[^\p{L}]*(?:e[+-]?\d+)?$/iu.test(textOf(cell).slice(0, 60));

/** Whether the rows hold something in this column, and only ever words. */
export function holdsWords(rows: Row[], column: number): boolean {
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

/** The word that a row has in place of a sign. A row that heads the table again has none, whatever it calls the signs. */
export function wordOfRow(
  row: Row,
  { header, sign }: { header: Row; sign: number },
): RowWord | undefined {
  const word = row.index > header.index ? rowWordOf(row.cells[sign]) : undefined;
  const headsLimits = word === 'rule' && /\p{L}/u.test(textOf(row.cells[sign + 1]));
  return headsLimits || row.cells[sign] === header.cells[sign] ? undefined : word;
}

/** 1, 2, 3, which may start again in each part of the table. */
export function countsUp(cells: Cell[], { withGaps }: { withGaps: boolean }): boolean {
  const numbers = cells.map((cell) => Number(textOf(cell).replace(/^#|[.)]$/g, '')));
  return numbers.every((number, i) => {
    const step = i === 0 ? 1 : number - numbers[i - 1];
    return Number.isInteger(number) && (step === 1 || (withGaps && step > 0) || number === 1);
  });
}
