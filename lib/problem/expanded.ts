// Lists the single parties, decisions, measures and rules that a problem's entries stand for.
// It needs no solver, so pages can use it, also on a copy from which secrets are gone.
import { numericVariables } from './parameters';
import type { Expansion, ProblemFile, SingleParty } from './types';

const known = new WeakMap<ProblemFile, Expansion>();

const numbered = <Entry>(entries: Entry[]): (Entry & { entry: number })[] =>
  entries.map((each, entry) => ({ ...each, entry }));

/** For a file that has been checked, and is not changed afterwards. */
export function expanded(file: ProblemFile): Expansion {
  if (!known.has(file))
    known.set(file, {
      parties: numbered(file.parties) as SingleParty[],
      variables: numbered(numericVariables(file)) as Expansion['variables'],
      measures: numbered(file.measures ?? []),
      constraints: numbered(file.constraints),
    });
  return known.get(file)!;
}
