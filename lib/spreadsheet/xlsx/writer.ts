// Writes an xlsx workbook, compressing rows as they come, so that a long history is never held as cells.
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { columnLetters } from '../cells';
import { type Cell, type Column, type FreeformSheet, linesOf, type Sheet } from '../sheet';
import { DECLARATION, packageParts, SPREADSHEET } from './package-parts';
import { type Look, STYLE } from './styles';

const SHEET_ROWS = 1_048_576;
const CHUNK_LENGTH = 1 << 18;
const DAY = 86_400_000;
/** 1 January 1970 as a spreadsheet counts days. */
const UNIX_EPOCH = 25_569;

/** A workbook spells what XML can't hold as _x0007_, so text that already looks like that is escaped too. */
function escapeText(text: string): string {
  const spelt = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=x[\dA-Fa-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, spelt)
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Marked as quoted, text that looks like a formula stays text even when someone edits the cell. */
function textStyle(text: string, look: Look): number {
  if (!/^[=+\-@]/.test(text)) return STYLE[look];
  if (look === 'form') return STYLE.formQuoted;
  return look === 'plain' || look === 'wrap' || look === 'percent' ? STYLE.quoted : STYLE[look];
}

function cellXml(cell: Cell, place: string, look: Look): string {
  if (cell == null || cell === '')
    return look === 'header' || look === 'section' ? `<c r="${place}" s="${STYLE[look]}"/>` : '';
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  if (cell instanceof Date)
    return `<c r="${place}" s="${STYLE.time}"><v>${cell.getTime() / DAY + UNIX_EPOCH}</v></c>`;
  if (typeof cell === 'number')
    return Number.isFinite(cell) ? `<c r="${place}" s="${STYLE[look]}"><v>${cell}</v></c>` : '';
  return `<c r="${place}" s="${textStyle(cell, look)}" t="inlineStr"><is><t xml:space="preserve">${escapeText(cell)}</t></is></c>`;
}

function rowXml(cells: Cell[], row: number, lookOf: (column: number) => Look): string {
  const xml = cells.map((cell, i) => cellXml(cell, columnLetters(i) + row, lookOf(i)));
  return `<row r="${row}">${xml.join('')}</row>`;
}

/** Up to the first row. */
function sheetOpening(widths: number[], pane = ''): string {
  const columns = widths.map(
    (width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`,
  );
  const views = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  return `${DECLARATION}<worksheet xmlns="${SPREADSHEET}">${views}<cols>${columns.join('')}</cols><sheetData>`;
}

/** In pieces, with the heading row frozen and filters on. It takes rows from `next` until the sheet is full. */
function* listXml(
  columns: Column[],
  headings: Cell[],
  next: () => Cell[] | undefined,
  most: number,
): Iterable<string> {
  const widths = columns.map(
    ({ heading, width }) => width ?? Math.min(30, Math.max(12, heading.length + 4)),
  );
  yield sheetOpening(
    widths,
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>',
  );
  yield rowXml(headings, 1, () => 'heading');
  let row = 1;
  while (row < most) {
    const cells = next();
    if (!cells) break;
    row++;
    yield rowXml(cells, row, (column) => columns[column].look ?? 'plain');
  }
  yield `</sheetData><autoFilter ref="A1:${columnLetters(columns.length - 1)}${row}"/></worksheet>`;
}

function* freeformXml({ widths, rows }: FreeformSheet): Iterable<string> {
  yield sheetOpening(widths);
  for (const [i, { cells, look = 'form' }] of rows.entries())
    yield rowXml(cells, i + 1, () => look);
  yield '</sheetData></worksheet>';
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

/** A list with more rows than a sheet holds goes on in "Name 2", "Name 3" and so on. */
export function writeWorkbook(
  sheets: (Sheet | FreeformSheet)[],
  rowsPerSheet = SHEET_ROWS,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const sheetNames: string[] = [];
  function addSheet(name: string, xml: Iterable<string>): void {
    sheetNames.push(name);
    addPart(zip, `xl/worksheets/sheet${sheetNames.length}.xml`, xml);
  }
  for (const sheet of sheets) {
    if (!('columns' in sheet)) {
      addSheet(sheet.name, freeformXml(sheet));
      continue;
    }
    const lines = linesOf(sheet)[Symbol.iterator]();
    const headings: Cell[] = lines.next().value;
    let waiting: Cell[] | undefined = lines.next().value;
    const next = (): Cell[] | undefined => {
      const line = waiting;
      waiting = lines.next().value;
      return line;
    };
    for (let part = 1; part === 1 || waiting; part++) {
      const name = part === 1 ? sheet.name : `${sheet.name} ${part}`;
      addSheet(name, listXml(sheet.columns, headings, next, rowsPerSheet));
    }
  }
  for (const [path, xml] of packageParts(sheetNames.map(escapeText)))
    addPart(zip, path, [DECLARATION, xml]);
  zip.end();
  return Buffer.concat(chunks);
}
