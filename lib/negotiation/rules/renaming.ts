// A member's corrected name. The change is an entry, so that nobody can quietly pass for someone else. Pure.
import { ParleyError } from '../../common/errors';
import { requireOpen } from './guards';
import type { Snapshot, Transition } from '../model';
import type { Person } from '../types';

export function rename({ negotiation, storedState }: Snapshot, person: Person): Transition {
  requireOpen(storedState);
  const { seats, observers, facilitator: handedTo } = storedState;
  const known = [negotiation.facilitator, ...Object.values(seats), ...observers].find(
    (member) => member?.id === person.id && member.name !== person.name,
  );
  if (!known) throw new ParleyError('stale', 'Nobody here has a name to correct.');

  const renamed = (member: Person): Person => (member.id === person.id ? person : member);
  return {
    payload: { type: 'name-changed', from: known.name },
    storedState: {
      ...storedState,
      seats: Object.fromEntries(
        Object.entries(seats).map(([party, holder]) => [party, holder && renamed(holder)]),
      ),
      observers: observers.map(renamed),
      ...(handedTo && { facilitator: renamed(handedTo) }),
      facilitatorName: renamed(negotiation.facilitator).name,
    },
  };
}
