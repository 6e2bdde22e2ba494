// Writes tables as an xlsx workbook, compressing rows as they come. write-excel-file holds every cell in memory
// several times over, has no filters, and writes a broken file when a cell says "constructor".
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { type Cell, type Column, linesOf, type Sheet } from '../sheet';
import { DECLARATION, packageParts, SPREADSHEET, STYLE } from './package-parts';

const SHEET_ROWS = 1_048_576;
const CHUNK_LENGTH = 1 << 18;
const DAY = 86_400_000;
/** 1 January 1970 as a spreadsheet counts days. */
const UNIX_EPOCH = 25_569;

function columnName(index: number): string {
  return (
    (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) +
    String.fromCharCode(65 + (index % 26))
  );
}

/** A workbook spells what XML can't hold as _x0007_, so text that already looks like that is escaped too. */
function escapeText(text: string): string {
  const spelt = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=x[\dA-Fa-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, spelt)
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function cellXml(cell: Cell, place: string, look: keyof typeof STYLE | undefined): string {
  if (cell == null || cell === '') return '';
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  if (cell instanceof Date)
    return `<c r="${place}" s="${STYLE.time}"><v>${cell.getTime() / DAY + UNIX_EPOCH}</v></c>`;
  if (typeof cell === 'number')
    return Number.isFinite(cell)
      ? `<c r="${place}" s="${STYLE[look ?? 'plain']}"><v>${cell}</v></c>`
      : '';
  // Marked as quoted, the text stays text even when someone edits the cell.
  const style = look !== 'heading' && /^[=+\-@]/.test(cell) ? STYLE.quoted : STYLE[look ?? 'plain'];
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeText(cell)}</t></is></c>`;
}

/** In pieces, with the heading row frozen and filters on. It takes rows from `next` until the sheet is full. */
function* sheetXml(
  columns: Column[],
  headings: Cell[],
  next: () => Cell[] | undefined,
  most: number,
): Iterable<string> {
  const names = columns.map((_, i) => columnName(i));
  const widths = columns.map(
    ({ heading, width = Math.min(30, Math.max(12, heading.length + 4)) }, i) => {
      return `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`;
    },
  );
  yield `${DECLARATION}<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  yield `<cols>${widths.join('')}</cols><sheetData>`;
  let row = 0;
  for (let cells: Cell[] | undefined = headings; cells; cells = row < most ? next() : undefined) {
    row++;
    const xml = cells.map((cell, i) =>
      cellXml(cell, names[i] + row, row === 1 ? 'heading' : columns[i].look),
    );
    yield `<row r="${row}">${xml.join('')}</row>`;
  }
  yield `</sheetData><autoFilter ref="A1:${names.at(-1)}${row}"/></worksheet>`;
}

function addPart(zip: Zip, path: string, pieces: Iterable<string>): void {
  const part = new ZipDeflate(path, { level: 3 });
  zip.add(part);
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    part.push(strToU8(chunk));
    chunk = '';
  }
  part.push(strToU8(chunk), true);
}

/** A sheet for each table. One with more rows than a sheet holds goes on in "Name 2", "Name 3" and so on. */
export function writeWorkbook(sheets: Sheet[], rowsPerSheet = SHEET_ROWS): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const sheetNames: string[] = [];
  for (const sheet of sheets) {
    const lines = linesOf(sheet)[Symbol.iterator]();
    const headings: Cell[] = lines.next().value;
    let waiting: Cell[] | undefined = lines.next().value;
    const next = (): Cell[] | undefined => {
      const line = waiting;
      waiting = lines.next().value;
      return line;
    };
    for (let part = 1; part === 1 || waiting; part++) {
      sheetNames.push(part === 1 ? sheet.name : `${sheet.name} ${part}`);
      addPart(
        zip,
        `xl/worksheets/sheet${sheetNames.length}.xml`,
        sheetXml(sheet.columns, headings, next, rowsPerSheet),
      );
    }
  }
  for (const [path, xml] of packageParts(sheetNames.map(escapeText)))
    addPart(zip, path, [DECLARATION, xml]);
  zip.end();
  return Buffer.concat(chunks);
}
