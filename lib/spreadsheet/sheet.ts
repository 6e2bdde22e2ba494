/** A string is always text, whatever it looks like. Null and undefined leave the cell empty. */
export type Cell = string | number | boolean | Date | null | undefined;

interface Column {
  heading: string;
  /** In characters. */
  width?: number;
  /** `percent` shows 0.25 as 25.0%, and `wrap` breaks text into lines. Neither changes the value. */
  look?: 'percent' | 'wrap';
}

/** One heading row over rows of one kind, so that it can be filtered and pivoted. */
export interface Sheet {
  /** The sheet's name: at most 27 characters, none of them `[]:*?/\`. A user's text goes through `sheetNamer`. */
  name: string;
  columns: Column[];
  /** Read once, so a generator will do. */
  rows: Iterable<Cell[]>;
}

export interface FreeformRow {
  cells: Cell[];
  /** For each of its cells, the empty ones too. */
  look?: 'header' | 'section' | 'note';
}

/** Rows of any kinds, written just as they are given: a form to fill in, rather than a list. */
export interface FreeformSheet {
  name: string;
  /** Of the first columns, in characters. */
  widths: number[];
  rows: FreeformRow[];
}

export interface Field<Item> extends Column {
  cell(item: Item): Cell;
}

/** A row for each item. */
export function sheetOf<Item>(name: string, items: Iterable<Item>, fields: Field<Item>[]): Sheet {
  function* rows(): Iterable<Cell[]> {
    for (const item of items) yield fields.map(({ cell }) => cell(item));
  }
  return { name, columns: fields, rows: rows() };
}

/** A spreadsheet's cell holds 32,767 characters. The margin is for escapes. */
export const CELL_LENGTH = 30_000;

function head(text: string): string {
  const splitsPair = text.codePointAt(CELL_LENGTH - 1)! > 0xffff;
  return text.slice(0, splitsPair ? CELL_LENGTH - 1 : CELL_LENGTH);
}

export function headingsOf({ columns }: Sheet): Cell[] {
  return columns.map(({ heading }) => head(heading));
}

/** The rows. Text too long for a cell goes on in the cell below, in a row marked "(continued)". */
export function* linesOf({ rows }: Sheet): Iterable<Cell[]> {
  const tooLong = (cell: Cell): cell is string =>
    typeof cell === 'string' && cell.length > CELL_LENGTH;
  for (let row of rows) {
    while (row.some(tooLong)) {
      yield row.map((cell) => (tooLong(cell) ? head(cell) : cell));
      row = row.map((cell, column) => {
        if (tooLong(cell)) return cell.slice(head(cell).length);
        return column === 0 ? '(continued)' : null;
      });
    }
    yield row;
  }
}
