// The rules for sitting down and for being replaced. Pure, like rules.ts.
import { ParleyError } from '../../common/errors';
import { own, pickKeys } from '../../common/own-keys';
import { requireOpen } from './guards';
import { appointing, insightOf, remembering, earlierHoldersAfter } from '../privacy/knowledge';
import { withSealAndPlanGone } from './leaving';
import {
  OBSERVER,
  partiesOf,
  seatName,
  seatOf,
  type Snapshot,
  type StoredState,
  type Transition,
} from '../model';
import { withoutCleared } from './rounds';
import { cannotHoldSeveral, requireNobodyElsesSecrets, seatsTogetherWith } from './several-seats';
import type { AutomatedStyle, Person } from '../types';

export const MAX_OBSERVERS = 50;

/** Who holds a party's seat, or null if it is empty. */
export function holderOf({ storedState }: Snapshot, place: string): Person | null {
  const holder = own(storedState.seats, place);
  if (holder !== undefined) return holder;
  throw new ParleyError(
    'invalid',
    `There is no party "${place.slice(0, 100)}" in this negotiation.`,
    'seat',
  );
}

export function requireEmpty(snapshot: Snapshot, place: string): void {
  if (holderOf(snapshot, place) === null) return;
  throw new ParleyError(
    'taken',
    `Someone already holds the seat of ${seatName(snapshot.negotiation.heading, place)}.`,
    'seat',
  );
}

const SEES_EVERY_ROLE =
  'As this workshop’s facilitator you see every table’s private bounds, so you can’t play at one. Fill the seat with an automated counterpart.';

/** Other tables have the same roles, so their bounds would tell a player about the other side at their own. */
function seesEveryRole({ negotiation }: Snapshot, personId: string): boolean {
  const { workshop, privateBounds, facilitator } = negotiation;
  return workshop !== null && privateBounds && facilitator.id === personId;
}

export function requireMayPlay(snapshot: Snapshot, personId: string): void {
  if (seesEveryRole(snapshot, personId))
    throw new ParleyError('forbidden', SEES_EVERY_ROLE, 'seat');
}

/** Why a person who has seen the secrets of `sides` may not take this seat, or null if they may. */
function barTo(
  snapshot: Snapshot,
  personId: string,
  sides: string[],
  place: string,
): string | null {
  const { negotiation, storedState } = snapshot;
  if (seesEveryRole(snapshot, personId)) return SEES_EVERY_ROLE;
  // Otherwise the facilitator could remove a holder and accept in their place.
  if (personId === negotiation.facilitator.id && storedState.takenAway.includes(place))
    return 'The facilitator can’t take over a seat that someone else held. Send this link to its new holder.';
  const known = sides.find((party) => party !== place);
  if (known === undefined) return null;
  const { heading } = negotiation;
  return `Someone who could see what is private to ${seatName(heading, known)} can’t take the seat of ${seatName(heading, place)} at the same table.`;
}

export function seatsBarredTo(snapshot: Snapshot, personId: string): string[] {
  const { sides } = insightOf(snapshot, personId);
  return Object.keys(snapshot.storedState.seats).filter(
    (place) => barTo(snapshot, personId, sides, place) !== null,
  );
}

/** What they know of the seats that they may hold `together` with it is no bar. */
export function requireUnbarred(
  snapshot: Snapshot,
  person: Person,
  place: string,
  together: string[] = [],
): void {
  const sides = insightOf(snapshot, person.id).sides.filter((side) => !together.includes(side));
  const bar = barTo(snapshot, person.id, sides, place);
  if (bar) throw new ParleyError('forbidden', bar, 'seat');
}

/** For an entry that may come after the end, when the one that ended it stops being the latest. */
export function keepingFinalEntry({ storedState, latest }: Snapshot): StoredState {
  if (storedState.status === 'open') return storedState;
  return { ...storedState, ended: storedState.ended ?? latest, needsRecordVersion2: true };
}

/** For just before a person's view changes. */
function rememberingSight(snapshot: Snapshot, person: Person): StoredState {
  const storedState = keepingFinalEntry(snapshot);
  if (person.automated) return storedState;
  return remembering(storedState, person.id, insightOf(snapshot, person.id));
}

export function newCounterpart({ latest }: Snapshot, style: AutomatedStyle): Person {
  return { id: `automated-${latest.seq + 1}`, name: 'Automated counterpart', automated: style };
}

/** `hasLeave` is the facilitator's, to hold it beside other seats. */
export function seat(
  snapshot: Snapshot,
  person: Person,
  place: string,
  at: string,
  hasLeave = false,
): Transition {
  const { negotiation } = snapshot;
  const storedState = keepingFinalEntry(snapshot);
  if (place !== OBSERVER) requireOpen(storedState);
  const payload = { type: 'seated', place, person } as const;
  const held = seatOf(storedState, person.id);
  if (held !== null && (place === OBSERVER || (held !== OBSERVER && !hasLeave))) {
    throw new ParleyError(
      'taken',
      `You are already in this negotiation as ${seatName(negotiation.heading, held)}, and nobody holds two seats unless the facilitator says so. Send this link to the person it is for.`,
    );
  }

  if (place === OBSERVER && !person.automated) {
    if (storedState.observers.length >= MAX_OBSERVERS)
      throw new ParleyError('too-large', `A negotiation can have ${MAX_OBSERVERS} observers.`);
    return {
      payload,
      storedState: { ...storedState, observers: [...storedState.observers, person] },
    };
  }

  requireEmpty(snapshot, place);
  const beside = partiesOf(storedState, person.id);
  const together = hasLeave ? seatsTogetherWith(snapshot, person.id, place) : [];
  if (together.length > 0) {
    if (negotiation.workshop)
      throw cannotHoldSeveral(person.name, 'a workshop’s other tables play the same roles');
    requireNobodyElsesSecrets(snapshot, person, place);
  }
  requireUnbarred(snapshot, person, place, together);
  if (person.automated && !negotiation.workshop && storedState.takenAway.includes(place)) {
    throw new ParleyError(
      'forbidden',
      'An automated counterpart can’t accept in the place of someone who was removed. Invite a new holder.',
    );
  }
  const observers = storedState.observers.filter(({ id }) => id !== person.id);
  const takingSides = person.automated
    ? storedState
    : remembering(storedState, person.id, {
        ...insightOf(snapshot, person.id),
        partisan: true,
        together,
      });
  return {
    payload: { ...payload, ...(beside.length > 0 && { beside }) },
    storedState: {
      ...takingSides,
      seats: { ...storedState.seats, [place]: person },
      observers,
      activeAt: at,
    },
  };
}

