import { availableParallelism } from 'node:os';
import type { Log } from '@/lib/common/log';
import type { Frontier, HoldingBack } from '@/lib/fgp/advice/types';
import type { CounterOfferRequest } from '@/lib/fgp/advice/counter-offer';
import type { LiveableRequest } from '@/lib/fgp/advice/liveable-plan';
import type { PlanCheck, PlanRequest, ScoredPlan } from '@/lib/fgp/proposals/own-plans';
import type { SealedPositions, SealedSearch } from '@/lib/fgp/proposals/sealed-plan';
import type { ModelId, Positions, RoundResult, Stackelberg } from '@/lib/fgp/types';
import type { AmendedStudy, AmendmentRequest } from '@/lib/negotiation/amendment/revise';
import type { KnownStudy, Study } from '@/lib/negotiation/model';
import type { Analysed, Asking, People, Solver } from '@/lib/negotiation/solver';
import type { Bounds, Point } from '@/lib/problem/types';
import { WORKER_FILE } from '../paths';
import { type JobOptions, type PoolOptions, WorkerPool } from './worker-pool';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

const SECOND = 1000;
const PLACES = Math.min(Math.max(availableParallelism() - 1, 2), 4);

const onDemand = (timeLimitMs: number, niceIncrement: number): Omit<PoolOptions, 'filename'> => ({
  places: PLACES,
  sparePlaces: PLACES,
  readyThreads: 0,
  timeLimitMs,
  niceIncrement,
});

// Separate pools, so that a round waits only for other rounds. A quick job in any of them outranks every long one.
const POOLS = {
  rounds: { ...onDemand(180 * SECOND, 0), readyThreads: PLACES + 1 },
  previews: onDemand(60 * SECOND, 2),
  advice: onDemand(180 * SECOND, 5),
  requests: onDemand(280 * SECOND, 5),
  background: onDemand(600 * SECOND, 7),
};
type PoolName = keyof typeof POOLS;

/** Searches stop here with an honest gap, well before their pool would end them with nothing. */
const SEARCH_LIMIT_MS = { analysis: 90 * SECOND, stackelberg: 30 * SECOND };

export class WorkerSolver implements Solver {
  private readonly pools: Record<PoolName, WorkerPool>;

  constructor(log: Log) {
    const pools = Object.entries(POOLS).map(([name, options]) => [
      name,
      new WorkerPool({ ...options, filename: WORKER_FILE }, log),
    ]);
    this.pools = Object.fromEntries(pools);
  }

  /** For work that someone is waiting for, but no round is. */
  request<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options: JobOptions,
  ): Promise<TaskOutput<Name>> {
    return this.run('requests', task, input, options);
  }

  analyse(problem: unknown, asking: Asking): Promise<Analysed> {
    return this.request('analyse', { problem, timeLimitMs: SEARCH_LIMIT_MS.analysis }, asking);
  }

  revise(study: Study, request: AmendmentRequest, people: People): Promise<AmendedStudy> {
    return this.request(
      'revise',
      { request, timeLimitMs: SEARCH_LIMIT_MS.analysis },
      { study, people },
    );
  }

  analyseWithout(study: Study, parties: string[], people: People): Promise<AmendedStudy> {
    return this.request(
      'analyseWithout',
      { parties, timeLimitMs: SEARCH_LIMIT_MS.analysis },
      { study, people },
    );
  }

  round(study: Study, positions: Positions, people: People): Promise<RoundResult> {
    return this.run('rounds', 'round', positions, { study, people });
  }

  preview(study: Study, positions: Positions, people: People): Promise<RoundResult> {
    return this.run('previews', 'round', positions, { study, people });
  }

  completePlan(study: Study, request: PlanRequest, people: People): Promise<ScoredPlan> {
    return this.run('rounds', 'completePlan', request, { study, people });
  }

  checkPlan(study: Study, request: PlanRequest, people: People): Promise<PlanCheck> {
    return this.run('previews', 'checkPlan', request, { study, people });
  }

  sealedPlan(study: Study, positions: SealedPositions, people: People): Promise<SealedSearch> {
    return this.run('rounds', 'sealedPlan', positions, { study, people });
  }

  liveablePlan(
    study: KnownStudy,
    request: LiveableRequest,
    people: People,
  ): Promise<ScoredPlan | null> {
    return this.run('advice', 'liveablePlan', request, { study, people });
  }

  counterOffer(study: Study, request: CounterOfferRequest, people: People): Promise<Point | null> {
    return this.run('previews', 'counterOffer', request, { study, people });
  }

  stackelberg(study: Study, people: People): Promise<Stackelberg> {
    return this.run('background', 'stackelberg', SEARCH_LIMIT_MS.stackelberg, { study, people });
  }

  frontier(study: Study, bounds: Bounds, people: People): Promise<Frontier> {
    return this.run('advice', 'frontier', bounds, { study, people });
  }

  holdingBack(
    study: Study,
    positions: Positions,
    partyId: string,
    people: People,
  ): Promise<HoldingBack> {
    return this.run('advice', 'holdingBack', { ...positions, partyId }, { study, people });
  }

  lpFile(study: KnownStudy, bounds: Bounds, model: ModelId, people: People): Promise<string> {
    const { leftOut } = study;
    return this.run('advice', 'lpFile', { bounds, model, leftOut }, { study, people });
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }

  private async run<Name extends TaskName>(
    pool: PoolName,
    task: Name,
    input: TaskInput<Name>,
    options: JobOptions,
  ): Promise<TaskOutput<Name>> {
    return (await this.pools[pool].run(task, input, options)) as TaskOutput<Name>;
  }
}
