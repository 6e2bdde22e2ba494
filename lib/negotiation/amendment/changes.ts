// What an amendment changed, in words. It is given problems that everyone may see.
import { formatNumber } from '../../common/format';
import { own } from '../../common/own-keys';
import { count } from '../../common/wording';
import { NAME_PATTERN } from '../../language/names';
import { settled } from '../../problem/spelling';
import type { ConstraintEntry, PartyEntry, ProblemFile, VariableEntry } from '../../problem/types';
import { TYPE_NAMES } from '../../problem/whole-numbers';

const MOST_CHANGES = 50;
const LONGEST_ALGEBRA = 120;
/** A name, so that its digits are passed over, or a number with the name that it multiplies. */
const FIGURE = new RegExp(
  `${NAME_PATTERN}|(\\d[\\d.,]*(?:[eE][+-]?\\d+)?)( ?${NAME_PATTERN}(?:\\^2)?)?`,
  'gu',
);

type Value = string | number | null | undefined;

function shown(value: Value): string {
  if (typeof value === 'number') return formatNumber(value, 12);
  const text = value ?? 'none';
  return text.length > LONGEST_ALGEBRA ? `${text.slice(0, LONGEST_ALGEBRA)}…` : text;
}

function change(what: string, from: Value, to: Value): string[] {
  return (from ?? null) === (to ?? null) ? [] : [`${what}: ${shown(from)} → ${shown(to)}`];
}

/** Where only numbers differ, just those. */
function algebraChange(what: string, from = '', to = ''): string[] {
  const skeleton = (text: string): string =>
    text
      .replace(FIGURE, (whole, number, name = '') => (number ? `#${name}` : whole))
      .replace(/\s/g, '');
  if (skeleton(from) !== skeleton(to)) return change(what, from, to);
  const figures = (text: string): RegExpExecArray[] =>
    [...text.matchAll(FIGURE)].filter(([, number]) => number);
  const after = figures(to);
  return figures(from).flatMap((figure, k) =>
    figure[1] === after[k][1] ? [] : change(what, figure[0], after[k][0]),
  );
}

/** line_hours is "Line hours". */
const inWords = (name: string): string =>
  name.replaceAll('_', ' ').replace(/^\p{Ll}(?=\p{L})/u, (first) => first.toUpperCase());

function parameterChanges(
  { parameters: before = {} }: ProblemFile,
  { parameters: after = {} }: ProblemFile,
): string[] {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].flatMap((name) => change(inWords(name), own(before, name), own(after, name)));
}

function partyChanges(before: PartyEntry, after: PartyEntry): string[] {
  const { id, name = id } = after;
  const sense = ({ maximize }: PartyEntry): string => (maximize ? 'maximise' : 'minimise');
  return [
    ...change('A party’s name', before.name ?? id, name),
    ...change(`Unit of ${name}`, before.unit, after.unit),
    ...change(`Aim of ${name}`, sense(before), sense(after)),
    ...algebraChange(
      `Objective of ${name}`,
      before.maximize ?? before.minimize,
      after.maximize ?? after.minimize,
    ),
  ];
}

function variableChanges(
  before: VariableEntry,
  after: VariableEntry,
  nameOf: (party?: string) => Value,
): string[] {
  const { name, label = name } = after;
  const least = ({ min = 0 }: VariableEntry): Value => min;
  return [
    ...change('A decision’s label', before.label ?? name, label),
    ...change(`${label}, at least`, least(before), least(after)),
    ...change(`${label}, at most`, before.max, after.max),
    ...change(`${label}, decided by`, nameOf(before.owner), nameOf(after.owner)),
    ...change(
      label,
      TYPE_NAMES[before.type ?? 'continuous'],
      TYPE_NAMES[after.type ?? 'continuous'],
    ),
    ...change(`${label}, unit`, before.unit, after.unit),
    ...change(`${label}, today`, before.current, after.current),
  ];
}

/** Each new entry with the old one that it stands for, if any, and then the old ones that are gone. */
function paired<Entry>(
  before: Entry[],
  after: Entry[],
  ...keys: ((entry: Entry) => unknown)[]
): [Entry | undefined, Entry | undefined][] {
  const left = new Set(before);
  const partners = new Map<Entry, Entry>();
  for (const keyOf of keys) {
    const byKey = new Map([...left].map((entry) => [keyOf(entry), entry]));
    for (const entry of after) {
      const partner = partners.has(entry) ? undefined : byKey.get(keyOf(entry));
      if (partner && left.delete(partner)) partners.set(entry, partner);
    }
  }
  return [
    ...after.map((entry): [Entry | undefined, Entry] => [partners.get(entry), entry]),
    ...[...left].map((entry): [Entry, undefined] => [entry, undefined]),
  ];
}

function constraintChanges(
  from: ConstraintEntry | undefined,
  to: ConstraintEntry | undefined,
  nameOf: (party?: string) => Value,
): string[] {
  if (!from) return [`New constraint ${to!.name}: ${shown(to!.rule)}`];
  if (!to) return [`Constraint removed: ${from.name}`];
  return [
    ...algebraChange(to.name!, from.rule, to.rule),
    ...change(`${to.name}, owner`, nameOf(from.owner), nameOf(to.owner)),
  ];
}

export function describeChanges(stored: ProblemFile, after: ProblemFile): string[] {
  // A number that is only spelt anew hasn't changed.
  const before = settled(stored, 'stored');
  const nameOf = (party?: string): Value =>
    after.parties.find(({ id }) => id === party)?.name ?? party;
  const labelOf = ({ name, label }: VariableEntry): string => label ?? name;
  const changes = [
    ...parameterChanges(before, after),
    // By rule first, since the made-up names of constraints shift when one is removed.
    ...paired(
      before.constraints,
      after.constraints,
      ({ rule }) => rule,
      ({ name }) => name,
    ).flatMap(([from, to]) => constraintChanges(from, to, nameOf)),
    ...paired(before.parties, after.parties, ({ id }) => id).flatMap(([from, to]) =>
      from && to ? partyChanges(from, to) : [],
    ),
    ...paired(before.variables, after.variables, ({ name }) => name).flatMap(([from, to]) => {
      if (from && to) return variableChanges(from, to, nameOf);
      return to ? `New decision: ${labelOf(to)}` : `Decision removed: ${labelOf(from!)}`;
    }),
    ...change('Title', before.title, after.title),
    ...(before.description === after.description ? [] : ['The description was reworded']),
  ];
  if (changes.length <= MOST_CHANGES) return changes;
  return [
    ...changes.slice(0, MOST_CHANGES - 1),
    `and ${count(changes.length - MOST_CHANGES + 1, 'more change')}`,
  ];
}
