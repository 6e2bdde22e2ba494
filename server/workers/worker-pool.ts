import { ParleyError } from '@/lib/common/errors';
import type { Log } from '@/lib/common/log';
import type { Study } from '@/lib/negotiation/model';
import type { Asking, Watch } from '@/lib/negotiation/solver';
import { FairQueue } from './fair-queue';
import type { Job } from './protocol';
import { HEAP_CAP_MB, type ThreadOptions, WorkerThread } from './worker-thread';

export interface PoolOptions extends ThreadOptions {
  threads: number;
  /** Further threads, for people who have nothing running. They start on demand. */
  spareThreads: number;
  /** From when a thread takes the job. A worker still busy then is ended and replaced. */
  timeLimitMs: number;
}

export interface JobOptions extends Asking {
  study?: Study;
}

export interface Done {
  value: unknown;
  /** Spent solving, without any wait. */
  elapsedMs: number;
}

/** Enough for every party of a full workshop at once. */
const WAITING_PER_PERSON = 1000;

/** Worker threads for one kind of job, at which people take turns. */
export class WorkerPool {
  private readonly threads: WorkerThread[];
  private readonly queue: FairQueue;
  private closed = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly log: Log,
  ) {
    const { threads, spareThreads, alwaysRunning } = options;
    this.queue = new FairQueue({
      places: threads,
      sparePlaces: spareThreads,
      waitingPerPerson: WAITING_PER_PERSON,
    });
    this.threads = Array.from(
      { length: threads + spareThreads },
      (_, index) =>
        new WorkerThread({ ...options, alwaysRunning: alwaysRunning && index < threads }, log),
    );
  }

  async run(task: string, input: unknown, options: JobOptions): Promise<Done> {
    try {
      return await this.queue.run(
        options.people,
        () => this.runNow({ task, input }, options),
        options.signal,
      );
    } catch (error) {
      if (error instanceof ParleyError) throw error;
      throw new ParleyError('unavailable', 'The calculation was cancelled.');
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  private async runNow(job: Job, { study, onProgress, signal }: JobOptions): Promise<Done> {
    if (this.closed) throw new Error('The pool is closed');
    const thread = this.idleThreadFor(study);
    thread.busy = true;
    thread.lastStudyId = study?.id;
    const timeLimit = new AbortController();
    const timer = setTimeout(() => timeLimit.abort(), this.options.timeLimitMs);
    try {
      const stop = signal ? AbortSignal.any([signal, timeLimit.signal]) : timeLimit.signal;
      return await sendWithStudy(thread, job, study, { onProgress, signal: stop });
    } catch (error) {
      if (error instanceof ParleyError || signal?.aborted || this.closed) throw error;
      const timedOut = timeLimit.signal.aborted;
      this.log.error(
        { error, task: job.task, timedOut },
        'A solver worker failed, and is being replaced',
      );
      throw this.failure(error, timedOut);
    } finally {
      clearTimeout(timer);
      thread.busy = false;
    }
  }

  private idleThreadFor(study: Study | undefined): WorkerThread {
    const idle = this.threads.filter(({ busy }) => !busy);
    const started = idle.filter((thread) => thread.started);
    return started.find(({ lastStudyId }) => lastStudyId === study?.id) ?? started[0] ?? idle[0];
  }

  private failure(error: unknown, timedOut: boolean): ParleyError {
    if (timedOut) {
      const seconds = this.options.timeLimitMs / 1000;
      return new ParleyError(
        'solver-failed',
        `The solver was stopped at its limit of ${seconds} seconds. Nothing was changed.`,
      );
    }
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
