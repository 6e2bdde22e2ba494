// The Event table as rows. What the JSON in them means is lib/negotiation's concern.
import type { Queries } from './database';

export const EVENT_COLUMNS = [
  'negotiationId',
  'seq',
  'actorId',
  'commandId',
  'entry',
  'standing',
  'roundNumber',
  'round',
] as const;

export const INSERT_EVENT = `INSERT INTO "Event" ("${EVENT_COLUMNS.join('", "')}") VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`;

export function readSeqs(db: Queries, ids: string[]): Promise<{ id: string; seq: number }[]> {
  return db.$queryRaw`
    SELECT wanted.id, (SELECT max(seq) FROM "Event" WHERE "negotiationId" = wanted.id) AS seq
    FROM json_array_elements_text(${JSON.stringify(ids)}::text::json) AS wanted(id)`;
}

/**
 * The last seq of a page that starts at `first`, goes no further than `last`, and holds about `bytes`.
 * It holds one row at least. A stored value's length is known without reading the value.
 */
export async function endOfPage(
  db: Queries,
  negotiationId: string,
  { first, last, bytes }: { first: number; last: number; bytes: number },
): Promise<number> {
  const sizes = await db.$queryRaw<{ seq: number; size: number }[]>`
    SELECT seq, octet_length(entry) + octet_length(standing) + coalesce(octet_length(round), 0) AS size
    FROM "Event" WHERE "negotiationId" = ${negotiationId} AND seq BETWEEN ${first} AND ${last}
    ORDER BY seq`;
  let total = 0;
  for (const { seq, size } of sizes) {
    total += size;
    if (total >= bytes) return seq;
  }
  return last;
}
