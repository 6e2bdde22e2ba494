// Someone with several seats watches a negotiation as one of them on each socket.
import { type Role, roleOf, type Snapshot } from '@/lib/negotiation/model';
import type { ParleySocket } from './types';

/** By negotiation. */
const watched = new WeakMap<ParleySocket, Map<string, string | null>>();

export function watchAs(socket: ParleySocket, negotiationId: string, { seat }: Role): void {
  watched.set(socket, (watched.get(socket) ?? new Map()).set(negotiationId, seat));
}

/** It keeps to its seat when its person gains another, and goes to their first when they lose that one. */
export function roleAt(socket: ParleySocket, snapshot: Snapshot): Role | null {
  const { id } = snapshot.negotiation;
  const seat = watched.get(socket)?.get(id);
  const role = roleOf(snapshot, socket.data.user.id, seat);
  if (role && role.seat !== seat) watchAs(socket, id, role);
  return role;
}
