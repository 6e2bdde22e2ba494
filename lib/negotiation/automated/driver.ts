import { LRUCache } from 'lru-cache';
import { isParleyError } from '../../common/errors';
import type { Log } from '../../common/log';
import type { ByGoal } from '../../fgp/types';
import type { History } from '../history';
import type { EventLog } from '../storage/event-log';
import type { Negotiation, Snapshot } from '../model';
import type { Negotiations } from '../service';
import type { Solver } from '../solver';
import type { Person } from '../types';
import { calculationsFor } from './calculations';
import { nextMove } from './policy';
import type { Situation } from './stance';

/** Long enough for people to see their own round before the reply. */
const PAUSE_MS = 800;
const NAMING_PAUSE_MS = 100;
const RETRY_MS = 3000;
/** Entries of the timeline that it reads. One that has sat through more has conceded all it will. */
const MEMORY = 200;

/** Moves automated counterparts. Any node that sees a change may do so: they all send the same commandId. */
export class AutomatedSeats {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** Even shares and own bests, by study, party and input. Every look at a table needs them, and they never change. */
  private readonly satisfactions = new LRUCache<string, ByGoal>({ max: 2000 });
  private stopped = false;

  constructor(
    private readonly eventLog: EventLog,
    private readonly negotiations: Negotiations,
    private readonly log: Log,
    private readonly history: History,
    private readonly solver: Solver,
  ) {
    eventLog.on('changed', ({ negotiation, storedState }: Snapshot) => {
      const automated = Object.values(storedState.seats).some((holder) => holder?.automated);
      if (automated && storedState.status === 'open') this.schedule(negotiation.id, PAUSE_MS);
    });
  }

  stop(): void {
    this.stopped = true;
    for (const timer of this.timers.values()) clearTimeout(timer);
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

  /** One move by one counterpart; the change it makes brings the next. */
  private async move(id: string): Promise<void> {
    const { negotiation, storedState } = await this.eventLog.read(id);
    const counterparts = Object.values(storedState.seats).flatMap((holder) =>
      holder?.automated ? holder : [],
    );
    const situations = await Promise.all(
      counterparts.map((holder) => this.situationOf(holder, negotiation)),
    );
    // It can't know its fallback until the outcome with no deal has been worked out.
    if (situations.some(({ view }) => view.stackelberg === null))
      return this.schedule(id, PAUSE_MS);
    const move = await nextMove(situations);
    if (!move) return;
    await this.negotiations.command(move.by, id, move.command);
    // That is the one move which makes no change.
    if (move.command.type === 'set-walk-away') this.schedule(id, NAMING_PAUSE_MS);
  }

  private async situationOf(
    counterpart: Person,
    { id, study, facilitator }: Negotiation,
  ): Promise<Situation> {
    const view = await this.negotiations.view(counterpart, id);
    const { entries } = await this.history.entries(counterpart, id, {
      before: view.seq + 1,
      limit: MEMORY,
    });
    const calculations = calculationsFor(this.solver, study, view, [facilitator.id]);
    const remembered = (name: 'evenShare' | 'ownBest') => async (input: ByGoal) => {
      const key = JSON.stringify([name, study.id, view.you.seat, input]);
      const found = this.satisfactions.get(key) ?? (await calculations[name](input));
      this.satisfactions.set(key, found);
      return found;
    };
    return {
      view,
      timeline: entries,
      planFor: calculations.planFor,
      evenShare: remembered('evenShare'),
      ownBest: remembered('ownBest'),
    };
  }
}
