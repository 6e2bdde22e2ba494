import type { KeyboardEvent } from 'react';
import type { Place } from '@/lib/spreadsheet/areas';

/** The cells between the two. `active` is the end that keys move. */
export interface Selection {
  anchor: Place;
  active: Place;
}

const PAGE_ROWS = 15;

export const only = (place: Place): Selection => ({ anchor: place, active: place });

/** Where a key moves the selection, as in a spreadsheet. Undefined for any other key. */
export function afterKey(
  { anchor, active }: Selection,
  {
    key,
    shiftKey,
    ctrlKey,
    metaKey,
  }: Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey'>,
  size: { rows: number; columns: number },
): Selection | undefined {
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const moves: Record<string, [down: number, across: number] | undefined> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-PAGE_ROWS, 0],
    PageDown: [PAGE_ROWS, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  if (!move) return undefined;
  const within = (index: number, length: number): number =>
    Math.max(0, Math.min(length - 1, index));
  const next = {
    sheet: active.sheet,
    row: within(active.row + move[0], size.rows),
    column: within(active.column + move[1], size.columns),
  };
  return shiftKey ? { anchor, active: next } : only(next);
}
