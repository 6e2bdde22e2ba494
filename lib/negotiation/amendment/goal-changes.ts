// What an amendment changed of the goals, the measures and the suggested demands, in words.
import { own } from '../../common/own-keys';
import { type Pair, pairsOf } from '../../common/pairs';
import { nameKey } from '../../language/names';
import { isPrivateMeasure } from '../../problem/draft-parts';
import { hiddenParameters } from '../../problem/hidden-parameters';
import type { Demand, MeasureEntry, PartyEntry, WrittenGoal } from '../../problem/types';
import { change, formulaChanges, ownerChange, shown } from './change-lines';
import type { Comparison } from './comparison';
import { namesBehind } from './names-in';

const AIMS = { maximize: 'maximise', minimize: 'minimise' };

/** All that is secret of a confidential goal, but for its walk-away. */
function objectiveChanges(versions: Comparison, was: WrittenGoal, is: WrittenGoal): string[] {
  return [
    ...change(`Aim of ${is.name}`, AIMS[was.sense], AIMS[is.sense]),
    ...formulaChanges(versions, `Objective of ${is.name}`, was.formula, is.formula),
    ...change(`Target of ${is.name}`, was.target, is.target),
    ...change(`Worst of ${is.name}`, was.worst, is.worst),
  ];
}

function newGoal({ name, sense, formula, weight, target, worst }: WrittenGoal): string {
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
  return open.goalPairs().flatMap(([was, is]) => {
    if (!was) return newGoal(is!);
    if (!is) return `Goal removed: ${was.name}`;
    return [
      ...(was.ownName === is.ownName
        ? change(`Id of ${is.name}`, was.id, is.id)
        : [`Goal renamed: ${shown(was.name)} → ${shown(is.name)}`]),
      ...change(`Weight of ${is.name}`, was.weight, is.weight),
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
  { demands: were = [] }: PartyEntry,
  { id, name = id, demands: are = [] }: PartyEntry,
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
  const isOwn = (measure?: MeasureEntry): boolean =>
    measure?.owner === party && isPrivateMeasure(measure, versions.after);
  return versions.measurePairs().filter((pair) => pair.some(isOwn));
}

function followedParameters(
  { stored, after, parameters }: Comparison,
  goals: WrittenGoal[],
): string[] {
  const formulas = goals.map(({ formula }) => formula);
  const used = namesBehind(after, formulas);
  return [...parameters].flatMap(([oldName, name]) => {
    const was = `${oldName} = ${shown(own(stored.parameters!, oldName))}`;
    const is = `${name} = ${shown(own(after.parameters!, name))}`;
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
 * counted, which would tell that the goal rests on it.
 */
export function changedSecrets(versions: Comparison, sender: string): string[] {
  const { stored, after, parameters } = versions;
  const goals = versions.goals().filter(([, is]) => is.party === sender && is.confidential);
  if (goals.length === 0) return [];
  const secret = new Set(hiddenParameters(stored, [sender]));
  const changed = [
    ...[...parameters].flatMap(([was, is]) =>
      secret.has(was) && own(stored.parameters!, was) !== own(after.parameters!, is) ? is : [],
    ),
    ...privateMeasurePairs(versions, sender).flatMap(([was, is]) =>
      is && !versions.isSameFormula(was?.formula ?? '', is.formula) ? is.name : [],
    ),
  ].map(nameKey);
  return goals.flatMap(([was, is]) => {
    if (!is.formula) return [];
    const behind = namesBehind(after, [is.formula]);
    const isRewritten =
      was.sense !== is.sense ||
      !versions.isSameFormula(was.formula, is.formula) ||
      changed.some((key) => behind.has(key));
    const hasNewLevels = was.target !== is.target || was.worst !== is.worst;
    return [
      ...(isRewritten ? [`The confidential objective of ${is.name} was changed`] : []),
      ...(hasNewLevels ? [`The confidential target or worst of ${is.name} was changed`] : []),
    ];
  });
}
