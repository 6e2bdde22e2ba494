// Gathers the changes that arrive while a round is being solved.
import { setImmediate } from 'node:timers/promises';
import { Batch, type Change, type Waiting } from './batch';
import type { Solver } from './solver';
import type { EventLog } from './storage/event-log';

export class Batches {
  /** By negotiation: the changes at the back of its queue, which others may still join. */
  private readonly gathering = new Map<string, Waiting[]>();

  constructor(
    private readonly solver: Solver,
    private readonly eventLog: EventLog,
  ) {}

  /** Gives the seq of the change's last entry. */
  join(id: string, change: Change): Promise<number> {
    return new Promise((resolve) => {
      const changes = this.gathering.get(id) ?? this.open(id);
      changes.push({ ...change, resolve });
    });
  }

  /** Later changes will wait behind whatever is queued next. */
  cutOff(id: string): void {
    this.gathering.delete(id);
  }

  private open(id: string): Waiting[] {
    const changes: Waiting[] = [];
    void this.eventLog.inTurn(id, async (store) => {
      if (this.gathering.get(id) === changes) this.cutOff(id);
      await new Batch(this.solver, this.eventLog, id, changes).run(store);
      // Each sender's next command has been waiting for this answer, and may join those that gathered meanwhile.
      if (this.gathering.has(id)) await setImmediate();
    });
    this.gathering.set(id, changes);
    return changes;
  }
}
