// Places in a workbook. Sheets, rows and columns count from 0.
import { list } from '../common/wording';
import { columnLetters } from './cells';

export interface Place {
  sheet: number;
  row: number;
  column: number;
}

/** A rectangle of cells, with both ends included. */
export interface Area {
  sheet: number;
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const SHEET_SIZE = { rows: 1_048_576, columns: 16_384 };

export function keyOf({ sheet, row, column }: Place): number {
  return (sheet * SHEET_SIZE.rows + row) * SHEET_SIZE.columns + column;
}

export function areaKey({ sheet, top, left, bottom, right }: Area): string {
  return `${sheet},${top},${left},${bottom},${right}`;
}

export function areaAt({ sheet, row, column }: Place): Area {
  return { sheet, top: row, left: column, bottom: row, right: column };
}

export function spanning(a: Place, b: Place): Area {
  return {
    sheet: a.sheet,
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function cellCount({ top, left, bottom, right }: Area): number {
  return (bottom - top + 1) * (right - left + 1);
}

export function holds(area: Area, { sheet, row, column }: Place): boolean {
  const { top, left, bottom, right } = area;
  return sheet === area.sheet && row >= top && row <= bottom && column >= left && column <= right;
}

/** A merged cell shows its first cell, and hides the others. */
export function isCovered(merges: Area[], place: Place): boolean {
  const { row, column } = place;
  return merges.some((area) => holds(area, place) && (row > area.top || column > area.left));
}

/** Row by row. */
export function* placesIn({ sheet, top, left, bottom, right }: Area): Generator<Place> {
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) yield { sheet, row, column };
  }
}

/** From B4 or $B$4. */
export function readAddress(text: string | undefined, sheet = 0): Place | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/i.exec(text ?? '') ?? [];
  if (!letters) return undefined;
  const column =
    [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  const row = Number(digits) - 1;
  return row < SHEET_SIZE.rows && column < SHEET_SIZE.columns ? { sheet, row, column } : undefined;
}

/** From B4 or B4:D9. */
export function readArea(text: string | undefined, sheet = 0): Area | undefined {
  const [from, to = from, ...more] = (text ?? '').trim().split(':', 3);
  const first = readAddress(from, sheet);
  const last = readAddress(to, sheet);
  return first && last && more.length === 0 ? spanning(first, last) : undefined;
}

export function addressOf({ row, column }: Omit<Place, 'sheet'>): string {
  return `${columnLetters(column)}${row + 1}`;
}

export function areaText({ top, left, bottom, right }: Omit<Area, 'sheet'>): string {
  const first = addressOf({ row: top, column: left });
  return top === bottom && left === right
    ? first
    : `${first}:${addressOf({ row: bottom, column: right })}`;
}

/** As a formula would write it: Plan!B4, or 'My plan'!B4. */
export function onSheet(sheetName: string, address: string): string {
  const isPlain = /^[\p{L}_][\p{L}\d_.]*$/u.test(sheetName) && !readAddress(sheetName);
  return `${isPlain ? sheetName : `'${sheetName.replaceAll("'", "''")}'`}!${address}`;
}

/** The reverse of `onSheet`, for one cell. */
export function readFullAddress(text: string): { sheetName: string; place: Place } | undefined {
  const [, quoted, plain, address] = /^(?:'(.+)'|([^'!]+))!([^!]+)$/.exec(text) ?? [];
  const place = readAddress(address);
  return place && { sheetName: plain ?? quoted.replaceAll("''", "'"), place };
}

/** The first few, for a message. */
export function addressList(places: Place[]): string {
  return list(places.map(addressOf), 'and', 4);
}
