import { own } from '../common/own-keys';
import type { Person } from '../negotiation/types';
import type { WorkshopTable } from './tables';

export interface NextSeat {
  person: Person;
  negotiationId: string;
  party: string;
}

/**
 * With as many parties as before, tables stay together and everyone keeps their place in the order of parties. Otherwise
 * the tables are filled one after another. Whoever is left over can join by the new code once there are more tables.
 */
export function seatsInNextGame(before: WorkshopTable[], after: WorkshopTable[]): NextSeat[] {
  const groups = before
    .map(({ heading, storedState }) =>
      heading.parties
        .map(({ id }) => own(storedState.seats, id))
        .map((holder) => (holder?.automated ? null : holder)),
    )
    .filter((group) => group.some(Boolean));
  const isAlike = before[0].heading.parties.length === after[0].heading.parties.length;
  const queue = isAlike ? groups.flat() : groups.flat().filter(Boolean);
  const places = after.flatMap(({ negotiationId, heading }) =>
    heading.parties.map(({ id: party }) => ({ negotiationId, party })),
  );
  return places.flatMap((place, k) => {
    const person = queue[k];
    return person ? { person, ...place } : [];
  });
}
