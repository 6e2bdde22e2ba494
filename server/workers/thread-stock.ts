// The threads of one pool: started when they are needed, kept warm between jobs, and ended when long idle.
import type { Log } from '@/lib/common/log';
import type { Lane } from './scheduler';
import { WorkerThread } from './worker-thread';

const IDLE_MS = 60_000;
/** Leaves a long job about a sixth of a core that a quick job of the same pool also wants. */
const LONG_NICE_INCREMENT = 8;

export interface StockOptions {
  filename: string;
  /** How many are kept started for quick jobs, whatever else is running. */
  readyThreads: number;
  /** Lowers their priority, on Linux. */
  niceIncrement: number;
}

interface Use {
  /** Null while it is idle. */
  lane: Lane | null;
  /** It has run a long job. Its priority can't be raised again, so it is fit only for others like that. */
  lowered: boolean;
  idleTimer?: NodeJS.Timeout;
}

export class ThreadStock {
  private readonly threads = new Map<WorkerThread, Use>();
  private closed = false;

  constructor(
    private readonly options: StockOptions,
    private readonly log: Log,
  ) {
    this.topUp();
  }

  async take(lane: Lane, studyId: string | undefined, isBrief: boolean): Promise<WorkerThread> {
    if (this.closed) throw new Error('The pool is closed');
    const lowered = lane === 'long' ? this.idle(true) : [];
    const idle = lowered.length > 0 ? lowered : this.idleFor(isBrief);
    const thread =
      idle.find(({ isReady, lastStudyId }) => isReady && lastStudyId === studyId) ??
      idle.find(({ isReady }) => isReady) ??
      idle[0] ??
      this.start();
    const use = this.threads.get(thread)!;
    clearTimeout(use.idleTimer);
    use.lane = lane;
    thread.lastStudyId = studyId;
    try {
      await thread.ready;
    } catch (error) {
      this.threads.delete(thread);
      throw error;
    }
    this.move(thread, lane);
    return thread;
  }

  move(thread: WorkerThread, lane: Lane): void {
    const use = this.threads.get(thread)!;
    use.lane = lane;
    if (lane === 'long' && !use.lowered) {
      // It takes the place of an idle one, so there are never more than that lane can use.
      this.idle(true)
        .slice(0, 1)
        .forEach((other) => this.end(other));
      use.lowered = true;
      thread.lowerPriority(this.options.niceIncrement + LONG_NICE_INCREMENT);
    }
    if (lane !== 'quick') this.topUp();
  }

  giveBack(thread: WorkerThread): void {
    if (!thread.ended) return this.rest(thread);
    this.threads.delete(thread);
    this.topUp();
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads.keys()].map((thread) => thread.close()));
  }

  private idle(lowered: boolean): WorkerThread[] {
    return [...this.threads].flatMap(([thread, use]) =>
      use.lane === null && use.lowered === lowered && !thread.ended ? thread : [],
    );
  }

  /** Starting a thread on a busy machine takes a second, so the last one that is ready is kept for brief jobs. */
  private idleFor(isBrief: boolean): WorkerThread[] {
    const idle = this.idle(false);
    const ready = idle.filter(({ isReady }) => isReady);
    const keepsOne = !isBrief && this.options.readyThreads > 0 && ready.length === 1;
    return keepsOne ? idle.filter((thread) => thread !== ready[0]) : idle;
  }

  /** Negative if there are too few for quick jobs. */
  private surplus(): number {
    const quick = [...this.threads.values()].filter(({ lane }) => lane === 'quick');
    return quick.length + this.idle(false).length - this.options.readyThreads;
  }

  private topUp(): void {
    while (!this.closed && this.surplus() < 0) this.start();
  }

  private start(): WorkerThread {
    const thread = new WorkerThread(this.options.filename, this.log);
    thread.ready.then(
      () => thread.lowerPriority(this.options.niceIncrement),
      () => {},
    );
    this.threads.set(thread, { lane: null, lowered: false });
    this.rest(thread);
    return thread;
  }

  private rest(thread: WorkerThread): void {
    const use = this.threads.get(thread)!;
    use.lane = null;
    use.idleTimer = setTimeout(() => {
      if (use.lowered || thread.ended || this.surplus() > 0) this.end(thread);
      else this.rest(thread);
    }, IDLE_MS).unref();
  }

  private end(thread: WorkerThread): void {
    clearTimeout(this.threads.get(thread)?.idleTimer);
    this.threads.delete(thread);
    void thread.close();
  }
}
