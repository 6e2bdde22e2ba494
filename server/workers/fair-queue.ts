// Decides whose job runs next, so that nobody's work can crowd out another's.
import { ParleyError } from '@/lib/common/errors';

export interface Shares {
  /** How many jobs run at once, whoever they are for. */
  places: number;
  /** Further places, only for people who have nothing running. A job can't be interrupted, so some must be kept free. */
  sparePlaces: number;
  waitingPerPerson: number;
}

interface Waiter {
  people: string[];
  start(): void;
}

export class FairQueue {
  private readonly waiting: Waiter[] = [];
  /** For those with a job running or waiting. `lastTurn` counts the jobs started before their latest. */
  private readonly loads = new Map<
    string,
    { running: number; waiting: number; lastTurn: number }
  >();
  private running = 0;
  private turns = 0;

  constructor(private readonly shares: Shares) {}

  /** The job counts against each of `people`. Aborting takes it out of the queue, if it hasn't started. */
  async run<T>(people: string[], job: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const distinct = [...new Set(people)];
    await this.turnFor(distinct, signal);
    try {
      return await job();
    } finally {
      this.running--;
      this.count(distinct, 'running', -1);
      this.startWhatFits();
    }
  }

  private turnFor(people: string[], signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const { waitingPerPerson } = this.shares;
    if (people.some((person) => (this.loads.get(person)?.waiting ?? 0) >= waitingPerPerson)) {
      const message = `${waitingPerPerson} calculations of yours are already waiting. Try again shortly.`;
      throw new ParleyError('rate-limited', message);
    }
    return new Promise((resolve, reject) => {
      const leaveQueue = (): void => {
        signal?.removeEventListener('abort', giveUp);
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        this.count(people, 'waiting', -1);
      };
      const giveUp = (): void => {
        leaveQueue();
        reject(signal?.reason);
      };
      const start = (): void => {
        this.running++;
        this.turns++;
        this.count(people, 'running', 1);
        for (const person of people) this.loads.get(person)!.lastTurn = this.turns;
        leaveQueue();
        resolve();
      };
      const waiter = { people, start };
      signal?.addEventListener('abort', giveUp);
      this.waiting.push(waiter);
      this.count(people, 'waiting', 1);
      this.startWhatFits();
    });
  }

  private count(people: string[], state: 'running' | 'waiting', change: number): void {
    for (const person of people) {
      const load = this.loads.get(person) ?? { running: 0, waiting: 0, lastTurn: 0 };
      load[state] += change;
      if (load.running + load.waiting > 0) this.loads.set(person, load);
      else this.loads.delete(person);
    }
  }

  /** First whoever has least running, then whoever has gone longest without a turn, then the oldest job. */
  private startWhatFits(): void {
    const { places, sparePlaces } = this.shares;
    const most = (measure: 'running' | 'lastTurn', { people }: Waiter): number =>
      Math.max(...people.map((person) => this.loads.get(person)![measure]));
    const isAhead = (a: Waiter, b: Waiter): boolean =>
      (most('running', a) - most('running', b) || most('lastTurn', a) - most('lastTurn', b)) < 0;
    while (this.waiting.length > 0) {
      const next = this.waiting.reduce((first, waiter) =>
        isAhead(waiter, first) ? waiter : first,
      );
      if (this.running >= places + (most('running', next) === 0 ? sparePlaces : 0)) return;
      next.start();
    }
  }
}
