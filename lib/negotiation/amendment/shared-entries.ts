// The members of an `each` share one entry, unless they are written out. An amendment treats each as a party of its own,
// and then lets those that are still alike share their entry again.
import { canonical } from '../../common/canonical-json';
import { partnersOf } from '../../common/pairs';
import { expanded } from '../../problem/expanded';
import { asMember, partiesByEntry } from '../../problem/members-written-out';
import type { GoalEntry, PartyEntry, ProblemFile } from '../../problem/types';
import { isForWholeSet } from '../../problem/party-places';

const areSame = (a: unknown, b: unknown): boolean => canonical(a) === canonical(b);

const sharedEntry = (parties: PartyEntry[], set?: string): PartyEntry | undefined =>
  parties.find((entry) => isForWholeSet(entry) && entry.each === set);

/** The entry that stands for a party, among some that may be of another version. `set` is its `each`. */
export const entryFor = (parties: PartyEntry[], id: string, set?: string): PartyEntry | undefined =>
  parties.find((entry) => entry.id === id) ?? sharedEntry(parties, set);

/** Changes each single party. A shared entry becomes what most of its members do, and the rest are written out. */
export function withPartiesChanged(
  problem: ProblemFile,
  change: (entry: PartyEntry & { id: string }) => PartyEntry,
): ProblemFile {
  const byEntry = partiesByEntry(problem);
  const apart: PartyEntry[] = [];
  const parties = problem.parties.map((entry, i) => {
    if (entry.id !== undefined) return change({ ...entry, id: entry.id });
    const members = byEntry[i].map((id) => change(asMember(entry, id)));
    if (members.length === 0) return entry;
    const keys = members.map(({ id, reportsTo, ...shared }) => canonical(shared));
    const votes = keys.map((key) => keys.filter((other) => other === key).length);
    const usual = votes.indexOf(Math.max(...votes));
    apart.push(...members.filter((_, k) => keys[k] !== keys[usual]));
    const { id, reportsTo, ...shared } = members[usual];
    const { name, reportsTo: superiors } = entry;
    return { ...shared, ...(name && { name }), ...(superiors && { reportsTo: superiors }) };
  });
  return { ...problem, parties: [...parties, ...apart] };
}

/** Writes these members out, if they aren't yet. */
export function withMembersApart(problem: ProblemFile, ids: string[]): ProblemFile {
  const apart = expanded(problem).parties.flatMap(({ id, entry }) => {
    const written = problem.parties[entry];
    return isForWholeSet(written) && ids.includes(id) ? asMember(written, id) : [];
  });
  return apart.length > 0 ? { ...problem, parties: [...problem.parties, ...apart] } : problem;
}

/** Without the members that are written out just as their set's entry has them, except for those in `kept`. */
export function withMembersTogether(problem: ProblemFile, kept: string[]): ProblemFile {
  const isNeedless = (entry: PartyEntry): boolean => {
    const shared = entry.each === undefined ? undefined : sharedEntry(problem.parties, entry.each);
    const { id } = entry;
    return (
      !!shared && id !== undefined && !kept.includes(id) && areSame(entry, asMember(shared, id))
    );
  };
  return { ...problem, parties: problem.parties.filter((entry) => !isNeedless(entry)) };
}

export const membersApartIn = ({ parties }: ProblemFile): string[] =>
  parties.flatMap(({ id, each }) => (each === undefined ? [] : (id ?? [])));

/** One's own fields and the shared ones, each as it was and as it is. */
type Versions<Entry> = Record<'was' | 'is' | 'sharedWas' | 'sharedIs', Entry>;

function followed<Entry extends object>({ was, is, sharedWas, sharedIs }: Versions<Entry>): Entry {
  const keys = new Set([is, sharedIs].flatMap((entry) => Object.keys(entry) as (keyof Entry)[]));
  const fields = [...keys].map((key) => {
    const follows = areSame(was[key], is[key]) && areSame(was[key], sharedWas[key]);
    return [key, follows ? sharedIs[key] : is[key]];
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function followedParty(versions: Versions<PartyEntry>): PartyEntry {
  const { was, is, sharedWas, sharedIs } = versions;
  const idsOf = ({ goals }: PartyEntry): string[] | undefined => goals?.map(({ id }) => id);
  const hadSharedGoals = [was, is].every((entry) => areSame(idsOf(entry), idsOf(sharedWas)));
  if (!hadSharedGoals || !sharedWas.goals !== !sharedIs.goals)
    return areSame(was, is) && areSame(was, sharedWas) ? sharedIs : is;
  if (!sharedIs.goals) return followed(versions);

  const lists = { before: sharedWas.goals!, after: sharedIs.goals };
  const partners = partnersOf<GoalEntry>(lists.before, lists.after, [
    ({ id }) => id,
    ({ name }) => name,
    (goal, list) => `${lists[list].indexOf(goal)} ${goal.unit}`,
  ]);
  const goals = lists.after.map((goal) => {
    const k = lists.before.indexOf(partners.get(goal)!);
    if (k < 0) return goal;
    return followed({
      was: was.goals![k],
      is: is.goals![k],
      sharedWas: lists.before[k],
      sharedIs: goal,
    });
  });
  return { ...followed(versions), goals };
}

/**
 * A change to a set's entry reaches a member that is written out too, wherever that member said the same. It may be
 * written out only for a secret of its own. `copy` is what the sender saw, in the new names.
 */
export function withMembersFollowing(copy: ProblemFile, sent: ProblemFile): ProblemFile {
  const parties = sent.parties.map((is) => {
    const { id, each } = is;
    if (id === undefined || each === undefined) return is;
    const was = copy.parties.find((entry) => entry.id === id);
    const [from, to] = [copy, sent].map((problem) => sharedEntry(problem.parties, each));
    if (!was || !from || !to) return is;
    return followedParty({ was, is, sharedWas: asMember(from, id), sharedIs: asMember(to, id) });
  });
  return areSame(parties, sent.parties) ? sent : { ...sent, parties };
}
