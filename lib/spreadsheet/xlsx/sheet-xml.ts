// A worksheet's XML. A list can be written a few rows at a time, by callers that keep only a count.
import { escapeUTF8 } from 'entities/escape';
import { SHEET_SIZE } from '../areas';
import { columnLetters } from '../cells';
import { DAY_MS, DAY_ZERO } from '../dates';
import { type Cell, type FreeformSheet, headingsOf, linesOf, type Sheet } from '../sheet';
import { DECLARATION, SPREADSHEET } from './package-parts';
import { type Look, STYLE } from './styles';

/** A workbook spells what XML can't hold as _x0007_, so text that already looks like that is escaped too. */
function escapeText(text: string): string {
  const spelt = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escapeUTF8(
    text.replace(/_(?=x[\dA-Fa-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, spelt),
  );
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
    return `<c r="${place}" s="${STYLE.time}"><v>${(cell.getTime() - DAY_ZERO.from1900) / DAY_MS}</v></c>`;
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

export interface ListXml {
  /** Each is for one worksheet. The first goes on from where the list stood, and each other one starts the next. */
  pieces: string[];
  /** How many rows the last worksheet now has, with its heading. */
  rows: number;
  /** What ends that worksheet, if no more rows come. */
  closing: string;
}

/** With the heading row frozen and filters on. `rowsSoFar` is the `rows` of the part before, or 0 at the start. */
export function listXml(sheet: Sheet, rowsSoFar: number, rowsPerSheet = SHEET_SIZE.rows): ListXml {
  const { columns } = sheet;
  const widths = columns.map(
    ({ heading, width }) => width ?? Math.min(30, Math.max(12, heading.length + 4)),
  );
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const opening = sheetOpening(widths, frozen) + rowXml(headingsOf(sheet), 1, () => 'heading');
  const closingAt = (rows: number): string =>
    `</sheetData><autoFilter ref="A1:${columnLetters(columns.length - 1)}${rows}"/></worksheet>`;

  const pieces: string[] = [];
  let xml = rowsSoFar === 0 ? opening : '';
  let rows = Math.max(1, rowsSoFar);
  for (const cells of linesOf(sheet)) {
    if (rows === rowsPerSheet) {
      pieces.push(xml + closingAt(rows));
      xml = opening;
      rows = 1;
    }
    rows++;
    xml += rowXml(cells, rows, (column) => columns[column].look ?? 'plain');
  }
  return { pieces: [...pieces, xml], rows, closing: closingAt(rows) };
}

export function freeformXml({ widths, rows }: FreeformSheet): string {
  const lines = rows.map(({ cells, look }, i) => rowXml(cells, i + 1, () => look ?? 'form'));
  return `${sheetOpening(widths)}${lines.join('')}</sheetData></worksheet>`;
}

/** A list with more rows than a worksheet holds goes on in "Name 2", "Name 3" and so on. `part` counts from 0. */
export function worksheetName(listName: string, part: number): string {
  return escapeText(part === 0 ? listName : `${listName} ${part + 1}`);
}
