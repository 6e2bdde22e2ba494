// What changes alike for the members of an `each` is told once, for them all.
import { list } from '../../common/wording';
import { expanded } from '../../problem/expanded';
import type { ProblemFile } from '../../problem/types';

const MOST_NAMED = 4;

/** `linesOf` is given what to call the party, if that is one of a set. */
export function toldOnce<Item>(
  problem: ProblemFile,
  items: Item[],
  partyOf: (item: Item) => string,
  linesOf: (item: Item, who?: string) => string[],
): string[] {
  const { parties } = expanded(problem);
  const setOf = (id: string): string | undefined =>
    Object.keys(parties.find((party) => party.id === id)?.at ?? {})[0];
  const groups = new Map<Item | string, Item[]>();
  for (const item of items) {
    const set = setOf(partyOf(item));
    const key = set === undefined ? item : JSON.stringify([set, linesOf(item, set)]);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].flatMap((group) => {
    const ids = new Set(group.map(partyOf));
    const set = setOf(partyOf(group[0]));
    if (set === undefined) return linesOf(group[0]);
    const members = parties.filter(({ at = {} }) => Object.hasOwn(at, set));
    const names = members.flatMap(({ id, name = id }) => (ids.has(id) ? name : []));
    const isForAll = names.length === members.length && names.length > 1;
    return linesOf(group[0], isForAll ? `each ${set}` : list(names, 'and', MOST_NAMED));
  });
}
