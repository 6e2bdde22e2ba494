// From a file or a paste to the one sheet that holds the data.
import { decodeText } from '../../common/decode-text';
import { ParleyError } from '../../common/errors';
import { LIMITS, megabytes } from '../../common/limits';
import { count, quote } from '../../common/wording';
import { type Convention, PLAIN } from '../../language/numbers';
import { evenDelimiterOf, readCsv } from '../../spreadsheet/csv-reader';
import { DAY_MS } from '../../spreadsheet/dates';
import { type Cell, type Grid, MOST_COLUMNS, MOST_ROWS } from '../../spreadsheet/grid';
import { openPackage } from '../../spreadsheet/xlsx/package';
import { contentOf, readGrids } from '../../spreadsheet/xlsx/reader';
import type { ScannedCell } from '../../spreadsheet/xlsx/scan';
import { isWorkbook } from '../formats';
import { isNumber, isYesOrNo } from './figures';
import { isCalled } from './members';
import type { Dialogue } from './questions';

/** Pasted text, or a file's bytes. */
export type Data = string | Uint8Array;

export interface Source {
  grid: Grid;
  /** How to read 1.500 if no other number settles it. */
  otherwise: Convention;
}

/** Dates and truths become the text that a CSV file would hold. */
function contentWithDates(cell: Partial<ScannedCell>, dayZero: number): Cell {
  const { value, isDate } = cell;
  if (typeof value === 'boolean') return String(value);
  if (!isDate || typeof value === 'object' || value === undefined) return contentOf(cell);
  const date = typeof value === 'number' ? new Date(dayZero + value * DAY_MS).toJSON() : value;
  return date ? date.slice(0, 10) : contentOf(cell);
}

function sheetOf(bytes: Uint8Array, name: string, dialogue: Dialogue): Grid | undefined {
  const file = openPackage(bytes);
  const sheets = [...readGrids(file, (cell) => contentWithDates(cell, file.dayZero))].filter(
    ({ grid }) => grid.rows.length > 0,
  );
  const visible = sheets.filter(({ hidden }) => !hidden);
  const all = (visible.length > 0 ? visible : sheets).map(({ grid }) => grid);
  const grids = all.filter(({ rows }) =>
    rows.some(({ cells }) => cells.some((cell) => isNumber(cell) || isYesOrNo(cell))),
  );
  if (grids.length <= 1) return grids[0] ?? all[0];
  const grid =
    grids.find((each) => isCalled(each.name, name)) ??
    dialogue.ask(
      'sheet',
      `Which sheet holds ${quote(name)}?`,
      grids.map((each) => [each.name!, each]),
    );
  dialogue.notes.add(`Only the sheet ${quote(grid.name!)} was read.`);
  return grid;
}

/** A spreadsheet copies with tabs, and a single column with none: its commas are then in its numbers. */
function pastedDelimiterOf(text: string): string {
  const isOneColumn = text
    .split('\n')
    .every((line, k) => !line.includes(',') || isNumber(line) || k === 0);
  const hasNumberAlone = text.split('\n').some(isNumber);
  return text.includes('\t') || (isOneColumn && hasNumberAlone) ? '\t' : evenDelimiterOf(text);
}

function bytesWithinLimit(data: Data): Uint8Array {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw new ParleyError(
    'too-large',
    `The data is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`,
  );
}

export function pastedText(text: string): string {
  return decodeText(bytesWithinLimit(text), 'What was pasted is not text.');
}

export function usedColumns({ rows }: Grid): number[] {
  const used = new Set<number>();
  for (const { cells } of rows) for (const column of Object.keys(cells)) used.add(Number(column));
  return [...used].sort((a, b) => a - b);
}

function checked(grid: Grid | undefined): Grid {
  if (!grid || (grid.rows.length === 0 && !grid.overLimit))
    throw new ParleyError('invalid', 'There is nothing in it.');
  if (grid.overLimit || grid.rows.length * usedColumns(grid).length > LIMITS.workbookCells)
    throw new ParleyError(
      'too-large',
      `The data is over the limit of ${count(MOST_ROWS, 'row')}, ${count(MOST_COLUMNS, 'column')} or ${count(LIMITS.workbookCells, 'cell')}.`,
    );
  return grid;
}

/** Of several sheets, the one called `name` is read. */
export function openSource(data: Data, name: string, dialogue: Dialogue): Source {
  const isPaste = typeof data === 'string';
  if (!isPaste && isWorkbook(bytesWithinLimit(data)))
    return { grid: checked(sheetOf(data, name, dialogue)), otherwise: {} };
  const { grid, delimiter } = isPaste
    ? readCsv(pastedText(data), pastedDelimiterOf)
    : readCsv(decodeText(data), evenDelimiterOf);
  // Where commas divide the cells, the program that wrote them has a decimal point.
  return { grid: checked(grid), otherwise: delimiter === ',' ? PLAIN : {} };
}
