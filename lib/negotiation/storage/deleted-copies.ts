// Deleting a copy doesn't make anyone forget what they saw in it, so its relatives remember that in its place.
import { nullIfRefused } from '../../common/errors';
import type { Queries } from '../../store/database';
import { parseStored } from '../../store/stored-json';
import type { Knowledge, Snapshot } from '../model';
import { mergedPeople, peopleIn } from '../privacy/knowledge';
import { readCopyIds } from './knowledge-queries';
import { headingIn } from './list-queries';
import { insightsSchema } from './schemas';

/** In this negotiation's party ids. */
export async function readSeenInDeleted(db: Queries, id: string): Promise<Knowledge['people']> {
  const row = await db.negotiation.findUnique({ where: { id }, select: { seenInDeleted: true } });
  const stored = row?.seenInDeleted ?? '{}';
  return parseStored(insightsSchema, stored, `Negotiation ${id}`, 'seenInDeleted');
}

/** Call this in the transaction that deletes it. A copy that is damaged is passed over. */
export async function passKnowledgeToCopies(db: Queries, deleted: Snapshot): Promise<void> {
  async function passTo(copy: { id: string; heading: string }): Promise<void> {
    const seen = peopleIn([deleted], headingIn(copy));
    const seenInDeleted = JSON.stringify(mergedPeople(await readSeenInDeleted(db, copy.id), seen));
    await db.negotiation.updateMany({ where: { id: copy.id }, data: { seenInDeleted } });
  }
  const ids = await readCopyIds(db, deleted.negotiation.id);
  for (const copy of await db.negotiation.findMany({ where: { id: { in: ids } } }))
    await passTo(copy).catch(nullIfRefused);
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
