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
