// How every table did, for the facilitator to show once the negotiating is over.
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { own } from '../common/own-keys';
import { suggestedIn } from '../fgp/proposals/suggested';
import type { Advice } from '../negotiation/advice';
import { calculationsFor, remembering, sumsOf } from '../negotiation/automated/calculations';
import { fallbacksOf } from '../negotiation/automated/stance';
import { isAuthor } from '../negotiation/privacy/knowledge';
import type { EventLog } from '../negotiation/storage/event-log';
import { readSummaries } from '../negotiation/storage/event-queries';
import type { Asker, Negotiation, Study } from '../negotiation/model';
import type { People, Solver } from '../negotiation/solver';
import { plansFor, shownAgreement, studyFor, viewFor } from '../negotiation/privacy/view';
import { walkAwaysOf } from '../negotiation/rules/walk-aways';
import type { Point } from '../problem/types';
import type { Queries } from '../store/database';
import { readTables, type WorkshopTable, workshopOf } from './tables';
import type { Debrief, DebriefTable, PracticeDebrief } from './types';
import { PlanFilter } from '../negotiation/privacy/plans';
import type { Agreement } from '../negotiation/kept';
import type { MissedGains } from '../fgp/advice/types';

interface DebriefSolver extends Pick<Solver, 'preview' | 'counterOffer' | 'ownBest'> {
  request(
    task: 'missedGains',
    agreed: Point,
    options: { study: Study; people: People },
  ): Promise<MissedGains | null>;
}

const LONGEST_PATH = 30;

const querySchema = z.object({
  names: z.enum(['shown', 'hidden'], 'Names are shown or hidden.').default('shown'),
});

export function wasUsed({ storedState: { seats, summary } }: WorkshopTable): boolean {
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
    private readonly solver: DebriefSolver,
  ) {}

  async read(user: User, workshopId: unknown, query: unknown): Promise<Debrief> {
    const { id, title, hideAdvice, showWalkAways } = await workshopOf(this.db, user, workshopId);
    const namesHidden = parseInput(querySchema, query).names === 'hidden';
    const all = await readTables(this.db, id);
    const { negotiation } = await this.eventLog.read(all[0].negotiationId);
    const { study } = negotiation;
    const filter = plansFor(negotiation, 'audience', 0);
    const frontier = await this.advice.frontierOf(study, { bounds: {} }, user, [user.id]);
    const balanced =
      hideAdvice && suggestedIn(await this.solver.preview(study, { bounds: {} }, [user.id]));

    // One at a time, so that a hundred tables don't take every worker.
    const tables: DebriefTable[] = [];
    for (const table of all.filter(wasUsed)) {
      const { status, summary, agreement } = table.storedState;
      tables.push({
        number: table.number,
        status,
        rounds: summary.number,
        deadlocked: summary.status === 'deadlock',
        suggested: agreement || !summary.suggested ? null : filter.figures(summary.suggested),
        path: await this.pathOf(table, filter),
        priorities: summary.priorities,
        // While a table is at work, the facilitator could pass them on.
        ...(showWalkAways &&
          status !== 'open' && {
            walkAways: filter.outcomes({
              values: walkAwaysOf(await this.eventLog.read(table.negotiationId)),
            }),
          }),
        seats: seatsAt(table, namesHidden),
        agreement: agreement && {
          ...shownAgreement(agreement),
          ...filter.figures(summary.suggested!),
          forgone: await this.gainsMissedBy(agreement, negotiation, filter),
        },
      });
    }
    return {
      title,
      ...studyFor(negotiation, 'audience'),
      frontier: filter.frontier({ ...frontier, allowed: [] }),
      namesHidden,
      ...(balanced && { hiddenAdvice: { ...filter.outcomes(balanced), point: balanced.point } }),
      tables,
    };
  }

  async afterPractice(user: Asker, negotiationId: unknown): Promise<PracticeDebrief> {
    const snapshot = await this.eventLog.readAs(user.id, negotiationId, user.actingAs);
    const { negotiation, storedState, round, role } = snapshot;
    const { agreement, seats, status } = storedState;
    const automated = Object.keys(seats).filter((party) => seats[party]?.automated);
    if (status === 'open' || automated.length === 0 || negotiation.workshop)
      throw new ParleyError(
        'not-found',
        'There is a debrief once a practice with automated counterparts has ended.',
      );
    const fallbacks: [string, number][] = [];
    const sums = remembering(sumsOf(this.solver));
    // Their walk-aways are no secret from whoever wrote their roles.
    for (const party of isAuthor(snapshot, user.id) ? automated : []) {
      const view = viewFor(snapshot, { seat: party, facilitator: false }, seats[party]!, []);
      const calculations = calculationsFor(sums, negotiation.study, view, [user.id]);
      fallbacks.push(...Object.entries(await fallbacksOf({ view, ...calculations }, party)));
    }
    return {
      forgone:
        agreement &&
        (await this.gainsMissedBy(
          agreement,
          negotiation,
          plansFor(negotiation, role, round.version),
        )),
      fallbacks: Object.fromEntries(fallbacks),
    };
  }

  private async pathOf(
    { negotiationId, storedState: { summary } }: WorkshopTable,
    filter: PlanFilter,
  ): Promise<DebriefTable['path']> {
    const summaries = await readSummaries(this.db, negotiationId, {
      first: summary.number - LONGEST_PATH + 1,
      last: summary.number,
    });
    return summaries.flatMap(({ number, suggested, priorities }) =>
      suggested ? { round: number, priorities, ...filter.outcomes(suggested) } : [],
    );
  }

  private async gainsMissedBy(
    { point }: Agreement,
    { study, facilitator }: Negotiation,
    filter: PlanFilter,
  ): Promise<PracticeDebrief['forgone']> {
    const key = study.id + JSON.stringify(point);
    const answer = this.solved.get(key) ?? {
      missed: await this.solver.request('missedGains', point, { study, people: [facilitator.id] }),
    };
    this.solved.set(key, answer, { size: key.length });
    return answer.missed && filter.missedGains(answer.missed);
  }
}
