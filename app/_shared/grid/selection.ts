import type { KeyboardEvent } from 'react';
import { clamp } from '@/lib/common/arithmetic';
import { type Area, spanning } from '@/lib/spreadsheet/areas';

/** Rows and columns count from 0, without the headings. */
export interface Position {
  row: number;
  column: number;
}

export interface Size {
  rows: number;
  columns: number;
}

export type Block = Omit<Area, 'sheet'>;

/** The cells between the two. `active` is the end that keys move. */
export interface Selection<At extends Position = Position> {
  anchor: At;
  active: At;
}

const PAGE_ROWS = 15;

export function only<At extends Position>(at: At): Selection<At> {
  return { anchor: at, active: at };
}

export function blockOf({ anchor, active }: Selection): Block {
  return spanning({ ...anchor, sheet: 0 }, { ...active, sheet: 0 });
}

/** Row by row. */
export function positionsIn({ top, left, bottom, right }: Block): Position[][] {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (_, across) => ({
      row: top + down,
      column: left + across,
    })),
  );
}

/** The nearest position that a grid of this size has. */
export function within({ row, column }: Position, { rows, columns }: Size): Position {
  return {
    row: clamp(row, 0, Math.max(0, rows - 1)),
    column: clamp(column, 0, Math.max(0, columns - 1)),
  };
}

export function selectionWithin({ anchor, active }: Selection, size: Size): Selection {
  return { anchor: within(anchor, size), active: within(active, size) };
}

/** Where a key moves the selection, as in a spreadsheet. Undefined for any other key. */
export function afterKey(
  { anchor, active }: Selection,
  {
    key,
    shiftKey,
    ctrlKey,
    metaKey,
  }: { key: string } & Partial<Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>>,
  size: Size,
): Selection | undefined {
  const isFar = ctrlKey || metaKey;
  if (isFar && key.toLowerCase() === 'a')
    return {
      anchor: within({ row: Infinity, column: Infinity }, size),
      active: { row: 0, column: 0 },
    };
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
  const next = within({ row: active.row + move[0], column: active.column + move[1] }, size);
  return shiftKey ? { anchor, active: next } : only(next);
}
