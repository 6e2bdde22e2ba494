// Recognises the decisions, parameters and measures that the next version of a problem has under new names, by how they are used.
import { type KeyOf, partnersOf } from '../../common/pairs';
import { nameKey } from '../../language/names';
import { forEachTerm, outlineOf } from '../../language/outline';
import { fullIdOf } from '../../problem/goals';
import { namesScope } from '../../problem/rename';
import { respelled } from '../../problem/spelling';
import type { GoalFields, MeasureEntry, ProblemFile } from '../../problem/types';
import { holdersOf } from './names-in';

/** For each old name that has a successor, that one's name, which is usually the same. */
export type Successors = Map<string, string>;

/** Beyond this many pairs of unrecognised names, none is compared with each other one. */
const MOST_COMPARISONS = 10_000;
const BLANK = '#';

interface Named {
  name: string;
  /** Each is a formula, a term in it, and a place in that term. */
  uses: string[];
  /** What must be the same where uses are the only evidence. */
  facts: string;
}

type Formulas = Map<string, string>;

type NamedGoal = GoalFields & { name: string; confidential?: boolean };

interface Formula {
  name: string;
  text: string;
}

const isPrivateMeasure = (measure: MeasureEntry, problem: ProblemFile): boolean =>
  holdersOf(measure, problem).length > 0;

/** As they were written, so those of an `each` stand once. */
function goalEntriesIn({ parties }: ProblemFile): NamedGoal[] {
  return parties.flatMap(({ id, each, goals, ...party }): NamedGoal | NamedGoal[] => {
    const name = id ?? `each ${each}`;
    const { confidential } = party;
    return goals
      ? goals.map((goal) => ({ ...goal, confidential, name: fullIdOf(name, goal.id) }))
      : { ...party, name };
  });
}

/** The figures that are algebra, each by where it stands. */
function figuresIn(problem: ProblemFile): [place: string, text: string][] {
  const { parameters = {}, variables, constraints, parties } = problem;
  const inEach = <Entry extends { name?: string }>(
    entries: Entry[],
    keys: (keyof Entry & string)[],
  ): [string, unknown][] =>
    entries.flatMap((entry) =>
      keys.map((key): [string, unknown] => [`${key} ${entry.name}`, entry[key]]),
    );
  return [
    ...Object.entries(parameters).map(([name, value]) => [`parameter ${name}`, value]),
    ...inEach(variables, ['min', 'max', 'current', 'where']),
    ...inEach(
      constraints.map(({ name, where }) => ({ name: `of rule ${name}`, where })),
      ['where'],
    ),
    ...inEach(
      parties.map(({ id, each, weight, votes }) => ({ name: id ?? each, weight, votes })),
      ['weight', 'votes'],
    ),
    ...inEach(goalEntriesIn(problem), ['target', 'worst', 'walkAway']),
  ].filter((pair): pair is [string, string] => typeof pair[1] === 'string');
}

function formulasIn(problem: ProblemFile, withSecrets: boolean): Record<string, Formula[]> {
  const { measures = [], constraints } = problem;
  return {
    goal: goalEntriesIn(problem).flatMap(({ name, maximize, minimize, confidential }) =>
      withSecrets || !confidential ? { name, text: maximize || minimize || '' } : [],
    ),
    measure: measures.flatMap((each) =>
      withSecrets || !isPrivateMeasure(each, problem)
        ? { name: each.name, text: each.formula }
        : [],
    ),
    rule: constraints.map(({ name, rule }) => ({ name: name!, text: rule })),
  };
}

