// Queries on the append-only history. Each is served by an index, so its cost doesn't grow with the history.
import { makeWay } from '../../common/make-way';
import type { Queries } from '../../store/database';
import { inSpan, pageOf, pagesOf, type Span } from '../../store/events';
import type { Event, Prisma } from '../../store/generated/client';
import { parseStored } from '../../store/stored-json';
import type { HistoryEntry, Round, RoundSummary } from '../kept';
import type { ListedState, StoredEvent } from '../model';
import { hasWords, isContinued } from '../rules/entry-kinds';
import { offeredIn, summarise } from '../rules/rounds';
import { entrySchema, type EntryRow, roundSchema, type StateRow, stateSchema } from './schemas';
import { stateRow, type MissingFigures, upgradeEntry, upgradeRound, upgradeState } from './upgrade';

/** Some columns of an event, with those that say which it is. */
export type Columns<Name extends keyof Event> = Pick<Event, 'negotiationId' | 'seq' | Name>;

const NO_STATE = 'null';
const KEY = { negotiationId: true, seq: true } as const;

/** The embedded database shares a thread with everyone's commands, so no query reads much more than this. */
export const PAGE_BYTES = 1_000_000;
export const ROUND_PAGES = { bytes: PAGE_BYTES, withRounds: true, by: 'roundNumber' } as const;
export const ENTRY_PAGES = { bytes: PAGE_BYTES, withRounds: false } as const;

export function eventRow(
  negotiationId: string,
  { latest, storedState, round }: StoredEvent,
  commandId?: string,
): Event {
  return {
    ...continuedRow(negotiationId, latest, commandId),
    standing: JSON.stringify(stateRow(storedState)),
    roundNumber: round?.number ?? null,
    round: round ? JSON.stringify(round) : null,
  };
}

/** For an entry of a batch that isn't its last. There is no state between that and the next. */
export function continuedRow(
  negotiationId: string,
  entry: HistoryEntry,
  commandId?: string,
): Event {
  return {
    negotiationId,
    seq: entry.seq,
    actorId: entry.actor.id,
    commandId: commandId ?? null,
    entry: JSON.stringify(entry),
    standing: NO_STATE,
    roundNumber: null,
    round: null,
  };
}

export const nameOfEvent = ({ negotiationId, seq }: Columns<never>): string =>
  `Entry ${seq} of negotiation ${negotiationId}`;
const checkedEntry = (row: Columns<'entry'>): EntryRow =>
  parseStored(entrySchema, row.entry, nameOfEvent(row), 'entry');
const checkedState = (row: Columns<'standing'>): StateRow =>
  parseStored(stateSchema, row.standing, nameOfEvent(row), 'standing');

/** The round that it made, if it made one and that column was read. */
export function roundIn(row: Columns<never> & { round?: string | null }): Round | undefined {
  if (row.round == null) return undefined;
  return upgradeRound(parseStored(roundSchema, row.round, nameOfEvent(row), 'round'));
}

/** For a record, which files no summary's `suggested` and no `offered`, and so needn't look up those that are missing. */
export function entryForRecord(row: Columns<'entry'>): HistoryEntry {
  return upgradeEntry(checkedEntry(row), new Map());
}

async function readMissingFigures(
  db: Queries,
  negotiationId: string,
  entries: EntryRow[],
  states: StateRow[] = [],
): Promise<MissingFigures> {
  const lacking = [
    ...entries.flatMap((entry) => ('round' in entry ? entry.round : [])),
    ...states.flatMap(({ agreement, summary }) => (agreement ? [] : summary)),
  ].flatMap(({ number, suggested }) => (suggested === undefined ? number : []));
  const missing: MissingFigures = new Map();
  const note = (round: Round): unknown =>
    missing.set(round.number, {
      suggested: summarise(round).suggested,
      offered: offeredIn(round),
    });
  const span = { first: Math.min(...lacking), last: Math.max(...lacking) };
  for await (const page of pagesOf(db, negotiationId, span, ROUND_PAGES))
    (await readRounds(db, negotiationId, page)).forEach(note);
  // Offers are few and far apart, so their rounds are read one by one.
  for (const entry of entries) {
    if (entry.type !== 'propose' || entry.takenBack || entry.offered) continue;
    const round = await findRound(db, negotiationId, entry.round.number);
    if (round) note(round);
  }
  return missing;
}

