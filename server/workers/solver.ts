import { availableParallelism } from 'node:os';
import type { Log } from '@/lib/common/log';
import type { Frontier, HoldingBack, Sensitivity } from '@/lib/fgp/advice/types';
import type { ModelId, RoundResult, Stackelberg } from '@/lib/fgp/types';
import type { Study } from '@/lib/negotiation/model';
import type { Analysed, Solver, Watch } from '@/lib/negotiation/solver';
import type { Bounds } from '@/lib/problem/types';
import { WORKER_FILE } from '../paths';
import { type JobOptions, WorkerPool } from './worker-pool';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

const SECOND = 1000;
const THREADS = Math.min(Math.max(availableParallelism() - 1, 2), 4);

// Separate pools, so that a round waits only for other rounds of its own size.
const POOLS = {
  quickRounds: {
    minThreads: THREADS,
    maxThreads: THREADS,
    timeLimitMs: 30 * SECOND,
    niceIncrement: 0,
  },
  slowRounds: { minThreads: 0, maxThreads: THREADS, timeLimitMs: 180 * SECOND, niceIncrement: 2 },
  previews: { minThreads: 0, maxThreads: THREADS, timeLimitMs: 60 * SECOND, niceIncrement: 5 },
  advice: { minThreads: 0, maxThreads: THREADS, timeLimitMs: 180 * SECOND, niceIncrement: 10 },
  requests: {
    minThreads: 0,
    maxThreads: 2 * THREADS,
    timeLimitMs: 280 * SECOND,
    niceIncrement: 10,
  },
  background: { minThreads: 0, maxThreads: THREADS, timeLimitMs: 600 * SECOND, niceIncrement: 15 },
};
type PoolName = keyof typeof POOLS;

/** Searches stop here with an honest gap, well before their pool would end them with nothing. */
const SEARCH_LIMIT_MS = { analysis: 90 * SECOND, stackelberg: 30 * SECOND };
const QUICK_ROUND = { variables: 50, milliseconds: 250 };

export class WorkerSolver implements Solver {
  private readonly pools: Record<PoolName, WorkerPool>;
  private readonly lastRoundMs = new WeakMap<Study, number>();

  constructor(log: Log) {
    const pools = Object.entries(POOLS).map(([name, options]) => [
      name,
      new WorkerPool({ ...options, filename: WORKER_FILE }, log),
    ]);
    this.pools = Object.fromEntries(pools);
  }

  /** For work that someone is waiting for, but no round is. */
  async request<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options?: JobOptions,
  ): Promise<TaskOutput<Name>> {
    return this.run('requests', task, input, options);
  }

  analyse(problem: unknown, watch: Watch): Promise<Analysed> {
    return this.request('analyse', { problem, timeLimitMs: SEARCH_LIMIT_MS.analysis }, watch);
  }

  async round(study: Study, bounds: Bounds): Promise<RoundResult> {
    const slow =
      study.owners.size > QUICK_ROUND.variables ||
      (this.lastRoundMs.get(study) ?? 0) > QUICK_ROUND.milliseconds;
    // Presumed slow until it answers, so that a study that hangs a worker leaves the quick pool.
    let elapsedMs = Infinity;
    try {
      const reply = await this.pools[slow ? 'slowRounds' : 'quickRounds'].run('round', bounds, {
        study,
      });
      elapsedMs = reply.elapsedMs;
      return reply.value as RoundResult;
    } finally {
      this.lastRoundMs.set(study, elapsedMs);
    }
  }

  preview(study: Study, bounds: Bounds): Promise<RoundResult> {
    return this.run('previews', 'round', bounds, { study });
  }

  stackelberg(study: Study): Promise<Stackelberg> {
    return this.run('background', 'stackelberg', SEARCH_LIMIT_MS.stackelberg, { study });
  }

  frontier(study: Study, bounds: Bounds): Promise<Frontier> {
    return this.run('advice', 'frontier', bounds, { study });
  }

  sensitivity(study: Study, bounds: Bounds, partyId: string): Promise<Sensitivity> {
    return this.run('advice', 'sensitivity', { bounds, partyId }, { study });
  }

  holdingBack(study: Study, bounds: Bounds, partyId: string): Promise<HoldingBack> {
    return this.run('advice', 'holdingBack', { bounds, partyId }, { study });
  }

  lpFile(study: Study, bounds: Bounds, model: ModelId): Promise<string> {
    return this.run('advice', 'lpFile', { bounds, model }, { study });
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }

  private async run<Name extends TaskName>(
    pool: PoolName,
    task: Name,
    input: TaskInput<Name>,
    options?: JobOptions,
  ): Promise<TaskOutput<Name>> {
    return (await this.pools[pool].run(task, input, options)).value as TaskOutput<Name>;
  }
}
