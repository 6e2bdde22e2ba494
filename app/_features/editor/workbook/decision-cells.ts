// Which cells of a selection are meant as decisions.
import type { SheetValues } from '@/lib/formats/workbook/outline';
import type { Side } from '@/lib/formats/workbook/periods';
import { type Area, isCovered, type Place, placesIn } from '@/lib/spreadsheet/areas';

/** How many cells are looked at for each decision that is allowed, before a selection counts as too large. */
const CELLS_A_DECISION = 10;

/** Whether a row or a column holds only years in the area, or has nothing in the area or before it. */
function isHeadingOrGap(sheet: SheetValues, area: Area, side: Side, line: number): boolean {
  const [along, first, last] =
    side === 'row'
      ? (['column', area.left, Math.min(area.right, sheet.columns)] as const)
      : (['row', area.top, Math.min(area.bottom, sheet.rows)] as const);
  let isEmpty = true;
  let hasYears = false;
  for (let at = 0; at <= last; at++) {
    const [row, column] = side === 'row' ? [line, at] : [at, line];
    const value = sheet.values[row]?.[column];
    if (value !== undefined) isEmpty = false;
    if (at < first || typeof value !== 'number') continue;
    if (sheet.yearsAlong[row]?.[column] !== along) return false;
    hasYears = true;
  }
  return isEmpty || hasYears;
}

/**
 * Text, dates, formulas and what merged cells hide never are. Nor are years and empty lines, unless nothing
 * else is selected. It stops once it has more than `most`.
 */
export function decisionCells(area: Area, sheet: SheetValues, most: number): Place[] {
  const passed: Record<Side, boolean[]> = { row: [], column: [] };
  const isPassed = (place: Place, side: Side): boolean =>
    (passed[side][place[side]] ??= isHeadingOrGap(sheet, area, side, place[side]));
  const possible: Place[] = [];
  const likely: Place[] = [];
  for (const place of placesIn(area)) {
    const { row, column } = place;
    const isText = typeof sheet.values[row]?.[column] === 'string';
    if (isText || sheet.isFormula[row]?.[column] || isCovered(sheet.merges, place)) continue;
    possible.push(place);
    if (!isPassed(place, 'row') && !isPassed(place, 'column')) likely.push(place);
    if (likely.length > most || possible.length > CELLS_A_DECISION * most) return possible;
  }
  return likely.length > 0 ? likely : possible;
}
