// Sends each kind of calculation to its pool of worker threads.
import { availableParallelism } from 'node:os';
import type { Log } from '@/lib/common/log';
import type { Study } from '@/lib/negotiation/model';
import type { People, Solver } from '@/lib/negotiation/solver';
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
const ANALYSIS_MS = 90 * SECOND;
const STACKELBERG_MS = 30 * SECOND;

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

  analyse: Solver['analyse'] = (problem, asking) =>
    this.request('analyse', { problem, timeLimitMs: ANALYSIS_MS }, asking);

  revise: Solver['revise'] = (study, request, people) =>
    this.request('revise', { request, timeLimitMs: ANALYSIS_MS }, { study, people });

  analyseWithout: Solver['analyseWithout'] = (study, parties, people) =>
    this.request('analyseWithout', { parties, timeLimitMs: ANALYSIS_MS }, { study, people });

  round = this.onStudy('rounds', 'round');
  readDemands = this.onStudy('rounds', 'readDemands');
  completePlan = this.onStudy('rounds', 'completePlan');
  sealedPlan = this.onStudy('rounds', 'sealedPlan');
  preview = this.onStudy('previews', 'round');
  readTriedDemands = this.onStudy('previews', 'readDemands');
  checkPlan = this.onStudy('previews', 'checkPlan');
  counterOffer = this.onStudy('previews', 'counterOffer');
  ownBest = this.onStudy('previews', 'ownBest');
  liveablePlan = this.onStudy('advice', 'liveablePlan');
  frontier = this.onStudy('advice', 'frontier');
  why = this.onStudy('advice', 'why');
  suggestedOutcomes = this.onStudy('advice', 'suggestedOutcomes');

  isConvex: Solver['isConvex'] = (study, people) =>
    this.run('advice', 'isConvex', null, { study, people });

  holdingBack: Solver['holdingBack'] = (study, positions, partyId, people) =>
    this.run('advice', 'holdingBack', { ...positions, partyId }, { study, people });

  lpFile: Solver['lpFile'] = (study, positions, model, people) =>
    this.run(
      'advice',
      'lpFile',
      { ...positions, model, leftOut: study.leftOut },
      { study, people },
    );

  stackelberg: Solver['stackelberg'] = (study, people) =>
    this.run('background', 'stackelberg', STACKELBERG_MS, { study, people });

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }

  /** A method that passes its input to a task as it is. */
  private onStudy<Name extends TaskName>(pool: PoolName, task: Name) {
    return (study: Study, input: TaskInput<Name>, people: People): Promise<TaskOutput<Name>> =>
      this.run(pool, task, input, { study, people });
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
