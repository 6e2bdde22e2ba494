// Decides whose job runs next, so that nobody's work can crowd out another's.
import { ParleyError } from '@/lib/common/errors';

export interface Shares {
  /** How many jobs run at once, whoever they are for. */
  places: number;
  /** Further places, only for people who have nothing running. A job can't be interrupted, so some must be kept free. */
  sparePlaces: number;
  waitingPerPerson: number;
}

/** Gives up a place. */
export type Leave = () => void;

interface Waiter {
  people: string[];
  expectedMs: number;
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

  /**
   * Waits for a place, which counts against each of `people`. The first of them is who asked.
   * Aborting takes the job out of the queue, if it is still waiting.
   */
  async enter(people: string[], expectedMs: number, signal?: AbortSignal): Promise<Leave> {
    signal?.throwIfAborted();
    const distinct = [...new Set(people)];
    const { waitingPerPerson } = this.shares;
    // Not counted against the others, or one party could have everyone at its facilitator's tables refused.
    if (
      this.waiting.filter((waiter) => waiter.people[0] === people[0]).length >= waitingPerPerson
    ) {
      const message = `${waitingPerPerson} calculations of yours are already waiting. Try again shortly.`;
      throw new ParleyError('rate-limited', message);
    }
    return new Promise((resolve, reject) => {
      const leaveQueue = (): void => {
        signal?.removeEventListener('abort', giveUp);
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        this.count(distinct, 'waiting', -1);
      };
      const giveUp = (): void => {
        leaveQueue();
        reject(signal?.reason);
      };
      const start = (): void => {
        resolve(this.takePlace(distinct));
        leaveQueue();
      };
      const waiter = { people: distinct, expectedMs, start };
      signal?.addEventListener('abort', giveUp);
      this.waiting.push(waiter);
      this.count(distinct, 'waiting', 1);
      this.startWhatFits();
    });
  }

  /** Null if it would have to wait. A place that is free is one that no waiting job may take. */
  enterIfFree(people: string[]): Leave | null {
    return this.hasPlaceFor(people) ? this.takePlace([...new Set(people)]) : null;
  }

  private hasPlaceFor(people: string[]): boolean {
    const { places, sparePlaces } = this.shares;
    return this.running < places + (this.most('running', people) === 0 ? sparePlaces : 0);
  }

  private takePlace(people: string[]): Leave {
    this.running++;
    this.turns++;
    this.count(people, 'running', 1);
    for (const person of people) this.loads.get(person)!.lastTurn = this.turns;
    return () => {
      this.running--;
      this.count(people, 'running', -1);
      this.startWhatFits();
    };
  }

  private most(measure: 'running' | 'lastTurn', people: string[]): number {
    return Math.max(...people.map((person) => this.loads.get(person)?.[measure] ?? 0));
  }

  private count(people: string[], state: 'running' | 'waiting', change: number): void {
    for (const person of people) {
      const load = this.loads.get(person) ?? { running: 0, waiting: 0, lastTurn: 0 };
      load[state] += change;
      if (load.running + load.waiting > 0) this.loads.set(person, load);
      else this.loads.delete(person);
    }
  }

  /**
   * First whoever has least running, then whoever has gone longest without a turn, then the oldest job. Every other
   * turn goes to the shortest job instead, so that it waits for no backlog, and the backlog still moves.
   */
  private startWhatFits(): void {
    const isAhead = (a: Waiter, b: Waiter): boolean =>
      ((this.turns % 2 === 0 && a.expectedMs - b.expectedMs) ||
        this.most('running', a.people) - this.most('running', b.people) ||
        this.most('lastTurn', a.people) - this.most('lastTurn', b.people)) < 0;
    for (;;) {
      const fitting = this.waiting.filter(({ people }) => this.hasPlaceFor(people));
      if (fitting.length === 0) return;
      fitting.reduce((first, waiter) => (isAhead(waiter, first) ? waiter : first)).start();
    }
  }
}
