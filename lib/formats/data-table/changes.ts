// What taking a reading would do to a table, for each way of dealing with the members that differ.
import { LIMITS } from '../../common/limits';
import { count, quote } from '../../common/wording';
import type { TableReading } from './read';
import {
  cellKey,
  combinations,
  countCombinations,
  type DataTable,
  idsOf,
  type Member,
  type MemberSet,
} from './table';

/** `keep` leaves the set as it is, and the data's new members out. */
export type MemberChoice = 'keep' | 'add' | 'replace';

export interface MemberDifference {
  added: Member[];
  /** The set has them, and the data doesn't. */
  absent: Member[];
}

export interface CellChange {
  members: Member[];
  from: number | string | undefined;
  to: number | undefined;
}

export interface TableChanges {
  table: DataTable;
  changed: CellChange[];
  /** The cells that the data has no figure for: those that keep their own, and those that are then empty. */
  kept: Member[][];
  empty: Member[][];
  /** How many of the data's figures are for members that were left out. */
  leftOut: number;
}

function outside(members: Member[], others: Member[]): Member[] {
  const ids = new Set(idsOf(others));
  return members.filter(({ id }) => !ids.has(id));
}

export function differenceOf({ members }: MemberSet, found: Member[] = members): MemberDifference {
  return { added: outside(found, members), absent: outside(members, found) };
}

/** Data that shares no member with the set is about something else, such as one's own plants in place of an example's. */
export function usualChoice(set: MemberSet, found?: Member[]): MemberChoice {
  const { added, absent } = differenceOf(set, found);
  if (added.length === 0) return 'keep';
  return absent.length > 0 && absent.length === set.members.length ? 'replace' : 'add';
}

/** A set's order says which month is the previous, so data in another order doesn't change it. */
function inOrder(kept: Member[], found: Member[]): Member[] {
  const places = new Map(kept.map(({ id }, place) => [id, place]));
  const known = found.flatMap(({ id }) => places.get(id) ?? []);
  if (known.some((place, k) => place < known[k - 1])) return [...kept, ...outside(found, kept)];
  // Each new member goes before the known one that follows it in the data.
  const before = new Map<string, Member[]>();
  let waiting: Member[] = [];
  for (const member of found) {
    if (!places.has(member.id)) waiting.push(member);
    else {
      before.set(member.id, waiting);
      waiting = [];
    }
  }
  return [...kept.flatMap((member) => [...(before.get(member.id) ?? []), member]), ...waiting];
}

/** The same object, if its members stay as they are. */
export function setAfter(
  set: MemberSet,
  found: Member[] | undefined,
  choice: MemberChoice,
): MemberSet {
  const { added, absent } = differenceOf(set, found);
  const dropped = choice === 'replace' ? absent : [];
  if (!found || choice === 'keep' || added.length + dropped.length === 0) return set;
  return { ...set, members: inOrder(outside(set.members, dropped), found) };
}

/** Why a table can't have these sets, if it can't. */
export function complaintAboutSize(sets: MemberSet[]): string | undefined {
  const large = sets.find(({ members }) => members.length > LIMITS.members);
  if (large)
    return `${quote(large.name)} would be over the limit of ${count(LIMITS.members, 'member')}.`;
  if (countCombinations(sets) > LIMITS.tableCells)
    return `The table would be over the limit of ${count(LIMITS.tableCells, 'cell')}.`;
  return undefined;
}

/** `sets` are the table's sets as they will be. With `emptiesRest`, the data is all that the table will hold. */
export function changesOf(
  table: DataTable,
  { figures }: TableReading,
  sets: MemberSet[],
  emptiesRest = false,
): TableChanges {
  const cells = new Map<string, number | string>();
  const changes: TableChanges = {
    table: { ...table, sets, cells },
    changed: [],
    kept: [],
    empty: [],
    leftOut: figures.size,
  };
  for (const members of combinations(sets)) {
    const key = cellKey(idsOf(members));
    const [from, to] = [table.cells.get(key), figures.get(key)];
    const keeps = to === undefined && from !== undefined && !emptiesRest;
    const after = keeps ? from : to;
    if (after === undefined) changes.empty.push(members);
    else cells.set(key, after);
    if (keeps) changes.kept.push(members);
    else if (from !== to) changes.changed.push({ members, from, to });
    if (to !== undefined) changes.leftOut--;
  }
  return changes;
}
