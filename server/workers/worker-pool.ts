import { ParleyError } from '@/lib/common/errors';
import type { Log } from '@/lib/common/log';
import type { Study } from '@/lib/negotiation/model';
import type { Asking, Watch } from '@/lib/negotiation/solver';
import type { Job } from './protocol';
import { type Done, type Lane, type Runner, Scheduler } from './scheduler';
import { type StockOptions, ThreadStock } from './thread-stock';
import { HEAP_CAP_MB, type WorkerThread } from './worker-thread';

export interface PoolOptions extends StockOptions {
  /** How many jobs run at once in each of the scheduler's lanes. */
  places: number;
  /** Further places for long jobs, for people who have none running. */
  sparePlaces: number;
  /** From when a thread takes the job. A worker still busy then is ended and replaced. */
  timeLimitMs: number;
}

export interface JobOptions extends Asking {
  study?: Study;
}

/** Worker threads for one sort of work, at which people take turns. */
export class WorkerPool {
  private readonly threads: ThreadStock;
  private readonly scheduler: Scheduler;
  private closed = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly log: Log,
  ) {
    this.threads = new ThreadStock(options, log);
    this.scheduler = new Scheduler(options.places, options.sparePlaces);
  }

  async run(task: string, input: unknown, options: JobOptions): Promise<unknown> {
    const { people, signal, study } = options;
    try {
      const { value } = await this.scheduler.run({
        people,
        signal,
        kind: study && `${task} ${study.id}`,
        size: study?.characters,
        takeThread: (lane, isBrief) => this.runnerFor({ task, input }, options, lane, isBrief),
      });
      return value;
    } catch (error) {
      if (error instanceof ParleyError) throw error;
      if (signal?.aborted || this.closed)
        throw new ParleyError('unavailable', 'The calculation was cancelled.');
      this.log.error({ error, task }, 'A solver worker failed, and is being replaced');
      throw failure(error);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.threads.close();
  }

  private async runnerFor(
    job: Job,
    options: JobOptions,
    lane: Lane,
    isBrief: boolean,
  ): Promise<Runner> {
    const thread = await this.threads.take(lane, options.study?.id, isBrief);
    return {
      run: (stop) => this.runOn(thread, job, options, stop),
      moveTo: (slower) => this.threads.move(thread, slower),
    };
  }

  private async runOn(
    thread: WorkerThread,
    job: Job,
    { study, onProgress, signal: cancel }: JobOptions,
    stop: AbortSignal,
  ): Promise<Done> {
    const { timeLimitMs } = this.options;
    const timeLimit = new AbortController();
    const timer = setTimeout(() => timeLimit.abort(), timeLimitMs);
    try {
      const signal = AbortSignal.any([stop, timeLimit.signal, ...(cancel ? [cancel] : [])]);
      return await sendWithStudy(thread, job, study, { onProgress, signal });
    } catch (error) {
      if (!timeLimit.signal.aborted) throw error;
      this.log.error({ task: job.task }, 'A solver worker ran out of time, and is being replaced');
      throw new ParleyError(
        'solver-failed',
        `The solver was stopped at its limit of ${timeLimitMs / 1000} seconds. Nothing was changed.`,
      );
    } finally {
      clearTimeout(timer);
      this.threads.giveBack(thread);
    }
  }
}

function failure(error: unknown): ParleyError {
  if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new ParleyError(
      'too-large',
      `This needs more memory than the limit of ${HEAP_CAP_MB} MB.`,
    );
  return new ParleyError('solver-failed', 'The solver failed on this input. Nothing was changed.');
}

/** The study goes by its id alone at first, since the worker usually has it. */
async function sendWithStudy(
  thread: WorkerThread,
  job: Job,
  study: Study | undefined,
  watch: Watch,
): Promise<Done> {
  let reply = await thread.send({ ...job, study: study && { id: study.id } }, watch);
  if ('needsStudy' in reply && study) {
    const { id, problem, analysis } = study;
    reply = await thread.send({ ...job, study: { id, problem, analysis } }, watch);
  }
  if ('value' in reply) return reply;
  throw 'refusal' in reply
    ? ParleyError.from(reply.refusal)
    : new Error('A worker did not keep the study it was sent');
}
