// What the language is told of a problem's names.
import { mapValues } from '../common/own-keys';
import { expandedScope } from '../language/decisions';
import type { Declarations, Scope } from '../language/scope';
import type { ProblemDraft } from './draft';
import { membersOf, setCalled } from './sets';
import { isTable } from './tables';

/** Of a problem, or of a draft. */
export type Names = Pick<ProblemDraft, 'sets' | 'parameters' | 'variables' | 'measures'>;

export function declarationsOf(problem: Names): Declarations {
  const { sets = {}, parameters = {}, variables, measures = [] } = problem;
  const spelled = (over: string[] = []): string[] =>
    over.map((set) => setCalled(problem, set) ?? set);
  return {
    sets: mapValues(sets, (_, set) => membersOf(problem, set).map(({ id }) => id)),
    parameters: mapValues(parameters, (value) => {
      if (!isTable(value)) return value ?? 1;
      const fallback = typeof value.default === 'number' ? value.default : undefined;
      return { over: spelled(value.over), values: value.values, default: fallback };
    }),
    variables: variables.map(({ name = '', over, where, current }) => ({
      name: name.trim(),
      over: spelled(over),
      where,
      current: current ?? undefined,
    })),
    measures: measures.flatMap(({ name, formula = '' }) =>
      name?.trim() ? { name: name.trim(), formula } : [],
    ),
  };
}

const known = new WeakMap<Names, Scope>();

/** It lists the single decisions. It is shared, so a formula is multiplied out in a copy from `afresh`. */
export function sharedScopeOf(problem: Names): Scope {
  if (!known.has(problem)) known.set(problem, expandedScope(declarationsOf(problem)));
  return known.get(problem)!;
}
