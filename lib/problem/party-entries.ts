// Checks everything about a draft's parties, with their goals and demands, except their algebra.
import { mapValues, pickKeys } from '../common/own-keys';
import { didYouMean, quote } from '../common/wording';
import { keyword } from '../language/names';
import type { Scope } from '../language/scope';
import { namesIn } from '../language/tokens';
import {
  type DraftDemand,
  type DraftGoal,
  type DraftParty,
  GOAL_FIGURES,
  type ProblemDraft,
} from './draft';
import { withChanged } from './draft-parts';
import { endOf, figureOrAlgebra, type PartyNames, reportRepeats, setNamed } from './entry-fields';
import type { Path, Report } from './faults';
import { hasMember, membersOf, type WithSets } from './sets';
import type { Demand, GoalEntry, Level, PartyEntry } from './types';

const NO_FORMULA_AS_END =
  'To compare with a parameter, subtract it in “on”, as in “sales - orders”, and write 0 here.';

type Figures = Pick<GoalEntry, (typeof GOAL_FIGURES)[number]>;

const KEYS_OF_A_GOAL = ['maximize', 'minimize', 'unit', 'target', 'worst', 'walkAway'] as const;

/** What a party with `goals` has on itself, and should have on one of those. */
export function misplacedKeysOf(party: DraftParty): string[] {
  return party.goals ? KEYS_OF_A_GOAL.filter((key) => (party[key] ?? '') !== '') : [];
}

function figuresOf(entry: DraftGoal, names: Scope, path: Path, report: Report): Figures {
  const figures: Figures = {};
  for (const key of GOAL_FIGURES) {
    const figure = figureOrAlgebra(entry[key], names, [...path, key], report);
    if (figure !== undefined) figures[key] = figure;
  }
  if (figures.target !== undefined && entry.worst == null)
    report(
      [...path, 'target'],
      'A target counts as 100%, so it needs a “worst” too: the outcome that counts as 0%.',
    );
  return figures;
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

function goalEntries(party: DraftParty, names: Scope, path: Path, report: Report): GoalEntry[] {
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

  return goals.map((goal, k) => {
    const at = [...path, 'goals', k];
    const { weight, target, worst, walkAway, id = '', ...words } = goal;
    if (!id) report([...at, 'id'], 'The goal needs an id: a short name such as “margin”.');
    checkObjective(goal, party, at, report);
    return { id, ...words, ...figuresOf(goal, names, at, report) };
  });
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
  const reportEnd: Report = (place, message, more) => {
    isReadable = false;
    const isFormula = namesIn([demand[place.at(-1) as 'min' | 'max']]).size > 0;
    report(place, isFormula ? `${message} ${NO_FORMULA_AS_END}` : message, more);
  };
  const min = endOf(demand.min ?? null, -Infinity, [...path, 'min'], reportEnd);
  const max = endOf(demand.max ?? null, Infinity, [...path, 'max'], reportEnd);
  if (isReadable && min === null && max === null)
    report([...path, 'min'], 'The demand needs a “min”, a “max” or both.');
  if (min !== null && max !== null && min > max)
    report([...path, 'max'], `The demand runs backwards, from ${min} down to ${max}.`);
  return { on, ...(min !== null && { min }), ...(max !== null && { max }) };
}

function levelOf(
  { level: written }: DraftParty,
  isTree: boolean,
  path: Path,
  report: Report,
): Level | undefined {
  const level = keyword(written ?? '').replace(/[ -]level$/, '');
  if (level === 'upper' || level === 'lower') return level;
  if (isTree && written === undefined) return undefined;
  report(
    [...path, 'level'],
    `The level must be “upper” or “lower”.${didYouMean(level, ['upper', 'lower'])}`,
  );
  return undefined;
}

/** An id, a set with a party for each member, or one member of such a set. */
function identityOf(
  { each, id, name }: DraftParty,
  draft: WithSets,
  path: Path,
  report: Report,
): Pick<PartyEntry, 'each' | 'id'> {
  if (each === undefined) {
    if (!id) report([...path, 'id'], 'The party needs an id: a short name such as “plant”.');
    return { id: id ?? '' };
  }
  const set = setNamed(each, draft, [...path, 'each'], report);
  if (id === undefined && name !== undefined)
    report(
      [...path, 'name'],
      'With “each”, every party is named by its member’s label. Leave out the name.',
    );
  if (id !== undefined && set !== undefined && !hasMember(draft, set, id)) {
    const ids = membersOf(draft, set).map((member) => member.id);
    const advice = didYouMean(id, ids, 'For a party for each member, leave out the id.');
    report([...path, 'id'], `${quote(id)} is not a member of ${quote(set)}.${advice}`);
  }
  return { each: set ?? each, ...(id !== undefined && { id }) };
}

/** Whom they report to is checked once all are known. */
export function partyEntries(draft: ProblemDraft, names: Scope, report: Report): PartyEntry[] {
  const isTree = draft.parties.some(({ reportsTo }) => reportsTo !== undefined);
  return draft.parties.map((party, i) => {
    const path = ['parties', i];
    const { weight, votes: written, target, worst, walkAway, goals, demands, ...words } = party;
    const votes = figureOrAlgebra(written, names, [...path, 'votes'], report);
    const identity = identityOf(party, draft, path, report);
    const level = levelOf(party, isTree, path, report);
    // An empty `minimize` gives a direction, which each of the goals has for itself.
    if (goals) delete words.minimize;
    else checkObjective(party, party, path, report);
    if (level) words.level = level;
    else delete words.level;
    return {
      ...(words as Omit<typeof words, 'level'>),
      ...identity,
      ...figuresOf(goals ? { weight } : party, names, path, report),
      ...(votes !== undefined && { votes }),
      ...(goals && { goals: goalEntries(party, names, path, report) }),
      ...(demands && {
        demands: demands.map((demand, k) => demandEntry(demand, [...path, 'demands', k], report)),
      }),
    };
  });
}

/** With each id as its party spells it. */
export function withSuperiorsChecked(
  party: PartyEntry,
  path: Path,
  parties: PartyNames,
): PartyEntry {
  const at = [...path, 'reportsTo'];
  return withChanged(party, ['reportsTo'], (written) =>
    typeof written === 'string'
      ? parties.party(written, at)
      : mapValues(
          pickKeys(written, (member) => written[member] !== ''),
          (id, member) => parties.party(id, [...at, member]),
        ),
  );
}
