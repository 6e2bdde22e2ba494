// How a plan stands against my own position. It is all worked out here, from what only I am sent.
import { type DisplayVariable, forGoal, type OpenGoal } from '@/lib/display/display-model';
import { valueText } from '@/lib/display/figures';
import { intervalIn, liesOutside } from '@/lib/display/intervals';
import { own } from '@/lib/common/own-keys';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Proposal } from '@/lib/fgp/types';
import type { RoomState } from '../context';
import { gain, giving, noDealIn, outcomeOf, satisfactionOf } from '@/lib/display/outcomes';
import type { KnownOutcomes } from '@/lib/negotiation/types';

/** The one that was set for my seat, or else my role's. */
export function heldWalkAway({ view }: RoomState, goal: OpenGoal): number | undefined {
  return own(view.walkAways, goal.id);
}

/** The goal's outcome with no deal, but no more than its best. */
export function noDealOutcome({ view }: RoomState, goal: OpenGoal): number | undefined {
  const noDeal = noDealIn(view);
  if (!noDeal) return undefined;
  const { value, satisfaction } = outcomeOf(goal, noDeal);
  return satisfaction > satisfactionOf(goal, giving(goal, goal.best)) ? goal.best : value;
}

export interface WalkAway {
  goal: OpenGoal;
  value: number;
  /** If not, it is the goal's outcome today. */
  isHeld: boolean;
}

/** Of those of my goals that have one: the one that I hold, or else its outcome today. */
export function myWalkAways(room: RoomState): WalkAway[] {
  return room.myGoals.flatMap((goal) => {
    const held = heldWalkAway(room, goal);
    const value = held ?? (room.view.stackelberg?.today && noDealOutcome(room, goal));
    return value === undefined ? [] : { goal, value, isHeld: held !== undefined };
  });
}

/** "1 200 k€ for Margin". */
export function walkAwayText({ goal, value }: WalkAway): string {
  return valueText(goal, value) + forGoal(goal);
}

export function unmetWalkAwaysAt(room: RoomState, plan: KnownOutcomes): WalkAway[] {
  if (room.version !== room.view.round.version) return [];
  return myWalkAways(room).filter(({ goal, value }) => gain(goal, giving(goal, value), plan) < 0);
}

export function isWorseThanWalkAway(room: RoomState, plan: KnownOutcomes): boolean {
  return unmetWalkAwaysAt(room, plan).length > 0;
}

export function isSuggestedTooPoor(room: RoomState): boolean {
  const suggested = suggestedIn(room.view.round);
  return suggested !== undefined && isWorseThanWalkAway(room, suggested);
}

/** Only a party's own plan can lie outside the bounds. */
export function outsideMyBounds(
  { view, me, variables }: RoomState,
  plan: Pick<Proposal, 'id' | 'point'>,
): DisplayVariable[] {
  if (!isOwnPlan(plan)) return [];
  return variables.filter(
    ({ name, owner }) =>
      owner === me && liesOutside(own(plan.point, name)!, intervalIn(view.round.bounds, name)),
  );
}
