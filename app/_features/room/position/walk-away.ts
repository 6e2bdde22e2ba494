// How a plan stands against my own position. It is all worked out here, from what only I am sent.
import type { DisplayVariable } from '@/lib/display/display-model';
import { gain, satisfactionOf } from '@/lib/display/figures';
import { intervalIn } from '@/app/_shared/display/intervals';
import { own } from '@/lib/common/own-keys';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ByParty, Proposal } from '@/lib/fgp/types';
import type { RoomState } from '../context';

/** A decision this share of its size past a bound is on it. */
const ON_BOUND = 1e-9;

/** The one that was set for my seat, or else my role's. */
export function heldWalkAway({ view, me }: RoomState): number | undefined {
  return me && own(view.walkAways, me.id);
}

/** My outcome with no deal, but no more than my best. */
export function noDealOutcome({ view, me }: RoomState): number | undefined {
  const values = view.stackelberg?.values;
  if (!me || !values) return undefined;
  return satisfactionOf(me, values) > 1 ? me.best : own(values, me.id);
}

/** The one that I hold, or else my outcome today. */
export function myWalkAway(room: RoomState): number | undefined {
  return heldWalkAway(room) ?? (room.view.stackelberg?.today && noDealOutcome(room));
}

export function isWorseThanWalkAway(room: RoomState, values: ByParty): boolean {
  const { me, view, version } = room;
  const walkAway = myWalkAway(room);
  return (
    me !== undefined &&
    walkAway !== undefined &&
    version === view.round.version &&
    gain(me, { [me.id]: walkAway }, values) < 0
  );
}

export function isSuggestedTooPoor(room: RoomState): boolean {
  const suggested = suggestedIn(room.view.round);
  return suggested !== undefined && isWorseThanWalkAway(room, suggested.values);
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
    const margin = ON_BOUND * Math.abs(value);
    return (
      owner === me && (value < (low ?? -Infinity) - margin || value > (high ?? Infinity) + margin)
    );
  });
}
