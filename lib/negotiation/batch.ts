// Changes that waited together, solved and stored as one round. A lone change is a batch of one.
import type { RoundResult } from '../fgp/types';
import type { RoundRequest, Snapshot } from './model';
import { afterChange, sharedRound } from './rules/shared-round';
import { completedPlan, type CompletedPlans, readDemands, solveChanges } from './solve-request';
import { type People, peopleBehind, type Solver } from './solver';
import type { EventLog, Preparation, Store } from './storage/event-log';
import type { Authored, Origin } from './storage/event-writes';
import type { Action } from './types';

/** One command. Its steps make an entry each, and stand or fall together. */
export interface Change {
  origin: Origin & { commandId: string };
  steps: Action[];
  /** Asks the rules, which may refuse it. */
  judge(snapshot: Snapshot, step: Action, at: string): RoundRequest;
}

export interface Waiting extends Change {
  /** The party for which the solver has read its demands. */
  readFor?: string;
  resolve(seq: number | Promise<number>): void;
}

interface Judged {
  change: Waiting;
  requests: RoundRequest[];
}

const hasUnreadDemands = ({ change: { steps, readFor }, requests }: Judged): boolean =>
  readFor !== requests[0].by &&
  steps.some((step) => step.type === 'set-demands' && step.demands.length > 0);

/** All that a solve depends on. Changes only ever leave a batch, so their parties say which they are. */
function questionOf({ round }: Snapshot, judged: Judged[]): string {
  const parties = judged.map(({ requests }) => requests[0].by);
  return JSON.stringify([round.number, round.proposals.length, parties]);
}

export class Batch {
  /** Those that have no answer yet, in the order they came. */
  private readonly changes: Set<Waiting>;
  private solved?: { question: string; result: RoundResult };

  constructor(
    private readonly solver: Solver,
    private readonly eventLog: EventLog,
    private readonly id: string,
    changes: Waiting[],
  ) {
    this.changes = new Set(changes);
  }

  /** Answers every change, and never throws. `startedAt` is the time that a deadline is compared with. */
  async run(store: Store, startedAt = new Date().toISOString()): Promise<void> {
    try {
      let seq = await store((snapshot, at) => this.decide(snapshot, at), startedAt);
      for (const { steps } of this.changes) seq -= steps.length;
      for (const { steps, resolve } of this.changes) resolve((seq += steps.length));
    } catch (error) {
      const changes = [...this.changes];
      if (changes.length === 1) return this.refuse(changes[0], error);
      // One of them may be the cause. Halving would find it sooner, but could meet its time limit again and again.
      for (const change of changes)
        await new Batch(this.solver, this.eventLog, this.id, [change]).run(store, startedAt);
    }
  }

  /** It is asked again after each preparation: a sender may have been replaced by then, or the table paused. */
  private decide(snapshot: Snapshot, at: string): Authored | Preparation | null {
    const judged = this.judge(snapshot, at);
    if (judged.length === 0) return null;
    if (judged.some(hasUnreadDemands)) return { prepare: () => this.read(snapshot, judged) };
    if (this.solved?.question !== questionOf(snapshot, judged))
      return { prepare: () => this.solve(snapshot, judged) };

    const requests = judged.flatMap((each) => each.requests);
    const origins = judged.flatMap(({ change: { origin, steps } }) =>
      // A commandId is stored once, with the entry whose seq is the answer.
      steps.map((_, i) => (i < steps.length - 1 ? { ...origin, commandId: undefined } : origin)),
    );
    const { earlier, ...last } = sharedRound(snapshot, requests, this.solved.result, at);
    return {
      decision: last,
      origin: origins.at(-1)!,
      earlier: earlier.map((payload, i) => ({ payload, origin: origins[i] })),
    };
  }

  /** Each change meets the positions and allowances that those before it have left. */
  private judge(snapshot: Snapshot, at: string): Judged[] {
    let standing = snapshot;
    return [...this.changes].flatMap((change) => {
      try {
        let after = standing;
        const requests = change.steps.map((step) => {
          const request = change.judge(after, step, at);
          after = afterChange(after, request);
          return request;
        });
        standing = after;
        return { change, requests };
      } catch (error) {
        this.refuse(change, error);
        return [];
      }
    });
  }

  private async read(snapshot: Snapshot, judged: Judged[]): Promise<void> {
    await this.forEach(
      snapshot,
      judged.filter(hasUnreadDemands),
      async ({ change, requests }, people) => {
        const party = requests[0].by!;
        const asRead = async (step: Action): Promise<Action> =>
          step.type === 'set-demands'
            ? {
                ...step,
                demands: await readDemands(this.solver, snapshot, party, step.demands, people),
              }
            : step;
        change.steps = await Promise.all(change.steps.map(asRead));
        change.readFor = party;
      },
    );
  }

  private async solve(snapshot: Snapshot, judged: Judged[]): Promise<void> {
    if (judged.length > 1) await this.answerRetries();
    if (this.changes.size < judged.length) return;

    const plans: CompletedPlans = new Map();
    await this.forEach(snapshot, judged, async ({ requests: [request] }, people) => {
      if (request.cause === 'propose')
        plans.set(request.by!, await completedPlan(this.solver, snapshot, request, people));
    });
    // A plan changes nobody's position, so the others' requests hold though one was refused.
    const left = judged.filter(({ change }) => this.changes.has(change));
    if (left.length === 0) return;
    const people = left.flatMap(({ change }) =>
      peopleBehind(snapshot.negotiation, change.origin.actor),
    );
    const requests = left.flatMap((each) => each.requests);
    const result = await solveChanges(this.solver, snapshot, requests, plans, [...new Set(people)]);
    this.solved = { question: questionOf(snapshot, left), result };
  }

  /** Does each change's own work, side by side, and refuses those for which it fails. */
  private async forEach(
    { negotiation }: Snapshot,
    judged: Judged[],
    work: (each: Judged, people: People) => Promise<void>,
  ): Promise<void> {
    await Promise.all(
      judged.map((each) =>
        work(each, peopleBehind(negotiation, each.change.origin.actor)).catch((error) =>
          this.refuse(each.change, error),
        ),
      ),
    );
  }

  /** The database would refuse a command that it has already, and the whole batch with it. */
  private async answerRetries(): Promise<void> {
    const changes = [...this.changes];
    const seqs = await this.eventLog.seqsOf(
      this.id,
      changes.map(({ origin }) => origin),
    );
    for (const [i, seq] of seqs.entries()) {
      if (seq === null) continue;
      this.changes.delete(changes[i]);
      changes[i].resolve(seq);
    }
  }

  private refuse(change: Waiting, error: unknown): void {
    this.changes.delete(change);
    change.resolve(this.eventLog.firstAnswerOr(error, this.id, change.origin));
  }
}
