import { LRUCache } from 'lru-cache';
import type { Throttle } from '../auth/throttle';
import { KeyedQueue } from '../common/keyed-queue';
import { amend, type NextVersion } from './amendment/carry-over';
import { amendmentRequest } from './amendment/revise';
import type { AnalysisStore } from './storage/analysis-store';
import { Batches } from './batches';
import { SHARES_ROUND, WAITS_FOR } from './command-order';
import { isAboutASeat } from './command-seats';
import { parseAction, parseCommandId, parseVersion } from './commands';
import type { EventLog } from './storage/event-log';
import { actingRole, requireVersion } from './rules/guards';
import {
  type Asker,
  type RoundRequest,
  type Snapshot,
  type SolvedRound,
  withSeatIn,
} from './model';
import type { Presence } from './presence';
import type { Relatives } from './privacy/relatives';
import { decide, type Decision } from './rules/rules';
import { recipientCalled } from './rules/seating';
import { solveRequest } from './solve-request';
import { peopleBehind, type Solver } from './solver';
import type { Action, Person, View } from './types';
import { viewFor } from './privacy/view';

type Amending = Action & { type: 'amend' | 'set-objective' };

const isAmending = (action: Action): action is Amending =>
  action.type === 'amend' || action.type === 'set-objective';

interface Sent<Sort extends Action = Action> {
  actor: Asker;
  action: Sort;
  commandId: string;
  /** Of the problem that its sender was looking at. */
  version: number;
}

/** Just what belongs in the history: a `User` also carries an email address and a sign-in. */
export function asPerson({ id, name, automated }: Person): Person {
  return automated ? { id, name, automated } : { id, name };
}

function judge(snapshot: Snapshot, { actor, action, version }: Sent, at: string): Decision {
  const role = actingRole(snapshot, actor, action);
  // An answer to a round is about that round's version.
  if (
    WAITS_FOR[action.type] === 'rounds' &&
    !['accept', 'object', 'decide', 'seal'].includes(action.type)
  )
    requireVersion(snapshot.negotiation, version);
  return decide(snapshot, role, action, at);
}

/** Bounds that come with demands make two entries, and the reason goes with the last. */
function stepsOf(action: Action): Action[] {
  if (action.type !== 'set-bounds' || !action.demands) return [action];
  const { bounds, demands, reason } = action;
  return [
    { type: 'set-bounds', bounds },
    { type: 'set-demands', demands, reason },
  ];
}

/** The one path of a command, whether it came by HTTP, by socket or from an automated counterpart. */
export class Negotiations {
  /** Keeps one person's commands in the order they were sent, although checking each may wait for the database. */
  private readonly admissions = new KeyedQueue();
  /** By negotiation and person. */
  private readonly senders = new KeyedQueue();
  /** By negotiation, since an amendment that is stored makes the analysis of any other stale. */
  private readonly amending = new KeyedQueue();
  /** So that a retry doesn't solve its round again. It is the database that keeps it from counting twice. */
  private readonly recentAnswers = new LRUCache<string, Promise<number>>({ max: 10_000 });
  private readonly batches: Batches;

  constructor(
    private readonly eventLog: EventLog,
    private readonly analysisStore: AnalysisStore,
    private readonly solver: Solver,
    private readonly presence: Presence,
    private readonly throttle: Throttle,
    private readonly relatives: Relatives,
  ) {
    this.batches = new Batches(solver, eventLog);
  }

  async view(viewer: Asker, id: unknown): Promise<View> {
    const snapshot = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    const { study, facilitator } = snapshot.negotiation;
    this.analysisStore.requestStackelberg(study, [facilitator.id]);
    return viewFor(snapshot, snapshot.role, viewer, this.presence.online(snapshot.negotiation.id));
  }

  /** `isCounted` against the rate limit, unless it is a further step of a workshop's command that was. */
  async command(
    actor: Asker,
    id: unknown,
    command: unknown,
    isCounted = true,
  ): Promise<{ seq: number }> {
    const onArrival = await this.admissions.run(actor.id, async () => {
      const snapshot = await this.eventLog.readAs(actor.id, id);
      if (isCounted) await this.throttle.spend('command', `${snapshot.negotiation.id} ${actor.id}`);
      return snapshot;
    });
    const { negotiation } = onArrival;
    const commandId = parseCommandId(command);
    const key = `${negotiation.id} ${actor.id} ${commandId}`;
    let answer = this.recentAnswers.get(key);
    if (!answer) {
      answer = this.carryOut(onArrival, actor, commandId, command);
      this.recentAnswers.set(key, answer);
      answer.catch(() => this.recentAnswers.delete(key));
    }
    return { seq: await answer };
  }

