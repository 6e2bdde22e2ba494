import type { User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { requireOpen } from '../negotiation/guards';
import type { EventLog } from '../negotiation/event-log';
import { holderOf, seat } from '../negotiation/seating';
import { asPerson, type Negotiations } from '../negotiation/service';
import type { Person } from '../negotiation/types';
import { type WorkshopTable, tableNumbered } from './tables';

interface Needs {
  eventLog: EventLog;
  negotiations: Negotiations;
  onSeated(personId: string, negotiationId: string): void;
}

interface Move {
  commandId: string;
  personId: string;
  table: number;
  seat: string;
}

interface Place {
  table: WorkshopTable;
  party: string;
}

function findPerson(tables: WorkshopTable[], personId: string): Place & { person: Person } {
  for (const table of tables) {
    for (const [party, person] of Object.entries(table.storedState.seats))
      if (person?.id === personId && !person.automated) return { table, party, person };
  }
  throw new ParleyError('stale', 'That person has no seat in this workshop.', 'personId');
}

/** Moves a person to another seat. A person who holds it gets theirs, and an automated counterpart just leaves. */
export async function move(
  needs: Needs,
  facilitator: User,
  tables: WorkshopTable[],
  asked: Move,
): Promise<void> {
  const { eventLog, negotiations, onSeated } = needs;
  const from = findPerson(tables, asked.personId);
  const to = { table: tableNumbered(tables, asked.table), party: asked.seat };
  const target = await eventLog.read(to.table.negotiationId);
  const displaced = holderOf(target, to.party);
  if (displaced?.id === asked.personId) return;
  requireOpen(from.table.storedState);
  requireOpen(target.storedState);
  if ([asked.personId, displaced?.id].includes(facilitator.id))
    throw new ParleyError(
      'forbidden',
      'The facilitator’s own seat can’t be moved. Give it up instead.',
    );

  async function standUp({ id }: Person, { table, party }: Place): Promise<void> {
    const command = {
      commandId: `${asked.commandId} ${id}`,
      type: 'unseat',
      seat: party,
      personId: id,
    };
    await negotiations.command(facilitator, table.negotiationId, command);
  }
  async function sitDown(person: Person, { table, party }: Place): Promise<void> {
    await eventLog.append(table.negotiationId, {
      actor: asPerson(facilitator),
      decide: (snapshot, at) => seat(snapshot, person, party, at),
    });
    onSeated(person.id, table.negotiationId);
  }

  // An empty seat stops its table from agreeing, so the target is emptied first: if it has just agreed, nobody has moved.
  if (displaced) await standUp(displaced, to);
  try {
    await standUp(from.person, from);
  } catch (error) {
    if (displaced) await sitDown(displaced, to);
    throw error;
  }
  await sitDown(from.person, to);
  if (displaced && !displaced.automated) await sitDown(displaced, from);
}
