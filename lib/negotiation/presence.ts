import { EventEmitter } from 'node:events';

/** Negotiation id to the ids of the people in its room. */
export type Attendance = Record<string, string[]>;

/** Who has which room open, as each node last reported it. */
export class Presence extends EventEmitter<{ changed: [negotiationId: string] }> {
  private readonly nodes = new Map<string, { heardAt: number; rooms: Map<string, string[]> }>();

  online(negotiationId: string): string[] {
    const people = [...this.nodes.values()].flatMap(({ rooms }) => rooms.get(negotiationId) ?? []);
    return [...new Set(people)].sort();
  }

  /** A `complete` report replaces all that is known of the node; otherwise only the rooms it names. */
  report(node: string, attendance: Attendance, complete: boolean): void {
    const rooms = this.nodes.get(node)?.rooms ?? new Map<string, string[]>();
    this.nodes.set(node, { heardAt: Date.now(), rooms });
    for (const id of new Set([...Object.keys(attendance), ...(complete ? rooms.keys() : [])])) {
      const before = this.online(id).join();
      if (attendance[id]?.length) rooms.set(id, attendance[id]);
      else rooms.delete(id);
      if (this.online(id).join() !== before) this.emit('changed', id);
    }
  }

  /** A node that dies can't say goodbye. */
  forgetNodesSilentSince(time: number): void {
    for (const [node, { heardAt }] of this.nodes) {
      if (heardAt >= time) continue;
      this.report(node, {}, true);
      this.nodes.delete(node);
    }
  }
}
