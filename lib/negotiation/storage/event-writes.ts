// Stores what a command decided, together with whatever stands or falls with it.
import { ParleyError } from '../../common/errors';
import type { Database, Queries } from '../../store/database';
import { withVersion } from '../amendment/carry-over';
import type { EventPayload, HistoryEntry } from '../kept';
import {
  type Named,
  type Naming,
  seatOf,
  type Snapshot,
  type StoredEvent,
  type Transition,
} from '../model';
import { stillOnTable } from '../rules/leaving';
import type { Person } from '../types';
import { withFingerprint } from './agreement-fingerprint';
import { continuedRow, eventRow } from './event-queries';
import { lookupWrites } from './lookup-writes';
import { newsTimesFor, noteNewsDue } from './news-due';
import { insertNamed, readNamed } from './walk-away-queries';

export interface Origin {
  actor: Person;
  /** Which of the actor's seats it is for. */
  seat?: unknown;
  commandId?: string;
  /** Further writes that stand or fall with the event. */
  alongside?(db: Queries): Promise<void>;
}

/** What is to be stored, and who did it. */
export interface Authored<Decision = Transition | Naming> {
  decision: Decision;
  origin: Origin;
  /** The entries that come before the decision's own, and share its round. */
  earlier?: { payload: EventPayload; origin: Origin }[];
}

/** These are decided by the walk-aways, which another node may change without adding an event. */
const RESTS_ON_WALK_AWAYS: EventPayload['type'][] = ['seal', 'sealed-agreement', 'amended'];

/** Another node has stored something that the decision didn't know of. */
export class Overtaken extends ParleyError {
  constructor() {
    super('stale', 'The negotiation changed meanwhile. Try again.');
  }
}

export function snapshotAfter(
  { negotiation, named, round }: Snapshot,
  event: StoredEvent,
): Snapshot {
  const { latest } = event;
  const isRenamed =
    latest.type === 'name-changed' && latest.actor.id === negotiation.facilitator.id;
  const facilitator = latest.type === 'handed-over' ? latest.person : isRenamed && latest.actor;
  return {
    negotiation: facilitator ? { ...negotiation, facilitator } : negotiation,
    named,
    ...event,
    round: event.round ?? stillOnTable(round, event.storedState),
  };
}

export async function writeWalkAways(
  { prisma }: Database,
  snapshot: Snapshot,
  { actor, commandId }: Origin,
  named: Named,
): Promise<Snapshot> {
  const { negotiation, latest } = snapshot;
  const origin = { negotiationId: negotiation.id, seq: latest.seq, actorId: actor.id, commandId };
  if (!(await prisma.$transaction((db) => insertNamed(db, origin, named)))) throw new Overtaken();
  return { ...snapshot, named };
}

export async function writeEvent(
  database: Database,
  snapshot: Snapshot,
  { decision, origin, earlier = [] }: Authored<Transition>,
  { at, newsDelayMs }: { at: string; newsDelayMs?: number },
): Promise<Snapshot> {
  const { negotiation, named } = snapshot;
  const { payload, storedState, round, study } = decision;
  const entryOf = (
    { actor, seat }: Origin,
    payload: EventPayload,
    place: number,
  ): HistoryEntry => ({
    seq: snapshot.latest.seq + 1 + place,
    at,
    actor,
    seat: seatOf(snapshot.storedState, actor.id, seat),
    ...payload,
  });
  const together = earlier.map((each, i) => entryOf(each.origin, each.payload, i));
  const latest = entryOf(origin, payload, together.length);
  const { seq } = latest;
  const event = { latest, storedState, round, ...(together.length > 0 && { together }) };
  if (storedState.agreement && !snapshot.storedState.agreement)
    event.storedState = await withFingerprint(database.prisma, negotiation, event);
  const rows = [
    ...together.map((entry, i) => continuedRow(negotiation.id, entry, earlier[i].origin.commandId)),
    eventRow(negotiation.id, event, origin.commandId),
  ];

  const after = study ? withVersion(negotiation, study, seq) : negotiation;
  const next = snapshotAfter({ ...snapshot, negotiation: after }, event);
  const lookups = lookupWrites(snapshot, next);
  const news = newsTimesFor(next, newsDelayMs);
  const restsOnWalkAways = RESTS_ON_WALK_AWAYS.includes(latest.type);
  if (rows.length > 1 || lookups || news?.reminder || restsOnWalkAways) {
    await database.prisma.$transaction(async (db) => {
      await db.event.createMany({ data: rows });
      const stored = restsOnWalkAways ? await readNamed(db, negotiation.id, seq - 1) : named;
      if (stored.revision > named.revision) throw new Overtaken();
      await lookups?.(db);
      if (news) await noteNewsDue(db, negotiation.id, news);
      await origin.alongside?.(db);
    });
  } else {
    await database.insertEvent(rows[0], news?.dueAt);
  }
  return next;
}
