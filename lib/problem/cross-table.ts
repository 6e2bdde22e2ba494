// Lays out things over sets as people read them: one set across the top, and the others down the side.
import type { Cell } from '../language/cells';
import { type Member, membersOf, type WithSets } from './sets';
import { groupBy } from '../common/group-by';

interface Placed {
  at?: Cell;
}

export interface CrossTable<Item> {
  /** The sets down the side. */
  down: string[];
  /** The members across the top. A single set goes down the side, and leaves none. */
  across: Member[];
  /** `cells` has a hole where there is no item. With nothing across, it has just one. */
  rows: { members: Member[]; cells: (Item | undefined)[] }[];
}

/** The last set with no more members than this, or else the smallest. */
function setAcross(problem: WithSets, sets: string[], mostColumns: number): string | undefined {
  if (sets.length < 2) return undefined;
  const sizeOf = (set: string): number => membersOf(problem, set).length;
  const most = Math.max(mostColumns, Math.min(...sets.map(sizeOf)));
  return sets.findLast((set) => sizeOf(set) <= most);
}

/** The items have the same sets, and are in the order of `cellsOver`. A row with no item is left out. */
export function crossTable<Item extends Placed>(
  problem: WithSets,
  items: Item[],
  mostColumns: number,
): CrossTable<Item> {
  const sets = Object.keys(items[0]?.at ?? {});
  const top = setAcross(problem, sets, mostColumns);
  const down = sets.filter((set) => set !== top);
  const places = new Map(
    sets.map((set) => [set, new Map(membersOf(problem, set).map(({ id }, place) => [id, place]))]),
  );
  const placeIn = (set: string, { at }: Item): number => places.get(set)!.get(at![set])!;

  const rows = new Map<string, { order: number[]; cells: (Item | undefined)[] }>();
  for (const item of items) {
    const order = down.map((set) => placeIn(set, item));
    const key = order.join();
    if (!rows.has(key)) rows.set(key, { order, cells: [] });
    rows.get(key)!.cells[top === undefined ? 0 : placeIn(top, item)] = item;
  }
  return {
    down,
    across: top === undefined ? [] : membersOf(problem, top),
    rows: [...rows.values()]
      .sort((a, b) => a.order.map((place, k) => place - b.order[k]).find(Boolean) ?? 0)
      .map(({ order, cells }) => ({
        members: order.map((place, k) => membersOf(problem, down[k])[place]),
        cells,
      })),
  };
}

/** For a page or a terminal: a table that is too wide is cut into several, each of them with its side. */
export function bandsOf<Item>(table: CrossTable<Item>, mostColumns: number): CrossTable<Item>[] {
  const { down, across, rows } = table;
  if (across.length <= mostColumns) return [table];
  const bands = Math.ceil(across.length / mostColumns);
  const width = Math.ceil(across.length / bands);
  return Array.from({ length: bands }, (_, band) => {
    const part = <T>(line: T[]): T[] => line.slice(band * width, (band + 1) * width);
    const inBand = rows.map(({ members, cells }) => ({ members, cells: part(cells) }));
    return { down, across: part(across), rows: inBand.filter(({ cells }) => cells.some(Boolean)) };
  }).filter((band) => band.rows.length > 0);
}

export const isOverSets = ({ at = {} }: Placed): boolean => Object.keys(at).length > 0;

/** The cells of each variable, or of each measure, that has sets. */
export function cellsByEntry<Single extends Placed & { entry: number }>(
  singles: Single[],
): Map<number, Single[]> {
  return groupBy(singles.filter(isOverSets), ({ entry }) => entry);
}
