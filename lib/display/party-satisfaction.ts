// What a party makes of a plan, all its goals taken together.
import { formatNumber } from '../common/format';
import { own } from '../common/own-keys';
import type { ByGoal, Scores } from '../fgp/types';
import type { KnownOutcomes } from '../negotiation/types';
import { type DisplayGoal, type DisplayParty, hasSeveralGoals } from './display-model';
import { satisfactionText, shareText } from './figures';
import { isLeftOut, satisfactionOf } from './outcomes';

type Plan = KnownOutcomes & Partial<Pick<Scores, 'partyMemberships'>>;

export function priorityOf({ id, priority }: DisplayGoal, priorities: ByGoal = {}): number {
  return own(priorities, id) ?? priority;
}

/**
 * Unclipped: that of its worst-served goal, where a shortfall counts by its goal's priority. A plan of a round has it
 * already, but clipped, so the round's `priorities` are needed below 0, and for a plan such as today's.
 */
export function partySatisfactionOf(party: DisplayParty, plan: Plan, priorities?: ByGoal): number {
  if (!hasSeveralGoals(party)) return satisfactionOf(party.goals[0], plan);
  const clipped = own(plan.partyMemberships ?? {}, party.id);
  if (clipped !== undefined && clipped > 0) return clipped;
  const first = Math.max(...party.goals.map((goal) => priorityOf(goal, priorities)));
  const weighted = party.goals.map(
    (goal) => 1 - (priorityOf(goal, priorities) / first) * (1 - satisfactionOf(goal, plan)),
  );
  return Math.min(clipped ?? Infinity, ...weighted);
}

export function partySatisfactionText(
  party: DisplayParty,
  plan: Plan,
  priorities?: ByGoal,
): string {
  const [first] = party.goals;
  if (!hasSeveralGoals(party) || isLeftOut(first, plan)) return satisfactionText(first, plan);
  return shareText(partySatisfactionOf(party, plan, priorities), first.kind === 'hidden');
}

/** "Margin 3, Service 1". */
export function prioritiesText({ goals }: DisplayParty, priorities: ByGoal | undefined): string {
  return goals
    .map((goal) => `${goal.shortName}\u00a0${formatNumber(priorityOf(goal, priorities))}`)
    .join(', ');
}
