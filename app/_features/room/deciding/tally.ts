// How the present round stands under the rule, with the parties as the room shows them.
import { type Holdout, holdoutsOf } from '@/lib/display/answers';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Offer } from '@/lib/display/offers';
import { upperMayDecide } from '@/lib/display/rule-words';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import {
  type Ballot,
  decidablePlans,
  hasAnswered,
  type Tally,
  tallyOf,
  votersIn,
  votesOf,
} from '@/lib/negotiation/rules/deciding';
import { type RoomState, useRoom } from '../context';
import { useOnShow } from '../on-show';

function ballotOf({ view, timeIsUp }: RoomState): Ballot {
  return { ...view, voters: votersIn(view.problem), timeIsUp };
}

export const tallyFor = (room: RoomState, { lead }: Offer): Tally => tallyOf(ballotOf(room), lead);

/** Whether the rule lets the upper party decide for some plan. */
export const mayDecideNow = (room: RoomState): boolean => decidablePlans(ballotOf(room)).length > 0;

/** Unlike the tally's own share, it has the upper party's votes only once that has accepted. */
export const acceptedShare = ({ accepted, allVotes }: Tally): number =>
  votesOf(accepted) / (allVotes || 1);

/** The other parties that a decision for this plan would name. */
export function holdoutsFrom(room: RoomState, offer: Offer): Holdout[] {
  return holdoutsOf(tallyFor(room, offer).dissent, room.parties, room.view);
}

/** Whether "Decide…" is my answer to this plan. With no dissent, accepting it does the same, while that is possible. */
export function isMineToDecide(room: RoomState, offer: Offer): boolean {
  const { view, me, timeIsUp } = room;
  if (!me?.upper || view.status !== 'open' || view.paused || !upperMayDecide(view.rule))
    return false;
  const { mayDecide, dissent } = tallyFor(room, offer);
  return mayDecide && (dissent.length > 0 || timeIsUp);
}

/** Whether a party is still to answer on the plan on show. Under the unanimous rule, nobody is marked. */
export function useIsAwaited(): (party: DisplayParty) => boolean {
  const room = useRoom();
  const { view } = room;
  const { kind, plan } = useOnShow();
  if (view.status !== 'open' || !upperMayDecide(view.rule)) return () => false;
  const ballot = ballotOf(room);
  const shown = (kind === 'present' && plan) || suggestedIn(view.round);
  return ({ id, upper }) =>
    !upper &&
    !(shown
      ? hasAnswered(ballot, id, shown)
      : Object.hasOwn(view.objections, id) || Object.hasOwn(view.acceptances, id));
}
