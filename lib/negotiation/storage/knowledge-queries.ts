// What a negotiation's relatives are, and what people saw in them.
import { nullIfRefused } from '../../common/errors';
import type { Queries } from '../../store/database';
import { readSeqs } from '../../store/events';
import { readEntriesOfTypes } from './event-queries';
import { knowledgeFromHistory } from '../privacy/knowledge';
import { type Knowledge, OBSERVER, type Snapshot } from '../model';
import type { HistoryEntry } from '../kept';

/** All that `earlierId` links to this one, itself included, oldest first. One that is deleted still joins those that followed it. */
function readLinked(
  db: Queries,
  negotiationId: string,
): Promise<{ id: string; workshopId: string | null }[]> {
  return db.$queryRaw`
    WITH RECURSIVE related(id) AS (
      SELECT ${negotiationId}::text
      UNION
      SELECT linked.id FROM related, LATERAL (
        SELECT id FROM "Negotiation" WHERE "earlierId" = related.id
        UNION ALL
        SELECT "earlierId" FROM "Negotiation" WHERE id = related.id AND "earlierId" IS NOT NULL
      ) AS linked
    )
    SELECT id, "workshopId" FROM "Negotiation" JOIN related USING (id) ORDER BY "createdAt"`;
}

/** The others that it follows or that follow it, however far. */
export async function readCopyIds(db: Queries, id: string): Promise<string[]> {
  return (await readLinked(db, id)).flatMap((other) => (other.id === id ? [] : other.id));
}

/** A workshop with its earlier and later games, oldest first. Their first tables are linked. */
export async function readGames(db: Queries, workshopId: string): Promise<string[]> {
  const first = await db.negotiation.findFirst({
    where: { workshopId, tableNumber: 1 },
    select: { id: true },
  });
  return first ? (await readLinked(db, first.id)).map((table) => table.workshopId!) : [];
}

function readSeatings(db: Queries, id: string, last: number): Promise<HistoryEntry[]> {
  return readEntriesOfTypes(db, id, ['seated', 'unseated', 'handed-over'], { first: 0, last });
}

/** For a negotiation whose stored state lacks it. */
export async function readKnowledge(
  db: Queries,
  snapshot: Snapshot,
  earlierId: string | null,
): Promise<Knowledge> {
  const { negotiation, latest } = snapshot;
  const copies = earlierId ? (await readLinked(db, earlierId)).map(({ id }) => id) : [];
  const partisans: string[] = [];
  for (const { id, seq } of await readSeqs(db, copies)) {
    for (const entry of (await readSeatings(db, id, seq ?? 0).catch(nullIfRefused)) ?? [])
      if (entry.type === 'seated' && entry.place !== OBSERVER && !entry.person.automated)
        partisans.push(entry.person.id);
  }
  const seatings = await readSeatings(db, negotiation.id, latest.seq);
  return knowledgeFromHistory(snapshot, seatings, partisans);
}
