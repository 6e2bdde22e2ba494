// Everything that Parley holds for one person, as one JSON file that is written while it is sent.
import { setTimeout } from 'node:timers/promises';
import { requireAccount, type User } from '../auth/user';
import {
  type ErrorBody,
  errorBody,
  isOutage,
  isParleyError,
  nullIfRefused,
} from '../common/errors';
import type { EventLog } from '../negotiation/storage/event-log';
import { listNegotiations } from '../negotiation/listing';
import { studyFor, walkAwaysFor } from '../negotiation/privacy/view';
import type { Records } from '../records/records';
import type { SavedProblems } from '../saved-problems/saved-problems';
import type { Queries } from '../store/database';
import { type Debriefs, wasUsed } from '../workshop/debrief';
import { readTables } from '../workshop/tables';
import type { WorkshopListing } from '../workshop/types';
import type { Workshops } from '../workshop/workshops';

const RETRY_MS = 5000;

/** Someone with hundreds of negotiations keeps to the limit on heavy work, and isn't refused. */
async function patiently<Result>(work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isParleyError(error) || error.code !== 'rate-limited') throw error;
      await setTimeout(RETRY_MS);
    }
  }
}

/** For a promise's `catch`. One part that is damaged, or can't be solved, must not cost the rest of the download. */
function errorInPlace(error: unknown): { error: ErrorBody } {
  if (!isParleyError(error) || isOutage(error)) throw error;
  return { error: errorBody(error) };
}

export class AccountExport {
  constructor(
    private readonly db: Queries,
    private readonly savedProblems: SavedProblems,
    private readonly workshops: Workshops,
    private readonly records: Records,
    private readonly eventLog: EventLog,
    private readonly debriefs: Debriefs,
  ) {}

  of(user: User): AsyncIterable<Uint8Array> {
    requireAccount(user);
    return this.pieces(user);
  }

  private async *pieces(user: User): AsyncGenerator<Uint8Array> {
    const select = {
      id: true,
      name: true,
      email: true,
      emailConfirmed: true,
      formerEmail: true,
      pendingEmail: true,
      wantsNews: true,
      oidcSubject: true,
      createdAt: true,
    };
    const head = {
      format: 'parley-account',
      version: 1,
      exportedAt: new Date(),
      account: await this.db.user.findUniqueOrThrow({ where: { id: user.id }, select }),
    };
    yield Buffer.from(`${JSON.stringify(head, null, 2).slice(0, -2)},\n  "workshops": [`);
    const workshops = [
      ...(await this.workshops.list(user)),
      ...(await this.workshops.list(user, true)),
    ];
    for (const [index, workshop] of workshops.entries()) {
      yield Buffer.from(index > 0 ? ',\n' : '\n');
      yield* this.workshopOf(user, workshop);
    }

    yield Buffer.from('],\n  "problems": [');
    for (const [index, { id }] of (await this.savedProblems.list(user)).entries()) {
      const saved = await this.savedProblems.open(user, id).catch(errorInPlace);
      yield Buffer.from(`${index > 0 ? ',' : ''}\n${JSON.stringify(saved)}`);
    }

    yield Buffer.from('],\n  "negotiations": [');
    const lists = [
      await listNegotiations(this.db, this.eventLog, user.id),
      await listNegotiations(this.db, this.eventLog, user.id, true),
    ];
    const ids = lists
      .flatMap(({ negotiations, damaged = [] }) => [...negotiations, ...damaged])
      .map(({ id }) => id);
    yield* this.recordsOf(user, ids);
    yield Buffer.from(
      `],\n  "walkAways": ${JSON.stringify(await this.walkAwaysIn(user, ids))}\n}\n`,
    );
  }

  /** With its problem, its debrief, and as `results` the record of each table that was used. */
  private async *workshopOf(user: User, listing: WorkshopListing): AsyncGenerator<Uint8Array> {
    const tables = (await readTables(this.db, listing.id).catch(nullIfRefused)) ?? [];
    const problem = await this.eventLog
      .readAs(user.id, tables[0]?.negotiationId)
      .then(({ negotiation, role }) => studyFor(negotiation, role).problem, nullIfRefused);
    const debrief = await patiently(() => this.debriefs.read(user, listing.id, {})).catch(
      errorInPlace,
    );
    yield Buffer.from(
      `${JSON.stringify({ ...listing, problem, debrief }).slice(0, -1)},"results":[`,
    );
    yield* this.recordsOf(
      user,
      tables.filter(wasUsed).map(({ negotiationId }) => negotiationId),
    );
    yield Buffer.from(']}');
  }

  private async *recordsOf(user: User, ids: string[]): AsyncGenerator<Uint8Array> {
    let separator = '\n';
    for (const id of ids) {
      for (const seat of await this.seatsIn(user, id)) {
        yield Buffer.from(separator);
        separator = ',\n';
        const record = await patiently(() =>
          this.records.export({ ...user, actingAs: seat }, id, 'json'),
        ).catch(errorInPlace);
        yield* 'bytes' in record ? record.bytes : [Buffer.from(JSON.stringify(record))];
      }
    }
  }

  /** A copy shows one seat's secrets, so someone with several gets one for each. Anyone else needn't name theirs. */
  private async seatsIn(user: User, id: string): Promise<(string | undefined)[]> {
    const snapshot = await this.eventLog.readAs(user.id, id).catch(nullIfRefused);
    return snapshot?.role.seats ?? [undefined];
  }

  /** No record holds these. */
  private async walkAwaysIn(user: User, ids: string[]): Promise<object[]> {
    const held: object[] = [];
    for (const id of ids) {
      const snapshot = await this.eventLog.readAs(user.id, id).catch(nullIfRefused);
      if (!snapshot) continue;
      const { role } = snapshot;
      const walkAways = Object.fromEntries(
        (role.seats ?? [role.seat]).flatMap((seat) =>
          Object.entries(walkAwaysFor(snapshot, { ...role, seat }).walkAways),
        ),
      );
      if (Object.keys(walkAways).length > 0) held.push({ negotiationId: id, walkAways });
    }
    return held;
  }
}
