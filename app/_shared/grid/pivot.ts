// Which of a thing's sets go down a grid, which go across it, and which are held at one member.
import {
  combinationAt,
  countCombinations,
  idsOf,
  type Member,
  type MemberSet,
} from '@/lib/formats/data-table/table';
import type { Position, Size } from './selection';

export type Placing = 'rows' | 'columns' | { member: string };

/** By set name. A set that isn't named has its usual place. */
export type Placings = ReadonlyMap<string, Placing>;

/** More columns of headings would leave no room for figures. */
const USUAL_SETS_IN_ROWS = 2;

export interface Pivot extends Size {
  /** For each set, in order. */
  placings: Placing[];
  down: MemberSet[];
  across: MemberSet[];
  /** One for each set, in order. */
  membersAt(position: Position): Member[];
}

/** Of the `free` sets, the last of several goes across, the ones before it go down, and any others start at their first member. */
function placingOf(set: MemberSet, free: MemberSet[], chosen: Placings): Placing {
  const { name, members } = set;
  const first = { member: members[0].id };
  const placing = chosen.get(name);
  if (typeof placing === 'object')
    return members.some(({ id }) => id === placing.member) ? placing : first;
  if (placing) return placing;
  const fromLast = free.length - 1 - free.indexOf(set);
  if (fromLast === 0 && free.length > 1) return 'columns';
  return fromLast <= USUAL_SETS_IN_ROWS ? 'rows' : first;
}

/** Every set must have a member. What is `chosen` later goes before where a set stood `atFirst`, and moves no other set. */
export function pivotOf(
  sets: MemberSet[],
  atFirst: Placings = new Map(),
  chosen: Placings = new Map(),
): Pivot {
  const free = sets.filter(({ name }) => !atFirst.has(name));
  const placings = sets.map((set) => placingOf(set, free, new Map([...atFirst, ...chosen])));
  const down = sets.filter((_, k) => placings[k] === 'rows');
  const across = sets.filter((_, k) => placings[k] === 'columns');
  const held = placings.map((placing, k) =>
    typeof placing === 'object'
      ? sets[k].members.find(({ id }) => id === placing.member)
      : undefined,
  );
  return {
    placings,
    down,
    across,
    rows: countCombinations(down),
    columns: countCombinations(across),
    membersAt({ row, column }) {
      const members = { rows: combinationAt(down, row), columns: combinationAt(across, column) };
      return placings.map((placing, k) =>
        typeof placing === 'object' ? held[k]! : members[placing].shift()!,
      );
    },
  };
}

/** Where a cell is, once each set that is held is held at that cell's member. */
export function placeOf(
  ids: string[],
  sets: MemberSet[],
  { placings }: Pivot,
): { position: Position; held: [set: string, placing: Placing][] } {
  const along = (way: Placing): number =>
    sets.reduce((before, { members }, k) => {
      if (placings[k] !== way) return before;
      return before * members.length + Math.max(0, idsOf(members).indexOf(ids[k]));
    }, 0);
  return {
    position: { row: along('rows'), column: along('columns') },
    held: sets.flatMap(({ name }, k) =>
      typeof placings[k] === 'object' ? [[name, { member: ids[k] }]] : [],
    ),
  };
}
