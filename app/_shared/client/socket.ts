import { io, type Socket } from 'socket.io-client';
import type { ClientEvents, ServerEvents } from '@/lib/negotiation/types';

export type ParleySocket = Socket<ServerEvents, ClientEvents>;

/** A new connection, which its caller closes. WebSocket alone, so that several nodes need no sticky sessions. */
export function openSocket(): ParleySocket {
  return io({
    transports: ['websocket'],
    forceNew: true,
    reconnectionDelay: 500,
    reconnectionDelayMax: 3000,
  });
}