export async function eventIn(
  db: Queries,
  row: Columns<'entry' | 'standing'> & { round?: string | null },
): Promise<StoredEvent<ListedState>> {
  const [entry, state] = [checkedEntry(row), checkedState(row)];
  const missing = await readMissingFigures(db, row.negotiationId, [entry], [state]);
  return {
    latest: upgradeEntry(entry, missing),
    storedState: upgradeState(state, missing),
    round: roundIn(row),
  };
}

/** Oldest first, each with the round that its row holds. */
export async function readEntriesWithRounds(
  db: Queries,
  negotiationId: string,
  span: Span,
): Promise<{ entry: HistoryEntry; round?: Round }[]> {
  const select = { ...KEY, entry: true, round: true };
  const rows = await db.event.findMany({ ...inSpan(negotiationId, span), select });
  const entries = rows.map(checkedEntry);
  const missing = await readMissingFigures(db, negotiationId, entries);
  return rows.map((row, i) => ({ entry: upgradeEntry(entries[i], missing), round: roundIn(row) }));
}

/** Oldest first. A batch is one event, and is read to its end even if that lies past the span. */
export async function readEvents(
  db: Queries,
  negotiationId: string,
  span: Span,
): Promise<StoredEvent<ListedState>[]> {
  const rows = await db.event.findMany(inSpan(negotiationId, span));
  if (rows.at(-1)?.standing === NO_STATE) {
    const first = span.last + 1;
    const end = await db.event.findFirst({
      where: { negotiationId, seq: { gte: first }, roundNumber: { not: null } },
      orderBy: { seq: 'asc' },
      select: { seq: true },
    });
    if (end)
      rows.push(...(await db.event.findMany(inSpan(negotiationId, { first, last: end.seq }))));
  }
  const events = [];
  let together: HistoryEntry[] = [];
  for (const row of rows) {
    const entry = row.standing === NO_STATE && upgradeEntry(checkedEntry(row), new Map());
    if (entry && isContinued(entry)) together.push(entry);
    else {
      events.push({ ...(await eventIn(db, row)), ...(together.length > 0 && { together }) });
      together = [];
    }
  }
  return events;
}

