// Deleting a copy doesn't make anyone forget what they saw in it, so its relatives remember that in its place.
import type { Queries } from '../../store/database';
import { mergedPeople, peopleIn } from '../privacy/knowledge';
import { readLinked } from './knowledge-queries';
import type { Knowledge, Snapshot } from '../model';

const parsed = (stored: string | null | undefined): Knowledge['people'] =>
  JSON.parse(stored ?? '{}');

/** In this negotiation's party ids. */
export async function readSeenInDeleted(db: Queries, id: string): Promise<Knowledge['people']> {
  const row = await db.negotiation.findUnique({ where: { id }, select: { seenInDeleted: true } });
  return parsed(row?.seenInDeleted);
}

/** Call this in the transaction that deletes it. */
export async function passKnowledgeToCopies(db: Queries, deleted: Snapshot): Promise<void> {
  const { id } = deleted.negotiation;
  const ids = (await readLinked(db, id)).flatMap((copy) => (copy.id === id ? [] : copy.id));
  for (const copy of await db.negotiation.findMany({ where: { id: { in: ids } } })) {
    const seen = peopleIn([deleted], JSON.parse(copy.heading));
    const seenInDeleted = JSON.stringify(mergedPeople(parsed(copy.seenInDeleted), seen));
    await db.negotiation.updateMany({ where: { id: copy.id }, data: { seenInDeleted } });
  }
}

/** Before these are deleted, links whatever follows one of them to what that one followed. */
export async function linkAround(db: Queries, ids: string[]): Promise<void> {
  const inTheMiddle = await db.negotiation.findMany({
    where: { id: { in: ids }, earlierId: { not: null } },
    select: { id: true, earlierId: true },
  });
  for (const { id, earlierId } of inTheMiddle)
    await db.negotiation.updateMany({ where: { earlierId: id }, data: { earlierId } });
}
