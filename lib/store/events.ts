// The Event table as rows. What the JSON in them means is lib/negotiation's concern.
import { makeWay } from '../common/make-way';
import type { Queries } from './database';
import type { Prisma } from './generated/client';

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

/** One statement, so that mail costs a command no second commit. The update keeps whoever sends the news waiting for that commit. */
export const INSERT_EVENT_WITH_NEWS = `
  WITH stored AS (${INSERT_EVENT})
  INSERT INTO "NewsDue" ("negotiationId", deadline, "dueAt") VALUES ($1, '', $9)
  ON CONFLICT ("negotiationId", deadline) DO UPDATE SET deadline = ''`;

/** `seq` is null for a negotiation that has been deleted. `revision` counts its changes of walk-away. */
export function readSeqs(
  db: Queries,
  ids: string[],
): Promise<{ id: string; seq: number | null; revision: number }[]> {
  return db.$queryRaw`
    SELECT wanted.id, (SELECT max(seq) FROM "Event" WHERE "negotiationId" = wanted.id) AS seq,
      (SELECT coalesce(max(revision), 0) FROM "WalkAway" WHERE "negotiationId" = wanted.id) AS revision
    FROM unnest(${ids}::text[]) AS wanted(id)`;
}

/** Events or rounds `first` to `last`, inclusive. */
export interface Span {
  first: number;
  last: number;
}

/** For `findMany`, oldest first. By range, not LIMIT: the embedded database keeps no statistics, and might sort the whole history. */
export function inSpan(
  negotiationId: string,
  { first, last }: Span,
  by: 'seq' | 'roundNumber' = 'seq',
): Pick<Prisma.EventFindManyArgs, 'where' | 'orderBy'> {
  return { where: { negotiationId, [by]: { gte: first, lte: last } }, orderBy: { [by]: 'asc' } };
}

export interface PageLimits {
  bytes: number;
  /** Whether the rounds are read as well as the entries. */
  withRounds: boolean;
  /** What the span counts. */
  by?: 'seq' | 'roundNumber';
  /** Keep the end of the span, and not its start. */
  newest?: boolean;
}

const MOST_ROWS = 500;
/** A smaller page is read at once, so that opening a room doesn't queue behind exports. */
const COSTLY_BYTES = 100_000;

/** As much of the span as holds about `bytes`, and one row at least. A value's length is known without reading it. */
export async function pageOf(
  db: Queries,
  negotiationId: string,
  whole: Span,
  limits: PageLimits,
): Promise<Span> {
  const { bytes, withRounds, by = 'seq', newest } = limits;
  const first = newest ? Math.max(whole.first, whole.last - MOST_ROWS + 1) : whole.first;
  const last = Math.min(whole.last, first + MOST_ROWS - 1);
  const sizes = await db.$queryRawUnsafe<{ place: number; entry: number; round: number }[]>(
    `SELECT "${by}" AS place, octet_length(entry) AS entry, coalesce(octet_length(round), 0) AS round
     FROM "Event" WHERE "negotiationId" = $1 AND "${by}" BETWEEN $2 AND $3 ORDER BY "${by}"`,
    negotiationId,
    first,
    last,
  );
  let page = { first, last };
  let total = 0;
  for (const { place, entry, round } of newest ? sizes.toReversed() : sizes) {
    total += entry + (withRounds ? round : 0);
    if (total < bytes) continue;
    page = newest ? { first: place, last } : { first, last: place };
    break;
  }
  if (total >= COSTLY_BYTES) await makeWay();
  return page;
}

/** The whole span, a page at a time. Each page waits for the event loop, so that other requests get their turn. */
export async function* pagesOf(
  db: Queries,
  negotiationId: string,
  whole: Span,
  limits: Omit<PageLimits, 'newest'>,
): AsyncGenerator<Span> {
  for (let { first } = whole; first <= whole.last;) {
    const page = await pageOf(db, negotiationId, { first, last: whole.last }, limits);
    yield page;
    first = page.last + 1;
    await makeWay();
  }
}
