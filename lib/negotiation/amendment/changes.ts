// What an amendment changed, in words.
import { formatNumber } from '../../common/format';
import { own } from '../../common/own-keys';
import { type KeyOf, pairsOf } from '../../common/pairs';
import { count } from '../../common/wording';
import { differencesOf, SHORT } from '../../language/difference';
import { nameKey } from '../../language/names';
import { outlineOf } from '../../language/outline';
import { namesIn } from '../../language/tokens';
import { isMadeUpName } from '../../problem/entries';
import type { ConstraintEntry, PartyEntry, VariableEntry, WrittenGoal } from '../../problem/types';
import { TYPE_NAMES } from '../../problem/whole-numbers';
import type { FormulaKind } from '../../language/meaning';
import type { Comparison } from './comparison';

const MOST_CHANGES = 50;
const LONGEST_BRIEF = 500;
const AIMS = { maximize: 'maximise', minimize: 'minimise' };

type Value = string | number | null | undefined;

/** With no half of an emoji at either end. */
const partOf = (text: string, start: number, end?: number): string =>
  text.slice(start, end).replace(/\p{Cs}/gu, '');

function shown(value: Value, longest = SHORT): string {
  if (typeof value === 'number') return formatNumber(value, 12);
  const text = value ?? 'none';
  return text.length > longest ? `${partOf(text, 0, longest)}…` : text;
}

function change(what: string, from: Value, to: Value): string[] {
  if ((from ?? null) === (to ?? null)) return [];
  const [was, is] =
    typeof from === 'string' && typeof to === 'string' ? fromTheChange(from, to) : [from, to];
  return [`${what}: ${shown(was)} → ${shown(is)}`];
}

/** Without a long beginning that they share, which would fill the line. */
function fromTheChange(from: string, to: string): string[] {
  let shared = 0;
  while (from[shared] === to[shared]) shared++;
  if (shared < SHORT / 2 || Math.max(from.length, to.length) <= SHORT) return [from, to];
  return [from, to].map((text) => `…${partOf(text, shared - SHORT / 4)}`);
}

function fewEnough(changes: string[]): string[] {
  if (changes.length <= MOST_CHANGES) return changes;
  return [
    ...changes.slice(0, MOST_CHANGES - 1),
    `and ${count(changes.length - MOST_CHANGES + 1, 'more change')}`,
  ];
}

function formulaChanges(
  versions: Comparison,
  what: string,
  from: string,
  to: string,
  kind?: FormulaKind,
): string[] {
  if (versions.isSameFormula(from, to, kind)) return [];
  if (!from || !to) return change(what, from || null, to || null);
  const differences = differencesOf(
    versions.written(from, 'before'),
    versions.written(to, 'after'),
  );
  if (differences.length === 0) return change(what, from, to);
  return differences.flatMap(([was, is]) => {
    if (was && is) return change(what, was, is);
    return is ? `${what}, term added: ${shown(is)}` : `${what}, term removed: ${shown(was)}`;
  });
}

/** line_hours is "Line hours". */
const inWords = (name: string): string =>
  name.replaceAll('_', ' ').replace(/^\p{Ll}(?=\p{L})/u, (first) => first.toUpperCase());

function parameterChanges({ stored, after, parameters }: Comparison): string[] {
  const [was = {}, is = {}] = [stored.parameters, after.parameters];
  const oldNames = new Map([...parameters].map(([from, to]) => [to, from]));
  const present = Object.keys(is).flatMap((name) => {
    const oldName = oldNames.get(name);
    return [
      ...change('Parameter renamed', oldName ?? name, name),
      ...change(inWords(name), oldName && own(was, oldName), own(is, name)),
    ];
  });
  const gone = Object.keys(was).filter((name) => !parameters.has(name));
  return [...present, ...gone.flatMap((name) => change(inWords(name), own(was, name), null))];
}

function goalChanges(versions: Comparison, was: WrittenGoal, is: WrittenGoal): string[] {
  return [
    ...change(`Aim of ${is.name}`, AIMS[was.sense], AIMS[is.sense]),
    ...formulaChanges(versions, `Objective of ${is.name}`, was.formula, is.formula),
  ];
}

function ownerChange({ after }: Comparison, what: string, from?: string, to?: string): string[] {
  const nameOf = (party?: string): Value =>
    after.parties.find(({ id }) => id === party)?.name ?? party;
  return from === to ? [] : [`${what}: ${shown(nameOf(from))} → ${shown(nameOf(to))}`];
}

const labelOf = ({ name, label }: VariableEntry): string => label ?? name;

