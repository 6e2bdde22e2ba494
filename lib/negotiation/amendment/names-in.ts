// The names that formulas rest on, followed through the measures that they use.
import { nameKey } from '../../language/names';
import { outlineOf } from '../../language/outline';
import { namesScope } from '../../problem/rename';
import type { ProblemFile } from '../../problem/types';

/** Of its decisions, parameters and measures. */
export function namesOf({ variables, parameters = {}, measures = [] }: ProblemFile): string[] {
  return [
    ...variables.map(({ name }) => name),
    ...Object.keys(parameters),
    ...measures.map(({ name }) => name),
  ];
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

/** The keys of the names in `formulas`, and in each measure among those that `isFollowed`, to any depth. */
export function namesBehind(
  problem: ProblemFile,
  formulas: string[],
  isFollowed: (key: string) => boolean = () => true,
): Set<string> {
  const namesIn = nameFinder(problem);
  const measures = new Map(problem.measures?.map(({ name, formula }) => [nameKey(name), formula]));
  const keys = new Set(formulas.flatMap((formula) => [...namesIn(formula)]));
  // A set's loop reaches what is added to it on the way.
  for (const key of keys)
    if (measures.has(key) && isFollowed(key))
      for (const used of namesIn(measures.get(key)!)) keys.add(used);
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
