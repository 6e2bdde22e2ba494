// socket.io on the server's own port: who may connect, and what they are told.
import type { Server as HttpServer } from 'node:http';
import { Server } from 'socket.io';
import { newId } from '@/lib/auth/tokens';
import { errorBody, isOutage, ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { callerOf, isForeign } from '../http/caller';
import type { Services } from '../services';
import { boardNotifier } from './boards';
import { joinCluster } from './cluster';
import { serveSocket } from './handlers';
import { Rooms } from './rooms';
import { type ParleyServer, type ParleySocket, personRoom, signInRoom } from './types';

const SIGN_IN_CHECK_MS = 5000;
const SOCKETS_PER_PERSON = 100;

async function authenticate(
  io: ParleyServer,
  socket: ParleySocket,
  services: Services,
): Promise<void> {
  const { settings } = services;
  const caller = callerOf(socket.request, settings);
  const user =
    caller && (await services.authenticate(socket.request.headers.cookie, caller.origin));
  if (!user) throw new ParleyError('unauthenticated', 'Sign in first.');
  if (
    settings.rateLimits &&
    (io.sockets.adapter.rooms.get(personRoom(user.id))?.size ?? 0) >= SOCKETS_PER_PERSON
  ) {
    throw new ParleyError(
      'rate-limited',
      `One person may have ${SOCKETS_PER_PERSON} connections open.`,
    );
  }
  socket.data.user = user;
}

/** Catches sign-ins that expire, and any whose ending this node didn't hear of. */
async function dropEndedSignIns(io: ParleyServer, { signIns }: Services): Promise<void> {
  const sockets = [...io.sockets.sockets.values()];
  if (sockets.length === 0) return;
  const valid = await signIns.stillValid(sockets.map(({ data }) => data.user.signInId));
  for (const socket of sockets) if (!valid.has(socket.data.user.signInId)) socket.disconnect(true);
}

/** Gives the function that closes every socket. Clients then reconnect, to this node or another. */
export function attachSockets(http: HttpServer, services: Services): () => Promise<void> {
  const { settings, eventLog, presence, analysisStore, signIns, facilitation, database, log } =
    services;
  const io: ParleyServer = new Server(http, {
    serveClient: false,
    // A message past this ends its connection unanswered, so there is room to answer that one is too large.
    maxHttpBufferSize: 8 * LIMITS.commandBytes,
    pingInterval: 10_000,
    pingTimeout: 15_000,
    // CORS doesn't cover WebSockets.
    allowRequest(request, decide) {
      const caller = callerOf(request, settings);
      decide(null, caller !== null && !isForeign(request, caller));
    },
  });
  const node = newId();
  const rooms = new Rooms();
  const leaveCluster = database.pool && joinCluster(io, rooms, node, database.pool, services);
  const notifyBoard = boardNotifier(io);

  io.use((socket, next) => {
    authenticate(io, socket, services).then(
      () => next(),
      (error: unknown) =>
        next(Object.assign(new Error(errorBody(error).message), { data: errorBody(error) })),
    );
  });
  io.on('connection', (socket) => {
    void socket.join([signInRoom(socket.data.user.signInId), personRoom(socket.data.user.id)]);
    socket.on('disconnect', () => rooms.leaveAll(socket));
    serveSocket({ services, rooms, socket });
  });

  eventLog.on('changed', (snapshot) => rooms.deliver(snapshot));
  eventLog.on('walkAwayChanged', (snapshot) => rooms.deliver(snapshot));
  eventLog.on('deleted', (id) => rooms.close(id));
  eventLog.on('written', ({ negotiation }) => notifyBoard(negotiation.workshop?.id));
  rooms.on('attendance', (changed, negotiation) => {
    presence.report(node, changed, false);
    notifyBoard(negotiation.workshop?.id);
  });
  presence.on('changed', (id) => rooms.announcePresence(id, presence.online(id)));
  analysisStore.on('stackelberg', (studyId, outcome) =>
    rooms.announceStackelberg(studyId, outcome),
  );
  facilitation.on('changed', notifyBoard);
  const tellOfMove = (personId: string, negotiationId: string): void =>
    void io.to(personRoom(personId)).emit('moved', { negotiationId });
  facilitation.on('moved', tellOfMove);
  services.workshopSeats.on('moved', tellOfMove);
  signIns.on('ended', (ids) => {
    for (const id of ids) {
      // This node's sockets first: the adapter reaches them only after the database has relayed the order.
      io.local.in(signInRoom(id)).disconnectSockets(true);
      if (database.pool) io.in(signInRoom(id)).disconnectSockets(true);
    }
  });

  const signInCheck = setInterval(() => {
    dropEndedSignIns(io, services).catch((error) => {
      if (!isOutage(error)) log.warn({ error }, 'Could not check the sockets’ sign-ins');
    });
  }, SIGN_IN_CHECK_MS);

  return async () => {
    clearInterval(signInCheck);
    leaveCluster?.();
    await io.close();
  };
}