/** The seat keeps its position, and loses its acceptance unless the negotiation has ended. With `personId`, only that person is removed. */
export function unseat(snapshot: Snapshot, place: string, personId?: string): Transition {
  const { negotiation } = snapshot;
  const storedState = keepingFinalEntry(snapshot);
  const person =
    place === OBSERVER
      ? storedState.observers.find(({ id }) => id === personId)
      : holderOf(snapshot, place);
  if (!person || (personId !== undefined && person.id !== personId)) {
    throw new ParleyError('stale', 'That person is no longer in that seat.', 'seat');
  }
  const payload = { type: 'unseated', place, person } as const;
  const observers = storedState.observers.filter((other) => other !== person);
  if (place === OBSERVER) return { payload, storedState: { ...storedState, observers } };

  const someoneElse = !person.automated && person.id !== negotiation.facilitator.id;
  return withSealAndPlanGone(snapshot, {
    payload,
    storedState: {
      ...withoutCleared(rememberingSight(snapshot, person), place),
      seats: { ...storedState.seats, [place]: null },
      earlierHolders: earlierHoldersAfter(snapshot, person, place),
      acceptances: pickKeys(
        storedState.acceptances,
        (id) => id !== place || storedState.status !== 'open',
      ),
      takenAway: someoneElse
        ? [...new Set([...storedState.takenAway, place])]
        : storedState.takenAway,
    },
  });
}

/** The facilitator's `unseat`. Everyone who is seated at an agreement keeps its record, dissenters too. */
export function remove(snapshot: Snapshot, place: string, personId?: string): Transition {
  const unseating = unseat(snapshot, place, personId);
  const holder = place === OBSERVER ? null : holderOf(snapshot, place);
  if (snapshot.storedState.status !== 'agreed' || !holder || holder.automated) return unseating;
  const dissented = snapshot.storedState.agreement?.dissent?.some(({ party }) => party === place);
  throw new ParleyError(
    'forbidden',
    `${holder.name} ${dissented ? 'is bound by the decision' : 'accepted the agreement'}, and so keeps its record. Only whoever runs Parley can end that.`,
    'seat',
  );
}

export function memberCalled({ storedState }: Snapshot, personId: string): Person {
  const member = [...Object.values(storedState.seats), ...storedState.observers].find(
    (person) => person?.id === personId,
  );
  if (member && !member.automated) return member;
  throw new ParleyError(
    'invalid',
    'The new facilitator must be a person who holds a seat here, or observes.',
    'personId',
  );
}

/** Whom the facilitator may give a seat to: any person who is a member. */
export function recipientCalled({ negotiation, storedState }: Snapshot, personId: string): Person {
  const { seats, observers } = storedState;
  const member = [negotiation.facilitator, ...Object.values(seats), ...observers].find(
    (person) => person?.id === personId,
  );
  if (member && !member.automated) return member;
  throw new ParleyError(
    'invalid',
    'A seat can be given only to a person who is a member already. Invite anyone else.',
    'personId',
  );
}

export function giveSeat(
  snapshot: Snapshot,
  personId: string,
  place: string,
  at: string,
): Transition {
  if (snapshot.negotiation.workshop)
    throw new ParleyError(
      'forbidden',
      'At a workshop everyone has one seat, since the other tables play the same roles. Move people from the board.',
    );
  requireEmpty(snapshot, place);
  return seat(snapshot, recipientCalled(snapshot, personId), place, at, true);
}

/** A facilitator with no seat stays on as an observer, until the new one ends that. */
export function handOver(snapshot: Snapshot, person: Person, appointerId: string): Transition {
  const { facilitator, workshop } = snapshot.negotiation;
  const storedState = keepingFinalEntry(snapshot);
  if (workshop)
    throw new ParleyError('forbidden', 'A workshop’s tables all have the workshop’s facilitator.');
  if (person.id === facilitator.id)
    throw new ParleyError('invalid', `${person.name} is the facilitator already.`, 'personId');
  const held = seatOf(storedState, facilitator.id);
  return {
    payload: { type: 'handed-over', person, from: facilitator },
    storedState: {
      ...appointing(rememberingSight(snapshot, facilitator), appointerId, person.id),
      facilitator: person,
      observers: held === null ? [...storedState.observers, facilitator] : storedState.observers,
      needsRecordVersion2: true,
    },
  };
}

/** Someone gives up their own seat, which a record of version 1 has no place for. */
export function leave(snapshot: Snapshot, place: string, personId: string): Transition {
  const { payload, storedState } = unseat(snapshot, place, personId);
  return { payload, storedState: { ...storedState, needsRecordVersion2: true } };
}
