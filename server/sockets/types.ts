import type { Server, Socket } from 'socket.io';
import type { User } from '@/lib/auth/user';
import type { Attendance } from '@/lib/negotiation/presence';
import type { ClientEvents, ServerEvents } from '@/lib/negotiation/types';

/** Between nodes. They say only that something changed: each node reads it and filters it for its own sockets. */
interface NodeEvents {
  written(negotiationId: string): void;
  attendance(node: string, attendance: Attendance, complete: boolean): void;
}

export type ParleyServer = Server<ClientEvents, ServerEvents, NodeEvents, { user: User }>;
export type ParleySocket = Socket<ClientEvents, ServerEvents, NodeEvents, { user: User }>;

export const signInRoom = (signInId: string): string => `sign-in ${signInId}`;
export const personRoom = (personId: string): string => `person ${personId}`;
export const boardRoom = (workshopId: string): string => `board ${workshopId}`;
