// Keeps quick jobs from waiting for slow ones, when only running a job tells which it is: a multilevel feedback queue.
// A job that outstays its lane runs on in a slower one, which frees its place. A thread can't be paused, so if the
// slower lanes are full the job is stopped, and starts again when they have room.
import { LRUCache } from 'lru-cache';
import type { Asking } from '@/lib/negotiation/solver';
import { FairQueue, type Leave } from './fair-queue';

const LANES = ['quick', 'medium', 'long'] as const;
export type Lane = (typeof LANES)[number];

const STAY_MS = { quick: 200, medium: 2000, long: Infinity };
const BRIEF_MS = 50;
/** For a kind of job that was long last time, to find out whether it has become easy. */
const RETRIAL_MS = 500;
/** Enough for every party of a full workshop at once. */
const WAITING_PER_PERSON = 1000;

export interface Done {
  value: unknown;
  /** Spent solving, without any wait. */
  elapsedMs: number;
}

/** A thread that is ready for the job. */
export interface Runner {
  run(stop: AbortSignal): Promise<Done>;
  moveTo(lane: Lane): void;
}

export interface ScheduledJob extends Pick<Asking, 'people' | 'signal'> {
  /** Jobs of one kind are expected to take about as long as each other. */
  kind?: string;
  /** Until its kind has been timed, a job begins in the quick lane, where smaller ones go first. */
  size?: number;
  /** `isBrief` if the job is expected to need only a small part of its stay in the quick lane. */
  takeThread(lane: Lane, isBrief: boolean): Promise<Runner>;
}

interface Place {
  lane: Lane;
  leave: Leave;
}

/** An untimed job of this size or more is expected to need all of its stay in the quick lane. */
const LARGE = 10_000;

const slowerThan = (lane: Lane): Lane[] => LANES.slice(LANES.indexOf(lane) + 1);

export class Scheduler {
  private readonly queues: Record<Lane, FairQueue>;
  private readonly times = new LRUCache<string, number>({ max: 10_000 });

  /** Each lane has `places`. The long one also has `sparePlaces`, for people who have nothing running in it. */
  constructor(places: number, sparePlaces: number) {
    const shares = { places, sparePlaces: 0, waitingPerPerson: WAITING_PER_PERSON };
    this.queues = {
      quick: new FairQueue(shares),
      medium: new FairQueue(shares),
      long: new FairQueue({ ...shares, sparePlaces }),
    };
  }

  async run(job: ScheduledJob): Promise<Done> {
    let place = await this.firstPlace(job);
    for (;;) {
      const done = await this.attempt(job, place);
      if (done) return done;
      place = await this.waitFor(slowerThan(place.lane)[0], job);
    }
  }

  private async firstPlace(job: ScheduledJob): Promise<Place> {
    const isQuick = (): boolean => this.expectedMs(job) <= STAY_MS.quick;
    if (isQuick()) {
      const place = await this.waitFor('quick', job);
      // Another of its kind may have proved slow meanwhile.
      if (isQuick()) return place;
      place.leave();
    }
    const isLong = this.expectedMs(job) > STAY_MS.medium;
    return (isLong && this.freePlace(['long'], job)) || this.waitFor('medium', job);
  }

  /** Moves `place` along as time passes, and leaves it at the end. Null if the job had to be stopped. */
  private async attempt(job: ScheduledJob, place: Place): Promise<Done | null> {
    const expectedMs = this.expectedMs(job);
    const stop = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const watch = (runner: Runner): void => {
      if (place.lane === 'long') return;
      const stayMs = expectedMs > STAY_MS.medium ? RETRIAL_MS : STAY_MS[place.lane];
      const moveOn = (): void => {
        this.noteTime(job, Math.max(2 * stayMs, this.expectedMs(job)));
        const next = this.freePlace(slowerThan(place.lane), job);
        if (!next) return stop.abort();
        runner.moveTo(next.lane);
        place.leave();
        Object.assign(place, next);
        watch(runner);
      };
      // Timers run before messages are read, so after a busy spell an answer that has already come gets its chance.
      timer = setTimeout(() => (timer = setTimeout(moveOn)), stayMs);
    };
    try {
      const runner = await job.takeThread(place.lane, expectedMs <= BRIEF_MS);
      watch(runner);
      const done = await runner.run(stop.signal);
      // A slow run may be down to a cold thread or a busy machine, so it counts for half.
      this.noteTime(job, Math.min(done.elapsedMs, (expectedMs + done.elapsedMs) / 2));
      return done;
    } catch (error) {
      if (stop.signal.aborted) return null;
      throw error;
    } finally {
      clearTimeout(timer);
      place.leave();
    }
  }

  private async waitFor(lane: Lane, job: ScheduledJob): Promise<Place> {
    const leave = await this.queues[lane].enter(job.people, this.expectedMs(job), job.signal);
    return { lane, leave };
  }

  private freePlace(lanes: Lane[], { people }: ScheduledJob): Place | null {
    for (const lane of lanes) {
      const leave = this.queues[lane].enterIfFree(people);
      if (leave) return { lane, leave };
    }
    return null;
  }

  private expectedMs({ kind, size = 0 }: ScheduledJob): number {
    const timed = kind === undefined ? undefined : this.times.get(kind);
    return timed ?? STAY_MS.quick * Math.min(size / LARGE, 1);
  }

  private noteTime({ kind }: ScheduledJob, milliseconds: number): void {
    if (kind !== undefined) this.times.set(kind, milliseconds);
  }
}
