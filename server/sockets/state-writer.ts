// Sends one event's states to a room. They are mostly the very same objects, so each of those becomes JSON once.
import { keptIn } from '@/lib/common/memo';
import type { State } from '@/lib/negotiation/types';
import type { ParleySocket } from './types';

/** Made for each viewer, from parts that may be shared. */
const PUT_TOGETHER = ['round', 'latest', 'proposals'];
/** The type of an event's packet in socket.io's protocol. */
const EVENT = 2;

export class StateWriter {
  private readonly written = new Map<object, string>();

  /** As `socket.emit('update', state)`, which would search every state for binary data, and then write it out afresh. */
  send(socket: ParleySocket, state: State): void {
    socket.conn.write(`${EVENT}["update",${this.fromParts(state)}]`);
  }

  private fromParts(whole: object): string {
    if (Array.isArray(whole)) return `[${whole.map((item) => this.once(item)).join()}]`;
    const fields = Object.entries(whole).flatMap(([key, value]) => {
      if (value === undefined) return [];
      const isMade = PUT_TOGETHER.includes(key) && typeof value === 'object' && value !== null;
      return `${JSON.stringify(key)}:${isMade ? this.fromParts(value) : this.once(value)}`;
    });
    return `{${fields.join()}}`;
  }

  private once(value: unknown): string {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    return keptIn(this.written, value, () => JSON.stringify(value));
  }
}
