// How a plan stands against my own position. It is all worked out here, from what only I am sent.
import type { DisplayVariable } from '@/lib/display/display-model';
import { intervalIn } from '@/lib/display/intervals';
import { own } from '@/lib/common/own-keys';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { AT_BOUND_UNSCALED } from '@/lib/fgp/tolerances';
import type { Proposal } from '@/lib/fgp/types';
import type { RoomState } from '../context';
import { gain, giving, noDealIn, outcomeOf } from '@/lib/display/outcomes';
import type { KnownOutcomes } from '@/lib/negotiation/types';

/** The one that was set for my seat, or else my role's. */
export function heldWalkAway({ view, myGoal }: RoomState): number | undefined {
  return myGoal && own(view.walkAways, myGoal.id);
}

/** My outcome with no deal, but no more than my best. */
export function noDealOutcome({ view, myGoal }: RoomState): number | undefined {
  const noDeal = noDealIn(view);
  if (!myGoal || !noDeal) return undefined;
  const { value, satisfaction } = outcomeOf(myGoal, noDeal);
  return satisfaction > 1 ? myGoal.best : value;
}

/** The one that I hold, or else my outcome today. */
export function myWalkAway(room: RoomState): number | undefined {
  return heldWalkAway(room) ?? (room.view.stackelberg?.today && noDealOutcome(room));
}

export function isWorseThanWalkAway(room: RoomState, plan: KnownOutcomes): boolean {
  const { myGoal, view, version } = room;
  const walkAway = myWalkAway(room);
  return (
    myGoal !== undefined &&
    walkAway !== undefined &&
    version === view.round.version &&
    gain(myGoal, giving(myGoal, walkAway), plan) < 0
  );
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
  return variables.filter(({ name, owner }) => {
    const [low, high] = intervalIn(view.round.bounds, name);
    const value = own(plan.point, name)!;
    const margin = AT_BOUND_UNSCALED.past * Math.abs(value);
    return (
      owner === me && (value < (low ?? -Infinity) - margin || value > (high ?? Infinity) + margin)
    );
  });
}
