import type { Throttle } from '../auth/throttle';
import { ParleyError } from '../common/errors';
import { KeyedQueue } from '../common/keyed-queue';
import { LIMITS, megabytes } from '../common/limits';
import { amend } from './amendment/carry-over';
import { amendmentRequest } from './amendment/revise';
import type { AnalysisStore } from './analysis-store';
import { parseAction, parseCommandId, parseVersion } from './commands';
import { type EventLog, memberRole } from './event-log';
import { requireVersion } from './guards';
import type { Snapshot, Study } from './model';
import type { Presence } from './presence';
import { nextRound } from './rounds';
import { decide } from './rules';
import { solveRequest } from './solve-request';
import { peopleBehind, type Solver } from './solver';
import type { Action, Person, View } from './types';
import { viewFor } from './view';

type Amending = Action & { type: 'amend' | 'set-objective' };

const isAmending = (command: unknown): boolean =>
  ['amend', 'set-objective'].includes(Object(command).type);

/** Just what belongs in the history: a `User` also carries an email address and a sign-in. */
export function asPerson({ id, name, automated }: Person): Person {
  return automated ? { id, name, automated } : { id, name };
}

/** The one path of a command, whether it came by HTTP, by socket or from an automated counterpart. */
export class Negotiations {
  /** Keeps one person's commands in the order they were sent, although checking each may wait for the database. */
  private readonly admissions = new KeyedQueue();
  /** By negotiation, so that a retry waits for the analysis that is under way and doesn't repeat it. */
  private readonly amending = new KeyedQueue();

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
    const onArrival = await this.admissions.run(actor.id, async () => {
      const snapshot = await this.eventLog.readAs(actor.id, id);
      await this.throttle.spend('command', `${snapshot.negotiation.id} ${actor.id}`);
      return snapshot;
    });
    if (!isAmending(command)) return { seq: await this.append(onArrival, actor, command) };

    // The analysis can take a minute, so it is done before the command joins the others' queue.
    const negotiationId = onArrival.negotiation.id;
    return this.amending.run(negotiationId, async () => {
      const first = await this.eventLog.seqOf(negotiationId, actor.id, parseCommandId(command));
      return {
        seq:
          first ??
          (await this.append(
            onArrival,
            actor,
            command,
            await this.nextVersion(onArrival, actor, command),
          )),
      };
    });
  }

  private append(
    { negotiation }: Snapshot,
    actor: Person,
    command: unknown,
    nextVersion?: Study,
  ): Promise<number> {
    return this.eventLog.append(negotiation.id, {
      actor: asPerson(actor),
      commandId: parseCommandId(command),
      decide: async (snapshot, at) => {
        const action = parseAction(command);
        // One that doesn't say is taken to be about the version that stood when it arrived.
        const version = parseVersion(command) ?? negotiation.versions.length - 1;
        const isAboutFigures =
          nextVersion || ['set-bounds', 'set-walk-away', 'propose'].includes(action.type);
        // Authorised again here, because the actor may have been replaced while waiting in the queue.
        const role = memberRole(snapshot, actor.id);
        if (isAboutFigures) requireVersion(snapshot.negotiation, version);
        const decision = decide(snapshot, role, action, at);
        if ('payload' in decision) return decision;
        const people = peopleBehind(snapshot.negotiation, actor);
        if (nextVersion) return amend(this.solver, snapshot, decision, nextVersion, { people, at });
        return nextRound(
          snapshot,
          decision,
          await solveRequest(this.solver, snapshot, decision, people),
          at,
        );
      },
    });
  }

  private async nextVersion(snapshot: Snapshot, actor: Person, command: unknown): Promise<Study> {
    const { negotiation } = snapshot;
    const { study, versions } = negotiation;
    const action = parseAction(command) as Amending;
    const role = memberRole(snapshot, actor.id);
    decide(snapshot, role, action, new Date().toISOString());
    requireVersion(negotiation, parseVersion(command) ?? versions.length - 1);
    const characters = versions.reduce(
      (total, version) => total + version.characters,
      study.characters,
    );
    if (versions.length > LIMITS.amendments || characters > LIMITS.versionBytes) {
      const limit = `${LIMITS.amendments} amendments, and ${megabytes(LIMITS.versionBytes)} in all its versions`;
      throw new ParleyError(
        'too-large',
        `A negotiation can have ${limit}. Close it, and negotiate it again.`,
      );
    }
    await this.throttle.spend('heavyWork', actor.id);
    const revised = await this.solver.revise(
      study,
      amendmentRequest(negotiation, role, action),
      peopleBehind(negotiation, actor),
    );
    return this.analysisStore.store(actor.id, revised, 1);
  }
}
