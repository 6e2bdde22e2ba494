import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { ParleyError } from '@/lib/common/errors';
import type { Log } from '@/lib/common/log';
import type { Study } from '@/lib/negotiation/model';
import type { Watch } from '@/lib/negotiation/solver';
import type { Job, Reply } from './protocol';

export interface PoolOptions {
  filename: string;
  minThreads: number;
  maxThreads: number;
  /** From being asked to the answer. A worker still busy then is ended and replaced. */
  timeLimitMs: number;
  /** Lowers the threads' priority, where the operating system allows it. */
  niceIncrement: number;
}

export interface JobOptions extends Watch {
  study?: Study;
}

const MAX_WAITING_JOBS = 1000;
const HEAP_CAP_MB = 1024;

/** A pool of worker threads for one kind of job. */
export class WorkerPool {
  private readonly pool: Piscina<Job, Reply>;
  private closed = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly log: Log,
  ) {
    const { timeLimitMs, ...pool } = options;
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_CAP_MB };
    this.pool = new Piscina({ ...pool, resourceLimits, idleTimeout: 60_000, recordTiming: false });
    this.pool.on('error', (error) => log.error({ error }, 'A solver worker crashed while idle'));
  }

  async run(
    task: string,
    input: unknown,
    { study, onProgress, signal }: JobOptions = {},
  ): Promise<{ value: unknown; elapsedMs: number }> {
    if (this.pool.queueSize >= MAX_WAITING_JOBS)
      throw new ParleyError('unavailable', 'Parley is too busy just now. Try again shortly.');
    const timeLimit = new AbortController();
    const timer = setTimeout(() => timeLimit.abort(), this.options.timeLimitMs);
    const watch = {
      onProgress,
      signal: signal ? AbortSignal.any([signal, timeLimit.signal]) : timeLimit.signal,
    };
    try {
      let reply = await this.send({ task, input, study: study && { id: study.id } }, watch);
      if ('needsStudy' in reply && study) {
        reply = await this.send(
          {
            task,
            input,
            study: { id: study.id, problem: study.problem, analysis: study.analysis },
          },
          watch,
        );
      }
      if ('value' in reply) return reply;
      throw 'refusal' in reply
        ? ParleyError.from(reply.refusal)
        : new Error('A worker did not keep the study it was sent');
    } catch (error) {
      if (error instanceof ParleyError) throw error;
      if (signal?.aborted || this.closed)
        throw new ParleyError('unavailable', 'The calculation was cancelled.');
      this.log.error(
        { error, task, timedOut: timeLimit.signal.aborted },
        'A solver worker failed, and is being replaced',
      );
      throw this.failure(error, timeLimit.signal.aborted);
    } finally {
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    this.closed = true;
    return this.pool.destroy();
  }

  private async send(job: Job, { onProgress, signal }: Watch): Promise<Reply> {
    if (!onProgress) return this.pool.run(job, { signal });
    const { port1, port2 } = new MessageChannel();
    port1.on('message', onProgress);
    try {
      return await this.pool.run({ ...job, progress: port2 }, { signal, transferList: [port2] });
    } finally {
      port1.close();
    }
  }

  private failure(error: unknown, timedOut: boolean): ParleyError {
    if (timedOut)
      return new ParleyError(
        'solver-failed',
        `The solver was stopped at its limit of ${this.options.timeLimitMs / 1000} seconds. Nothing was changed.`,
      );
    if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
      return new ParleyError(
        'too-large',
        `This needs more memory than the limit of ${HEAP_CAP_MB} MB.`,
      );
    }
    return new ParleyError(
      'solver-failed',
      'The solver failed on this input. Nothing was changed.',
    );
  }
}
