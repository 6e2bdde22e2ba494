// One worker thread, from its start until it crashes, is stopped or is closed. It is only ever given one job at a
// time: jobs that piscina itself has queued are stranded when a cancel ends its worker.
import { constants, getPriority, setPriority } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Log } from '@/lib/common/log';
import type { Watch } from '@/lib/negotiation/solver';
import type { Job, Reply } from './protocol';

export const HEAP_CAP_MB = 1024;

export class WorkerThread {
  /** The study of its last job, which it has compiled and can solve again from a warm start. */
  lastStudyId: string | undefined;
  ended = false;
  /** Settles once its solvers are loaded. */
  readonly ready: Promise<void>;
  isReady = false;
  /** Known only on Linux. Elsewhere a priority belongs to the whole process. */
  private systemId: number | null = null;
  private readonly piscina: Piscina<Job, Reply>;

  constructor(
    filename: string,
    private readonly log: Log,
  ) {
    this.piscina = new Piscina({
      filename,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_CAP_MB },
      recordTiming: false,
      // Piscina tries `require` before `import`. If a thread is ended while it requires an ES module, Node aborts the
      // whole process.
      execArgv: ['--no-experimental-require-module'],
    });
    this.piscina.on('error', (error) => {
      log.error({ error }, 'A solver worker crashed while idle');
      void this.close();
    });
    this.ready = this.send({ task: 'start', input: null }, {}).then((reply) => {
      this.systemId = (reply as { value: number | null }).value;
      this.isReady = true;
    });
    // Whichever job takes the thread reports a failure to start.
    this.ready.catch(() => {});
  }

  /** Relative to the main thread. Only root could raise it again. */
  lowerPriority(niceIncrement: number): void {
    if (this.systemId === null || this.ended) return;
    try {
      const nice = Math.min(getPriority() + niceIncrement, constants.priority.PRIORITY_LOW);
      setPriority(this.systemId, nice);
    } catch (error) {
      this.log.warn({ error }, 'A solver worker’s priority could not be lowered');
    }
  }

  async send(job: Job, { onProgress, signal }: Watch): Promise<Reply> {
    const channel = onProgress && new MessageChannel();
    channel?.port1.on('message', onProgress!);
    try {
      const progress = channel?.port2;
      const transferList = progress && [progress];
      return await this.piscina.run({ ...job, progress }, { signal, transferList });
    } catch (error) {
      void this.close();
      throw error;
    } finally {
      channel?.port1.close();
    }
  }

  close(): Promise<void> {
    this.ended = true;
    return this.piscina.destroy();
  }
}
