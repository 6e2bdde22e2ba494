// What a plan gives the reader, and what a change of plan does to them, in words.
import { greatestBy } from '../common/arithmetic';
import { list } from '../common/wording';
import { planIdOf } from '../fgp/proposals/names';
import { suggestedIn } from '../fgp/proposals/suggested';
import type { ByGoal } from '../fgp/types';
import type { KnownOutcomes, ShownEntry, View } from '../negotiation/types';
import { type DisplayModel, type DisplayParty, hasSeveralGoals, isOpenGoal } from './display-model';
import { changeIn, outcomeText, withoutUnit } from './figures';
import { gain } from './outcomes';
import { partySatisfactionOf, partySatisfactionText } from './party-satisfaction';
import { changesText, planChanges } from './plan-changes';

const MOST_GOALS_NAMED = 3;

/** A plan's figures, with the priorities of its round. */
export interface Scored {
  plan: KnownOutcomes;
  priorities?: ByGoal;
}

export const satisfactionIn = (party: DisplayParty, { plan, priorities }: Scored): string =>
  partySatisfactionText(party, plan, priorities);

/** "76% → 81%", or just "81%" where there was no figure before, or the same one. */
export function satisfactionChange(
  party: DisplayParty,
  from: Scored | undefined,
  to: Scored,
): string {
  const [before, after] = [from && satisfactionIn(party, from), satisfactionIn(party, to)];
  return before && before !== after ? `${before} → ${after}` : after;
}

export function leastSatisfied(
  parties: DisplayParty[],
  { plan, priorities }: Scored,
): DisplayParty {
  return greatestBy(parties, (party) => -partySatisfactionOf(party, plan, priorities))!;
}

/** "Margin 4.5 → 4.2 M€, satisfaction 81% → 50%", for the goal that moved most. It is empty if no figure did. */
export function effectOnMe(me: DisplayParty, from: Scored, to: Scored): string {
  const moved = me.goals
    .filter(isOpenGoal)
    .filter((goal) => outcomeText(goal, from.plan) !== outcomeText(goal, to.plan));
  const goal = greatestBy(moved, (each) => Math.abs(gain(each, from.plan, to.plan)));
  const isAsSatisfied = satisfactionIn(me, from) === satisfactionIn(me, to);
  const satisfaction = `satisfaction ${satisfactionChange(me, from, to)}`;
  if (!goal) return isAsSatisfied ? '' : satisfaction;
  const name = hasSeveralGoals(me) ? goal.shortName : 'outcome';
  const outcome = `${name} ${outcomeText(withoutUnit(goal), from.plan)} → ${outcomeText(goal, to.plan)}`;
  if (!isAsSatisfied) return `${outcome}, ${satisfaction}`;
  const change = changeIn(goal, from.plan, to.plan);
  return change ? `${outcome} (${change.direction})` : outcome;
}

/**
 * "gives you 4.1 M€ (satisfaction 78%)", or to someone with no party, whom it serves worst. Words that travel
 * `inTheOpen`, as mail does, leave out a confidential outcome even for its holder.
 */
export function givesText(
  { parties }: DisplayModel,
  seat: string | null,
  scored: Scored,
  inTheOpen = false,
): string {
  const me = parties.find(({ id }) => id === seat);
  if (!me) {
    const least = leastSatisfied(parties, scored);
    return `leaves ${least.name} least satisfied, at ${satisfactionIn(least, scored)}`;
  }
  const satisfaction = satisfactionIn(me, scored);
  if (inTheOpen && me.confidential) return `gives you a satisfaction of ${satisfaction}`;
  const outcomes = me.goals.map(
    (goal) => `${hasSeveralGoals(me) ? `${goal.shortName} ` : ''}${outcomeText(goal, scored.plan)}`,
  );
  return `gives you ${list(outcomes, 'and', MOST_GOALS_NAMED)} (satisfaction ${satisfaction})`;
}

/** What an offer gives the reader, and in its own round how it differs from the suggested plan. It is empty for any other entry. */
export function offerText(
  entry: ShownEntry,
  view: View,
  display: DisplayModel,
  inTheOpen = false,
): string {
  const { round, you } = view;
  if (entry.type !== 'propose' || !entry.offered) return '';
  // An amendment changes what the figures mean.
  if ((entry.round.version ?? 0) !== (round.version ?? 0)) return '';
  const scored = { plan: entry.offered, priorities: entry.round.priorities };
  const gives = `It ${givesText(display, you.seat, scored, inTheOpen)}.`;
  const offered = round.proposals.find(({ id }) => id === planIdOf(entry.seat!));
  const suggested = suggestedIn(round);
  if (entry.round.number !== round.number || !offered || !suggested) return gives;
  const options = { seat: you.seat, onlyDecisions: inTheOpen };
  const changes = changesText(planChanges(view, display, suggested.point, offered.point, options));
  return `${gives} ${changes ? `Against the suggested plan: ${changes}.` : 'It is the suggested plan.'}`;
}
