// A sheet as it is laid out, and its text for a spreadsheet.
import { type Pivot, pivotOf, type Placing, type Placings } from '@/app/_shared/grid/pivot';
import { type CellSource, tableText } from '@/app/_shared/grid/pivot-layout';
import type { MemberSet } from '@/lib/formats/data-table/table';
import { columnsOf } from './columns';
import { titleOf } from './pasted';
import { firstPlacings, type Sheet } from './sheets';
import type { Reading } from './use-reading';

export interface Layout {
  /** The sheet's, and with `hasColumns` those of `columnsOf`. */
  sets: MemberSet[];
  hasColumns: boolean;
  pivot: Pivot;
  /** Of the sheet's own sets. */
  placings: Placing[];
  /** What the figures are the change on, where they are all changes. */
  changeOn?: string;
}

export function layoutOf(sheet: Sheet, reading: Reading, chosen: Placings, party?: string): Layout {
  const pivot = pivotOf(sheet.sets, firstPlacings(sheet, party), chosen);
  const { placings } = pivot;
  if (pivot.across.length > 0) {
    const changeOn = reading.showsChange ? reading.reference!.name : undefined;
    return { sets: sheet.sets, hasColumns: false, pivot, placings, changeOn };
  }
  const sets = [...sheet.sets, columnsOf(sheet, reading)];
  const placed = new Map(sets.map(({ name }, k) => [name, placings[k] ?? 'columns']));
  return { sets, hasColumns: true, pivot: pivotOf(sets, placed), placings };
}

/** With `isWhole`, of every member of the sets that are held. */
export function copyOf(
  sheet: Sheet,
  { sets, pivot, changeOn }: Layout,
  cellAt: CellSource,
  isWhole: boolean,
): string {
  const inView = sets.map(({ name, members }, k) => {
    const placing = pivot.placings[k];
    const isFiltered = !isWhole && typeof placing === 'object';
    return {
      name,
      members: isFiltered ? members.filter(({ id }) => id === placing.member) : members,
    };
  });
  return tableText(inView, pivot, cellAt, titleOf(sheet, changeOn));
}
