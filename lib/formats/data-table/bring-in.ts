// What a page asks of pasted text or a file. Only an error's message gets out of a web worker, so a question is returned.
import { ParleyError } from '../../common/errors';
import { count, quote } from '../../common/wording';
import { readCsv } from '../../spreadsheet/csv-reader';
import { textOf } from '../../spreadsheet/grid';
import { areYears } from './clues';
import { FigureReader, isNumber, isPlaceholder } from './figures';
import { isCalled, type Label, MemberFinder } from './members';
import { type Answers, Dialogue, type Question, Unsettled } from './questions';
import { readDataTable, type TableReading } from './read';
import { type Data, openSource, pastedText, type Source, usedColumns } from './source';
import type { DataTable, Member, MemberSet } from './table';

/** Figures with no labels, row by row. Undefined is an empty cell. */
export type Block = (number | undefined)[][];

export type BroughtIn =
  { question: Question } | { reading: TableReading } | { block: Block; notes: string[] };

interface Size {
  rows: number;
  columns: number;
}

export interface Request {
  table: Pick<DataTable, 'name' | 'sets'>;
  /** The member of each set that the grid is showing alone, by the set's name. */
  inView?: ReadonlyMap<string, string>;
  /** For a paste into the grid: how far that reaches from the selected cell. */
  room?: Size;
  answers?: Answers;
}

function orQuestion<T>(read: () => T): T | { question: Question } {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsettled) return { question: error.question };
    throw error;
  }
}

/** Whether it has nothing but figures. Members that are numbers show by an empty corner, by being years, or by not fitting. */
function isBare({ grid }: Source, sets: MemberSet[], room: Size): boolean {
  const { rows } = grid;
  if (!rows.every(({ cells }) => cells.every((cell) => isNumber(cell) || isPlaceholder(cell))))
    return false;
  const columns = usedColumns(grid);
  if (rows.length < 2 || columns.length < 2) return true;
  const top = Object.values(rows[0].cells).map(textOf);
  const left = rows.flatMap(({ cells }) => cells[columns[0]] ?? []).map(textOf);
  const fits = rows.length <= room.rows && columns.length <= room.columns;
  const looksBare = fits && rows[0].cells[columns[0]] !== undefined;
  const finders = sets.map((set) => new MemberFinder(set));
  const areLabels = (texts: string[]): boolean =>
    (!looksBare || areYears(texts)) &&
    finders.some((finder) => texts.every((text) => finder.has(text)));
  return !areLabels(top) && !areLabels(left);
}

/** An empty row inside it is a row of empty cells, so that the rest stay in their places. */
function readBlock({ grid, otherwise }: Source, room: Size, dialogue: Dialogue): Block {
  const size = { rows: grid.rows.at(-1)!.index + 1, columns: usedColumns(grid).at(-1)! + 1 };
  if (size.rows > room.rows || size.columns > room.columns) {
    const sizeText = ({ rows, columns }: Size): string =>
      `${count(rows, 'row')} by ${count(columns, 'column')}`;
    throw new ParleyError(
      'invalid',
      `These figures take ${sizeText(size)}, and from the selected cell there is room for ${sizeText(room)}. Select another cell, or copy their headings too.`,
    );
  }
  const reader = new FigureReader(
    grid,
    grid.rows.flatMap(({ cells }) => cells),
    otherwise,
    dialogue,
  );
  const block: Block = Array.from({ length: size.rows }, () =>
    Array<undefined>(size.columns).fill(undefined),
  );
  for (const row of grid.rows)
    block[row.index] = block[row.index].map((_, column) => reader.at(row, column));
  return block;
}

/** Throws ParleyError. */
export function bringIn(data: Data, { table, inView, room, answers }: Request): BroughtIn {
  const dialogue = new Dialogue(answers);
  return orQuestion(() => {
    const source = openSource(data, table.name, dialogue);
    if (room && isBare(source, table.sets, room))
      return { block: readBlock(source, room, dialogue), notes: [...dialogue.notes] };
    return { reading: readDataTable(source, table, dialogue, inView) };
  });
}

/** The members in a pasted column or row, old and new, each once. A first cell with the set's name is its heading. */
export function bringInMembers(
  text: string,
  set: MemberSet,
  answers?: Answers,
): { question: Question } | { found: Member[]; notes: string[] } {
  const { grid } = readCsv(pastedText(text), () => '\t');
  if (grid.overLimit) throw new ParleyError('too-large', 'These are too many members.');
  if (grid.rows.length > 1 && usedColumns(grid).length > 1)
    throw new ParleyError(
      'invalid',
      'Paste one column or one row. To bring in figures too, paste into a table.',
    );
  const labels = grid.rows.flatMap((row) =>
    row.cells.flatMap((cell, column): Label => {
      if (typeof cell === 'object') grid.refuse(row, column, cell.complaint);
      return { text: textOf(cell), place: () => grid.place(row.index, column) };
    }),
  );
  const finder = new MemberFinder(set);
  const dialogue = new Dialogue(answers);
  if (labels.length > 0 && isCalled(labels[0].text, set.name) && !finder.has(labels[0].text))
    dialogue.notes.add(`${quote(labels.shift()!.text)} was taken for a heading.`);
  if (labels.length === 0) throw new ParleyError('invalid', 'There is no member in it.');
  return orQuestion(() => {
    const members = finder.resolve(labels, dialogue);
    const found = [...new Set(members)];
    if (found.length < members.length)
      dialogue.notes.add('A member that is there more than once counts once.');
    return { found, notes: [...dialogue.notes] };
  });
}
