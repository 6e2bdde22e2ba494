// The names that formulas rest on, followed through the measures and the parameters that are algebra.
import { nameKey } from '../../language/names';
import { outlineOf } from '../../language/outline';
import { namesScope } from '../../problem/rename';
import { expanded } from '../../problem/expanded';
import { membersOf } from '../../problem/sets';
import type { MeasureEntry, PartyEntry, ProblemFile } from '../../problem/types';
import { goalFieldsOf } from '../../problem/party-places';

/** Of its decisions, parameters, measures and sets. */
export function namesOf({
  variables,
  parameters = {},
  measures = [],
  sets = {},
}: ProblemFile): string[] {
  return [
    ...variables.map(({ name }) => name),
    ...Object.keys(parameters),
    ...measures.map(({ name }) => name),
    ...Object.keys(sets),
  ];
}

/** The confidential parties to whom a measure, or a cell of it, is private. */
export function holdersOf({ owner }: MeasureEntry, problem: ProblemFile): string[] {
  if (owner === undefined) return [];
  const { parties } = expanded(problem);
  const isParty = parties.some(({ id }) => id === owner);
  const owners = new Set(isParty ? [owner] : membersOf(problem, owner).map(({ id }) => id));
  return parties.flatMap(({ id, confidential }) => (confidential && owners.has(id) ? id : []));
}

export const isHeldInPart = (
  parties: string[],
  measure: MeasureEntry,
  problem: ProblemFile,
): boolean => holdersOf(measure, problem).some((id) => parties.includes(id));

/** All the algebra of these entries' goals and of these measures. */
export function formulasOf(parties: PartyEntry[], measures: MeasureEntry[] = []): string[] {
  const goals = parties.flatMap(goalFieldsOf);
  return [
    ...goals.flatMap(({ maximize, minimize, target, worst }) => [
      maximize,
      minimize,
      target,
      worst,
    ]),
    ...measures.map(({ formula }) => formula),
  ].filter((field) => typeof field === 'string');
}

/** The algebra that each name stands for, by its key. */
function definitionsIn({ measures = [], parameters = {} }: ProblemFile): Map<string, string> {
  return new Map([
    ...measures.map(({ name, formula }) => [nameKey(name), formula] as const),
    ...Object.entries(parameters).flatMap(([name, value]) =>
      typeof value === 'string' ? [[nameKey(name), value] as const] : [],
    ),
  ]);
}

/** Makes a function that gives the keys of the names written in a formula. `xy` may be two, and `max(…)` is none. */
export function nameFinder(problem: ProblemFile): (formula: string) => Set<string> {
  const scope = namesScope(problem);
  return (formula) => {
    const keys = new Set<string>();
    outlineOf(formula, scope, { name: (key) => (keys.add(key), key) });
    return keys;
  };
}

/** The keys of the names in `formulas`, and in what each of those stands for if it `isFollowed`, to any depth. */
export function namesBehind(
  problem: ProblemFile,
  formulas: string[],
  isFollowed: (key: string) => boolean = () => true,
): Set<string> {
  const namesIn = nameFinder(problem);
  const definitions = definitionsIn(problem);
  const keys = new Set(formulas.flatMap((formula) => [...namesIn(formula)]));
  // A set's loop reaches what is added to it on the way.
  for (const key of keys)
    if (definitions.has(key) && isFollowed(key))
      for (const used of namesIn(definitions.get(key)!)) keys.add(used);
  return keys;
}

/** These keys, and those of the measures that rest on any of them, to any depth. */
export function withMeasuresOn(problem: ProblemFile, keys: Iterable<string>): Set<string> {
  const reached = new Set(keys);
  if (reached.size === 0 || !problem.measures) return reached;
  const namesIn = nameFinder(problem);
  const users = new Map<string, string[]>();
  for (const { name, formula } of problem.measures)
    for (const key of namesIn(formula))
      (users.get(key) ?? users.set(key, []).get(key)!).push(nameKey(name));
  for (const key of reached) for (const user of users.get(key) ?? []) reached.add(user);
  return reached;
}
