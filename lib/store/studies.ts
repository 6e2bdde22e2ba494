// Negotiations of the same problem share a study, which is kept for as long as one of them uses it.
import { setAsideStudies } from './backup-reader';
import type { Database, Queries } from './database';

/** Call this in a transaction. */
export async function dropUnusedStudies(
  database: Database,
  db: Queries,
  ids: string[],
): Promise<void> {
  // With the lock, this sees whoever else has just taken one up or let go of it.
  await db.$queryRaw`SELECT id FROM "Study" WHERE id = ANY(${ids}::text[]) ORDER BY id FOR UPDATE`;
  await setAsideStudies(database, db, ids);
  await db.study.deleteMany({
    where: { id: { in: ids }, negotiations: { none: {} }, amendments: { none: {} } },
  });
}
