import { ParleyError } from '@/lib/common/errors';
import { list, quote } from '@/lib/common/wording';
import type { Block, BroughtIn, Request } from '@/lib/formats/data-table/bring-in';
import { differenceOf } from '@/lib/formats/data-table/changes';
import type { TableReading } from '@/lib/formats/data-table/read';
import { labelsOf, type MemberSet } from '@/lib/formats/data-table/table';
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

/** A plan can't add members, as the editor can. */
function cellsOfReading({ found, figures }: TableReading, sets: MemberSet[]): PastedCell[] {
  sets.forEach((set, k) => {
    const strangers = labelsOf(differenceOf(set, found[k]).added).map(quote);
    if (strangers.length > 0)
      throw new ParleyError(
        'invalid',
        `This problem has no ${set.name} called ${list(strangers, 'or')}.`,
      );
  });
  return [...figures].map(([key, value]) => [key.split(','), value]);
}

/** For a grid whose members are settled. Throws ParleyError. */
export function pastedCells(
  read: Exclude<BroughtIn, { question: unknown }>,
  { table }: Request,
  target: PasteTarget,
): PastedCell[] {
  return 'block' in read
    ? cellsOfBlock(read.block, target)
    : cellsOfReading(read.reading, table.sets);
}
