import Papa from 'papaparse';
import { plainNumber } from '../common/format';
import { addGuards } from './formula-guard';
import { type Cell, type FreeformSheet, headingsOf, linesOf, type Sheet } from './sheet';

/** It tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** Many programs end a file or a field at a NUL or another control character. Unicode has a picture of each. */
function withVisibleControls(text: string): string {
  return text.replace(/(?![\t\r\n])\p{Cc}/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

function fieldOf(cell: Cell): Cell {
  return typeof cell === 'string' ? addGuards(withVisibleControls(cell)) : cell;
}

/** Each line becomes bytes at once: as a string built up cell by cell, a wide one takes thirty times the room. */
function bytesOf(lines: Iterable<Cell[]>): Uint8Array[] {
  return Array.from(lines, (cells) =>
    Buffer.from(`${Papa.unparse([Array.from(cells, fieldOf)])}\r\n`),
  );
}

export function writeCsv(sheet: Sheet | FreeformSheet): Uint8Array {
  const lines =
    'columns' in sheet
      ? [...bytesOf([headingsOf(sheet)]), ...bytesOf(linesOf(sheet))]
      : bytesOf(sheet.rows.map(({ cells }) => cells));
  return Buffer.concat([Buffer.from(BYTE_ORDER_MARK), ...lines]);
}

/** More rows, to follow a file with the same columns. */
export function continueCsv(sheet: Sheet): Uint8Array {
  return Buffer.concat(bytesOf(linesOf(sheet)));
}

/** Cells as a spreadsheet takes them from the clipboard, where it reads numbers by its user's own decimal mark. */
export function clipboardText(lines: Cell[][], decimalMark: '.' | ','): string {
  const pasted = (cell: Cell): Cell =>
    typeof cell === 'number' ? plainNumber(cell).replace('.', decimalMark) : fieldOf(cell);
  return Papa.unparse(
    lines.map((cells) => cells.map(pasted)),
    { delimiter: '\t' },
  );
}
