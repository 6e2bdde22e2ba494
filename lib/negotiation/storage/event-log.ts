// Keeps each negotiation's latest snapshot in memory, and puts its commands in order.
import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import { isOutage, isParleyError, ParleyError } from '../../common/errors';
import { isId } from '../../common/input';
import { KeyedQueue } from '../../common/keyed-queue';
import { type Database, isUniqueViolation } from '../../store/database';
import { readSeqs } from '../../store/events';
import {
  type Naming,
  type Role,
  roundCharacters,
  type Snapshot,
  type Transition,
  versionsCharacters,
} from '../model';
import { memberRole, notFound } from '../rules/guards';
import type { AnalysisStore } from './analysis-store';
import { readEvents, seqOfCommand, seqsOfCommands } from './event-queries';
import {
  type Authored,
  type Origin,
  Overtaken,
  snapshotAfter,
  writeEvent,
  writeWalkAways,
} from './event-writes';
import { rowForMember } from './list-queries';
import { readSnapshot } from './snapshot-queries';
import { readNamed } from './walk-away-queries';

/** Slow work that a decision needs. Other events are stored meanwhile, and then it is decided again. */
export interface Preparation {
  prepare(): Promise<void>;
}

export interface PendingEvent extends Origin {
  /** Waits for the earlier events that have this too, with their preparations. */
  inTurn?: boolean;
  /** May run more than once: after a preparation, or if another node writes first. */
  decide(snapshot: Snapshot, at: string): Transition | Naming | Preparation;
}

/** As `PendingEvent`'s `decide`, for any number of people's commands. Null stores nothing. */
type Deciding = (snapshot: Snapshot, at: string) => Authored | Preparation | null;
/** Gives the last seq. With `startedAt`, a deadline is compared with that time. */
export type Store = (decide: Deciding, startedAt?: string) => Promise<number>;

/** A node further behind than this skips to the latest event. */
const CATCH_UP_LIMIT = { events: 100, characters: 5_000_000 };
const CACHED_CHARACTERS = 80_000_000;

function isAhead({ latest, named }: Snapshot, of: Snapshot): boolean {
  return latest.seq > of.latest.seq || named.revision > of.named.revision;
}

