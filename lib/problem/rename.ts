// Gives variables, measures and parameters new names, wherever a problem uses them.
import { nameKey } from '../language/names';
import { readLimit } from '../language/numbers';
import { renamed } from '../language/rename';
import { type Scope, scopeOf, usesParameters } from '../language/scope';
import type { DraftLimit, DraftParty, ProblemDraft } from './draft';
import { withChanged, withEach, withGoalsChanged } from './draft-parts';

/** It knows the names, and not what the parameters and measures stand for. */
export function namesScope({ variables, parameters = {}, measures = [] }: ProblemDraft): Scope {
  const others = [
    ...Object.keys(parameters),
    ...measures.flatMap(({ name }) => name?.trim() || []),
  ];
  return scopeOf(
    variables.map(({ name = '' }) => name.trim()),
    Object.fromEntries(others.map((name) => [name, 1])),
  );
}

/** `newNames` is by old name. They must be valid, and leave no two things with one name. */
export function withNames<Draft extends ProblemDraft>(
  draft: Draft,
  newNames: Map<string, string>,
): Draft {
  if (newNames.size === 0) return draft;
  const byKey = new Map([...newNames].map(([from, to]) => [nameKey(from), to]));
  const nameNow = (name: string): string => byKey.get(nameKey(name.trim())) ?? name;
  const named = {
    ...draft,
    ...(draft.parameters && {
      parameters: Object.fromEntries(
        Object.entries(draft.parameters).map(([name, value]) => [nameNow(name), value]),
      ),
    }),
    variables: draft.variables.map((entry) => withChanged(entry, ['name'], nameNow)),
    ...(draft.measures && {
      measures: draft.measures.map((entry) => withChanged(entry, ['name'], nameNow)),
    }),
  };
  const [before, after] = [draft, named].map(namesScope);
  const formula = (text: string): string => renamed(text, { newNames: byKey, before, after });

  function limit(value: DraftLimit): DraftLimit {
    if (typeof value !== 'string') return value;
    if (usesParameters(value, before)) return formula(value);
    // A word for no limit, such as “free”, must not come to mean a parameter.
    return usesParameters(value, after) && 'value' in readLimit(value) ? null : value;
  }

  function party(entry: DraftParty): DraftParty {
    const changed = withGoalsChanged(entry, (goal) =>
      withChanged(goal, ['maximize', 'minimize'], formula),
    );
    return withEach(changed, 'demands', (demand) => withChanged(demand, ['on'], formula));
  }

  return {
    ...named,
    parties: draft.parties.map(party),
    ...(named.measures && {
      measures: named.measures.map((entry) => withChanged(entry, ['formula'], formula)),
    }),
    variables: named.variables.map((entry) => withChanged(entry, ['min', 'max'], limit)),
    constraints: draft.constraints.map((entry) => withChanged(entry, ['rule'], formula)),
  };
}
