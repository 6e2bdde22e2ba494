// What an amendment changed of the goals, the measures and the suggested demands, in words.
import { own } from '../../common/own-keys';
import { type Pair, pairsOf } from '../../common/pairs';
import { nameKey } from '../../language/names';
import { goalAt } from '../../problem/draft-parts';
import { isTable } from '../../problem/tables';
import type {
  Demand,
  Figure,
  GoalEntry,
  MeasureEntry,
  PartyEntry,
  ProblemFile,
  SingleParty,
  WrittenGoal,
} from '../../problem/types';
import { change, figureChanges, formulaChanges, ownerChange, shown } from './change-lines';
import type { Comparison } from './comparison';
import { everyonesCopy } from './copies';
import { holdersOf, namesBehind } from './names-in';
import { haveSameSets } from './set-renamings';
import { toldOnce } from './told-once';

const AIMS = { maximize: 'maximise', minimize: 'minimise' };

/** A goal with its figures as they were written, so that a changed cell isn't told again for each figure that rests on it. */
type AsWritten = Omit<WrittenGoal, 'weight' | 'target' | 'worst'> &
  Pick<GoalEntry, 'target' | 'worst'> & { weight: Figure };

/** `who` stands for its party's name. */
function asWritten(problem: ProblemFile, goal: WrittenGoal, who?: string): AsWritten {
  const { target, worst, weight = 1 } = goalAt<Omit<PartyEntry, 'goals'>>(problem, goal.path);
  const { id, party, ownName } = goal;
  return {
    ...goal,
    ...{ target, worst, weight: ownName === undefined ? 1 : weight },
    ...(who && { name: ownName ? `${who}: ${ownName}` : who, id: id.slice(party.length + 1) }),
  };
}

/** All that is secret of a confidential goal, but for its walk-away. */
function objectiveChanges(versions: Comparison, was: AsWritten, is: AsWritten): string[] {
  const { name, at } = is;
  return [
    ...change(`Aim of ${name}`, AIMS[was.sense], AIMS[is.sense]),
    ...formulaChanges(versions, `Objective of ${name}`, was.formula, is.formula, 'expression', at),
    ...figureChanges(versions, `Target of ${name}`, was.target, is.target),
    ...figureChanges(versions, `Worst of ${name}`, was.worst, is.worst),
  ];
}

function newGoal({ name, sense, formula, weight, target, worst }: AsWritten): string {
  const facts = [
    formula ? `${AIMS[sense]} ${shown(formula)}` : 'confidential',
    ...Object.entries({ weight: weight === 1 ? undefined : weight, target, worst }).flatMap(
      ([what, figure]) => (figure === undefined ? [] : `${what} ${shown(figure)}`),
    ),
  ];
  return `New goal ${name} (${facts.join(', ')})`;
}

/** `open` holds no secret. */
export function openGoalChanges(open: Comparison): string[] {
  const partyOf = ([was, is]: Pair<WrittenGoal>): string => (is ?? was)!.party;
  return toldOnce(open.after, open.goalPairs(), partyOf, ([from, to], who) => {
    const was = from && asWritten(open.before, from, who);
    const is = to && asWritten(open.after, to, who);
    if (!was) return [newGoal(is!)];
    if (!is) return [`Goal removed: ${was.name}`];
    return [
      ...(was.ownName === is.ownName
        ? change(`Id of ${is.name}`, was.id, is.id)
        : [`Goal renamed: ${shown(was.name)} → ${shown(is.name)}`]),
      ...figureChanges(open, `Weight of ${is.name}`, was.weight, is.weight),
      ...change(`Unit of ${is.name}`, was.unit, is.unit),
      ...objectiveChanges(open, was, is),
    ];
  });
}

export function measureChanges(versions: Comparison, pairs: Pair<MeasureEntry>[]): string[] {
  const { stored, before } = versions;
  const oldNames = new Map(before.measures?.map((entry, i) => [entry, stored.measures![i].name]));
  return pairs.flatMap(([was, is]) => {
    if (!was) return `New measure ${is!.label ?? is!.name}: ${shown(is!.formula)}`;
    if (!is) return `Measure removed: ${was.label ?? oldNames.get(was)}`;
    const label = is.label ?? is.name;
    return [
      ...change('Measure renamed', oldNames.get(was), is.name),
      ...change('A measure’s label', was.label ?? is.name, label),
      ...formulaChanges(versions, label, was.formula, is.formula),
      ...change(`${label}, unit`, was.unit, is.unit),
      ...ownerChange(versions, `${label}, owner`, was.owner, is.owner),
    ];
  });
}

export function demandInWords({ on, min, max }: Demand): string {
  const ends = Object.entries({ least: min, most: max }).flatMap(([side, figure]) =>
    figure === undefined ? [] : `at ${side} ${shown(figure)}`,
  );
  return `${shown(on)} ${ends.join(' and ')}`;
}

