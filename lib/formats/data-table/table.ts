// A table of figures over sets, as the editor's grid holds it. Pages import this file, so it loads no reader.
import type { Member } from '../../problem/sets';

export type { Member };

export interface MemberSet {
  name: string;
  members: Member[];
}

export interface DataTable {
  name: string;
  sets: MemberSet[];
  /** By `cellKey`. An empty cell is left out, and a string is typed text that is no plain number. */
  cells: ReadonlyMap<string, number | string>;
}

/** From one member's id for each set, in the order of the sets. */
export function cellKey(ids: string[]): string {
  return ids.join(',');
}

export function countCombinations(sets: MemberSet[]): number {
  return sets.reduce((count, { members }) => count * members.length, 1);
}

/** One member of each set. Counting up goes through the last set fastest. */
export function combinationAt(sets: MemberSet[], index: number): Member[] {
  return sets.map(({ members }, k) => {
    const stride = countCombinations(sets.slice(k + 1));
    return members[Math.floor(index / stride) % members.length];
  });
}

export function combinations(sets: MemberSet[]): Member[][] {
  return Array.from({ length: countCombinations(sets) }, (_, index) => combinationAt(sets, index));
}

export function idsOf(members: Member[]): string[] {
  return members.map(({ id }) => id);
}

export function labelsOf(members: Member[]): string[] {
  return members.map(({ label }) => label);
}
