// Checks everything about a draft's parties, with their goals and demands, except their algebra.
import { plainNumber } from '../common/format';
import { LIMITS } from '../common/limits';
import { didYouMean, quote, wholeNumber } from '../common/wording';
import { keyword, nameKey } from '../language/names';
import {
  type DraftDemand,
  type DraftGoal,
  type DraftParty,
  GOAL_FIGURES,
  type ProblemDraft,
} from './draft';
import { endOf, figureOf, reportRepeats } from './entry-fields';
import { type Path, type Report, tooMany } from './faults';
import { goalsOf } from './goals';
import type { Demand, GoalEntry, Level, PartyEntry } from './types';

type Figures = Pick<GoalEntry, (typeof GOAL_FIGURES)[number]>;

const KEYS_OF_A_GOAL = ['maximize', 'minimize', 'unit', 'target', 'worst', 'walkAway'] as const;

/** What a party with `goals` has on itself, and should have on one of those. */
export function misplacedKeysOf(party: DraftParty): string[] {
  return party.goals ? KEYS_OF_A_GOAL.filter((key) => (party[key] ?? '') !== '') : [];
}

/** Of the parties, or of one party's goals. Only how they compare matters. */
function checkWeights(entries: Figures[], path: Path, report: Report): void {
  const weights = entries.map(({ weight = 1 }) => weight);
  const largest = Math.max(...weights);
  weights.forEach((weight, i) => {
    const at = [...path, i, 'weight'];
    if (weight <= 0) report(at, 'A weight must be above 0. It is 1 unless you give another.');
    else if (largest / weight > LIMITS.weightRatio)
      report(
        at,
        `One weight can be at most ${wholeNumber(LIMITS.weightRatio)} times another, and this one is ${weight} beside ${largest}.`,
      );
  });
}

function figuresOf(entry: DraftGoal, path: Path, report: Report): Figures {
  const figures: Figures = {};
  for (const key of GOAL_FIGURES) {
    const figure = figureOf(entry[key], [...path, key], report);
    if (figure !== undefined) figures[key] = figure;
  }
  return figures;
}

function checkStatedLevels(
  goal: DraftGoal,
  { target, worst }: Figures,
  path: Path,
  report: Report,
): void {
  if (target === undefined) return;
  if (goal.worst == null)
    return report(
      [...path, 'target'],
      'A target counts as 100%, so it needs a “worst” too: the outcome that counts as 0%.',
    );
  // Until there is a formula, its direction may still change.
  if (worst === undefined || !(goal.maximize || goal.minimize)) return;
  if (goal.maximize ? target > worst : target < worst) return;
  const [side, done] = goal.maximize ? ['above', 'maximised'] : ['below', 'minimised'];
  report(
    [...path, 'target'],
    `This is ${done}, so its target, ${plainNumber(target)}, must be ${side} its worst, ${plainNumber(worst)}.`,
  );
}

/** Of a goal, or of a party that is its own goal. */
function checkObjective(goal: DraftGoal, party: DraftParty, path: Path, report: Report): void {
  const { maximize, minimize } = goal;
  if (maximize && minimize)
    report([...path, 'minimize'], 'Give “maximize” or “minimize”, not both.');
  if (maximize || minimize || party.confidential) return;
  const needs = goal === party ? 'The party needs an objective' : 'The goal needs a formula';
  report([...path, 'maximize'], `${needs} to maximise or minimise.`, { missing: true });
}

function goalEntries(party: DraftParty, path: Path, report: Report): GoalEntry[] {
  const goals = party.goals!;
  for (const key of misplacedKeysOf(party)) {
    const complaint = key.endsWith('imize')
      ? `Give “goals” or “${key}”, not both. Make this objective one of the goals.`
      : `This party has “goals”, so give “${key}” on one of those.`;
    report([...path, key], complaint);
  }
  if (goals.length === 0)
    report([...path, 'goals'], 'The list of goals is empty. Add a goal, or give one objective.');
  const ids = goals.map(({ id }) => id);
  reportRepeats(ids, (k) => [...path, 'goals', k, 'id'], 'goals of this party', report);

  const entries = goals.map((goal, k) => {
    const at = [...path, 'goals', k];
    const { weight, target, worst, walkAway, id = '', ...words } = goal;
    if (!id) report([...at, 'id'], 'The goal needs an id: a short name such as “margin”.');
    checkObjective(goal, party, at, report);
    const figures = figuresOf(goal, at, report);
    checkStatedLevels(goal, figures, at, report);
    return { id, ...words, ...figures };
  });
  checkWeights(entries, [...path, 'goals'], report);
  return entries;
}

