// What a connected socket may ask.
import { errorBody, isParleyError, ParleyError } from '@/lib/common/errors';
import { sizeRefusal } from '@/lib/negotiation/command-size';
import type { ClientEvents } from '@/lib/negotiation/types';
import type { Services } from '../services';
import type { Rooms } from './rooms';
import { watchAs } from './watched-seats';
import { boardRoom, type ParleySocket } from './types';

interface Context {
  services: Services;
  rooms: Rooms;
  socket: ParleySocket;
}

/** What `ClientEvents` promises, which is made of `Shown` types. */
type Answer<Event extends keyof ClientEvents> = Omit<
  Extract<Parameters<Parameters<ClientEvents[Event]>[1]>[0], { ok: true }>,
  'ok'
>;

type Handlers = {
  [Event in keyof ClientEvents]: (
    message: Record<string, unknown>,
    context: Context,
  ) => Promise<Answer<Event>>;
};

/** @internal Tests check that the docs and the tables of permissions have every event. */
export const HANDLERS: Handlers = {
  async join({ negotiationId, seat }, { services, rooms, socket }) {
    const user = { ...socket.data.user, actingAs: seat };
    const snapshot = await services.eventLog.readAs(user.id, negotiationId, seat);
    watchAs(socket, snapshot.negotiation.id, snapshot.role);
    if (socket.connected) rooms.enter(socket, snapshot);
    // Read again after entering, so that no event falls between the view and the first update.
    return { view: await services.negotiations.view(user, negotiationId) };
  },
  async leave({ negotiationId }, { rooms, socket }) {
    if (typeof negotiationId === 'string') rooms.leave(socket, negotiationId);
    return {};
  },
  command: (message, { services, socket }) =>
    services.negotiations.command(socket.data.user, message.negotiationId, message),
  preview: (message, { services, socket }) =>
    services.advice.preview(socket.data.user, message.negotiationId, message),
  'find-seat': async ({ negotiationId }, { services, socket }) => ({
    seat: await services.workshopSeats.find(socket.data.user.id, negotiationId),
  }),
  async 'watch-workshop'({ workshopId }, { services, socket }) {
    await socket.join(
      boardRoom(await services.workshops.requireFacilitator(socket.data.user, workshopId)),
    );
    return {};
  },
};

const MESSAGES_PER_SECOND = { refusedAbove: 200, droppedAbove: 2000 };

export function serveSocket(context: Context): void {
  const { services, socket } = context;
  let second = { startedAt: 0, messages: 0 };

  async function answer(event: unknown, message: unknown): Promise<object> {
    if (Date.now() - second.startedAt > 1000) second = { startedAt: Date.now(), messages: 0 };
    if (services.settings.rateLimits && ++second.messages > MESSAGES_PER_SECOND.refusedAbove) {
      if (second.messages > MESSAGES_PER_SECOND.droppedAbove) socket.disconnect(true);
      throw new ParleyError(
        'rate-limited',
        `A connection may send ${MESSAGES_PER_SECOND.refusedAbove} messages a second.`,
      );
    }
    if (typeof event !== 'string' || !Object.hasOwn(HANDLERS, event)) {
      throw new ParleyError('invalid', `The events are ${Object.keys(HANDLERS).join(', ')}.`);
    }
    if (typeof message !== 'object' || message === null || Array.isArray(message))
      throw new ParleyError('invalid', `${event} takes an object.`);
    const tooLarge = sizeRefusal(message);
    if (tooLarge) throw tooLarge;
    return HANDLERS[event as keyof ClientEvents](message as Record<string, unknown>, context);
  }

  socket.onAny(async (event: unknown, ...args: unknown[]) => {
    const reply = await answer(event, args[0]).then(
      (result) => ({ ok: true, ...result }),
      (error: unknown) => {
        if (!isParleyError(error)) services.log.error({ error, event }, 'A socket message failed');
        return { ok: false, error: errorBody(error) };
      },
    );
    const acknowledge = args.at(-1);
    if (typeof acknowledge === 'function') acknowledge(reply);
  });
}
