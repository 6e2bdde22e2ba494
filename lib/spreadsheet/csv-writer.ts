import Papa from 'papaparse';
import { type Cell, linesOf, type Sheet } from './sheet';

/** What a spreadsheet would run, or drop, at the start of a cell. */
const RISKY_START = /^(?=['\t\r]|\s*[=+\-@＝＋－＠])/;
/** Where lists are parted by semicolons, a spreadsheet ignores our quotes and starts new cells inside the text. */
const RISKY_INSIDE = /(?<=[;\t\r\n])(?=[" ]{0,9}(?:[=@]|[+-][^;\n]{0,200}[(|]))/g;

function field(cell: Cell): Cell {
  return typeof cell === 'string'
    ? cell.replace(RISKY_INSIDE, "'").replace(RISKY_START, "'")
    : cell;
}

/** An apostrophe keeps text from being run as a formula. The byte-order mark tells Excel that it is UTF-8. */
export function writeCsv(sheet: Sheet): Uint8Array {
  const lines = Array.from(linesOf(sheet), (cells) =>
    Buffer.from(`${Papa.unparse([cells.map(field)])}\r\n`),
  );
  return Buffer.concat([Buffer.from('\ufeff'), ...lines]);
}
