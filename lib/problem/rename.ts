// Gives sets, members, variables, measures and parameters new names, wherever a problem uses them.
import { mapValues, renameKeys } from '../common/own-keys';
import { nameKey } from '../language/names';
import { readLimit } from '../language/numbers';
import { renamed, type Renaming } from '../language/rename';
import { declaredScope, type Scope, usesParameters } from '../language/scope';
import {
  type DraftLimit,
  type DraftParty,
  type DraftTable,
  GOAL_FIGURES,
  type ProblemDraft,
} from './draft';
import { withChanged, withEach, withGoalsChanged } from './draft-parts';
import { declarationsOf, type Names } from './scopes';
import { membersOf, setCalled, writtenMembers } from './sets';
import { isTable } from './tables';

/** It knows the names and their sets, and not the single decisions. */
export const namesScope = (draft: Names): Scope => declaredScope(declarationsOf(draft));

type Change = (name: string) => string;

const withParameters = <Draft extends ProblemDraft>(
  draft: Draft,
  change: (value: DraftLimit | DraftTable) => DraftLimit | DraftTable,
): Draft => withChanged(draft, ['parameters'], (all) => mapValues(all, change));

/** In the variables, the measures and the constraints. */
function withOwners<Draft extends ProblemDraft>(draft: Draft, ownerNow: Change): Draft {
  const owned = <Entry extends { owner?: string }>(entry: Entry): Entry =>
    withChanged(entry, ['owner'], ownerNow);
  return {
    ...draft,
    variables: draft.variables.map(owned),
    ...(draft.measures && { measures: draft.measures.map(owned) }),
    constraints: draft.constraints.map(owned),
  };
}

/** `named` has the new names everywhere but in its algebra. */
function withAlgebraRenamed<Draft extends ProblemDraft>(
  draft: Draft,
  named: Draft,
  changes: Omit<Renaming, 'before' | 'after'>,
): Draft {
  const [before, after] = [draft, named].map(namesScope);
  const formula: Change = (text) => renamed(text, { ...changes, before, after });

  function figure(value: DraftLimit): DraftLimit {
    return typeof value === 'string' && usesParameters(value, before) ? formula(value) : value;
  }

  function limit(value: DraftLimit): DraftLimit {
    if (typeof value !== 'string' || usesParameters(value, before)) return figure(value);
    // A word for no limit, such as “free”, must not come to mean a parameter.
    return usesParameters(value, after) && 'value' in readLimit(value) ? null : value;
  }

  function party(entry: DraftParty): DraftParty {
    const changed = withGoalsChanged(withChanged(entry, ['votes'], figure), (goal) =>
      withChanged(withChanged(goal, ['maximize', 'minimize'], formula), GOAL_FIGURES, figure),
    );
    return withEach(changed, 'demands', (demand) => withChanged(demand, ['on'], formula));
  }

  return {
    ...withParameters(named, (value) => (isTable(value) ? value : figure(value))),
    parties: named.parties.map(party),
    ...(named.measures && {
      measures: named.measures.map((entry) => withChanged(entry, ['formula'], formula)),
    }),
    variables: named.variables.map((entry) =>
      withChanged(
        withChanged(withChanged(entry, ['min', 'max'], limit), ['current'], figure),
        ['where'],
        formula,
      ),
    ),
    constraints: named.constraints.map((entry) => withChanged(entry, ['rule', 'where'], formula)),
  };
}

/** Everywhere but in algebra. */
function withSetsRenamed<Draft extends ProblemDraft>(
  draft: Draft,
  newSets: Map<string, string>,
): Draft {
  if (newSets.size === 0) return draft;
  const setNow: Change = (name) => newSets.get(setCalled(draft, name) ?? name) ?? name;
  const over = <Entry extends { over?: string[] }>(entry: Entry): Entry =>
    withChanged(entry, ['over'], (sets) => sets.map(setNow));
  const isParty = (name: string): boolean => draft.parties.some(({ id }) => id === name);
  const owned = withOwners(draft, (owner) => (isParty(owner) ? owner : setNow(owner)));
  return {
    ...withParameters(owned, (value) => (isTable(value) ? over(value) : value)),
    sets: renameKeys(draft.sets!, Object.fromEntries(newSets)),
    parties: draft.parties.map((party) => withChanged(party, ['each'], setNow)),
    variables: owned.variables.map(over),
  };
}

