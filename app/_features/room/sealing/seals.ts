// When the room offers a sealed settlement, and what it says of one that is under way.
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { LIMITS } from '@/lib/common/limits';
import { acceptorsOf, offersIn } from '@/lib/display/offers';
import { failedTry } from '@/lib/negotiation/failed-try';
import type { ShownEntry } from '@/lib/negotiation/types';
import type { RoomState } from '../context';
import { isSuggestedTooPoor } from '../position/walk-away';
import { fewNamesOf } from '../proposals/wording';

/** With no agreement after this many rounds, talks count as stuck. */
const MANY_ROUNDS = 4;

export const triesLeftText = (tries: number): string =>
  tries === 1 ? 'One try is left.' : `${tries || 'No'} tries are left.`;

export function hasSealed({ view, me }: RoomState): boolean {
  return me !== undefined && view.sealed.includes(me.id);
}

function areStuck(room: RoomState): boolean {
  const { view, parties } = room;
  const backed = offersIn(view.round, parties).filter(
    (offer) => acceptorsOf(offer, parties, view.acceptances).length > 0,
  );
  return (
    view.round.number >= MANY_ROUNDS ||
    backed.length > 1 ||
    view.sealedTriesLeft < LIMITS.sealedTries ||
    (view.round.number > 0 && isSuggestedTooPoor(room))
  );
}

export function offersSealing(room: RoomState): boolean {
  const { view, canAct } = room;
  const isPossible =
    canAct && !hidesAdvice(view) && !view.round.deadlock && view.sealedTriesLeft > 0;
  const isFull = Object.values(view.seats).every(Boolean);
  return isPossible && (view.sealed.length > 0 || (isFull && areStuck(room)));
}

/** While seals stand, or when a failed try was the last move. `history` is newest first. */
export function sealingNews(room: RoomState, history: ShownEntry[]): string | undefined {
  const { view, parties, party } = room;
  if (view.sealed.length > 0) {
    const waiting = `Waiting for ${fewNamesOf(parties.filter(({ id }) => !view.sealed.includes(id)))}.`;
    if (hasSealed(room)) return `You have sealed. ${waiting} A new round takes every seal back.`;
    const sealers = view.sealed.map(party);
    return `${fewNamesOf(sealers)} ${sealers.length === 1 ? 'has' : 'have'} sealed. If everyone does, Parley looks in secret for a plan that meets every walk-away.`;
  }
  const move = history.find((entry) => 'round' in entry || 'roundNumber' in entry);
  if (move?.type !== 'seal' || !move.failed) return undefined;
  return `${failedTry(move.failed)} ${triesLeftText(view.sealedTriesLeft)}`;
}
