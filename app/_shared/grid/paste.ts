import type { Block } from '@/lib/formats/data-table/bring-in';
import type { Size } from './selection';

/** Where a paste was made. Cells are named by a member's id for each set, in order. */
export interface PasteTarget {
  selected: string[][];
  /** How far the grid reaches from the first selected cell, and the cell that lies so far from that one. */
  room: Size;
  idsAt(down: number, across: number): string[];
  /** The member at which each set is held, by the set's name. */
  held: ReadonlyMap<string, string>;
}

/** Undefined empties the cell. */
export type PastedCell = [ids: string[], value: number | undefined];

/** Where figures with no labels go. As in a spreadsheet, a single one goes into every selected cell. */
export function cellsOfBlock(block: Block, { selected, idsAt }: PasteTarget): PastedCell[] {
  if (block.length === 1 && block[0].length === 1) return selected.map((ids) => [ids, block[0][0]]);
  return block.flatMap((line, down) =>
    line.map((value, across): PastedCell => [idsAt(down, across), value]),
  );
}
