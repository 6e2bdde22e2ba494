// What an amendment changed, in words.
import { type KeyOf, pairsOf } from '../../common/pairs';
import { outlineOf } from '../../language/outline';
import { isMadeUpName } from '../../problem/entries';
import { expanded } from '../../problem/expanded';
import type {
  ConstraintEntry,
  PartyEntry,
  ProblemFile,
  SingleParty,
  VariableEntry,
} from '../../problem/types';
import { TYPE_NAMES } from '../../problem/whole-numbers';
import {
  change,
  fewEnough,
  figureChanges,
  formulaChanges,
  ownerChange,
  setsChange,
  shown,
  type Value,
} from './change-lines';
import type { Comparison } from './comparison';
import {
  measureChanges,
  openGoalChanges,
  ownSecretChanges,
  suggestionChanges,
} from './goal-changes';
import { parameterChanges, setChanges } from './table-changes';
import { toldOnce } from './told-once';

const LONGEST_BRIEF = 500;

const labelOf = ({ name, label }: VariableEntry): string => label ?? name;

function variableChanges(versions: Comparison): string[] {
  const { stored, before, after, variables: successors } = versions;
  const oldIndices = new Map(stored.variables.map(({ name }, i) => [successors.get(name), i]));
  const least = ({ min = 0 }: VariableEntry): Value => min;

  const present = after.variables.flatMap((is) => {
    const [label, index] = [labelOf(is), oldIndices.get(is.name)];
    if (index === undefined) return `New decision: ${label}`;
    const was = before.variables[index];
    return [
      ...change('Decision renamed', stored.variables[index].name, is.name),
      ...change('A decision’s label', labelOf(was), label),
      ...setsChange(label, was.over, is.over),
      ...figureChanges(versions, `${label}, where`, was.where, is.where),
      ...figureChanges(versions, `${label}, at least`, least(was), least(is)),
      ...figureChanges(versions, `${label}, at most`, was.max, is.max),
      ...ownerChange(versions, `${label}, decided by`, was.owner, is.owner),
      ...change(label, TYPE_NAMES[was.type ?? 'continuous'], TYPE_NAMES[is.type ?? 'continuous']),
      ...change(`${label}, unit`, was.unit, is.unit),
      ...figureChanges(versions, `${label}, today`, was.current, is.current),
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
    if (!was)
      return `New constraint${isMadeUpName(is!.name!) ? '' : ` ${is!.name}`}: ${shown(is!.rule)}`;
    if (!is) return `Constraint removed: ${was.name}`;
    const hasOnlyMoved = isMadeUpName(was.name!) && isMadeUpName(is.name!);
    return [
      ...(hasOnlyMoved ? [] : change('Constraint renamed', was.name, is.name)),
      ...formulaChanges(versions, is.name!, was.rule, is.rule, 'rule'),
      ...figureChanges(versions, `${is.name}, where`, was.where, is.where),
      ...ownerChange(versions, `${is.name}, owner`, was.owner, is.owner),
    ];
  });
}

/** One party in two versions, as a single party and as the entry that it was written in. */
interface PartyPair {
  was: SingleParty;
  is: SingleParty;
  entries: [was: PartyEntry, is: PartyEntry];
}

function partyPairs({ before, after }: Comparison): PartyPair[] {
  const [were, are] = [before, after].map((problem) => expanded(problem).parties);
  return pairsOf(were, are, [({ id }) => id]).flatMap(([was, is]): PartyPair[] =>
    was && is ? [{ was, is, entries: [before.parties[was.entry], after.parties[is.entry]] }] : [],
  );
}

/** Where no tree is written, the lower level reports to the upper. */
function superiorOf({ level, reportsTo }: SingleParty, problem: ProblemFile): string | undefined {
  const top = (): string => expanded(problem).parties.find((each) => each.level === 'upper')!.id;
  return level === 'upper' ? undefined : (reportsTo ?? top());
}

const votesIn = ({ weight = 1, votes = weight }: PartyEntry): Value => votes;

function partyChanges(open: Comparison, pair: PartyPair, who?: string): string[] {
  const { was, is, entries } = pair;
  const name = who ?? is.name ?? is.id;
  const [from, to] = entries;
  // A member's label is told with its set.
  const isNamedBySet = is.at && from.name === undefined && to.name === undefined;
  const superiors = [superiorOf(was, open.before), superiorOf(is, open.after)];
  return [
    ...(isNamedBySet ? [] : change('A party’s name', was.name ?? is.id, is.name ?? is.id)),
    ...figureChanges(open, `Weight of ${name}`, from.weight ?? 1, to.weight ?? 1),
    ...((from.votes ?? to.votes) === undefined
      ? []
      : figureChanges(open, `Votes of ${name}`, votesIn(from), votesIn(to))),
    ...ownerChange(open, `Who is above ${name}`, superiors[0], superiors[1]),
    ...(was.brief === is.brief ? [] : [`The brief of ${name} was changed`]),
  ];
}

/** `open` holds no secret but briefs and suggestions, and `figures` not those either. `ofSecrets` are the lines which say that one has changed. */
export function openChanges(
  open: Comparison,
  figures: Comparison,
  ofSecrets: string[],
  privateBounds: boolean,
): string[] {
  const { before, after } = open;
  const ofParties = (linesOf: (pair: PartyPair, who?: string) => string[]): string[] =>
    toldOnce(after, partyPairs(open), ({ is }) => is.id, linesOf);
  return fewEnough([
    // First, so that no number of other changes can crowd out a change in how much a party counts.
    ...ofParties((pair, who) => partyChanges(open, pair, who)),
    ...ofSecrets,
    ...setChanges(open),
    ...parameterChanges(figures),
    ...constraintChanges(open),
    ...openGoalChanges(open),
    ...measureChanges(open, open.measurePairs()),
    ...(privateBounds
      ? []
      : ofParties(({ was, is }, who) => suggestionChanges(open, was, is, who))),
    ...variableChanges(open),
    ...change('Title', before.title, after.title),
    ...(before.description === after.description ? [] : ['The description was reworded']),
  ]);
}

/** What only this party is told. `versions` hold its secrets, and nothing comes of any other's. `ofCells` are its own. */
export function privateChanges(
  versions: Comparison,
  open: Comparison,
  party: string,
  ofCells: string[],
  privateBounds: boolean,
): string[] {
  const { was, is } = partyPairs(open).find((pair) => pair.is.id === party)!;
  const { brief } = is;
  const ofBrief = brief
    ? `Your brief now reads: ${shown(brief, LONGEST_BRIEF)}`
    : 'Your brief was removed';
  return fewEnough([
    ...(was.brief === brief ? [] : [ofBrief]),
    ...ofCells,
    ...ownSecretChanges(versions, party),
    ...(privateBounds ? suggestionChanges(open, was, is) : []),
  ]);
}
