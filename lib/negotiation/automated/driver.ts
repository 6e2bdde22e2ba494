import { isParleyError } from '../../common/errors';
import type { Log } from '../../common/log';
import type { Ledger } from '../ledger';
import type { Snapshot } from '../model';
import type { Negotiations } from '../service';
import { nextMove } from './policy';

/** Long enough for people to see their own round before the reply. */
const PAUSE_MS = 800;
const RETRY_MS = 3000;

/** Moves automated counterparts. Any node that sees a change may do so: they all send the same commandId. */
export class AutomatedSeats {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private stopped = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly negotiations: Negotiations,
    private readonly log: Log,
  ) {
    ledger.on('changed', ({ negotiation, standing }: Snapshot) => {
      const automated = Object.values(standing.seats).some((holder) => holder?.automated);
      if (automated && standing.status === 'open') this.schedule(negotiation.id, PAUSE_MS);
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
    const { standing } = await this.ledger.read(id);
    for (const holder of Object.values(standing.seats)) {
      if (!holder?.automated) continue;
      const view = await this.negotiations.view(holder, id);
      const command = nextMove(view, holder.automated);
      if (command && (await this.negotiations.command(holder, id, command)).seq > view.seq) return;
    }
  }
}
