// How every table did, for the facilitator to show once the negotiating is over.
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { User } from '../auth/user';
import { parseInput } from '../common/input';
import { own } from '../common/own-keys';
import type { Advice } from '../negotiation/advice';
import type { EventLog } from '../negotiation/event-log';
import type { Study } from '../negotiation/model';
import type { Agreement } from '../negotiation/types';
import type { Point } from '../problem/types';
import type { Database } from '../store/database';
import { readTables, type WorkshopTable, workshopOf } from './tables';
import type { Debrief, DebriefTable, MissedGains } from './types';

interface Needs {
  database: Database;
  eventLog: EventLog;
  advice: Advice;
  solver: {
    request(
      task: 'missedGains',
      agreed: Point,
      options: { study: Study },
    ): Promise<MissedGains | null>;
  };
}

const querySchema = z.object({
  names: z.enum(['shown', 'hidden'], 'Names are shown or hidden.').default('shown'),
});

/** By study and point: an agreement is final, and many tables reach the same one. */
const solved = new LRUCache<string, { forgone: MissedGains | null }>({ maxSize: 5_000_000 });

async function gainsMissedBy(
  { point }: Agreement,
  study: Study,
  { solver }: Needs,
): Promise<MissedGains | null> {
  const key = study.id + JSON.stringify(point);
  const answer = solved.get(key) ?? {
    forgone: await solver.request('missedGains', point, { study }),
  };
  solved.set(key, answer, { size: key.length });
  return answer.forgone;
}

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

export async function debrief(
  needs: Needs,
  user: User,
  workshopId: unknown,
  query: unknown,
): Promise<Debrief> {
  const { database, eventLog, advice } = needs;
  const { id, title } = await workshopOf(database.prisma, user, workshopId);
  const namesHidden = parseInput(querySchema, query).names === 'hidden';
  const all = await readTables(database.prisma, id);
  const { study } = (await eventLog.read(all[0].negotiationId)).negotiation;
  const { whole, proved } = await advice.frontier(user, all[0].negotiationId, 0);

  // One at a time, so that a hundred tables don't take every worker.
  const tables: DebriefTable[] = [];
  for (const table of all.filter(wasUsed)) {
    const { status, summary, agreement } = table.storedState;
    tables.push({
      number: table.number,
      status,
      rounds: summary.number,
      deadlocked: summary.status === 'deadlock',
      seats: seatsAt(table, namesHidden),
      agreement: agreement && {
        ...agreement,
        ...summary.outcome!,
        forgone: await gainsMissedBy(agreement, study, needs),
      },
    });
  }

  const { problem, analysis, stackelberg } = study;
  const variables = problem.variables.map(({ prefer, ...variable }) => variable);
  const frontier = { whole, allowed: [], proved };
  return {
    title,
    problem: { ...problem, variables },
    analysis,
    frontier,
    stackelberg,
    namesHidden,
    tables,
  };
}
