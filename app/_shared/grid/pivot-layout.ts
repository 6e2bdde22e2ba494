// The headings and the widths of a pivot's grid, and its text for a spreadsheet.
import { clamp } from '@/lib/common/arithmetic';
import {
  combinationAt,
  combinations,
  idsOf,
  labelsOf,
  type MemberSet,
} from '@/lib/formats/data-table/table';
import { CELL_PADDING, type GridCell, shownText } from './cell';
import { copiedText } from './clipboard';
import type { Headings } from './headings';
import { type Pivot, pivotOf } from './pivot';
import type { Position } from './selection';

/** In pixels. */
const PER_LETTER = { figure: 8.5, heading: 7.5, prose: 7 };
const COLUMN = { narrowest: 60, widest: 176, widestAlone: 320 };
const SAMPLED = { rows: 12, columns: 13 };
const VALUE_HEADING = 'Value';

/** From a member's id for each set, in order. Undefined where there is no such cell. */
export type CellSource = (ids: string[]) => GridCell | undefined;

function widthFor(texts: string[], perLetter: number, widest: number): number {
  const letters = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return clamp(Math.ceil(letters * perLetter) + CELL_PADDING, COLUMN.narrowest, widest);
}

/** `room` is for all the headings at the left together. */
export function headingsOf({ down, across }: Pivot, room: number): Headings {
  const widest = down.length > 1 ? COLUMN.widest : COLUMN.widestAlone;
  const corner = down.map(({ name, members }) => ({
    name,
    width: Math.min(
      widthFor([name, ...labelsOf(members)], PER_LETTER.heading, widest),
      Math.floor(room / down.length),
    ),
  }));
  return {
    corner,
    depth: Math.max(1, across.length),
    ofRow: (row) => labelsOf(combinationAt(down, row)),
    ofColumn: (column) =>
      across.length > 0 ? labelsOf(combinationAt(across, column)) : [VALUE_HEADING],
  };
}

/** At most `most` of the indexes below `length`, evenly from the first to the last. */
function spread(length: number, most: number): number[] {
  const step = Math.max(1, (length - 1) / (most - 1));
  return Array.from({ length: Math.min(length, most) }, (_, k) => Math.round(k * step));
}

/** Columns that are alike have one width, so that figures can be compared across a row. */
export function widthsOf(
  pivot: Pivot,
  cellAt: (position: Position) => GridCell,
  areAlike: boolean,
): number[] {
  const rows = spread(pivot.rows, SAMPLED.rows);
  function widthOf(columns: number[], headings: string[], widest: number): number {
    const cells = rows.flatMap((row) => columns.map((column) => cellAt({ row, column })));
    const isProse = cells.some(({ runsOn }) => runsOn !== undefined);
    return Math.max(
      widthFor(cells.map(shownText), isProse ? PER_LETTER.prose : PER_LETTER.figure, widest),
      widthFor(headings, PER_LETTER.heading, widest),
    );
  }
  const headings = pivot.across.flatMap(({ members }) => labelsOf(members));
  if (!areAlike) return headings.map((heading, k) => widthOf([k], [heading], COLUMN.widestAlone));
  const width = widthOf(spread(pivot.columns, SAMPLED.columns), headings, COLUMN.widest);
  return Array<number>(pivot.columns).fill(width);
}

/** Its cells with their headings, in a form that can be pasted back. Sets that are held go down too, with every member. */
export function tableText(
  sets: MemberSet[],
  { placings }: Pivot,
  cellAt: CellSource,
  title?: string,
): string {
  const whole = pivotOf(
    sets,
    new Map(sets.map(({ name }, k) => [name, placings[k] === 'columns' ? 'columns' : 'rows'])),
  );
  const { corner, depth, ofColumn } = headingsOf(whole, 0);
  const columns = Array.from({ length: whole.columns }, (_, column) => column);
  const top = Array.from({ length: depth }, (_, level) => [
    ...corner.map(({ name }) => (level === depth - 1 ? name : '')),
    ...columns.map((column) => ofColumn(column)[level]),
  ]);
  const body = combinations(whole.down).map((members, row) => [
    ...labelsOf(members),
    ...columns.map((column) => cellAt(idsOf(whole.membersAt({ row, column })))?.value),
  ]);
  return copiedText([...(title ? [[title]] : []), ...top, ...body]);
}
