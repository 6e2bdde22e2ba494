// How every table did, for the facilitator to show once the negotiating is over.
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { User } from '../auth/user';
import { parseInput } from '../common/input';
import { own } from '../common/own-keys';
import type { Advice } from '../negotiation/advice';
import type { Ledger } from '../negotiation/event-log';
import type { Study } from '../negotiation/model';
import type { Agreement } from '../negotiation/types';
import type { Point } from '../problem/types';
import type { Database } from '../store/database';
import { readTables, type Table, workshopOf } from './tables';
import type { Debrief, DebriefTable, Forgone } from './types';

interface Needs {
  database: Database;
  ledger: Ledger;
  advice: Advice;
  solver: { request(task: 'forgone', agreed: Point, options: { study: Study }): Promise<Forgone | null> };
}

const querySchema = z.object({ names: z.enum(['shown', 'hidden'], 'Names are shown or hidden.').default('shown') });

/** By study and point: an agreement is final, and many tables reach the same one. */
const solved = new LRUCache<string, { forgone: Forgone | null }>({ maxSize: 5_000_000 });

async function forgoneBy({ point }: Agreement, study: Study, { solver }: Needs): Promise<Forgone | null> {
  const key = study.id + JSON.stringify(point);
  const answer = solved.get(key) ?? { forgone: await solver.request('forgone', point, { study }) };
  solved.set(key, answer, { size: key.length });
  return answer.forgone;
}

function wasUsed({ standing: { seats, summary } }: Table): boolean {
  return summary.number > 0 || Object.values(seats).some(Boolean);
}

function seatsAt({ heading, standing }: Table, namesHidden: boolean): DebriefTable['seats'] {
  return heading.parties.map(({ id }) => {
    const holder = own(standing.seats, id);
    if (!holder) return null;
    return holder.automated ? { name: null, automated: holder.automated } : { name: namesHidden ? null : holder.name };
  });
}

export async function debrief(needs: Needs, user: User, workshopId: unknown, query: unknown): Promise<Debrief> {
  const { database, ledger, advice } = needs;
  const { id, title } = await workshopOf(database.prisma, user, workshopId);
  const namesHidden = parseInput(querySchema, query).names === 'hidden';
  const all = await readTables(database.prisma, id);
  const { study } = (await ledger.read(all[0].negotiationId)).negotiation;
  const { whole, proved } = await advice.frontier(user, all[0].negotiationId, 0);

  // One at a time, so that a hundred tables don't take every worker.
  const tables: DebriefTable[] = [];
  for (const table of all.filter(wasUsed)) {
    const { status, summary, agreement } = table.standing;
    tables.push({
      number: table.number,
      status,
      rounds: summary.number,
      deadlocked: summary.status === 'deadlock',
      seats: seatsAt(table, namesHidden),
      agreement: agreement && { ...agreement, ...summary.outcome!, forgone: await forgoneBy(agreement, study, needs) },
    });
  }

  const { problem, analysis, stackelberg } = study;
  const variables = problem.variables.map(({ prefer, ...variable }) => variable);
  const frontier = { whole, allowed: [], proved };
  return { title, problem: { ...problem, variables }, analysis, frontier, stackelberg, namesHidden, tables };
}