/** The formulas of two versions, each by an id that it has in both. They may have been renamed too. */
function formulasOf(versions: ProblemFile[], withSecrets: boolean): Formulas[] {
  const scopes = versions.map(namesScope);
  const shape: KeyOf<Formula> = ({ text }, list) =>
    outlineOf(text, scopes[list === 'before' ? 0 : 1], { name: () => BLANK });
  const byName: KeyOf<Formula> = ({ name }) => name;
  const byBoth: KeyOf<Formula> = (entry, list) => `${entry.name} ${shape(entry, list)}`;
  const [before, after] = versions.map((problem) => formulasIn(problem, withSecrets));
  const found: Formulas[] = [new Map(), new Map()];
  for (const kind of Object.keys(before)) {
    // A rule's name may be just its position.
    const keys = kind === 'rule' ? [byBoth, shape, byName] : [byName, shape];
    const partners = partnersOf(before[kind], after[kind], keys);
    for (const { name, text } of before[kind]) found[0].set(`${kind} ${name}`, text);
    for (const entry of after[kind]) {
      const partner = partners.get(entry);
      found[1].set(partner ? `${kind} ${partner.name}` : `new ${kind} ${entry.name}`, entry.text);
    }
  }
  return found;
}

/** Makes a function that gives each name's uses. Terms are numbered, alike in both versions, since one may be long. */
function useFinder(): (
  problem: ProblemFile,
  formulas: Formulas,
  keepsVariables: boolean,
) => (name: string) => string[] {
  const numbers = new Map<string, number>();
  return (problem, formulas, keepsVariables) => {
    const scope = namesScope(problem);
    const blanked = (key: string): string =>
      keepsVariables && scope.indexByKey.has(key) ? key : BLANK;
    const uses = new Map<string, string[]>();
    for (const [id, text] of formulas) {
      if (!text) continue;
      forEachTerm(text, scope, blanked, (keys, term) => {
        const place = `${id}: ${term}`;
        if (!numbers.has(place)) numbers.set(place, numbers.size);
        keys.forEach((key, k) =>
          (uses.get(key) ?? uses.set(key, []).get(key)!).push(`${numbers.get(place)}.${k}`),
        );
      });
    }
    return (name) => (uses.get(nameKey(name)) ?? []).sort();
  };
}

const allUses = ({ uses }: Named): string => uses.join();

function sharesMostUses(a: Named, b: Named): boolean {
  const known = new Set(a.uses);
  const shared = b.uses.filter((use) => known.has(use)).length;
  return a.facts === b.facts && shared > 0 && 2 * shared >= Math.max(a.uses.length, b.uses.length);
}

function successorsAmong<Entry extends Named>(
  before: Entry[],
  after: Entry[],
  keys: KeyOf<Entry>[],
): Successors {
  const partners = partnersOf(before, after, keys);
  const kept = new Set(partners.values());
  const gone = before.filter((entry) => !kept.has(entry));
  const fresh = after.filter((entry) => !partners.has(entry));
  if (gone.length * fresh.length <= MOST_COMPARISONS) {
    for (const entry of fresh) {
      const index = gone.findIndex((old) => sharesMostUses(old, entry));
      if (index >= 0) partners.set(entry, gone.splice(index, 1)[0]);
    }
  }
  return new Map([...partners].map(([entry, old]) => [old.name, entry.name]));
}

/** Where every name is still there, in the same order, nothing was renamed, and no algebra need be read. */
function unchanged(before: string[], after: string[]): Successors | undefined {
  const known = new Set(before);
  const kept = after.filter((name) => known.has(name));
  if (!before.every((name, i) => name === kept[i])) return undefined;
  return new Map(before.map((name) => [name, name]));
}

/** It goes only by what everyone sees, so it comes out alike from any member's copies, and tells nothing. */
export function variableSuccessors(before: ProblemFile, after: ProblemFile): Successors {
  const [wasCalled, isCalled] = [before, after].map(({ variables }) =>
    variables.map(({ name }) => name),
  );
  const same = unchanged(wasCalled, isCalled);
  if (same) return same;

  const versions = [before, after].map((problem) => respelled(problem, 'stored'));
  const usesIn = useFinder();
  const [was, is] = formulasOf(versions, false).map((formulas, version) => {
    const usesOf = usesIn(versions[version], formulas, false);
    return versions[version].variables.map(
      ({ name, owner, label, cell, unit, type, min = 0, max }, index) => {
        const limits = [min, max].map((limit) => (typeof limit === 'string' ? BLANK : limit));
        const facts = JSON.stringify([owner, label, unit, type, limits]);
        return { name, owner, label, cell, index, facts, uses: usesOf(name) };
      },
    );
  });
  return successorsAmong(was, is, [
    (entry) => `${nameKey(entry.name)} ${allUses(entry)} ${entry.label}`,
    // Names that have changed places.
    (entry) => `${entry.owner} ${allUses(entry)} ${entry.label ?? `${entry.index} ${entry.facts}`}`,
    ({ name }) => nameKey(name),
    ({ cell }) => cell,
    ({ owner, label }) => label && `${owner} ${label}`,
    (entry) => (entry.uses.length > 0 ? `${entry.owner} ${allUses(entry)}` : entry.facts),
  ]);
}

