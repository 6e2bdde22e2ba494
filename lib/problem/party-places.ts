// Which single parties a problem has, and where each stands in the organisation. It reads no algebra.
import { own } from '../common/own-keys';
import { type Member, membersOf } from './sets';
import type { GoalFields, PartyEntry, ProblemFile, SingleParty } from './types';

export type PlacedParty = Pick<SingleParty, 'id' | 'name' | 'level' | 'reportsTo' | 'entry' | 'at'>;

export type Parties = Pick<ProblemFile, 'sets' | 'parties'>;

/** It stands for every member of its set that has no entry of its own. */
export const isForWholeSet = ({ each, id }: Pick<PartyEntry, 'each' | 'id'>): boolean =>
  each !== undefined && id === undefined;

/** A party with no `goals` is its own. */
export const goalFieldsOf = (party: PartyEntry): GoalFields[] => party.goals ?? [party];

/** Each entry, once for each member that it stands for. A member's own entry takes its place among the others. */
function entriesInOrder(file: Parties): { entry: number; member?: Member }[] {
  const { parties } = file;
  const ownEntryOf = (set: string, member: string): number =>
    parties.findIndex(({ each, id }) => each === set && id === member);
  return parties.flatMap((party, entry) => {
    const { each, id = '' } = party;
    if (each === undefined) return { entry };
    const members = membersOf(file, each);
    if (isForWholeSet(party))
      return members.map((member) => {
        const ownEntry = ownEntryOf(each, member.id);
        return { entry: ownEntry < 0 ? entry : ownEntry, member };
      });
    const member = members.find((one) => one.id === id);
    const isListed = parties.some((other) => other.each === each && isForWholeSet(other));
    return member && isListed && ownEntryOf(each, id) === entry ? [] : { entry, member };
  });
}

/** Where any party says whom it reports to, a lower one that doesn't say reports to the upper one. */
export function placedParties(file: Parties): PlacedParty[] {
  const isTree = file.parties.some(({ reportsTo }) => reportsTo !== undefined);
  const placed = entriesInOrder(file).map(({ entry, member }): PlacedParty => {
    const party = file.parties[entry];
    const id = member?.id ?? party.id ?? '';
    const name =
      (isForWholeSet(party) ? undefined : party.name) ??
      (member?.label === id ? undefined : member?.label);
    const reportsTo =
      typeof party.reportsTo === 'object' ? own(party.reportsTo, id) : party.reportsTo;
    return {
      id,
      ...(name && { name }),
      level: party.level ?? (isTree && !reportsTo ? 'upper' : 'lower'),
      ...(reportsTo && { reportsTo }),
      entry,
      ...(member && { at: { [party.each!]: id } }),
    };
  });
  const top = isTree && placed.find(({ level, reportsTo }) => level === 'upper' && !reportsTo);
  if (!top) return placed;
  return placed.map((party) => (party.level === 'upper' ? party : { reportsTo: top.id, ...party }));
}
