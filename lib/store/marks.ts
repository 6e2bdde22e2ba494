// Marks that last for a time. They share the rate limits' table, but always outlive a restart, and can be set in a transaction.
import type { Queries } from './database';

/** Keeps them apart from the rate limits' rows, which a transaction must not lock. */
const PREFIX = 'mark:';

interface Mark {
  key: string;
  value: number;
}

const stored = (key: string): string => PREFIX + key;
const keyOf = ({ key }: { key: string }): string => key.slice(PREFIX.length);

export async function readMarks(db: Queries, keys: string[]): Promise<Map<string, number>> {
  const rows = await db.throttle.findMany({
    where: { key: { in: keys.map(stored) }, expire: { gt: Date.now() } },
  });
  return new Map(rows.map((row) => [keyOf(row), row.points]));
}

/** Gives the keys that it set, which leaves out those that were set already. */
export async function claimMarks(db: Queries, marks: Mark[], lastMs: number): Promise<Set<string>> {
  const now = Date.now();
  await db.throttle.deleteMany({ where: { key: { startsWith: PREFIX }, expire: { lte: now } } });
  const claimed = await db.throttle.createManyAndReturn({
    data: marks.map(({ key, value }) => ({
      key: stored(key),
      points: value,
      expire: now + lastMs,
    })),
    skipDuplicates: true,
  });
  return new Set(claimed.map(keyOf));
}

export async function setMarks(db: Queries, marks: Mark[], lastMs: number): Promise<void> {
  await db.throttle.deleteMany({ where: { key: { in: marks.map(({ key }) => stored(key)) } } });
  await claimMarks(db, marks, lastMs);
}
