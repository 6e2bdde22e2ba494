// Who sits where when a workshop's people go on to another problem.
import { own } from '../common/own-keys';
import type { Seated } from '../negotiation/invitations';
import { hasSameParties } from '../negotiation/privacy/relatives';
import type { Person } from '../negotiation/types';
import type { WorkshopTable } from './tables';

/** A seat that goes on to the next game. With no person, it is kept for a seat code. */
interface Slot {
  person: Person | null;
  from: Seated;
}

/** In the order of `parties`, null where nobody is. */
export function slotsAt(
  { negotiationId, heading, storedState, reserved }: WorkshopTable,
  parties = heading.parties,
): (Slot | null)[] {
  return parties.map(({ id: seat }) => {
    const holder = own(storedState.seats, seat);
    const person = holder && !holder.automated ? holder : null;
    return person || reserved.includes(seat) ? { person, from: { negotiationId, seat } } : null;
  });
}

/**
 * With as many parties as before, tables stay together, and everyone keeps their role or else their place in the order
 * of parties. Otherwise the tables are filled one after another.
 */
export function seatsInNextGame(
  before: WorkshopTable[],
  after: WorkshopTable[],
): (Slot & { to: Seated })[] {
  const [was, is] = [before[0].heading, after[0].heading];
  const { parties } = hasSameParties(was, is) ? is : was;
  const groups = before
    .map((table) => slotsAt(table, parties))
    .filter((group) => group.some(Boolean));
  const isAlike = was.parties.length === is.parties.length;
  const queue = isAlike ? groups.flat() : groups.flat().filter(Boolean);
  const places = after.flatMap(({ negotiationId, heading }) =>
    heading.parties.map(({ id: seat }) => ({ negotiationId, seat })),
  );
  return places.flatMap((to, k) => {
    const slot = queue[k];
    return slot ? { ...slot, to } : [];
  });
}
