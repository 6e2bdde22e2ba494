import { EventEmitter } from 'node:events';
import type { SignIns } from '../auth/sign-ins';
import type { Throttle } from '../auth/throttle';
import { hoursFromNow, newId } from '../auth/tokens';
import type { User } from '../auth/user';
import { nullIfRefused } from '../common/errors';
import { parseInput } from '../common/input';
import type { KeyedQueue } from '../common/keyed-queue';
import type { EventLog } from '../negotiation/storage/event-log';
import { requireOpen } from '../negotiation/rules/guards';
import { holderOf, seat } from '../negotiation/rules/seating';
import { asPerson, type Negotiations } from '../negotiation/service';
import type { Database, Queries } from '../store/database';
import type { Workshop } from '../store/generated/client';
import { newCode, SEAT_CODE_LENGTH, seatCodeHash } from './codes';
import { placeSchema, WorkshopCommands } from './commands';
import { joinAddress, type Listening } from './join-address';
import { seatsInNextGame } from './next-game';
import { readTables, requireRunning, tableNumbered, waitingCodes, workshopOf } from './tables';
import type { SeatCode } from './types';

const SEAT_CODE_HOURS = 2;

/** What a facilitator does to a workshop. */
export class Facilitation extends EventEmitter<{
  changed: [workshopId: string];
  moved: [personId: string, negotiationId: string];
}> {
  private readonly db: Queries;
  private readonly commands: WorkshopCommands;

  constructor(
    database: Database,
    private readonly eventLog: EventLog,
    private readonly negotiations: Negotiations,
    private readonly signIns: SignIns,
    private readonly seatingTurns: KeyedQueue,
    throttle: Throttle,
  ) {
    super();
    this.db = database.prisma;
    this.commands = new WorkshopCommands(
      database,
      eventLog,
      negotiations,
      throttle,
      (personId, negotiationId) => this.emit('moved', personId, negotiationId),
    );
  }

  /** Repeating a commandId finishes whatever a failure left undone, and repeats nothing. */
  command(user: User, workshopId: unknown, input: unknown): Promise<void> {
    return this.inTurn(user, workshopId, ({ id }) =>
      this.commands.apply(asPerson(user), id, input),
    );
  }

  /** For a lost phone: cuts off the holder, and keeps the seat and its bounds for whoever enters the new code. */
  reissue(
    user: User,
    workshopId: unknown,
    input: unknown,
    listening: Listening,
  ): Promise<SeatCode> {
    return this.inTurn(user, workshopId, async (workshop) => {
      requireRunning(workshop);
      await this.commands.finishEarlier(asPerson(user), workshop.id);
      const tables = await readTables(this.db, workshop.id);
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

  /** Seats the people of an earlier workshop at this one, with the same partners and roles as far as its problem allows. Seat codes follow. */
  async bringPeople(user: User, workshopId: unknown, earlierId: unknown): Promise<void> {
    const earlier = await workshopOf(this.db, user, earlierId);
    return this.inTurn(user, workshopId, async ({ id }) => {
      const after = await readTables(this.db, id);
      for (const { person, from, to } of seatsInNextGame(
        await readTables(this.db, earlier.id),
        after,
      )) {
        await this.db.invitation.updateMany({ where: { ...waitingCodes(), ...from }, data: to });
        if (!person) continue;
        const { negotiationId, seat: party } = to;
        // An ended table still shows people whose accounts have since been deleted. Their seats stay free.
        const seated = await this.eventLog
          .append(negotiationId, {
            actor: asPerson(user),
            decide: (snapshot, at) => seat(snapshot, person, party, at),
            async alongside(db) {
              await db.user.updateMany({
                where: { id: person.id, guestOf: { not: null } },
                data: { guestOf: id },
              });
            },
          })
          .catch(nullIfRefused);
        if (seated !== null) this.emit('moved', person.id, negotiationId);
      }
    });
  }

  private async inTurn<T>(
    user: User,
    workshopId: unknown,
    work: (workshop: Workshop) => Promise<T>,
  ): Promise<T> {
    const workshop = await workshopOf(this.db, user, workshopId);
    return this.seatingTurns.run(workshop.id, async () => {
      const result = await work(workshop);
      this.emit('changed', workshop.id);
      return result;
    });
  }
}
