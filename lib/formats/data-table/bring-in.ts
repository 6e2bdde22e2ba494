// What a page asks of pasted text or a file. Only an error's message gets out of a web worker, so a question is returned.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { count, quote } from '../../common/wording';
import { readCsv } from '../../spreadsheet/csv-reader';
import { textOf } from '../../spreadsheet/grid';
import { FigureReader, isNumber, isPlaceholder } from './figures';
import { areYears } from './frame';
import { isCalled, type Label, MemberFinder } from './members';
import { type Answers, Dialogue, type Question, Unsettled } from './questions';
import { readDataTable, type TableReading } from './read';
import { type Data, openSource, pastedText, type Source, usedColumns } from './source';
import type { DataTable, Member, MemberSet } from './table';

/** Figures with no labels, row by row. Undefined is an empty cell. */
export type Block = (number | undefined)[][];

export type BroughtIn =
  { question: Question } | { reading: TableReading } | { block: Block; notes: string[] };

export interface Request {
  table: Pick<DataTable, 'name' | 'sets'>;
  /** The member of each set that the grid is showing alone, by the set's name. */
  inView?: ReadonlyMap<string, string>;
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

/** Whether it has nothing but figures. Years, or members under an empty corner, are labels though they are numbers. */
function isBare({ grid }: Source, sets: MemberSet[]): boolean {
  const { rows } = grid;
  const isFigure = (cell: Parameters<typeof isNumber>[0]): boolean =>
    isNumber(cell) || isPlaceholder(cell);
  if (!rows.every(({ cells }) => cells.every(isFigure))) return false;
  const columns = usedColumns(grid);
  if (rows.length < 2 || columns.length < 2) return true;
  const top = Object.values(rows[0].cells).map(textOf);
  const left = rows.flatMap(({ cells }) => cells[columns[0]] ?? []).map(textOf);
  const hasCorner = rows[0].cells[columns[0]] !== undefined;
  const finders = sets.map((set) => new MemberFinder(set));
  const areLabels = (texts: string[]): boolean =>
    finders.some((finder) => texts.every((text) => finder.has(text))) &&
    (!hasCorner || areYears(texts));
  return !areLabels(top) && !areLabels(left);
}

/** An empty row inside it is a row of empty cells, so that the rest stay in their places. */
function readBlock({ grid, otherwise }: Source, dialogue: Dialogue): Block {
  const reader = new FigureReader(
    grid,
    grid.rows.flatMap(({ cells }) => cells),
    otherwise,
    dialogue,
  );
  const width = usedColumns(grid).at(-1)! + 1;
  const height = grid.rows.at(-1)!.index + 1;
  if (width * height > LIMITS.workbookCells)
    throw new ParleyError(
      'too-large',
      `The data is over the limit of ${count(LIMITS.workbookCells, 'cell')}.`,
    );
  const block: Block = Array.from({ length: height }, () =>
    Array<undefined>(width).fill(undefined),
  );
  for (const row of grid.rows)
    block[row.index] = block[row.index].map((_, column) => reader.at(row, column));
  return block;
}

/** Throws ParleyError. */
export function bringIn(data: Data, { table, inView, answers }: Request): BroughtIn {
  const dialogue = new Dialogue(answers);
  return orQuestion(() => {
    const source = openSource(data, table.name, dialogue);
    if (typeof data === 'string' && isBare(source, table.sets))
      return { block: readBlock(source, dialogue), notes: [...dialogue.notes] };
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