/** Of one party's suggested demands. */
export function suggestionChanges(
  versions: Comparison,
  { demands: were = [] }: SingleParty,
  { id, name: ownName = id, demands: are = [] }: SingleParty,
  name = ownName,
): string[] {
  const pairs = pairsOf(were, are, [
    ({ on, min, max }) => JSON.stringify([on, min, max]),
    ({ on }) => on,
    ({ on }, version) => versions.meaningOf(on, version, 'expression'),
  ]);
  return pairs.flatMap(([was, is]) => {
    if (!was) return `New suggested demand of ${name}: ${demandInWords(is!)}`;
    if (!is) return `Suggested demand of ${name} removed: ${demandInWords(was)}`;
    const what = `Suggested demand of ${name} on ${shown(is.on)}`;
    return [
      ...change(`${what}, at least`, was.min, is.min),
      ...change(`${what}, at most`, was.max, is.max),
    ];
  });
}

function privateMeasurePairs(versions: Comparison, party: string): Pair<MeasureEntry>[] {
  const { before, after } = versions;
  const isOwn = (measure: MeasureEntry | undefined, version: number): boolean =>
    measure !== undefined && holdersOf(measure, version === 0 ? before : after).includes(party);
  return versions.measurePairs().filter((pair) => pair.some(isOwn));
}

/** Those that are one number. A table's cells are told apart. */
function followedParameters(
  { stored, after, parameters }: Comparison,
  goals: WrittenGoal[],
): string[] {
  const formulas = goals.map(({ formula }) => formula);
  const used = namesBehind(after, formulas);
  return [...parameters].flatMap(([oldName, name]) => {
    const [from, to] = [own(stored.parameters!, oldName), own(after.parameters!, name)];
    if (isTable(from) || isTable(to)) return [];
    const [was, is] = [`${oldName} = ${shown(from)}`, `${name} = ${shown(to)}`];
    return used.has(nameKey(name)) && was !== is
      ? `Your confidential objective now has ${is} in place of ${was}`
      : [];
  });
}

/** For that party alone. */
export function ownSecretChanges(versions: Comparison, party: string): string[] {
  const goals = versions.goals().filter(([, is]) => is.party === party);
  const secret = goals.flatMap(([, is]) => (is.confidential ? is : []));
  return [
    ...goals.flatMap(([was, is]) => {
      const what = `Your role’s walk-away${is.ownName ? ` for ${is.ownName}` : ''}`;
      return [
        ...(is.walkAway === undefined ? [] : change(what, was.walkAway, is.walkAway)),
        ...(is.confidential ? objectiveChanges(versions, was, is) : []),
      ];
    }),
    ...measureChanges(versions, privateMeasurePairs(versions, party)),
    ...(secret.length > 0 ? followedParameters(versions, secret) : []),
  ];
}

/**
 * For everyone: which of its confidential goals the `sender` has changed, and not how. A change to something open isn't
 * counted, which would tell that the goal rests on it. `tables` are those in which it changed a secret cell.
 */
export function changedSecrets(versions: Comparison, sender: string, tables: string[]): string[] {
  const { stored, before, after, parameters } = versions;
  const goals = versions.goals().filter(([, is]) => is.party === sender && is.confidential);
  if (goals.length === 0) return [];
  const open = everyonesCopy(stored).parameters ?? {};
  function hasChanged(name: string): boolean {
    const [from, to] = [own(before.parameters!, name), own(after.parameters!, name)];
    if (isTable(from) && isTable(to)) return !haveSameSets(from.over, to.over);
    return from !== to;
  }
  const changed = [
    ...tables,
    ...[...parameters].flatMap(([was, is]) =>
      !Object.hasOwn(open, was) && hasChanged(is) ? is : [],
    ),
    ...privateMeasurePairs(versions, sender).flatMap(([was, is]) =>
      is && !versions.isSameFormula(was?.formula ?? '', is.formula) ? is.name : [],
    ),
  ].map(nameKey);
  function restsOnChanged(fields: (Figure | undefined)[]): boolean {
    const behind = namesBehind(
      after,
      fields.filter((field) => typeof field === 'string'),
    );
    return changed.some((key) => behind.has(key));
  }
  return goals.flatMap(([from, to]) => {
    const [was, is] = [asWritten(before, from), asWritten(after, to)];
    if (!is.formula) return [];
    const isRewritten =
      was.sense !== is.sense ||
      !versions.isSameFormula(was.formula, is.formula, 'expression', is.at) ||
      restsOnChanged([is.formula]);
    const hasNewLevels =
      was.target !== is.target || was.worst !== is.worst || restsOnChanged([is.target, is.worst]);
    return [
      ...(isRewritten ? [`The confidential objective of ${is.name} was changed`] : []),
      ...(hasNewLevels ? [`The confidential target or worst of ${is.name} was changed`] : []),
    ];
  });
}
