// Moving a person to another seat. It is planned first, and each step of the plan can safely be repeated.
import { z } from 'zod';
import { newId } from '../auth/tokens';
import { isRefusal, ParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/storage/event-log';
import { personSchema } from '../negotiation/storage/schemas';
import { requireOpen } from '../negotiation/rules/guards';
import { holderOf, requireUnbarred, seat, unseat } from '../negotiation/rules/seating';
import type { Person } from '../negotiation/types';
import { type WorkshopTable, tableNumbered } from './tables';

const place = z.object({ negotiationId: z.string(), party: z.string() });
export const movePlanSchema = z.object({
  /** Makes each step's commandId. */
  id: z.string(),
  person: personSchema,
  from: place,
  to: place,
  /** A person who holds the seat gets the one that is left, and an automated counterpart just goes. */
  displaced: personSchema.nullable(),
});
type Place = z.infer<typeof place>;
type MovePlan = z.infer<typeof movePlanSchema>;

function findPerson(tables: WorkshopTable[], personId: string): { person: Person; from: Place } {
  for (const { negotiationId, storedState } of tables) {
    for (const [party, person] of Object.entries(storedState.seats))
      if (person?.id === personId && !person.automated)
        return { person, from: { negotiationId, party } };
  }
  throw new ParleyError('stale', 'That person has no seat in this workshop.', 'personId');
}

/**
 * Refuses a move that can't be made, before anyone has stood up. Null if the person is there already. They keep their
 * role unless the facilitator names another.
 */
export async function planMove(
  eventLog: EventLog,
  tables: WorkshopTable[],
  asked: { personId: string; table: number; seat?: string },
): Promise<MovePlan | null> {
  const { person, from } = findPerson(tables, asked.personId);
  const to = {
    negotiationId: tableNumbered(tables, asked.table).negotiationId,
    party: asked.seat ?? from.party,
  };
  const origin = await eventLog.read(from.negotiationId);
  const target = await eventLog.read(to.negotiationId);
  const displaced = holderOf(target, to.party);
  if (displaced?.id === person.id) return null;
  requireOpen(origin.storedState);
  requireOpen(target.storedState);
  if ([person.id, displaced?.id].includes(target.negotiation.facilitator.id))
    throw new ParleyError(
      'forbidden',
      'The facilitator’s own seat can’t be moved. Give it up instead.',
    );

  requireUnbarred(target, person, to.party);
  if (displaced && !displaced.automated) requireUnbarred(origin, displaced, from.party);
  return { id: newId(), person, from, to, displaced };
}

export async function carryOutMove(
  eventLog: EventLog,
  facilitator: Person,
  { id, person, from, to, displaced }: MovePlan,
  onSeated: (personId: string, negotiationId: string) => void,
): Promise<void> {
  async function standUp(who: Person, { negotiationId, party }: Place): Promise<void> {
    await eventLog.readAndAppend(negotiationId, {
      actor: facilitator,
      commandId: `${id} ${who.id} stands up`,
      decide(snapshot) {
        requireOpen(snapshot.storedState);
        return unseat(snapshot, party, who.id);
      },
    });
  }
  async function sitDown(who: Person, { negotiationId, party }: Place): Promise<void> {
    await eventLog.append(negotiationId, {
      actor: facilitator,
      commandId: `${id} ${who.id} sits down`,
      decide: (snapshot, at) => seat(snapshot, who, party, at),
    });
    onSeated(who.id, negotiationId);
  }

  // An empty seat stops its table from agreeing, so the target is emptied first: if it has just agreed, nobody has moved.
  if (displaced) await standUp(displaced, to);
  try {
    await standUp(person, from);
  } catch (error) {
    if (displaced && isRefusal(error)) await sitDown(displaced, to);
    throw error;
  }
  await sitDown(person, to);
  if (displaced && !displaced.automated) await sitDown(displaced, from);
}
