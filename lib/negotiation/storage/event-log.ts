import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import { isOutage, ParleyError } from '../../common/errors';
import { isId } from '../../common/input';
import { KeyedQueue } from '../../common/keyed-queue';
import { makeWay } from '../../common/make-way';
import { type Database, isUniqueViolation, type Queries } from '../../store/database';
import {
  eventRow,
  eventsAfter,
  readEntries,
  readLatestEvent,
  seqOfCommand,
  type StoredEvent,
} from './event-queries';
import {
  headingOf,
  type Named,
  type Naming,
  type Role,
  roleOf,
  roundCharacters,
  seatOf,
  type Snapshot,
  type Transition,
  workshopOfTable,
} from '../model';
import { withFingerprint } from './agreement-fingerprint';
import type { AnalysisStore } from './analysis-store';
import { readKnowledge } from './knowledge-queries';
import type { EventPayload } from '../kept';
import type { Person } from '../types';
import { withVersion } from '../amendment/carry-over';
import { stillOnTable } from '../rules/leaving';
import { lookupWrites } from './lookup-writes';
import { newsTimesFor, noteNewsDue } from './news-due';
import { readSeqs } from '../../store/events';
import { insertNamed, readNamed } from './walk-away-queries';
import { withCarriedOver } from '../rules/walk-aways';

/** Slow work that a decision needs. Other events are stored meanwhile, and then it is decided again. */
export interface Preparation {
  prepare(): Promise<void>;
}

export interface PendingEvent {
  actor: Person;
  commandId?: string;
  /** Waits for the earlier events that have this too, with their preparations. */
  inTurn?: boolean;
  /** May run more than once: after a preparation, or if another node writes first. */
  decide(snapshot: Snapshot, at: string): Transition | Naming | Preparation;
  /** Further writes that stand or fall with the event. */
  alongside?(db: Queries): Promise<void>;
}

/** A node further behind than this skips to the latest event. */
const CATCH_UP_LIMIT = { events: 100, characters: 5_000_000 };
const CACHED_CHARACTERS = 80_000_000;

/** These are decided by what has been named, which another node may change without adding an event. */
const RESTS_ON_WALK_AWAYS: EventPayload['type'][] = ['seal', 'sealed-agreement', 'amended'];

/** Another node has stored something that the decision didn't know of. */
class Overtaken extends ParleyError {
  constructor() {
    super('stale', 'The negotiation changed meanwhile. Try again.');
  }
}

export function notFound(): ParleyError {
  return new ParleyError(
    'not-found',
    'There is no such negotiation, or you are not a member of it.',
  );
}

export function memberRole(snapshot: Snapshot, personId: string): Role {
  const role = roleOf(snapshot, personId);
  if (!role) throw notFound();
  return role;
}

async function requireNamedAsIn(
  db: Queries,
  { negotiation, latest, named }: Snapshot,
): Promise<void> {
  const { revision } = await readNamed(db, negotiation.id, latest.seq);
  if (revision > named.revision) throw new Overtaken();
}

function isAhead({ latest, named }: Snapshot, of: Snapshot): boolean {
  return latest.seq > of.latest.seq || named.revision > of.named.revision;
}

/**
 * Reads and appends negotiations' events. `changed` fires in order, and only for what is stored. Naming a walk-away is
 * no event: it fires `renamed` in place of `changed`, and `named` in place of `written`.
 */
