// Ways to reach and change the parts of a draft, which may be unfinished or wrong.
import { LIMITS } from '../common/limits';
import { nameKey } from '../language/names';
import type { DraftGoal, DraftMeasure, DraftParty, ProblemDraft } from './draft';
import type { Path } from './faults';
import { membersOf, setCalled } from './sets';

/** A copy in which those of `keys` that have a value are changed. */
export function withChanged<Entry, Key extends keyof Entry>(
  entry: Entry,
  keys: readonly Key[],
  change: (value: NonNullable<Entry[Key]>) => Entry[Key],
): Entry {
  const copy = { ...entry };
  for (const key of keys) if (entry[key] != null) copy[key] = change(entry[key]);
  return copy;
}

/** A copy in which each item of a list is changed, if there is such a list. */
export function withEach<Entry, Key extends keyof Entry>(
  entry: Entry,
  key: Key,
  change: Entry[Key] extends (infer Item)[] | undefined ? (item: Item) => Item : never,
): Entry {
  return withChanged(entry, [key], (items) => (items as unknown[]).map(change) as Entry[Key]);
}

/** The party itself is changed too, since it holds the fields of a sole goal. */
export function withGoalsChanged(
  party: DraftParty,
  change: (goal: DraftGoal) => DraftGoal,
): DraftParty {
  return withEach({ ...party, ...change(party) }, 'goals', change);
}

/** The keys of the parties that an id or a set stands for. A set with more members is refused anyway. */
function keysUnder(name: string, draft: ProblemDraft): string[] {
  const set = setCalled(draft, name);
  return set === undefined
    ? [nameKey(name)]
    : membersOf(draft, set)
        .slice(0, LIMITS.parties)
        .map(({ id }) => nameKey(id));
}

/** Whether a confidential party owns it, or any of its cells. */
export function isPrivateMeasure({ owner }: DraftMeasure, draft: ProblemDraft): boolean {
  if (owner === undefined || !draft.parties.some(({ confidential }) => confidential)) return false;
  const owners = new Set(keysUnder(owner, draft));
  const hasOwnEntry = (set: string, key: string): boolean =>
    draft.parties.some(({ each, id }) => each === set && id !== undefined && nameKey(id) === key);
  return draft.parties.some(({ each = '', id, confidential }) => {
    if (!confidential) return false;
    if (id !== undefined) return owners.has(nameKey(id));
    return keysUnder(each, draft).some((key) => owners.has(key) && !hasOwnEntry(each, key));
  });
}

/** What a path that starts at a party leads to or into: one of its goals, or else the party, as its own goal. */
export function goalAt<Goal>(
  { parties }: { parties: (Goal & { goals?: Goal[] })[] },
  [, index, part, inner]: Path,
): Goal {
  const party = parties[Number(index)];
  return part === 'goals' ? party.goals![Number(inner)] : party;
}

/** Of the variables, the measures, the parameters and the sets, as they were typed. */
export function algebraNamesIn({
  variables,
  measures = [],
  parameters = {},
  sets = {},
}: ProblemDraft): string[] {
  return [
    ...[...variables, ...measures].map(({ name = '' }) => name),
    ...Object.keys(parameters),
    ...Object.keys(sets),
  ];
}
