// What an amendment changed, in words.
import { own } from '../../common/own-keys';
import { type KeyOf, pairsOf } from '../../common/pairs';
import { outlineOf } from '../../language/outline';
import { isMadeUpName } from '../../problem/entries';
import type { ConstraintEntry, PartyEntry, VariableEntry } from '../../problem/types';
import { TYPE_NAMES } from '../../problem/whole-numbers';
import { change, fewEnough, formulaChanges, ownerChange, shown, type Value } from './change-lines';
import type { Comparison } from './comparison';
import {
  measureChanges,
  openGoalChanges,
  ownSecretChanges,
  suggestionChanges,
} from './goal-changes';

const LONGEST_BRIEF = 500;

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

/** `open` holds no secret. `ofSecrets` are the lines which say that one has changed. */
export function openChanges(
  open: Comparison,
  ofSecrets: string[],
  privateBounds: boolean,
): string[] {
  const { before, after } = open;
  return fewEnough([
    // First, so that no number of other changes can crowd out a change in how much a party counts.
    ...partyPairs(open).flatMap(([was, { id, name = id, brief, weight = 1 }]) => [
      ...change('A party’s name', was.name ?? id, name),
      ...change(`Weight of ${name}`, was.weight ?? 1, weight),
      ...(was.brief === brief ? [] : [`The brief of ${name} was changed`]),
    ]),
    ...ofSecrets,
    ...parameterChanges(open),
    ...constraintChanges(open),
    ...openGoalChanges(open),
    ...measureChanges(open, open.measurePairs()),
    ...(privateBounds ? [] : partyPairs(open).flatMap((pair) => suggestionChanges(open, ...pair))),
    ...variableChanges(open),
    ...change('Title', before.title, after.title),
    ...(before.description === after.description ? [] : ['The description was reworded']),
  ]);
}

/** What only this party is told. `versions` hold its secrets, and nothing comes of any other's. */
export function privateChanges(
  versions: Comparison,
  open: Comparison,
  party: string,
  privateBounds: boolean,
): string[] {
  const [was, is] = partyPairs(open).find(([{ id }]) => id === party)!;
  const { brief } = is;
  const ofBrief = brief
    ? `Your brief now reads: ${shown(brief, LONGEST_BRIEF)}`
    : 'Your brief was removed';
  return fewEnough([
    ...(was.brief === brief ? [] : [ofBrief]),
    ...ownSecretChanges(versions, party),
    ...(privateBounds ? suggestionChanges(open, was, is) : []),
  ]);
}