export class EventLog extends EventEmitter<{
  changed: [snapshot: Snapshot];
  written: [snapshot: Snapshot];
  renamed: [snapshot: Snapshot];
  named: [negotiationId: string];
  deleted: [negotiationId: string];
}> {
  private readonly snapshots = new LRUCache<string, Snapshot>({
    max: 2000,
    maxSize: CACHED_CHARACTERS,
    // A snapshot keeps its study in memory, whether or not the analysis store still does. One that
    // counted for more than the whole cache would be read again for every command.
    sizeCalculation: ({ negotiation: { study, versions } }) =>
      Math.min(
        versions.reduce((total, { characters }) => total + characters, roundCharacters(study)),
        CACHED_CHARACTERS / 2,
      ),
  });
  /** By negotiation. Only deciding and storing are done in it, so it never holds anyone up for long. */
  private readonly queue = new KeyedQueue();
  private readonly turns = new KeyedQueue();
  private closed = false;

  constructor(
    private readonly database: Database,
    private readonly analysisStore: AnalysisStore,
    /** How long news waits before it is mailed. Undefined with no mail. */
    private readonly newsDelayMs?: number,
  ) {
    super();
  }

  /** The embedded database has one writer, so memory is current. With PostgreSQL, ask for newer events. */
  async read(id: unknown): Promise<Snapshot> {
    if (!isId(id)) throw notFound();
    const cached = this.snapshots.get(id);
    if (!cached) return this.load(id);
    if (!this.database.pool) return cached;
    const [{ seq, revision }] = await readSeqs(this.database.prisma, [id]);
    if (seq !== null)
      return seq > cached.latest.seq || revision > cached.named.revision
        ? this.catchUp(cached)
        : cached;
    this.snapshots.delete(id);
    throw notFound();
  }

  /** Runs a deletion while this node stores nothing in those negotiations. */
  async deleting(ids: string[], deletion: () => Promise<void>): Promise<void> {
    const inEveryQueue = ids.reduce(
      (work, id) => () => this.queue.run(id, work),
      // One that met an outage may have been stored too.
      () => deletion().finally(() => ids.forEach((id) => this.snapshots.delete(id))),
    );
    await inEveryQueue();
    for (const id of ids) this.emit('deleted', id);
  }

  async readAs(personId: string, id: unknown): Promise<Snapshot & { role: Role }> {
    const snapshot = await this.read(id);
    return { ...snapshot, role: memberRole(snapshot, personId) };
  }

  /** Stores one event, and gives its seq. Call `read` first: refusals are judged on what this node has seen. */
  async append(id: string, pending: PendingEvent): Promise<number> {
    if (this.closed)
      throw new ParleyError('unavailable', 'Parley is restarting. Try again in a moment.');
    const store = (): Promise<number> => this.prepareAndWrite(id, pending);
    return pending.inTurn ? this.turns.run(id, store) : store();
  }

  /** Null if that command has not been stored. */
  seqOf(id: string, actorId: string, commandId: string): Promise<number | null> {
    return seqOfCommand(this.database.prisma, id, actorId, commandId);
  }

  /** Finishes what is queued, and refuses anything more. */
  async close(): Promise<void> {
    this.closed = true;
    await this.turns.drained();
    await this.queue.drained();
  }

  private async prepareAndWrite(id: string, pending: PendingEvent): Promise<number> {
    try {
      for (let startedAt: string | undefined; ;) {
        const outcome = await this.queue.run(id, () => this.writeNext(id, pending, startedAt));
        if (typeof outcome === 'number') return outcome;
        startedAt ??= new Date().toISOString();
        await outcome.prepare();
      }
    } catch (error) {
      // A repeated command ends here: refused by the rules this time, or by the unique index.
      const { actor, commandId } = pending;
      const first = commandId === undefined ? null : await this.seqOf(id, actor.id, commandId);
      if (first === null) throw error;
      return first;
    }
  }

  private async writeNext(
    id: string,
    pending: PendingEvent,
    startedAt?: string,
  ): Promise<number | Preparation> {
    let snapshot = this.snapshots.get(id) ?? (await this.load(id));
    for (;;) {
      // The time that a preparation takes doesn't count against a deadline, but the history's times never go back.
      const at = startedAt ? [startedAt, snapshot.latest.at].sort()[1] : new Date().toISOString();
      const decision = pending.decide(snapshot, at);
      if ('prepare' in decision) return decision;
      try {
        return await ('named' in decision
          ? this.writeNamed(snapshot, pending, decision.named)
          : this.write(snapshot, pending, decision, at));
      } catch (error) {
        // It may have been stored all the same, and only the database knows.
        if (isOutage(error)) this.snapshots.delete(id);
        if (!isUniqueViolation(error) && !(error instanceof Overtaken)) throw error;
        const newer = await this.catchUp(snapshot);
        if (!isAhead(newer, snapshot)) throw error;
        snapshot = newer;
      }
    }
  }

  private async writeNamed(
    snapshot: Snapshot,
    { actor, commandId }: PendingEvent,
    named: Named,
  ): Promise<number> {
    const { negotiation, latest } = snapshot;
    const origin = { negotiationId: negotiation.id, seq: latest.seq, actorId: actor.id, commandId };
    const isStored = await this.database.prisma.$transaction((db) =>
      insertNamed(db, origin, named),
    );
    if (!isStored) throw new Overtaken();
    this.publish({ ...snapshot, named });
    this.emit('named', negotiation.id);
    return latest.seq;
  }

  private async write(
    snapshot: Snapshot,
    { actor, commandId, alongside }: PendingEvent,
    { payload, storedState: decided, round, study }: Transition,
    at: string,
  ): Promise<number> {
    const { negotiation } = snapshot;
    const latest = {
      seq: snapshot.latest.seq + 1,
      at,
      actor,
      seat: seatOf(snapshot.storedState, actor.id),
      ...payload,
    };
    const storedState =
      decided.agreement && !snapshot.storedState.agreement
        ? await withFingerprint(this.database.prisma, negotiation, {
            latest,
            storedState: decided,
            round,
          })
        : decided;
    const row = eventRow(negotiation.id, { latest, storedState, round }, commandId);

    const after = study ? withVersion(negotiation, study, latest.seq) : negotiation;
    const next = this.following(
      { ...snapshot, negotiation: after },
      { latest, storedState, round },
    );
    const lookups = lookupWrites(snapshot, next);
    const news = newsTimesFor(next, this.newsDelayMs);
    const restsOnNamed = RESTS_ON_WALK_AWAYS.includes(latest.type);
    if (lookups || news?.reminder || restsOnNamed) {
      await this.database.prisma.$transaction(async (db) => {
        await db.event.createMany({ data: row });
        if (restsOnNamed) await requireNamedAsIn(db, snapshot);
        await lookups?.(db);
        if (news) await noteNewsDue(db, negotiation.id, news);
        await alongside?.(db);
      });
    } else {
      await this.database.insertEvent(row, news?.dueAt);
    }
    this.emit('written', this.publish(next));
    return latest.seq;
  }

  private async load(id: string): Promise<Snapshot> {
    const { prisma } = this.database;
    const row = await prisma.negotiation.findUnique({
      where: { id },
      include: { workshop: true },
    });
    if (!row) throw notFound();
    const event = await readLatestEvent(prisma, id);
    const { storedState, latest, round } = event;
    const amendments = round.version
      ? await prisma.amendment.findMany({
          where: { negotiationId: id, seq: { lte: latest.seq } },
          orderBy: { seq: 'asc' },
        })
      : [];
    const versions = [await this.analysisStore.load(row.studyId)];
    for (const { studyId } of amendments) {
      await makeWay();
      versions.push(await this.analysisStore.load(studyId));
    }
    const study = versions.at(-1)!;
    // Not from the account, whose name may have changed since a record was filed.
    const [started] = await readEntries(prisma, id, { first: 0, last: 0 });
    if (!started) throw notFound();
    const negotiation = {
      id,
      study,
      versions,
      versionSeqs: [0, ...amendments.map(({ seq }) => seq)],
      heading: headingOf(study.problem),
      facilitator: storedState.facilitator ?? {
        id: started.actor.id,
        name: storedState.facilitatorName ?? started.actor.name,
      },
      privateBounds: row.privateBounds,
      workshop: row.workshop && workshopOfTable(row.workshop, row.tableNumber ?? 0),
      createdAt: row.createdAt.toISOString(),
    };
    const named = await readNamed(prisma, id, latest.seq);
    storedState.knowledge ??= await readKnowledge(
      prisma,
      { negotiation, named, ...event },
      row.earlierId,
    );
    // Others have had their turns since the row was read, and one of them may have deleted it.
    const [{ seq }] = await readSeqs(prisma, [id]);
    if (seq === null) throw notFound();
    return this.publish({
      negotiation,
      named,
      latest,
      storedState: withCarriedOver(storedState, round),
      round: stillOnTable(round, storedState),
    });
  }

  private async catchUp(snapshot: Snapshot): Promise<Snapshot> {
    const { negotiation, latest } = snapshot;
    const fitting = Math.ceil(CATCH_UP_LIMIT.characters / roundCharacters(negotiation.study));
    const limit = Math.min(CATCH_UP_LIMIT.events, fitting);
    const events = await eventsAfter(this.database.prisma, negotiation.id, latest.seq, limit);
    if (events.length === limit || events.some(({ latest }) => latest.type === 'amended'))
      return this.load(negotiation.id);
    const last = events.reduce<Snapshot>(
      (before, event) => this.publish(this.following(before, event)),
      snapshot,
    );
    const named = await readNamed(this.database.prisma, negotiation.id, last.latest.seq);
    return this.publish({ ...last, named });
  }

  private following({ negotiation, named, round }: Snapshot, event: StoredEvent): Snapshot {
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

  private publish(snapshot: Snapshot): Snapshot {
    const { id } = snapshot.negotiation;
    const known = this.snapshots.peek(id);
    if (known && !isAhead(snapshot, known)) return snapshot;
    const isEvent = !known || snapshot.latest.seq > known.latest.seq;
    const { named } = known && known.named.revision > snapshot.named.revision ? known : snapshot;
    const newest = { ...(isEvent ? snapshot : known), named };
    this.snapshots.set(id, newest);
    this.emit(isEvent ? 'changed' : 'renamed', newest);
    return snapshot;
  }
}
