// Ways to reach and change the parts of a draft, which may be unfinished or wrong.
import { nameKey } from '../language/names';
import type { DraftGoal, DraftMeasure, DraftParty, ProblemDraft } from './draft';
import type { Path } from './faults';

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

export function isPrivateMeasure({ owner }: DraftMeasure, { parties }: ProblemDraft): boolean {
  if (owner === undefined) return false;
  return parties.some(
    ({ id = '', confidential }) => confidential && nameKey(id) === nameKey(owner),
  );
}

/** What a path that starts at a party leads to or into: one of its goals, or else the party, as its own goal. */
export function goalAt<Goal>(
  { parties }: { parties: (Goal & { goals?: Goal[] })[] },
  [, index, part, inner]: Path,
): Goal {
  const party = parties[Number(index)];
  return part === 'goals' ? party.goals![Number(inner)] : party;
}

/** Of the variables, the measures and the parameters, as they were typed. */
export function algebraNamesIn({
  variables,
  measures = [],
  parameters = {},
}: ProblemDraft): string[] {
  return [...[...variables, ...measures].map(({ name = '' }) => name), ...Object.keys(parameters)];
}
