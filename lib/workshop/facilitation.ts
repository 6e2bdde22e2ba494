import { EventEmitter } from 'node:events';
import { z } from 'zod';
import type { SignIns } from '../auth/sign-ins';
import { hashToken, hoursFromNow, newId } from '../auth/tokens';
import type { User } from '../auth/user';
import { isParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { KeyedQueue } from '../common/keyed-queue';
import { parseAction, parseCommandId, styleSchema } from '../negotiation/commands';
import type { EventLog } from '../negotiation/event-log';
import { requireOpen } from '../negotiation/guards';
import { holderOf } from '../negotiation/seating';
import type { Negotiations } from '../negotiation/service';
import type { Action } from '../negotiation/types';
import type { Queries } from '../store/database';
import type { Workshop } from '../store/generated/client';
import { newCode, SEAT_CODE_LENGTH, seatCodeHash } from './codes';
import { joinAddress, type Listening } from './join-address';
import { move } from './move';
import {
  freeSeats,
  readTables,
  requireRunning,
  type WorkshopTable,
  tableNumbered,
  workshopOf,
} from './tables';
import type { SeatCode } from './types';

const SEAT_CODE_HOURS = 2;

const placeSchema = z.object({ table: z.int(), seat: z.string() });
const commandSchema = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['pause', 'resume', 'close', 'set-deadline', 'announce']) }),
  z.object({ type: z.literal('fill-seats'), style: styleSchema }),
  placeSchema.extend({ type: z.literal('move'), personId: z.string() }),
]);

function settingsAfter(action: Action): Partial<Workshop> {
  if (action.type === 'set-deadline')
    return { deadline: action.deadline === null ? null : new Date(action.deadline) };
  if (action.type === 'close') return { closed: true };
  return action.type === 'announce' ? {} : { paused: action.type === 'pause' };
}

/** What a facilitator does to a workshop. Each is made of ordinary commands, so it goes into each table's history. */
export class Facilitation extends EventEmitter<{
  changed: [workshopId: string];
  moved: [personId: string, negotiationId: string];
}> {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly negotiations: Negotiations,
    private readonly signIns: SignIns,
    private readonly seatingTurns: KeyedQueue,
  ) {
    super();
  }

  /** Repeating a commandId finishes whatever a failure left undone, and repeats nothing. */
  command(user: User, workshopId: unknown, input: unknown): Promise<void> {
    return this.withTables(user, workshopId, async ({ id }, tables) => {
      const commandId = hashToken(parseCommandId(input));
      const command = parseInput(commandSchema, input);
      if (command.type === 'move') {
        const onSeated = (personId: string, negotiationId: string): boolean =>
          this.emit('moved', personId, negotiationId);
        return move(
          { eventLog: this.eventLog, negotiations: this.negotiations, onSeated },
          user,
          tables,
          {
            ...command,
            commandId,
          },
        );
      }
      if (command.type === 'fill-seats') {
        const waiting = tables.filter(({ storedState }) =>
          Object.values(storedState.seats).some((holder) => holder && !holder.automated),
        );
        for (const table of waiting) {
          for (const place of freeSeats(table)) {
            await this.send(user, table, hashToken(commandId + place), {
              type: 'automate',
              seat: place,
              style: command.style,
            });
          }
        }
        return;
      }
      const action = parseAction(input);
      for (const table of tables.filter(({ storedState }) => storedState.status === 'open'))
        await this.send(user, table, commandId, action);
      await this.db.workshop.updateMany({ where: { id }, data: settingsAfter(action) });
    });
  }

  /** For a lost phone: cuts off the holder, and keeps the seat and its bounds for whoever enters the new code. */
  reissue(
    user: User,
    workshopId: unknown,
    input: unknown,
    listening: Listening,
  ): Promise<SeatCode> {
    return this.withTables(user, workshopId, async (_, tables) => {
      const { table, seat: place } = parseInput(placeSchema, input);
      const { negotiationId } = tableNumbered(tables, table);
      const snapshot = await this.eventLog.read(negotiationId);
      requireOpen(snapshot.storedState);
      const holder = holderOf(snapshot, place);

      // Reserved before it is emptied, so that no newcomer gets it in between.
      const code = newCode(SEAT_CODE_LENGTH);
      await this.db.invitation.deleteMany({
        where: { negotiationId, seat: place, usedById: null },
      });
      await this.db.invitation.create({
        data: {
          id: newId(),
          tokenHash: seatCodeHash(code),
          negotiationId,
          seat: place,
          expiresAt: hoursFromNow(SEAT_CODE_HOURS),
        },
      });
      if (holder) {
        await this.negotiations.command(user, negotiationId, {
          commandId: newId(),
          type: 'unseat',
          seat: place,
          personId: holder.id,
        });
        if (await this.db.user.count({ where: { id: holder.id, guestOf: { not: null } } }))
          await this.signIns.endAllOf(holder.id);
      }
      return { code, url: joinAddress(listening, code).url };
    });
  }

  private async withTables<T>(
    user: User,
    workshopId: unknown,
    work: (workshop: Workshop, tables: WorkshopTable[]) => Promise<T>,
  ): Promise<T> {
    const workshop = await workshopOf(this.db, user, workshopId);
    requireRunning(workshop);
    return this.seatingTurns.run(workshop.id, async () => {
      const result = await work(workshop, await readTables(this.db, workshop.id));
      this.emit('changed', workshop.id);
      return result;
    });
  }

  /** A table that has just agreed, or a seat just taken, is no reason to leave out the other tables. */
  private async send(
    user: User,
    { negotiationId }: WorkshopTable,
    commandId: string,
    action: Action,
  ): Promise<void> {
    try {
      await this.negotiations.command(user, negotiationId, { ...action, commandId });
    } catch (error) {
      if (!isParleyError(error) || !['finished', 'taken'].includes(error.code)) throw error;
    }
  }
}
