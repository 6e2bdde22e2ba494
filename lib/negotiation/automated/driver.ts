import { isParleyError } from '../../common/errors';
import type { Log } from '../../common/log';
import { SHARES_ROUND } from '../command-order';
import type { History } from '../history';
import type { EventLog } from '../storage/event-log';
import { roleOf, type Snapshot } from '../model';
import { viewFor } from '../privacy/view';
import { millisecondsLeft } from '../rules/deadline';
import type { Negotiations } from '../service';
import type { Solver } from '../solver';
import { calculationsFor, remembering, type Sums, sumsOf } from './calculations';
import { type Move, nextMoves } from './policy';
import type { Situation } from './stance';

/** Long enough for people to see their own round before the reply. */
const PAUSE_MS = 800;
const NAMING_PAUSE_MS = 100;
const RETRY_MS = 3000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** Entries of the timeline that it reads. One that has sat through more has conceded all it will. */
const MEMORY = 200;
/** At a large table, each turn has an entry for every seat. */
const MEMORY_A_SEAT = 25;

/** Moves automated counterparts. Any node that sees a change may do so: they all send the same commandId. */
export class AutomatedSeats {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** For tables where a counterpart may decide once time is up, which is no change that would bring a look. */
  private readonly alarms = new Map<string, NodeJS.Timeout>();
  private readonly moving = new Set<string>();
  private readonly sums: Sums;
  private stopped = false;

  constructor(
    private readonly eventLog: EventLog,
    private readonly negotiations: Negotiations,
    private readonly log: Log,
    private readonly history: History,
    solver: Solver,
  ) {
    this.sums = remembering(sumsOf(solver));
    eventLog.on('changed', ({ negotiation, storedState }: Snapshot) => {
      const automated = Object.values(storedState.seats).some((holder) => holder?.automated);
      const isPlaying = automated && storedState.status === 'open';
      if (isPlaying) this.schedule(negotiation.id, PAUSE_MS);
      const mayDecide = isPlaying && storedState.rule?.type === 'consult';
      this.setAlarm(negotiation.id, mayDecide ? storedState.deadline : null);
    });
  }

  stop(): void {
    this.stopped = true;
    for (const timer of [...this.timers.values(), ...this.alarms.values()]) clearTimeout(timer);
  }

  private setAlarm(id: string, deadline: string | null): void {
    clearTimeout(this.alarms.get(id));
    this.alarms.delete(id);
    if (this.stopped || deadline === null) return;
    const left = millisecondsLeft(deadline, Date.now());
    if (left <= 0) return this.schedule(id, PAUSE_MS);
    const ring = (): void => this.setAlarm(id, deadline);
    this.alarms.set(id, setTimeout(ring, Math.min(left, LONGEST_TIMER_MS)));
  }

  private schedule(id: string, delay: number): void {
    if (this.stopped || this.timers.has(id)) return;
    const timer = setTimeout(() => {
      this.timers.delete(id);
      this.move(id).catch((error) => {
        // Any other refusal means the negotiation changed meanwhile, which schedules another look.
        if (isParleyError(error) && error.code !== 'unavailable') return;
        this.log.warn({ error, negotiationId: id }, 'An automated counterpart could not move');
        this.schedule(id, RETRY_MS);
      });
    }, delay);
    this.timers.set(id, timer);
  }

  /** One look at a table, and the moves that follow from it. The change that they make brings the next. */
  private async move(id: string): Promise<void> {
    if (this.moving.has(id)) return this.schedule(id, PAUSE_MS);
    this.moving.add(id);
    try {
      const moves = await nextMoves(await this.situationsAt(id));
      const send = async ({ by, command }: Move): Promise<unknown> =>
        this.stopped || this.negotiations.command(by, id, command);
      // Changes that are sent at once share a round.
      if (moves.every(({ command }) => SHARES_ROUND.includes(command.type)))
        await Promise.all(moves.map(send));
      else for (const move of moves) await send(move);
      // That is the one move which makes no change.
      if (moves.at(0)?.command.type === 'set-walk-away') this.schedule(id, NAMING_PAUSE_MS);
    } finally {
      this.moving.delete(id);
    }
  }

  /** There are none while the counterparts have to wait. */
  private async situationsAt(id: string): Promise<Situation[]> {
    const snapshot = await this.eventLog.read(id);
    const holders = Object.values(snapshot.storedState.seats);
    const counterparts = holders.flatMap((holder) => (holder?.automated ? holder : []));
    const waitsForSeats = holders.includes(null) && !snapshot.storedState.rule;
    if (counterparts.length === 0 || waitsForSeats) return [];
    // It can't know its fallback until the outcome with no deal has been worked out, which a view asks for.
    if ((await this.negotiations.view(counterparts[0], id)).stackelberg === null) {
      this.schedule(id, PAUSE_MS);
      return [];
    }
    const memory = Math.max(MEMORY, MEMORY_A_SEAT * holders.length);
    const timeline = await this.history.publicEntries(snapshot, memory);
    return counterparts.map((counterpart) => {
      const view = viewFor(snapshot, roleOf(snapshot, counterpart.id)!, counterpart, []);
      const { study, facilitator } = snapshot.negotiation;
      return { view, timeline, ...calculationsFor(this.sums, study, view, [facilitator.id]) };
    });
  }
}
