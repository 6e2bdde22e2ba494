// Stores what a command decided, together with whatever stands or falls with it.
import { ParleyError } from '../../common/errors';
import type { Database, Queries } from '../../store/database';
import { withVersion } from '../amendment/carry-over';
import type { EventPayload } from '../kept';
import { type Named, seatOf, type Snapshot, type StoredEvent, type Transition } from '../model';
import { stillOnTable } from '../rules/leaving';
import type { Person } from '../types';
import { withFingerprint } from './agreement-fingerprint';
import { eventRow } from './event-queries';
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
  { actor, seat, commandId, alongside }: Origin,
  { payload, storedState, round, study }: Transition,
  { at, newsDelayMs }: { at: string; newsDelayMs?: number },
): Promise<Snapshot> {
  const { negotiation, named } = snapshot;
  const seq = snapshot.latest.seq + 1;
  const latest = { seq, at, actor, seat: seatOf(snapshot.storedState, actor.id, seat), ...payload };
  const event = { latest, storedState, round };
  if (storedState.agreement && !snapshot.storedState.agreement)
    event.storedState = await withFingerprint(database.prisma, negotiation, event);
  const row = eventRow(negotiation.id, event, commandId);

  const after = study ? withVersion(negotiation, study, seq) : negotiation;
  const next = snapshotAfter({ ...snapshot, negotiation: after }, event);
  const lookups = lookupWrites(snapshot, next);
  const news = newsTimesFor(next, newsDelayMs);
  const restsOnWalkAways = RESTS_ON_WALK_AWAYS.includes(latest.type);
  if (lookups || news?.reminder || restsOnWalkAways) {
    await database.prisma.$transaction(async (db) => {
      await db.event.createMany({ data: row });
      const stored = restsOnWalkAways ? await readNamed(db, negotiation.id, seq - 1) : named;
      if (stored.revision > named.revision) throw new Overtaken();
      await lookups?.(db);
      if (news) await noteNewsDue(db, negotiation.id, news);
      await alongside?.(db);
    });
  } else {
    await database.insertEvent(row, news?.dueAt);
  }
  return next;
}