/** `newNames` is by old name, and may hold sets. They must be valid, and leave no two things with one name. */
export function withNames<Draft extends ProblemDraft>(
  draft: Draft,
  newNames: Map<string, string>,
): Draft {
  if (newNames.size === 0) return draft;
  const newSets = new Map<string, string>();
  const byKey = new Map<string, string>();
  for (const [from, to] of newNames) {
    const set = setCalled(draft, from);
    if (set === undefined) byKey.set(nameKey(from), to);
    else newSets.set(set, to);
  }
  const nameNow: Change = (name) => byKey.get(nameKey(name.trim())) ?? name;
  const moved = withSetsRenamed(draft, newSets);
  const named = {
    ...moved,
    ...(moved.parameters && {
      parameters: Object.fromEntries(
        Object.entries(moved.parameters).map(([name, value]) => [nameNow(name), value]),
      ),
    }),
    variables: moved.variables.map((entry) => withChanged(entry, ['name'], nameNow)),
    ...(moved.measures && {
      measures: moved.measures.map((entry) => withChanged(entry, ['name'], nameNow)),
    }),
  };
  return withAlgebraRenamed(draft, named, { newNames: byKey, newSets });
}

function withKeysRenamed(
  values: DraftTable['values'],
  depth: number,
  newIds: Record<string, string>,
): DraftTable['values'] {
  if (Array.isArray(values)) return values;
  if (depth === 0) return renameKeys(values, newIds);
  return mapValues(values, (part) =>
    typeof part === 'object' && part !== null ? withKeysRenamed(part, depth - 1, newIds) : part,
  );
}

/** Where a set's members are parties, whatever names one of those follows. */
function withPartiesRenamed<Draft extends ProblemDraft>(
  draft: Draft,
  set: string,
  newIds: Map<string, string>,
): Draft {
  const isOfSet = ({ each }: DraftParty): boolean =>
    each !== undefined && setCalled(draft, each) === set;
  const general = draft.parties.some((party) => isOfSet(party) && party.id === undefined);
  const isParty = (id: string): boolean =>
    general || draft.parties.some((party) => isOfSet(party) && party.id === id);
  const idNow: Change = (id) => (isParty(id) ? (newIds.get(id) ?? id) : id);
  const parties = draft.parties.map((party) =>
    withChanged(
      isOfSet(party) ? withChanged(party, ['id'], idNow) : party,
      ['reportsTo'],
      (above) =>
        typeof above === 'string'
          ? idNow(above)
          : mapValues(
              isOfSet(party) ? renameKeys(above, Object.fromEntries(newIds)) : above,
              idNow,
            ),
    ),
  );
  return { ...withOwners(draft, idNow), parties };
}

/** `newIds` is by old id. They must be valid, and leave no two members of the set with one id. Labels stay. */
export function withMembersRenamed<Draft extends ProblemDraft>(
  draft: Draft,
  set: string,
  newIds: Map<string, string>,
): Draft {
  if (newIds.size === 0) return draft;
  const members = membersOf(draft, set).map(({ id, label }) => {
    const idNow = newIds.get(id) ?? id;
    return { id: idNow, label: label === id ? idNow : label };
  });
  const keys = Object.fromEntries(newIds);
  const named = withParameters(withPartiesRenamed(draft, set, newIds), (value) => {
    if (!isTable(value)) return value;
    const depth = value.over.findIndex((name) => setCalled(draft, name) === set);
    return depth < 0 ? value : { ...value, values: withKeysRenamed(value.values, depth, keys) };
  });
  return withAlgebraRenamed(
    draft,
    { ...named, sets: { ...draft.sets, [set]: writtenMembers(members) } },
    { newNames: new Map(), newMembers: new Map([[set, newIds]]) },
  );
}