/** Both versions have the same names for their variables. */
export function parameterSuccessors(before: ProblemFile, after: ProblemFile): Successors {
  const versions = [before, after];
  const [wasCalled, isCalled] = versions.map(({ parameters = {} }) => Object.keys(parameters));
  const same = unchanged(wasCalled, isCalled);
  if (same) return same;

  const usesIn = useFinder();
  const [was, is] = formulasOf(versions, true).map((formulas, version) => {
    const { parameters = {} } = versions[version];
    for (const [place, text] of figuresIn(versions[version])) formulas.set(place, text);
    const usesOf = usesIn(versions[version], formulas, true);
    return Object.entries(parameters).map(([name, value]) => ({
      name,
      value: JSON.stringify(value),
      facts: '',
      uses: usesOf(name),
    }));
  });
  return successorsAmong(was, is, [
    (entry) => `${nameKey(entry.name)} ${allUses(entry)}`,
    (entry) => (entry.uses.length > 0 ? `${entry.value} ${allUses(entry)}` : undefined),
    ({ name }) => nameKey(name),
    (entry) => allUses(entry) || undefined,
  ]);
}

/** Each measure that lives on, by its place in `before`, with its name in `after`. The variables and parameters have the same names in both. */
export function measurePartners(before: ProblemFile, after: ProblemFile): [number, string][] {
  const versions = [before, after];
  const holderOf = (entry: MeasureEntry, problem: ProblemFile): string =>
    isPrivateMeasure(entry, problem) ? entry.owner! : '';
  const [wasCalled, isCalled] = versions.map((problem) =>
    (problem.measures ?? []).map((entry) => `${holderOf(entry, problem)} ${entry.name}`),
  );
  if (unchanged(wasCalled, isCalled))
    return (before.measures ?? []).map(({ name }, i) => [i, name]);

  const usesIn = useFinder();
  const [was, is] = formulasOf(versions, true).map((formulas, version) => {
    const problem = versions[version];
    const { measures = [] } = problem;
    const scope = namesScope(problem);
    const keys = new Set(measures.map(({ name }) => nameKey(name)));
    const usesOf = usesIn(problem, formulas, true);
    return measures.map((entry, index) => ({
      index,
      name: entry.name,
      label: entry.label,
      holder: holderOf(entry, problem),
      outline: outlineOf(entry.formula, scope),
      shape: outlineOf(entry.formula, scope, { name: (key) => (keys.has(key) ? BLANK : key) }),
      uses: usesOf(entry.name).join(),
    }));
  });
  const partners = partnersOf(was, is, [
    // Names that have changed places.
    ({ holder, label, shape }) => label && `${holder} ${label} ${shape}`,
    ({ holder, name }) => `${holder} ${nameKey(name)}`,
    ({ holder, outline }) => `${holder} ${outline}`,
    ({ holder, shape, uses }) => `${holder} ${shape} ${uses}`,
    ({ holder, label }) => label && `${holder} ${label}`,
    // One that has become private, or open.
    ({ shape }) => shape,
    ({ name }) => nameKey(name),
    ({ holder, uses }) => (uses ? `${holder} ${uses}` : undefined),
  ]);
  return [...partners].map(([{ name }, { index }]) => [index, name]);
}
