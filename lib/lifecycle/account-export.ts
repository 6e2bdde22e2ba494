// Everything that Parley holds for one person, as one JSON file that is written while it is sent.
import { setTimeout } from 'node:timers/promises';
import { requireAccount, type User } from '../auth/user';
import { isParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/event-log';
import { listNegotiations } from '../negotiation/listing';
import { walkAwaysFor } from '../negotiation/view';
import type { Records } from '../records/records';
import type { SavedProblems } from '../saved-problems/saved-problems';
import type { Queries } from '../store/database';
import type { Workshops } from '../workshop/workshops';

const RETRY_MS = 5000;

export class AccountExport {
  constructor(
    private readonly db: Queries,
    private readonly savedProblems: SavedProblems,
    private readonly workshops: Workshops,
    private readonly records: Records,
    private readonly eventLog: EventLog,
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
      wantsNews: true,
      oidcSubject: true,
      createdAt: true,
    };
    const head = {
      format: 'parley-account',
      version: 1,
      exportedAt: new Date(),
      account: await this.db.user.findUniqueOrThrow({ where: { id: user.id }, select }),
      workshops: [...(await this.workshops.list(user)), ...(await this.workshops.list(user, true))],
    };
    yield Buffer.from(`${JSON.stringify(head, null, 2).slice(0, -2)},\n  "problems": [`);
    for (const [index, { id }] of (await this.savedProblems.list(user)).entries())
      yield Buffer.from(
        `${index > 0 ? ',' : ''}\n${JSON.stringify(await this.savedProblems.open(user, id))}`,
      );

    yield Buffer.from('],\n  "negotiations": [');
    const negotiations = [
      ...(await listNegotiations(this.db, user.id)),
      ...(await listNegotiations(this.db, user.id, true)),
    ];
    for (const [index, { id }] of negotiations.entries()) {
      yield Buffer.from(index > 0 ? ',\n' : '\n');
      yield* await this.recordOf(user, id);
    }
    yield Buffer.from(
      `],\n  "walkAways": ${JSON.stringify(await this.walkAwaysIn(user, negotiations))}\n}\n`,
    );
  }

  /** No record holds these. */
  private async walkAwaysIn(user: User, negotiations: { id: string }[]): Promise<object[]> {
    const held: object[] = [];
    for (const { id } of negotiations) {
      const snapshot = await this.eventLog.readAs(user.id, id);
      const { walkAways } = walkAwaysFor(snapshot, snapshot.role);
      if (Object.keys(walkAways).length > 0) held.push({ negotiationId: id, walkAways });
    }
    return held;
  }

  /** Someone with hundreds of them keeps to the limit on exports, and isn't refused. */
  private async recordOf(user: User, id: string): Promise<AsyncIterable<Uint8Array>> {
    for (;;) {
      try {
        return (await this.records.export(user, id, 'json')).bytes;
      } catch (error) {
        if (!isParleyError(error) || error.code !== 'rate-limited') throw error;
        await setTimeout(RETRY_MS);
      }
    }
  }
}
