import { type GridCell, typedText, wrongCell } from '@/app/_shared/grid/cell';
import { cellKey, type DataTable } from '@/lib/formats/data-table/table';
import { readNumberField } from '@/lib/language/numbers';

/** A table's default, if it has one. */
export type Fallback = number | string | undefined;

/** Why a cell's typed text is no number. */
export function complaintAbout(value: number | string): string | undefined {
  if (typeof value === 'number') return undefined;
  const reading = readNumberField(value);
  return 'error' in reading ? reading.error : undefined;
}

export function tableCell({ cells }: DataTable, ids: string[], fallback: Fallback): GridCell {
  const value = cells.get(cellKey(ids));
  if (value === undefined)
    return fallback === undefined
      ? { tint: 'var(--warn-soft)', meaning: 'needs a figure' }
      : { text: typedText({ value: fallback }), look: 'faint', meaning: 'the default' };
  const meaning = complaintAbout(value);
  return meaning ? wrongCell(value, meaning) : { value };
}

/** A number where the text can be read in one way, and otherwise the text, for its user to mend. */
export function typedValue(text: string): number | string | undefined {
  const reading = readNumberField(text);
  return 'error' in reading ? text.trim() : (reading.value ?? undefined);
}

/** Undefined empties a cell. */
export function withCells(
  table: DataTable,
  changed: [ids: string[], value: number | string | undefined][],
): DataTable {
  const cells = new Map(table.cells);
  for (const [ids, value] of changed) {
    if (value === undefined) cells.delete(cellKey(ids));
    else cells.set(cellKey(ids), value);
  }
  return { ...table, cells };
}
