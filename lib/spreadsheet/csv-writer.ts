import Papa from 'papaparse';
import { addGuards } from './formula-guard';
import { type Cell, type FreeformSheet, linesOf, type Sheet } from './sheet';

/** It tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

function lineOf(cells: Cell[]): Buffer {
  const fields = Array.from(cells, (cell) => (typeof cell === 'string' ? addGuards(cell) : cell));
  return Buffer.from(`${Papa.unparse([fields])}\r\n`);
}

export function writeCsv(sheet: Sheet | FreeformSheet): Uint8Array {
  const lines = 'columns' in sheet ? linesOf(sheet) : sheet.rows.map(({ cells }) => cells);
  return Buffer.concat([Buffer.from(BYTE_ORDER_MARK), ...Array.from(lines, lineOf)]);
}
