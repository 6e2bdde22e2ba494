// Whom to show first where there are too many to show at once: the viewer's own, then the worst-served.
import { SATISFACTION_NOISE } from '../common/format';
import type { ByGoal } from '../fgp/types';
import type { KnownOutcomes } from '../negotiation/types';
import {
  type DisplayGoal,
  type DisplayModel,
  type DisplayParty,
  MOST_IN_FULL,
} from './display-model';
import { isLeftOut, satisfactionOf } from './outcomes';
import { partySatisfactionOf } from './party-satisfaction';

const IN_BRIEF = 6;

const MOST_IN_A_SMALL_PLAN = 4;

/** As the paper's examples are: two goals and a few decisions, so that all of it can be in sight at once. */
export function isSmall({ goals, variables }: DisplayModel): boolean {
  return goals.length <= 2 && variables.length <= MOST_IN_A_SMALL_PLAN;
}

/** All of a short list, or the start of a long one. */
export function inBrief<Item>(items: Item[]): Item[] {
  return items.length > MOST_IN_FULL ? items.slice(0, IN_BRIEF) : items;
}

/** As `inBrief`, for goals that start with my own, none of which is left out. */
export function briefWithMine(goals: DisplayGoal[], me: DisplayParty | undefined): DisplayGoal[] {
  return goals.slice(0, Math.max(inBrief(goals).length, me?.goals.length ?? 0));
}

/** A party's satisfaction with some plan. It is infinite where that is not known, so that it sorts last. */
export type Served = (party: DisplayParty) => number;

export function servedBy(plan: KnownOutcomes | null | undefined, priorities?: ByGoal): Served {
  return (party) =>
    !plan || isLeftOut(party.goals[0], plan)
      ? Infinity
      : partySatisfactionOf(party, plan, priorities);
}

/** Those who are equally served, as Balanced leaves many, keep their order from round to round. */
export function worstFirst<Item>(items: Item[], level: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, level: level(item) }))
    .sort((a, b) => (Math.abs(a.level - b.level) > SATISFACTION_NOISE ? a.level - b.level : 0))
    .map(({ item }) => item);
}

function ranked<Item>(
  items: Item[],
  isMine: (item: Item) => boolean,
  served: (item: Item) => number,
): Item[] {
  if (items.length <= MOST_IN_FULL) return items;
  return worstFirst(items, (item) => (isMine(item) ? -Infinity : served(item)));
}

/** A short list keeps its order. */
export function partiesByNeed(
  parties: DisplayParty[],
  seat: string | null | undefined,
  plan: KnownOutcomes | null | undefined,
  priorities?: ByGoal,
): DisplayParty[] {
  return ranked(parties, ({ id }) => id === seat, servedBy(plan, priorities));
}

/** A short list keeps its order. */
export function goalsByNeed<Goal extends DisplayGoal>(
  goals: Goal[],
  seat: string | null | undefined,
  plan: KnownOutcomes | null | undefined,
): Goal[] {
  return ranked(
    goals,
    ({ party }) => party.id === seat,
    (goal) => (!plan || isLeftOut(goal, plan) ? Infinity : satisfactionOf(goal, plan)),
  );
}
