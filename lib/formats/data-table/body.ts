// Which of a sheet's rows are the table's body, under its titles and headings and above its footnotes.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { type Cell, type Grid, type Row, textOf } from '../../spreadsheet/grid';
import { type Clues, filledIn } from './clues';
import { isNumber, isPlaceholder } from './figures';
import { isYear } from './months';
import type { Dialogue } from './questions';

export interface Body {
  /** The headings, and any title. */
  above: Row[];
  rows: Row[];
}

/** Titles and notes take no more rows than this. */
const MOST_ROWS_ABOVE = 30;

const hasFigures = (row: Row, { isFigure }: Clues): boolean => filledIn(row).some(isFigure);

/** Whether it starts with a set's name, or has several members and no label of its own. */
function isPlainlyHeadings(row: Row, clues: Clues): boolean {
  const { isMember, namesSet, columns } = clues;
  const filled = filledIn(row);
  if (filled.length < 2 || hasFigures(row, clues) || isMember(row.cells[columns[0]])) return false;
  return namesSet(filled[0]) || filled.filter(isMember).length > 1;
}

/** Three or more whole numbers in a row, as weeks are. */
function countUp(numbers: Cell[]): boolean {
  return (
    numbers.length > 2 &&
    numbers.every((number, k) => Number(number) === Math.round(Number(numbers[0])) + k)
  );
}

/** Whether a row's numbers are members, such as years or sizes, that head the figures below. */
function headsWithNumbers(rows: Row[], index: number, clues: Clues): boolean {
  const { isMember, namesSet, areMembers, columns } = clues;
  const { cells } = rows[index];
  const numbered = columns.filter((column) => isNumber(cells[column]));
  if (index === rows.length - 1 || numbered.length === 0) return false;
  const before = cells.slice(0, numbered[0]);
  if (before.some(namesSet)) return true;
  if (before.some(isMember)) return false;

  const corner = cells[columns[0]];
  const upper = numbered.map((column) => rows[index - 1]?.cells[column]);
  const numbers = numbered.map((column) => cells[column]);
  const areKnown = areMembers(numbers) && (numbers.length > 1 || isYear(textOf(numbers[0])));
  if (upper.some(isMember)) return areKnown && (corner === undefined || isNumber(corner));
  if (upper.every((cell) => cell !== undefined && !namesSet(cell))) return false;
  if (corner === undefined) return true;
  if (corner === rows[index + 1].cells[columns[0]]) return false;
  if (!isNumber(corner) && clues.finders.length > 1 && countUp(numbers)) return true;
  // With a number in the corner, it may as well be the first line of a long table.
  return (
    areKnown &&
    (!isNumber(corner) || index === rows.length - 2 || !hasFigures(rows[index + 1], clues))
  );
}

/** Whether a row with no figure is one of the body's first, whose figures are missing or mistyped. */
function opensBody(rows: Row[], index: number, clues: Clues): boolean {
  const { isMember, namesSet, areMembers, isFigure, columns } = clues;
  const [upper, row, lower] = [rows[index - 1], rows[index], rows[index + 1]];
  const first = row.cells[columns[0]];
  if (first === undefined || namesSet(first) || hasFigures(row, clues)) return false;
  const rest = filledIn(row).slice(1);
  if (rest.some((cell) => isPlaceholder(cell) && !isMember(cell))) return true;
  const overFigures = columns.flatMap((column) =>
    isFigure(lower.cells[column]) ? (row.cells[column] ?? []) : [],
  );
  if (overFigures.some(isMember) || rest.some((cell) => areMembers([first, cell]))) return false;
  if (!isMember(first)) return upper !== undefined && isPlainlyHeadings(upper, clues);
  if (rest.length > 0) return true;
  return upper !== undefined && (filledIn(upper).length > 1 || isMember(upper.cells[columns[0]]));
}

/** Where to look for figures from, since a title may hold a number too, as in "Version, 3". */
function pastTitles({ rows }: Grid, clues: Clues, dialogue: Dialogue): number {
  const headings = rows.slice(0, MOST_ROWS_ABOVE).findIndex((row) => isPlainlyHeadings(row, clues));
  const titles = rows
    .slice(0, Math.max(0, headings))
    .filter((row, index) => hasFigures(row, clues) && !headsWithNumbers(rows, index, clues))
    .map(filledIn);
  if (titles.length === 0 || titles.some((cells) => cells.length > 2 || cells.some(clues.isMember)))
    return 0;
  dialogue.notes.add(`What stands above row ${rows[headings].index + 1} was taken for a title.`);
  return headings;
}

function noFigures(grid: Grid): ParleyError {
  for (const { index, cells } of grid.rows.slice(1)) {
    const column = cells.findLastIndex(
      (cell) => typeof cell === 'object' || /\d/.test(textOf(cell)),
    );
    const cell = cells[column];
    if (cell === undefined) continue;
    const fault =
      typeof cell === 'object' ? ` ${cell.complaint}` : `: ${quote(textOf(cell))} is not a number.`;
    return new ParleyError(
      'invalid',
      `No figures were found. ${grid.place(index, column)}${fault}`,
    );
  }
  return new ParleyError('invalid', 'No figures were found. Each needs a cell of its own.');
}

export function findBody(grid: Grid, clues: Clues, dialogue: Dialogue): Body {
  const { rows } = grid;
  const from = pastTitles(grid, clues, dialogue);
  let start = rows.findIndex(
    (row, k) => k >= from && hasFigures(row, clues) && !headsWithNumbers(rows, k, clues),
  );
  if (start < 0) throw noFigures(grid);
  while (start > 0 && opensBody(rows, start - 1, clues)) start--;

  // Text that follows the last figure after an empty row is a footnote.
  let end = rows.findLastIndex((row) => hasFigures(row, clues)) + 1;
  const goesOn = (row: Row): boolean =>
    row.index === rows[end - 1].index + 1 || clues.isMember(filledIn(row)[0]);
  while (end < rows.length && goesOn(rows[end])) end++;
  if (end < rows.length)
    dialogue.notes.add(`The text from row ${rows[end].index + 1} on was left out.`);

  // A printed report repeats its headings on each page.
  const above = rows.slice(0, start);
  const headings = new Set(above.map(({ cells }) => JSON.stringify(cells)));
  return {
    above,
    rows: rows.slice(start, end).filter(({ cells }) => !headings.has(JSON.stringify(cells))),
  };
}