/** For each of these commands, the seq of its entry, or null if it has none. */
export async function seqsOfCommands(
  db: Queries,
  negotiationId: string,
  commands: { actorId: string; commandId: string }[],
): Promise<(number | null)[]> {
  const rows = await db.event.findMany({
    where: { OR: commands.map((command) => ({ negotiationId, ...command })) },
    select: { seq: true, actorId: true, commandId: true },
  });
  return commands.map(
    ({ actorId, commandId }) =>
      rows.find((row) => row.actorId === actorId && row.commandId === commandId)?.seq ?? null,
  );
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

export async function readRounds(db: Queries, negotiationId: string, span: Span): Promise<Round[]> {
  const select = { ...KEY, round: true };
  const rows = await db.event.findMany({ ...inSpan(negotiationId, span, 'roundNumber'), select });
  return rows.flatMap((row) => roundIn(row) ?? []);
}

export async function findRound(
  db: Queries,
  negotiationId: string,
  number: number,
): Promise<Round | null> {
  return (await readRounds(db, negotiationId, { first: number, last: number }))[0] ?? null;
}

/** Oldest first. */
export async function readEntries(
  db: Queries,
  negotiationId: string,
  span: Span,
  by: 'seq' | 'roundNumber' = 'seq',
  only: Prisma.EventWhereInput = {},
): Promise<HistoryEntry[]> {
  const { where, orderBy } = inSpan(negotiationId, span, by);
  const select = { ...KEY, entry: true };
  const rows = await db.event.findMany({ where: { ...where, ...only }, orderBy, select });
  const entries = rows.map(checkedEntry);
  const missing = await readMissingFigures(db, negotiationId, entries);
  return entries.map((entry) => upgradeEntry(entry, missing));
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

/** Newest first: up to `take` entries before a seq that hold someone's own words, or as many as fit in a page. */
export async function readWordsBefore(
  db: Queries,
  negotiationId: string,
  { before, take }: { before: number; take: number },
): Promise<{ entries: HistoryEntry[]; next: number | null }> {
  const OR = [ofType('message'), ofType('announcement'), { entry: { contains: '"reason":"' } }];
  const entries: HistoryEntry[] = [];
  let last = before - 1;
  for (let bytes = 0; last >= 0 && entries.length < take && bytes < PAGE_BYTES; await makeWay()) {
    const limits = { ...ENTRY_PAGES, newest: true };
    const page = await pageOf(db, negotiationId, { first: 0, last }, limits);
    // A renamed decision may be called "reason" too.
    const found = (await readEntries(db, negotiationId, page, 'seq', { OR })).filter(hasWords);
    entries.push(...found.reverse());
    bytes += JSON.stringify(found).length;
    last = page.first - 1;
  }
  if (entries.length > take)
    return { entries: entries.slice(0, take), next: entries[take - 1].seq };
  return { entries, next: last < 0 ? null : last + 1 };
}

/** The number of the last round made before a seq, or −1. */
export async function roundBefore(
  db: Queries,
  negotiationId: string,
  seq: number,
): Promise<number> {
  const row = await db.event.findFirst({
    where: { negotiationId, seq: { lt: seq }, roundNumber: { not: null } },
    orderBy: { seq: 'desc' },
    select: { roundNumber: true },
  });
  return row?.roundNumber ?? -1;
}

/** Within a string, JSON escapes the quotes, so no message can match. */
export function ofType(type: HistoryEntry['type']): Prisma.EventWhereInput {
  return { entry: { contains: `"type":"${type}"` } };
}

/** For types that make no round. Those entries are short, and only the ones that match leave the database. */
export async function readEntriesOfTypes(
  db: Queries,
  negotiationId: string,
  types: HistoryEntry['type'][],
  span: Span,
): Promise<HistoryEntry[]> {
  const entries: HistoryEntry[] = [];
  const OR = types.map(ofType);
  for await (const page of pagesOf(db, negotiationId, span, ENTRY_PAGES))
    entries.push(...(await readEntries(db, negotiationId, page, 'seq', { roundNumber: null, OR })));
  return entries;
}

/** Oldest first, from the state stored with each round, which stays small however many bounds changed. */
export async function readSummaries(
  db: Queries,
  negotiationId: string,
  span: Span,
): Promise<RoundSummary[]> {
  const select = { ...KEY, standing: true };
  const rows = await db.event.findMany({ ...inSpan(negotiationId, span, 'roundNumber'), select });
  const states = rows.map(checkedState);
  const missing = await readMissingFigures(db, negotiationId, [], states);
  return states.map((state) => upgradeState(state, missing).summary);
}

export async function seqOfRound(
  db: Queries,
  negotiationId: string,
  roundNumber: number,
): Promise<number> {
  const where = { negotiationId_roundNumber: { negotiationId, roundNumber } };
  return (await db.event.findUniqueOrThrow({ where, select: { seq: true } })).seq;
}

/**
 * Every acceptance since the oldest that still stands, oldest first, and the upper party's deciding. In the round of a
 * sealed agreement, the seals that made it.
 */
export async function readAcceptances(
  db: Queries,
  negotiationId: string,
  { latest, storedState: { summary, agreement, standing } }: StoredEvent<ListedState>,
): Promise<HistoryEntry[]> {
  const made = await seqOfRound(db, negotiationId, summary.number);
  if (agreement?.proposal !== 'sealed') {
    const oldest = Math.min(summary.number, ...Object.values(standing?.acceptedIn ?? {}));
    const first = oldest < summary.number ? await seqOfRound(db, negotiationId, oldest) : made;
    return readEntriesOfTypes(db, negotiationId, ['accept', 'decide'], { first, last: latest.seq });
  }
  const first = await seqOfRound(db, negotiationId, summary.number - 1);
  return [
    ...(await readEntriesOfTypes(db, negotiationId, ['seal'], { first, last: made })),
    ...(await readEntries(db, negotiationId, { first: made, last: made })),
  ];
}