/** `changed` fires in order for every stored event, once for a batch, and `written` for those that this node stored. */
export class EventLog extends EventEmitter<{
  changed: [snapshot: Snapshot];
  written: [snapshot: Snapshot];
  // Naming a walk-away makes no event, so it fires these in their place.
  walkAwayChanged: [snapshot: Snapshot];
  walkAwayWritten: [negotiationId: string];
  deleted: [negotiationId: string];
}> {
  private readonly snapshots = new LRUCache<string, Snapshot>({
    max: 2000,
    maxSize: CACHED_CHARACTERS,
    // A snapshot keeps its study in memory, whether or not the analysis store still does. One that
    // counted for more than the whole cache would be read again for every command.
    sizeCalculation: ({ negotiation, round }) =>
      Math.min(
        versionsCharacters(negotiation) + roundCharacters(negotiation.study, round),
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

  /** As the holder of `seat`, or else of their first. */
  async readAs(personId: string, id: unknown, seat?: unknown): Promise<Snapshot & { role: Role }> {
    const snapshot = await this.read(id).catch(async (error: unknown) => {
      // Only a member is told of damage.
      if (isParleyError(error) && error.code === 'damaged')
        await rowForMember(this.database.prisma, personId, id);
      throw error;
    });
    return { ...snapshot, role: memberRole(snapshot, personId, seat) };
  }

  /** Stores one event, and gives its seq. Call `read` first: refusals are judged on what this node has seen. */
  async append(id: string, pending: PendingEvent): Promise<number> {
    const decide: Deciding = (snapshot, at) => {
      const decision = pending.decide(snapshot, at);
      return 'prepare' in decision ? decision : { decision, origin: pending };
    };
    const answer = (): Promise<number> =>
      this.prepareAndWrite(id, decide).catch((error) => this.firstAnswerOr(error, id, pending));
    this.requireRunning();
    return pending.inTurn ? this.turns.run(id, answer) : answer();
  }

  async readAndAppend(id: string, pending: PendingEvent): Promise<number> {
    await this.read(id);
    return this.append(id, pending);
  }

  /** Takes one turn among the events that are `inTurn`, for work that may store several. */
  inTurn(id: string, work: (store: Store) => Promise<void>): Promise<void> {
    this.requireRunning();
    return this.turns.run(id, () =>
      work((decide, startedAt) => this.prepareAndWrite(id, decide, startedAt)),
    );
  }

  /** Null if that command has not been stored. */
  seqOf(id: string, actorId: string, commandId: string): Promise<number | null> {
    return seqOfCommand(this.database.prisma, id, actorId, commandId);
  }

  /** Null for each command that has no entry. */
  seqsOf(id: string, origins: (Origin & { commandId: string })[]): Promise<(number | null)[]> {
    const commands = origins.map(({ actor, commandId }) => ({ actorId: actor.id, commandId }));
    return seqsOfCommands(this.database.prisma, id, commands);
  }

  /** A repeated command ends here: refused by the rules this time, or by the unique index. */
  async firstAnswerOr(error: unknown, id: string, { actor, commandId }: Origin): Promise<number> {
    const first = commandId === undefined ? null : await this.seqOf(id, actor.id, commandId);
    if (first === null) throw error;
    return first;
  }

  /** Finishes what is queued, and refuses anything more. */
  async close(): Promise<void> {
    this.closed = true;
    await this.turns.drained();
    await this.queue.drained();
  }

  private requireRunning(): void {
    if (this.closed)
      throw new ParleyError('unavailable', 'Parley is restarting. Try again in a moment.');
  }

  private async prepareAndWrite(id: string, decide: Deciding, startedAt?: string): Promise<number> {
    for (;;) {
      const outcome = await this.queue.run(id, () => this.writeNext(id, decide, startedAt));
      if (typeof outcome === 'number') return outcome;
      startedAt ??= new Date().toISOString();
      await outcome.prepare();
    }
  }

  private async writeNext(
    id: string,
    decide: Deciding,
    startedAt?: string,
  ): Promise<number | Preparation> {
    let snapshot = this.snapshots.get(id) ?? (await this.load(id));
    for (;;) {
      // The time that a preparation takes doesn't count against a deadline, but the history's times never go back.
      const at = startedAt ? [startedAt, snapshot.latest.at].sort()[1] : new Date().toISOString();
      const decided = decide(snapshot, at);
      if (!decided) return snapshot.latest.seq;
      if ('prepare' in decided) return decided;
      try {
        return await this.write(snapshot, decided, at);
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

  private async write(snapshot: Snapshot, authored: Authored, at: string): Promise<number> {
    const { database, newsDelayMs } = this;
    const { decision, origin } = authored;
    if ('named' in decision) {
      this.publish(await writeWalkAways(database, snapshot, origin, decision.named));
      this.emit('walkAwayWritten', snapshot.negotiation.id);
      return snapshot.latest.seq;
    }
    const next = await writeEvent(
      database,
      snapshot,
      { ...authored, decision },
      { at, newsDelayMs },
    );
    this.emit('written', this.publish(next));
    return next.latest.seq;
  }

  private async load(id: string): Promise<Snapshot> {
    return this.publish(await readSnapshot(this.database.prisma, this.analysisStore, id));
  }

  private async catchUp(snapshot: Snapshot): Promise<Snapshot> {
    const { prisma } = this.database;
    const { id, study } = snapshot.negotiation;
    const { seq } = snapshot.latest;
    const fitting = Math.ceil(CATCH_UP_LIMIT.characters / roundCharacters(study, snapshot.round));
    const limit = Math.min(CATCH_UP_LIMIT.events, fitting);
    const events = await readEvents(prisma, id, { first: seq + 1, last: seq + limit });
    if (events.length === limit || events.some(({ latest }) => latest.type === 'amended'))
      return this.load(id);
    const { knowledge } = snapshot.storedState;
    let last = snapshot;
    for (const { storedState, ...event } of events)
      last = this.publish(
        snapshotAfter(last, { ...event, storedState: { knowledge, ...storedState } }),
      );
    if (last.latest.seq >= seq + limit) return this.load(id);
    return this.publish({ ...last, named: await readNamed(prisma, id, last.latest.seq) });
  }

  private publish(snapshot: Snapshot): Snapshot {
    const { id } = snapshot.negotiation;
    const known = this.snapshots.peek(id);
    if (known && !isAhead(snapshot, known)) return snapshot;
    const isEvent = !known || snapshot.latest.seq > known.latest.seq;
    const { named } = known && known.named.revision > snapshot.named.revision ? known : snapshot;
    const newest = { ...(isEvent ? snapshot : known), named };
    this.snapshots.set(id, newest);
    this.emit(isEvent ? 'changed' : 'walkAwayChanged', newest);
    return snapshot;
  }
}