function demandEntry(demand: DraftDemand, path: Path, report: Report): Demand {
  const { on = '' } = demand;
  if (!on) report([...path, 'on'], 'The demand needs “on”: a quantity such as “x + y”.');
  if (/[<>=≤≥]/.test(on))
    report(
      [...path, 'on'],
      'Write just the quantity here, such as “x + y”, and give its least or its most apart.',
    );
  let isReadable = true;
  const reportEnd: Report = (...fault) => {
    isReadable = false;
    report(...fault);
  };
  const min = endOf(demand.min ?? null, -Infinity, [...path, 'min'], reportEnd);
  const max = endOf(demand.max ?? null, Infinity, [...path, 'max'], reportEnd);
  if (isReadable && min === null && max === null)
    report([...path, 'min'], 'The demand needs a “min”, a “max” or both.');
  if (min !== null && max !== null && min > max)
    report([...path, 'max'], `The demand runs backwards, from ${min} down to ${max}.`);
  return { on, ...(min !== null && { min }), ...(max !== null && { max }) };
}

function partyEntry(party: DraftParty, path: Path, report: Report): PartyEntry {
  const { weight, target, worst, walkAway, goals, demands, ...words } = party;
  const { id = '' } = party;
  const level = keyword(party.level ?? '').replace(/[ -]level$/, '');
  if (!id) report([...path, 'id'], 'The party needs an id: a short name such as “plant”.');
  if (id === 'observer')
    report([...path, 'id'], '“observer” is the name of the observers’ seat. Choose another id.');
  if (level !== 'upper' && level !== 'lower') {
    report(
      [...path, 'level'],
      `The level must be “upper” or “lower”.${didYouMean(level, ['upper', 'lower'])}`,
    );
  }
  // An empty `minimize` gives a direction, which each of the goals has for itself.
  if (goals) delete words.minimize;
  else checkObjective(party, party, path, report);
  const figures = figuresOf(goals ? { weight } : party, path, report);
  checkStatedLevels(party, figures, path, report);
  return {
    ...words,
    id,
    level: level as Level,
    ...figures,
    ...(goals && { goals: goalEntries(party, path, report) }),
    ...(demands && {
      demands: demands.map((demand, k) => demandEntry(demand, [...path, 'demands', k], report)),
    }),
  };
}

/** Results are keyed by a goal's full id, and an id may itself hold a full stop. */
function checkFullIds(parties: PartyEntry[], report: Report): void {
  const goals = goalsOf(parties.map((party, entry) => ({ ...party, entry })));
  if (goals.length > LIMITS.goals)
    return report(goals[LIMITS.goals].path, tooMany('goals'), { code: 'too-large' });
  const holders = new Map(parties.map(({ id }) => [nameKey(id), id]));
  for (const { id, party, path } of goals) {
    const holder = holders.get(nameKey(id)) ?? party;
    holders.set(nameKey(id), holder);
    if (nameKey(holder) === nameKey(party)) continue;
    const namesake = nameKey(holder) === nameKey(id) ? 'a party' : `a goal of ${quote(holder)}`;
    report(
      [...path, 'id'],
      `Its full id, ${quote(id)}, is that of ${namesake} too. Change one of them.`,
    );
  }
}

export function partyEntries({ parties }: ProblemDraft, report: Report): PartyEntry[] {
  const entries = parties.map((party, i) => partyEntry(party, ['parties', i], report));
  const ids = parties.map(({ id }) => id);
  reportRepeats(ids, (i) => ['parties', i, 'id'], 'parties', report);
  checkFullIds(entries, report);
  checkWeights(entries, ['parties'], report);

  const uppers = entries.flatMap(({ level }, i) => (level === 'upper' ? [i] : []));
  if (uppers.length === 0) report(['parties'], 'One party must be at the upper level.');
  if (uppers.length > 1)
    report(['parties', uppers[1], 'level'], 'Only one party can be at the upper level.');
  if (!entries.some(({ level }) => level === 'lower'))
    report(['parties'], 'At least one party must be at the lower level.');
  return entries;
}
