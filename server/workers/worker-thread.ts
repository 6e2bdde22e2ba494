// One worker thread, which is replaced if it crashes or is stopped. It is only ever given one job at a
// time: jobs that piscina itself has queued are stranded when a cancel ends its worker.
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Log } from '@/lib/common/log';
import type { Watch } from '@/lib/negotiation/solver';
import type { Job, Reply } from './protocol';

export const HEAP_CAP_MB = 1024;
const IDLE_MS = 60_000;

export interface ThreadOptions {
  filename: string;
  /** Otherwise it starts when it is needed, and ends when it has been idle for a minute. */
  alwaysRunning: boolean;
  /** Lowers its priority, on Linux. */
  niceIncrement: number;
}

/** Elsewhere a priority belongs to the whole process, or has other numbers. */
export function niceIncrementOn(platform: NodeJS.Platform, wanted: number): number {
  return platform === 'linux' ? wanted : 0;
}

export class WorkerThread {
  busy = false;
  /** The study of its last job, which it has compiled and can solve again from a warm start. */
  lastStudyId: string | undefined;
  private readonly piscina: Piscina<Job, Reply>;

  constructor({ filename, alwaysRunning, niceIncrement }: ThreadOptions, log: Log) {
    this.piscina = new Piscina({
      filename,
      minThreads: Number(alwaysRunning),
      maxThreads: 1,
      idleTimeout: IDLE_MS,
      niceIncrement: niceIncrementOn(process.platform, niceIncrement),
      resourceLimits: { maxOldGenerationSizeMb: HEAP_CAP_MB },
      recordTiming: false,
    });
    this.piscina.on('error', (error) => log.error({ error }, 'A solver worker crashed while idle'));
  }

  get started(): boolean {
    return this.piscina.threads.length > 0;
  }

  async send(job: Job, { onProgress, signal }: Watch): Promise<Reply> {
    if (!onProgress) return this.piscina.run(job, { signal });
    const { port1, port2 } = new MessageChannel();
    port1.on('message', onProgress);
    try {
      return await this.piscina.run({ ...job, progress: port2 }, { signal, transferList: [port2] });
    } finally {
      port1.close();
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
