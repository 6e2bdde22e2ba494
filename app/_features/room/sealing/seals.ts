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

interface SealingNews {
  title: string;
  /** Left out where room is short. */
  detail?: string;
}

/** While seals stand, or when a failed try was the last move. `history` is newest first. */
export function sealingNews(room: RoomState, history: ShownEntry[]): SealingNews | undefined {
  const { view, parties, party } = room;
  if (hasSealed(room)) {
    const awaited = parties.filter(({ id }) => !view.sealed.includes(id));
    return {
      title: `You have sealed. Waiting for ${fewNamesOf(awaited)}.`,
      detail: 'A new round takes every seal back.',
    };
  }
  if (view.sealed.length > 0)
    return {
      title: `${fewNamesOf(view.sealed.map(party))} ${view.sealed.length === 1 ? 'has' : 'have'} sealed.`,
      detail: 'If everyone does, Parley looks in secret for a plan that meets every walk-away.',
    };
  const move = history.find((entry) => 'round' in entry || 'roundNumber' in entry);
  if (move?.type !== 'seal' || !move.failed) return undefined;
  return { title: `${failedTry(move.failed)} ${triesLeftText(view.sealedTriesLeft)}` };
}
