// Keeps this node's sockets in step with the other nodes on the same PostgreSQL.
import type { Connections } from '@/lib/store/database';
import { readSeqs } from '@/lib/store/events';
import type { Services } from '../services';
import { PostgresRelay } from './postgres-relay';
import type { Rooms } from './rooms';
import { type ParleyServer, signInRoom } from './types';
import { isOutage, isRefusal } from '@/lib/common/errors';
import { Server } from 'socket.io';

const HEARTBEAT_MS = 2000;
const SILENCE_MS = 4 * HEARTBEAT_MS;

/** Gives the function that stops it. */
export function joinCluster(
  io: ParleyServer,
  rooms: Rooms,
  node: string,
  pool: Connections,
  services: Services,
): () => void {
  const { eventLog, presence, database, log } = services;
  const warn = (error: unknown): void => {
    // The database has logged an outage already.
    if (!isOutage(error)) log.warn({ error }, 'Could not keep up with the other nodes');
  };
  const refresh = (id: string): Promise<void> =>
    eventLog.read(id).then(
      (snapshot) => rooms.deliver(snapshot),
      (error) => (isRefusal(error) ? rooms.close(id) : warn(error)),
    );
  const relay = new PostgresRelay(pool);
  io.adapter(relay.adapter(warn));

  eventLog.on('written', ({ negotiation }) => io.serverSideEmit('written', negotiation.id));
  eventLog.on('walkAwayWritten', (id) => io.serverSideEmit('written', id));
  eventLog.on('deleted', (id) => io.serverSideEmit('written', id));
  io.on('written', (id) => rooms.has(id) && refresh(id));
  rooms.on('attendance', (changed) => io.serverSideEmit('attendance', node, changed, false));
  io.on('attendance', (other, attendance, complete) =>
    presence.report(other, attendance, complete),
  );

  // Notifications are lost while PostgreSQL restarts, or when a node dies just after a commit.
  async function catchUp(): Promise<void> {
    const delivered = rooms.delivered();
    if (delivered.size === 0) return;
    for (const { id, seq, revision } of await readSeqs(database.prisma, [...delivered.keys()])) {
      const sent = delivered.get(id)!;
      if (seq === null || seq > sent.seq || revision > sent.revision) await refresh(id);
    }
  }

  const heartbeat = setInterval(() => {
    const attendance = rooms.attendance();
    io.serverSideEmit('attendance', node, attendance, true);
    presence.report(node, attendance, true);
    presence.forgetNodesSilentSince(Date.now() - SILENCE_MS);
    catchUp().catch(warn);
  }, HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    relay.stopListening();
  };
}

/** For a process that serves no sockets itself: has every node drop those of these sign-ins. */
export async function dropSocketsEverywhere(pool: Connections, signInIds: string[]): Promise<void> {
  const relay = new PostgresRelay(pool);
  relay.stopListening();
  const { adapter } = new Server({ adapter: relay.adapter() }).sockets;
  // No room at all would mean every socket.
  for (const id of signInIds)
    await adapter.disconnectSockets({ rooms: new Set([signInRoom(id)]), except: new Set() }, true);
  await adapter.close();
}