  private async carryOut(
    onArrival: Snapshot,
    actor: Asker,
    commandId: string,
    command: unknown,
  ): Promise<number> {
    const { id, versions } = onArrival.negotiation;
    const parsed = parseAction(command);
    // One that doesn't say is taken to be about the round and the version that stood when it arrived.
    const action =
      parsed.type === 'set-aside' || parsed.type === 'object'
        ? { ...parsed, round: parsed.round ?? onArrival.round.number }
        : parsed;
    const sent = {
      actor: isAboutASeat(action) ? actor : withSeatIn(actor, command),
      action,
      commandId,
      version: parseVersion(command) ?? versions.length - 1,
    };
    if (WAITS_FOR[action.type] === 'nothing') return this.append(id, sent);
    if (action.type === 'give-seat')
      return this.senders.run(`${id} ${actor.id}`, () => this.giveSeat(id, { ...sent, action }));
    if (!isAmending(action))
      return this.senders.run(`${id} ${actor.id}`, () =>
        SHARES_ROUND.includes(action.type) ? this.change(id, sent) : this.append(id, sent),
      );

    // The analysis can take a minute, so it is done before the command joins the others' queue.
    return this.amending.run(id, async () => {
      const first = await this.eventLog.seqOf(id, actor.id, commandId);
      if (first !== null) return first;
      const next = await this.nextVersion(id, { ...sent, action });
      return this.analysisStore.takeUp(next.study, this.append(id, sent, next));
    });
  }

  private change(id: string, sent: Sent): Promise<number> {
    return this.batches.join(id, {
      origin: { actor: asPerson(sent.actor), seat: sent.actor.actingAs, commandId: sent.commandId },
      steps: stepsOf(sent.action),
      judge: (snapshot, action, at) => judge(snapshot, { ...sent, action }, at) as RoundRequest,
    });
  }

  private async append(id: string, sent: Sent, nextVersion?: NextVersion): Promise<number> {
    const { actor, action, commandId } = sent;
    const inTurn = WAITS_FOR[action.type] === 'rounds';
    const recalling =
      action.type === 'hand-over' &&
      (await this.relatives.recall((await this.eventLog.read(id)).negotiation, action.personId));
    let solved: { question: string; round: SolvedRound } | undefined;
    // No round depends on a walk-away, and parting two changes would show that one was named.
    if (inTurn && action.type !== 'set-walk-away') this.batches.cutOff(id);
    return this.eventLog.append(id, {
      actor: asPerson(actor),
      seat: actor.actingAs,
      commandId,
      inTurn,
      // The rules are asked again once the round is solved: the actor may have been replaced by then, or the table paused.
      decide: (snapshot, at) => {
        const decision = judge(recalling ? recalling(snapshot) : snapshot, sent, at);
        if (!('cause' in decision)) return decision;
        const { number, proposals } = snapshot.round;
        const question = JSON.stringify([number, proposals.length, decision]);
        if (solved?.question === question) return solved.round(snapshot, at);
        return {
          prepare: async () => {
            const people = peopleBehind(snapshot.negotiation, actor);
            const round = await (decision.cause === 'amendment'
              ? amend(this.solver, snapshot, decision, nextVersion!, people)
              : solveRequest(this.solver, snapshot, decision, people));
            solved = { question, round };
          },
        };
      },
    });
  }

  /** Its copies are asked only once this negotiation's own rules allow it. */
  private async giveSeat(id: string, sent: Sent<Action & { type: 'give-seat' }>): Promise<number> {
    const { actor, action, commandId } = sent;
    const first = await this.eventLog.seqOf(id, actor.id, commandId);
    if (first !== null) return first;
    const snapshot = await this.eventLog.readAs(actor.id, id);
    decide(snapshot, snapshot.role, action, new Date().toISOString());
    const person = recipientCalled(snapshot, action.personId);
    return this.relatives.ifSeatable(id, person, action.seat, true, () => this.append(id, sent));
  }

  private async nextVersion(
    id: string,
    { actor, action, version }: Sent<Amending>,
  ): Promise<NextVersion> {
    const snapshot = await this.eventLog.readAs(actor.id, id);
    const { negotiation } = snapshot;
    const role = actingRole(snapshot, actor, action);
    decide(snapshot, role, action, new Date().toISOString());
    requireVersion(negotiation, version);
    await this.throttle.spend('heavyWork', actor.id);
    const { effects, ...revised } = await this.solver.revise(
      negotiation.study,
      amendmentRequest(snapshot, role, action),
      peopleBehind(negotiation, actor),
    );
    return { study: await this.analysisStore.store(actor.id, revised, 1), effects };
  }
}
