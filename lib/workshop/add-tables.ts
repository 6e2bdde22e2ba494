// More tables for a workshop that is under way. They are planned first, so that adding them can be repeated.
import { z } from 'zod';
import { newId } from '../auth/tokens';
import { insertNegotiations } from '../negotiation/create-negotiation';
import type { EventLog } from '../negotiation/storage/event-log';
import { findRound } from '../negotiation/storage/event-queries';
import { procedureIn } from '../negotiation/rules/procedure';
import { resultOf } from '../negotiation/rules/rounds';
import { type Database, isUniqueViolation } from '../store/database';
import { noSuchWorkshop, requireRoomFor, type WorkshopTable } from './tables';

export const tablesPlanSchema = z.object({
  /** The table that they are copies of. */
  like: z.string(),
  tables: z.array(z.object({ id: z.string(), number: z.int() })),
});
type TablesPlan = z.infer<typeof tablesPlanSchema>;

export function planTables(tables: WorkshopTable[], count: number): TablesPlan {
  const last = tables.at(-1)!.number;
  requireRoomFor(last + count, 'count');
  const added = Array.from({ length: count }, (_, index) => ({
    id: newId(),
    number: last + index + 1,
  }));
  return { like: tables[0].negotiationId, tables: added };
}

export async function addTables(
  { prisma }: Database,
  eventLog: EventLog,
  { like, tables }: TablesPlan,
): Promise<void> {
  const { negotiation, storedState } = await eventLog.read(like);
  const firstRound = await findRound(prisma, like, 0);
  if (!firstRound) throw noSuchWorkshop();
  const openingRound = resultOf(firstRound);
  const createdAt = new Date().toISOString();
  const added = tables.map(({ id, number }) => ({
    ...negotiation,
    id,
    createdAt,
    workshop: { ...negotiation.workshop!, table: number },
  }));
  await prisma
    .$transaction((db) => insertNegotiations(db, added, { openingRound }, procedureIn(storedState)))
    .catch((error) => {
      // An earlier try added them.
      if (!isUniqueViolation(error)) throw error;
    });
}
