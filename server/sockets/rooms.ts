import { EventEmitter } from 'node:events';
import type { Stackelberg } from '@/lib/fgp/types';
import { isDeepStrictEqual } from 'node:util';
import type { Negotiation, Snapshot } from '@/lib/negotiation/model';
import type { Attendance } from '@/lib/negotiation/presence';
import { updatesOf } from '@/lib/negotiation/privacy/updates';
import { plansFor, stateFor, walkAwaysFor } from '@/lib/negotiation/privacy/view';
import { StateWriter } from './state-writer';
import type { ParleySocket } from './types';
import { roleAt } from './watched-seats';

interface Room {
  /** The newest that was entered or delivered. */
  snapshot: Snapshot;
  /** Each socket with the last snapshot that it has been told of. */
  sockets: Map<ParleySocket, Snapshot>;
}

/** This node's sockets, by the negotiation they have joined. Sends each its own state. */
export class Rooms extends EventEmitter<{
  attendance: [changed: Attendance, negotiation: Negotiation];
}> {
  private readonly rooms = new Map<string, Room>();
  private readonly joined = new WeakMap<ParleySocket, Set<string>>();

  /** From here on the socket gets every state after `snapshot`. */
  enter(socket: ParleySocket, snapshot: Snapshot): void {
    const { negotiation } = snapshot;
    const room = this.rooms.get(negotiation.id) ?? { snapshot, sockets: new Map() };
    this.rooms.set(negotiation.id, room);
    if (room.sockets.has(socket)) return;
    room.sockets.set(socket, snapshot);
    this.joined.set(socket, (this.joined.get(socket) ?? new Set<string>()).add(negotiation.id));
    this.emit('attendance', this.attendance([negotiation.id]), negotiation);
  }

  leave(socket: ParleySocket, id: string): void {
    const room = this.rooms.get(id);
    if (!room?.sockets.delete(socket)) return;
    if (room.sockets.size === 0) this.rooms.delete(id);
    this.joined.get(socket)?.delete(id);
    this.emit('attendance', this.attendance([id]), room.snapshot.negotiation);
  }

  leaveAll(socket: ParleySocket): void {
    for (const id of this.joined.get(socket) ?? []) this.leave(socket, id);
  }

  /** Membership is checked at each delivery, so a replaced holder never gets another state. */
  deliver(snapshot: Snapshot): void {
    const { negotiation, latest, named } = snapshot;
    const room = this.rooms.get(negotiation.id);
    if (!room) return;
    if (latest.seq > room.snapshot.latest.seq) room.snapshot = snapshot;
    const [updateFor, writer] = [updatesOf(snapshot), new StateWriter()];
    for (const [socket, sent] of room.sockets) {
      const isEvent = latest.seq > sent.latest.seq;
      const isNaming = latest.seq === sent.latest.seq && named.revision > sent.named.revision;
      if (!isEvent && !isNaming) continue;
      room.sockets.set(socket, snapshot);
      const role = roleAt(socket, snapshot);
      if (role) {
        if (isEvent) writer.send(socket, updateFor(role));
        // A walk-away is news to its holder alone.
        else if (!isDeepStrictEqual(walkAwaysFor(sent, role), walkAwaysFor(snapshot, role)))
          socket.emit('update', stateFor(snapshot, role));
      } else {
        socket.emit('removed', { negotiationId: negotiation.id });
        this.leave(socket, negotiation.id);
      }
    }
  }

  /** For a negotiation that has been deleted. */
  close(negotiationId: string): void {
    for (const socket of [...(this.rooms.get(negotiationId)?.sockets.keys() ?? [])]) {
      socket.emit('removed', { negotiationId });
      this.leave(socket, negotiationId);
    }
  }

  announcePresence(negotiationId: string, online: string[]): void {
    for (const socket of this.rooms.get(negotiationId)?.sockets.keys() ?? [])
      socket.emit('presence', { negotiationId, online });
  }

  announceStackelberg(studyId: string, stackelberg: Stackelberg): void {
    for (const [negotiationId, { snapshot, sockets }] of this.rooms) {
      const { negotiation } = snapshot;
      if (negotiation.study.id !== studyId) continue;
      const version = negotiation.versions.length - 1;
      for (const socket of sockets.keys()) {
        const role = roleAt(socket, snapshot);
        if (role)
          socket.emit('stackelberg', {
            negotiationId,
            version,
            stackelberg: plansFor(negotiation, role, version).noAgreement(stackelberg),
          });
      }
    }
  }

  attendance(ids = [...this.rooms.keys()]): Attendance {
    const people = (id: string): string[] =>
      [...(this.rooms.get(id)?.sockets.keys() ?? [])].map(({ data }) => data.user.id);
    return Object.fromEntries(ids.map((id) => [id, [...new Set(people(id))]]));
  }

  has(id: string): boolean {
    return this.rooms.has(id);
  }

  /** For each room, how far its least informed socket has got. */
  delivered(): Map<string, { seq: number; revision: number }> {
    return new Map(
      [...this.rooms].map(([id, { sockets }]) => {
        const sent = [...sockets.values()];
        const seq = Math.min(...sent.map(({ latest }) => latest.seq));
        return [id, { seq, revision: Math.min(...sent.map(({ named }) => named.revision)) }];
      }),
    );
  }
}
