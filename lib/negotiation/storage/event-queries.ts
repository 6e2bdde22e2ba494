// Queries on the append-only history. Each is served by an index, so its cost doesn't grow with the history.
import type { LatestEvent, StoredState } from '../model';
import { summarise } from '../rules/rounds';
import type { HistoryEntry, Round, RoundSummary } from '../kept';
import type { Queries } from '../../store/database';
import { pageOf, pagesOf, type Span } from '../../store/events';
import type { Event } from '../../store/generated/client';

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

/** The embedded database shares a thread with everyone's commands, so no query reads much more than this. */
export const PAGE_BYTES = 1_000_000;
export const ROUND_PAGES = { bytes: PAGE_BYTES, withRounds: true, by: 'roundNumber' } as const;
export const ENTRY_PAGES = { bytes: PAGE_BYTES, withRounds: false } as const;

/** Version 1 stored summaries without `suggested`. This fills it in, in memory, from their own rounds alone. */
async function completeSummaries(
  db: Queries,
  negotiationId: string,
  summaries: RoundSummary[],
): Promise<void> {
  const lacking = summaries.filter(({ suggested }) => suggested === undefined);
  if (lacking.length === 0) return;
  const numbers = lacking.map(({ number }) => number);
  const span = { first: Math.min(...numbers), last: Math.max(...numbers) };
  const suggested = new Map<number, RoundSummary['suggested']>();
  for await (const page of pagesOf(db, negotiationId, span, ROUND_PAGES)) {
    for (const round of await readRounds(db, negotiationId, page))
      suggested.set(round.number, summarise(round).suggested);
  }
  for (const summary of lacking) summary.suggested = suggested.get(summary.number);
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

/** Oldest first, just as they are stored. */
export async function readEvents(
  db: Queries,
  negotiationId: string,
  { first, last }: Span,
): Promise<StoredEvent[]> {
  const where = { negotiationId, seq: { gte: first, lte: last } };
  return (await db.event.findMany({ where, orderBy: { seq: 'asc' } })).map(fromRow);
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
  const query = { where, select: { seq: true } } as const;
  // One that named a walk-away made no event, and was answered with the seq of that time.
  const row = (await db.event.findUnique(query)) ?? (await db.walkAway.findUnique(query));
  return row?.seq ?? null;
}

export async function readRounds(
  db: Queries,
  negotiationId: string,
  { first, last }: Span,
): Promise<Round[]> {
  const where = { negotiationId, roundNumber: { gte: first, lte: last } };
  const rows = await db.event.findMany({
    where,
    orderBy: { roundNumber: 'asc' },
    select: { round: true },
  });
  return rows.flatMap(({ round }) => (round ? JSON.parse(round) : []));
}

/** Oldest first. By range, not LIMIT: the embedded database keeps no statistics, and might sort the whole history. */
export async function readEntries(
  db: Queries,
  negotiationId: string,
  { first, last }: Span,
  by: 'seq' | 'roundNumber' = 'seq',
): Promise<HistoryEntry[]> {
  const rows = await db.event.findMany({
    where: { negotiationId, [by]: { gte: first, lte: last } },
    orderBy: { [by]: 'asc' },
    select: { entry: true },
  });
  const entries = rows.map(({ entry }): HistoryEntry => JSON.parse(entry));
  await completeSummaries(db, negotiationId, summariesIn(entries));
  return entries;
}

/** Newest first: up to `take` entries before a seq, or as many as fit in a page. */
export async function readEntriesBefore(
  db: Queries,
  negotiationId: string,
  { before, take, onlyRounds }: { before: number; take: number; onlyRounds: boolean },
): Promise<HistoryEntry[]> {
  const by = onlyRounds ? 'roundNumber' : 'seq';
  const last = onlyRounds ? await roundBefore(db, negotiationId, before) : before - 1;
  const page = await pageOf(
    db,
    negotiationId,
    { first: last - take + 1, last },
    { ...ENTRY_PAGES, by, newest: true },
  );
  return (await readEntries(db, negotiationId, page, by)).reverse();
}

/** The number of the last round made before a seq, or −1. */
async function roundBefore(db: Queries, negotiationId: string, seq: number): Promise<number> {
  const row = await db.event.findFirst({
    where: { negotiationId, seq: { lt: seq }, roundNumber: { not: null } },
    orderBy: { seq: 'desc' },
    select: { roundNumber: true },
  });
  return row?.roundNumber ?? -1;
}

/** For types that make no round. Those entries are short, and only the ones that match leave the database. */
export async function readEntriesOfTypes(
  db: Queries,
  negotiationId: string,
  types: HistoryEntry['type'][],
  span: Span,
): Promise<HistoryEntry[]> {
  const entries: HistoryEntry[] = [];
  // Within a string, JSON escapes the quotes, so no message can match.
  const ofType = types.map((type) => ({ entry: { contains: `"type":"${type}"` } }));
  for await (const { first, last } of pagesOf(db, negotiationId, span, ENTRY_PAGES)) {
    const rows = await db.event.findMany({
      where: { negotiationId, seq: { gte: first, lte: last }, roundNumber: null, OR: ofType },
      orderBy: { seq: 'asc' },
      select: { entry: true },
    });
    entries.push(...rows.map(({ entry }) => JSON.parse(entry)));
  }
  return entries;
}

/** Oldest first, from the state stored with each round, which stays small however many bounds changed. */
export async function readSummaries(
  db: Queries,
  negotiationId: string,
  { first, last }: Span,
): Promise<RoundSummary[]> {
  const rows = await db.event.findMany({
    where: { negotiationId, roundNumber: { gte: first, lte: last } },
    orderBy: { roundNumber: 'asc' },
    select: { standing: true },
  });
  const summaries = rows.map(({ standing }): RoundSummary => JSON.parse(standing).summary);
  await completeSummaries(db, negotiationId, summaries);
  return summaries;
}

export async function seqOfRound(
  db: Queries,
  negotiationId: string,
  roundNumber: number,
): Promise<number> {
  const where = { negotiationId_roundNumber: { negotiationId, roundNumber } };
  return (await db.event.findUniqueOrThrow({ where, select: { seq: true } })).seq;
}

/** Every acceptance in the last round, oldest first. In the round of a sealed agreement, the seals that made it. */
export async function readAcceptances(
  db: Queries,
  negotiationId: string,
  { latest, storedState: { summary, agreement } }: Omit<StoredEvent, 'round'>,
): Promise<HistoryEntry[]> {
  const made = await seqOfRound(db, negotiationId, summary.number);
  if (agreement?.proposal !== 'sealed')
    return readEntriesOfTypes(db, negotiationId, ['accept'], { first: made, last: latest.seq });
  const first = await seqOfRound(db, negotiationId, summary.number - 1);
  return [
    ...(await readEntriesOfTypes(db, negotiationId, ['seal'], { first, last: made })),
    ...(await readEntries(db, negotiationId, { first: made, last: made })),
  ];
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
