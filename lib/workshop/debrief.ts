// How every table did, for the facilitator to show once the negotiating is over.
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { User } from '../auth/user';
import { parseInput } from '../common/input';
import { own } from '../common/own-keys';
import type { Advice } from '../negotiation/advice';
import type { EventLog } from '../negotiation/event-log';
import type { Negotiation, Study } from '../negotiation/model';
import type { People } from '../negotiation/solver';
import type { Agreement } from '../negotiation/types';
import { studyFor } from '../negotiation/view';
import type { Point } from '../problem/types';
import type { Queries } from '../store/database';
import { readTables, type WorkshopTable, workshopOf } from './tables';
import type { Debrief, DebriefTable, MissedGains } from './types';

interface MissedGainsSolver {
  request(
    task: 'missedGains',
    agreed: Point,
    options: { study: Study; people: People },
  ): Promise<MissedGains | null>;
}

const querySchema = z.object({
  names: z.enum(['shown', 'hidden'], 'Names are shown or hidden.').default('shown'),
});

function wasUsed({ storedState: { seats, summary } }: WorkshopTable): boolean {
  return summary.number > 0 || Object.values(seats).some(Boolean);
}

function seatsAt(
  { heading, storedState }: WorkshopTable,
  namesHidden: boolean,
): DebriefTable['seats'] {
  return heading.parties.map(({ id }) => {
    const holder = own(storedState.seats, id);
    if (!holder) return null;
    return holder.automated
      ? { name: null, automated: holder.automated }
      : { name: namesHidden ? null : holder.name };
  });
}

export class Debriefs {
  /** By study and point: an agreement is final, and many tables reach the same one. */
  private readonly solved = new LRUCache<string, { missed: MissedGains | null }>({
    maxSize: 5_000_000,
  });

  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly advice: Advice,
    private readonly solver: MissedGainsSolver,
  ) {}

  async read(user: User, workshopId: unknown, query: unknown): Promise<Debrief> {
    const { id, title } = await workshopOf(this.db, user, workshopId);
    const namesHidden = parseInput(querySchema, query).names === 'hidden';
    const all = await readTables(this.db, id);
    const { negotiation } = await this.eventLog.read(all[0].negotiationId);
    const { whole, proved } = await this.advice.frontier(user, negotiation.id, 0);

    // One at a time, so that a hundred tables don't take every worker.
    const tables: DebriefTable[] = [];
    for (const table of all.filter(wasUsed)) {
      const { status, summary, agreement } = table.storedState;
      tables.push({
        number: table.number,
        status,
        rounds: summary.number,
        deadlocked: summary.status === 'deadlock',
        suggested: agreement ? null : (summary.suggested ?? null),
        seats: seatsAt(table, namesHidden),
        agreement: agreement && {
          ...agreement,
          ...summary.outcome!,
          forgone: await this.gainsMissedBy(agreement, negotiation),
        },
      });
    }
    return {
      title,
      ...studyFor(negotiation, 'audience'),
      frontier: { whole, allowed: [], proved },
      namesHidden,
      tables,
    };
  }

  private async gainsMissedBy(
    { point }: Agreement,
    { study, facilitator }: Negotiation,
  ): Promise<MissedGains | null> {
    const key = study.id + JSON.stringify(point);
    const answer = this.solved.get(key) ?? {
      missed: await this.solver.request('missedGains', point, { study, people: [facilitator.id] }),
    };
    this.solved.set(key, answer, { size: key.length });
    return answer.missed;
  }
}
