// Queries on the append-only history. Each is served by an index, so its cost doesn't grow with the history.
import type { LatestEvent, StoredState } from './model';
import { summarise } from './rounds';
import type { HistoryEntry, Round, RoundSummary } from './types';
import type { Queries } from '../store/database';
import type { Event } from '../store/generated/client';

export interface StoredEvent {
  latest: HistoryEntry;
  storedState: StoredState;
  /** Set when the event made a round. */
  round?: Round;
}

export function eventRow(
  negotiationId: string,
  { latest, storedState, round }: StoredEvent,
  commandId?: string,
): Event {
  return {
    negotiationId,
    seq: latest.seq,
    actorId: latest.actor.id,
    commandId: commandId ?? null,
    entry: JSON.stringify(latest),
    standing: JSON.stringify(storedState),
    roundNumber: round?.number ?? null,
    round: round ? JSON.stringify(round) : null,
  };
}

function fromRow({ entry, standing, round }: Event): StoredEvent {
  return {
    latest: JSON.parse(entry),
    storedState: JSON.parse(standing),
    round: round ? JSON.parse(round) : undefined,
  };
}

/** A round can take hundreds of kilobytes. */
const ROUNDS_AT_ONCE = 25;

/** Version 1 stored summaries without `suggested`. This fills it in, in memory, from their own rounds alone. */
async function completeSummaries(
  db: Queries,
  negotiationId: string,
  summaries: RoundSummary[],
): Promise<void> {
  const lacking = summaries.filter(({ suggested }) => suggested === undefined);
  for (let start = 0; start < lacking.length; start += ROUNDS_AT_ONCE) {
    const batch = lacking.slice(start, start + ROUNDS_AT_ONCE);
    const numbers = batch.map(({ number }) => number);
    const first = Math.min(...numbers);
    const rounds = await readRounds(db, negotiationId, first, Math.max(...numbers));
    for (const summary of batch)
      summary.suggested = summarise(rounds[summary.number - first]).suggested;
  }
}

function summariesIn(entries: HistoryEntry[]): RoundSummary[] {
  return entries.flatMap((entry) => ('round' in entry ? [entry.round] : []));
}

async function completeEvents(
  db: Queries,
  negotiationId: string,
  events: StoredEvent[],
): Promise<void> {
  const summaries = events.flatMap(({ latest, storedState: { agreement, summary } }) => {
    // After an agreement, `outcome` holds the agreed plan's figures.
    if (agreement) summary.suggested = summary.outcome;
    return [summary, ...summariesIn([latest])];
  });
  await completeSummaries(db, negotiationId, summaries);
}

export async function eventsAfter(
  db: Queries,
  negotiationId: string,
  seq: number,
  take: number,
): Promise<StoredEvent[]> {
  const rows = await db.event.findMany({
    where: { negotiationId, seq: { gt: seq } },
    orderBy: { seq: 'asc' },
    take,
  });
  const events = rows.map(fromRow);
  await completeEvents(db, negotiationId, events);
  return events;
}

export async function findRound(
  db: Queries,
  negotiationId: string,
  roundNumber: number,
): Promise<Round | null> {
  const where = { negotiationId_roundNumber: { negotiationId, roundNumber } };
  const row = await db.event.findUnique({ where, select: { round: true } });
  return row?.round ? JSON.parse(row.round) : null;
}

export async function readLatestEvent(db: Queries, negotiationId: string): Promise<LatestEvent> {
  const event = fromRow(
    await db.event.findFirstOrThrow({ where: { negotiationId }, orderBy: { seq: 'desc' } }),
  );
  const round =
    event.round ?? (await findRound(db, negotiationId, event.storedState.summary.number));
  if (!round) throw new Error(`Negotiation ${negotiationId} has lost its current round`);
  await completeEvents(db, negotiationId, [event]);
  return { ...event, round };
}

export async function seqOfCommand(
  db: Queries,
  negotiationId: string,
  actorId: string,
  commandId: string,
): Promise<number | null> {
  const where = { negotiationId_actorId_commandId: { negotiationId, actorId, commandId } };
  return (await db.event.findUnique({ where, select: { seq: true } }))?.seq ?? null;
}

/** Rounds `first` to `last`, inclusive. */
export async function readRounds(
  db: Queries,
  negotiationId: string,
  first: number,
  last: number,
): Promise<Round[]> {
  const where = { negotiationId, roundNumber: { gte: first, lte: last } };
  const rows = await db.event.findMany({
    where,
    orderBy: { roundNumber: 'asc' },
    select: { round: true },
  });
  return rows.flatMap(({ round }) => (round ? JSON.parse(round) : []));
}

/** Newest first. By range, not LIMIT: the embedded database keeps no statistics, and might sort the whole history. */
export async function readEntries(
  db: Queries,
  negotiationId: string,
  { before, take, onlyRounds }: { before: number; take: number; onlyRounds: boolean },
): Promise<HistoryEntry[]> {
  const newestFirst = { seq: 'desc' } as const;
  let range: object = { seq: { gte: before - take, lt: before } };
  if (onlyRounds) {
    const where = { negotiationId, seq: { lt: before }, roundNumber: { not: null } };
    const last =
      (await db.event.findFirst({ where, orderBy: newestFirst, select: { roundNumber: true } }))
        ?.roundNumber ?? -1;
    range = { roundNumber: { gt: last - take, lte: last } };
  }
  const rows = await db.event.findMany({
    where: { negotiationId, ...range },
    orderBy: newestFirst,
    select: { entry: true },
  });
  const entries = rows.map(({ entry }): HistoryEntry => JSON.parse(entry));
  await completeSummaries(db, negotiationId, summariesIn(entries));
  return entries;
}

/** Where each negotiation stands, in one query. Prisma's nested `take` would read every event. */
export async function readStoredStates(
  db: Queries,
  ids: string[],
): Promise<Map<string, Omit<StoredEvent, 'round'>>> {
  const rows = await db.$queryRaw<{ id: string; entry: string; standing: string }[]>`
    SELECT wanted.id, latest.entry, latest.standing
    FROM json_array_elements_text(${JSON.stringify(ids)}::text::json) AS wanted(id),
    LATERAL (SELECT entry, standing FROM "Event" WHERE "negotiationId" = wanted.id ORDER BY seq DESC LIMIT 1) AS latest`;
  const states = new Map<string, Omit<StoredEvent, 'round'>>();
  for (const { id, entry, standing } of rows) {
    const event = { latest: JSON.parse(entry), storedState: JSON.parse(standing) };
    await completeEvents(db, id, [event]);
    states.set(id, event);
  }
  return states;
}