function variableChanges(versions: Comparison): string[] {
  const { stored, before, after, variables: successors } = versions;
  const oldIndices = new Map(stored.variables.map(({ name }, i) => [successors.get(name), i]));
  const limitChanges = (what: string, from: Value, to: Value): string[] =>
    typeof from === 'string' && typeof to === 'string' && versions.isSameFormula(from, to)
      ? []
      : change(what, from, to);
  const least = ({ min = 0 }: VariableEntry): Value => min;

  const present = after.variables.flatMap((is) => {
    const [label, index] = [labelOf(is), oldIndices.get(is.name)];
    if (index === undefined) return `New decision: ${label}`;
    const was = before.variables[index];
    return [
      ...change('Decision renamed', stored.variables[index].name, is.name),
      ...change('A decision’s label', labelOf(was), label),
      ...limitChanges(`${label}, at least`, least(was), least(is)),
      ...limitChanges(`${label}, at most`, was.max, is.max),
      ...ownerChange(versions, `${label}, decided by`, was.owner, is.owner),
      ...change(label, TYPE_NAMES[was.type ?? 'continuous'], TYPE_NAMES[is.type ?? 'continuous']),
      ...change(`${label}, unit`, was.unit, is.unit),
      ...change(`${label}, today`, was.current, is.current),
    ];
  });
  const gone = stored.variables.filter(({ name }) => !successors.has(name));
  return [...present, ...gone.map((entry) => `Decision removed: ${labelOf(entry)}`)];
}

function constraintChanges(versions: Comparison): string[] {
  const { before, after } = versions;
  const withoutFigures: KeyOf<ConstraintEntry> = ({ rule }, version) =>
    outlineOf(rule, versions.written(rule, version).scope, { withoutFigures: true });
  const nameAndShape: KeyOf<ConstraintEntry> = (entry, version) =>
    `${entry.name} ${withoutFigures(entry, version)}`;
  // The names that Parley makes up are positions, and so say little once a constraint is added or removed.
  const areAsMany = before.constraints.length === after.constraints.length;
  const pairs = pairsOf(before.constraints, after.constraints, [
    ({ name }) => (isMadeUpName(name!) ? undefined : name),
    ({ name, rule }) => `${name} ${rule}`,
    ...(areAsMany ? [nameAndShape] : []),
    ({ rule }) => rule,
    ({ rule }, version) => versions.meaningOf(rule, version, 'rule'),
    nameAndShape,
    withoutFigures,
    ({ name }) => name,
  ]);
  return pairs.flatMap(([was, is]) => {
    if (!was) return `New constraint ${is!.name}: ${shown(is!.rule)}`;
    if (!is) return `Constraint removed: ${was.name}`;
    const hasOnlyMoved = isMadeUpName(was.name!) && isMadeUpName(is.name!);
    return [
      ...(hasOnlyMoved ? [] : change('Constraint renamed', was.name, is.name)),
      ...formulaChanges(versions, is.name!, was.rule, is.rule, 'rule'),
      ...ownerChange(versions, `${is.name}, owner`, was.owner, is.owner),
    ];
  });
}

function partyPairs({ before, after }: Comparison): [PartyEntry, PartyEntry][] {
  return pairsOf(before.parties, after.parties, [({ id }) => id]).flatMap(([was, is]) =>
    was && is ? [[was, is]] : [],
  );
}

/** `versions` hold no confidential objective. `changedSecrets` are the ids of the confidential goals to say are changed. */
export function openChanges(versions: Comparison, changedSecrets: string[] = []): string[] {
  const { before, after } = versions;
  return fewEnough([
    ...parameterChanges(versions),
    ...constraintChanges(versions),
    ...partyPairs(versions).flatMap(([was, { id, name = id, brief }]) => [
      ...change('A party’s name', was.name ?? id, name),
      ...(was.brief === brief ? [] : [`The brief of ${name} was changed`]),
    ]),
    ...versions
      .goals()
      .flatMap(([was, is]) => [
        ...change(`Unit of ${is.name}`, was.unit, is.unit),
        ...goalChanges(versions, was, is),
        ...(changedSecrets.includes(is.id)
          ? [`The confidential objective of ${is.name} was changed`]
          : []),
      ]),
    ...variableChanges(versions),
    ...change('Title', before.title, after.title),
    ...(before.description === after.description ? [] : ['The description was reworded']),
  ]);
}

function followedParameters(
  { stored, after, parameters }: Comparison,
  goal: WrittenGoal,
): string[] {
  const used = namesIn([goal.formula]);
  return [...parameters].flatMap(([oldName, name]) => {
    const was = `${oldName} = ${shown(own(stored.parameters!, oldName))}`;
    const is = `${name} = ${shown(own(after.parameters!, name))}`;
    return used.has(nameKey(name)) && was !== is
      ? `Your confidential objective now has ${is} in place of ${was}`
      : [];
  });
}

/** What only this party is told. `versions` hold its secrets, and nothing comes of any other's. */
export function privateChanges(versions: Comparison, party: string): string[] {
  const [[{ brief: earlier }, { brief }]] = partyPairs(versions).filter(([{ id }]) => id === party);
  const goals = versions.goals().filter(([, is]) => is.party === party);
  return fewEnough([
    ...(earlier === brief
      ? []
      : [
          brief ? `Your brief now reads: ${shown(brief, LONGEST_BRIEF)}` : 'Your brief was removed',
        ]),
    ...goals.flatMap(([was, is]) => {
      const walkAway =
        is.walkAway === undefined ? [] : change('Your role’s walk-away', was.walkAway, is.walkAway);
      if (!is.confidential) return walkAway;
      return [...walkAway, ...goalChanges(versions, was, is), ...followedParameters(versions, is)];
    }),
  ]);
}
