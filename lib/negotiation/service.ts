import type { Throttle } from '../auth/throttle';
import { KeyedQueue } from '../common/keyed-queue';
import { parseAction, parseCommandId } from './commands';
import { type EventLog, memberRole } from './event-log';
import type { Presence } from './presence';
import { nextRound } from './rounds';
import { decide } from './rules';
import { peopleBehind, type Solver } from './solver';
import type { AnalysisStore } from './analysis-store';
import type { Person, View } from './types';
import { viewFor } from './view';

/** Just what belongs in the history: a `User` also carries an email address and a sign-in. */
export function asPerson({ id, name, automated }: Person): Person {
  return automated ? { id, name, automated } : { id, name };
}

/** The one path of a command, whether it came by HTTP, by socket or from an automated counterpart. */
export class Negotiations {
  /** Keeps one person's commands in the order they were sent, although checking each may wait for the database. */
  private readonly admissions = new KeyedQueue();

  constructor(
    private readonly eventLog: EventLog,
    private readonly analysisStore: AnalysisStore,
    private readonly solver: Solver,
    private readonly presence: Presence,
    private readonly throttle: Throttle,
  ) {}

  async view(viewer: Person, id: unknown): Promise<View> {
    const snapshot = await this.eventLog.readAs(viewer.id, id);
    const { study, facilitator } = snapshot.negotiation;
    this.analysisStore.requestStackelberg(study, [facilitator.id]);
    return viewFor(snapshot, snapshot.role, viewer, this.presence.online(snapshot.negotiation.id));
  }

  async command(actor: Person, id: unknown, command: unknown): Promise<{ seq: number }> {
    const negotiation = await this.admissions.run(actor.id, async () => {
      const { negotiation } = await this.eventLog.readAs(actor.id, id);
      await this.throttle.spend('command', `${negotiation.id} ${actor.id}`);
      return negotiation;
    });
    const seq = await this.eventLog.append(negotiation.id, {
      actor: asPerson(actor),
      commandId: parseCommandId(command),
      decide: async (snapshot, at) => {
        // Authorised again here, because the actor may have been replaced while waiting in the queue.
        const decision = decide(snapshot, memberRole(snapshot, actor.id), parseAction(command), at);
        if ('payload' in decision) return decision;
        const people = peopleBehind(negotiation, actor);
        const result = await this.solver.round(negotiation.study, decision.bounds, people);
        return nextRound(snapshot, decision, result, at);
      },
    });
    return { seq };
  }
}
