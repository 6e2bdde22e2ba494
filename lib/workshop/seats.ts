// Where people sit at a workshop when the facilitator doesn't choose: finding, giving and leaving a seat.
import { EventEmitter } from 'node:events';
import type { User } from '../auth/user';
import { isParleyError, nullIfRefused, ParleyError } from '../common/errors';
import { isId } from '../common/input';
import type { KeyedQueue } from '../common/keyed-queue';
import { listAll } from '../common/wording';
import type { EventLog } from '../negotiation/storage/event-log';
import { requireOpen, requireParty } from '../negotiation/rules/guards';
import type { Invitations, Seated } from '../negotiation/invitations';
import { readGames } from '../negotiation/storage/knowledge-queries';
import { type Heading, seatName, seatOf } from '../negotiation/model';
import type { Relatives } from '../negotiation/privacy/relatives';
import { holderOf, leave, requireMayPlay, seat, seatsBarredTo } from '../negotiation/rules/seating';
import { asPerson } from '../negotiation/service';
import type { Person, WorkshopSeat } from '../negotiation/types';
import { isUniqueViolation, type Queries } from '../store/database';
import type { Invitation, Workshop } from '../store/generated/client';
import {
  automatedSeats,
  freeSeats,
  hasSomeoneWaiting,
  readTables,
  requireRunning,
  type WorkshopTable,
} from './tables';

/** Best first. Nobody is sent to wait alone while someone else has only a counterpart to play with. */
function seatsOnOffer(tables: WorkshopTable[]): Seated[] {
  const among = (some: WorkshopTable[], seatsAt: (table: WorkshopTable) => string[]): Seated[] =>
    some.flatMap((table) =>
      seatsAt(table).map((place) => ({ negotiationId: table.negotiationId, seat: place })),
    );
  const occupied = tables.filter(hasSomeoneWaiting);
  return [
    ...among(occupied, freeSeats),
    ...among(occupied, automatedSeats),
    ...among(tables, freeSeats),
    ...among(tables, automatedSeats),
  ];
}

function noSeatFor(roles: string[], heading: Heading): ParleyError {
  const names = listAll(roles.map((role) => seatName(heading, role)));
  return new ParleyError(
    'taken',
    roles.length === 0
      ? 'Every seat in this workshop is taken, or closed to you. Ask the facilitator.'
      : `You have played ${names}, and no such seat is free. Ask the facilitator for a seat code, or for another table.`,
  );
}

export class WorkshopSeats extends EventEmitter<{
  moved: [personId: string, negotiationId: string];
}> {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly invitations: Invitations,
    private readonly relatives: Relatives,
    private readonly seatingTurns: KeyedQueue,
  ) {
    super();
  }

  async heldAt(workshopId: string, userId: string): Promise<WorkshopSeat | null> {
    const member = await this.db.member.findUnique({
      where: { workshopId_userId: { workshopId, userId } },
    });
    if (!member) return null;
    const { negotiation, storedState } = await this.eventLog.read(member.negotiationId);
    const place = seatOf(storedState, userId);
    if (place === null) return null;
    const open = storedState.status === 'open';
    return { negotiationId: negotiation.id, seat: place, workshop: negotiation.workshop!, open };
  }

  /** Their seat in the last game that they have one in, from this workshop on. */
  async latestFrom(workshopId: string, userId: string): Promise<WorkshopSeat | null> {
    const games = await readGames(this.db, workshopId);
    for (const id of games.slice(games.indexOf(workshopId)).reverse()) {
      const held = await this.heldAt(id, userId);
      if (held) return held;
    }
    return null;
  }

  /** Where someone whose phone points at this table belongs now. A guest belongs to one game, even if that table is gone. */
  async find(userId: string, tableId: unknown): Promise<WorkshopSeat | null> {
    const [user, table] = await Promise.all([
      this.db.user.findUnique({ where: { id: userId } }),
      this.db.negotiation.findUnique({ where: { id: isId(tableId) ? tableId : '' } }),
    ]);
    const workshopId = user?.guestOf ?? table?.workshopId;
    // In turn, since someone who is being moved has no seat for a moment.
    return workshopId
      ? this.seatingTurns.run(workshopId, () => this.latestFrom(workshopId, userId))
      : null;
  }

  /** Safe to repeat: whoever has a seat gets that seat, unless they bring an unused code for another. */
  give(workshop: Workshop, user: User, seatCode?: Invitation): Promise<Seated> {
    return this.seatingTurns.run(workshop.id, async () => {
      for (;;) {
        const held = await this.heldAt(workshop.id, user.id);
        // Read again, since it may have been used or replaced while this waited for its turn.
        const code =
          seatCode && (await this.db.invitation.findUnique({ where: { id: seatCode.id } }));
        if (held && (!code || code.usedById))
          return { negotiationId: held.negotiationId, seat: held.seat };
        if (!held && user.guestOf && user.guestOf !== workshop.id) {
          throw new ParleyError(
            'forbidden',
            'You joined another workshop as a guest. Enter your name again to join this one.',
          );
        }
        requireRunning(workshop);
        if (seatCode && (!code || code.usedById))
          throw new ParleyError(
            'taken',
            'That code has been used or replaced. Ask the facilitator for a new one.',
            'code',
          );
        if (code) return this.takeBack(workshop.id, user, code, held);
        try {
          const taken = await this.tryNextSeat(workshop.id, asPerson(user), asPerson(user));
          if (taken) return taken;
        } catch (error) {
          // Another node may just have given the last seat to this very person.
          if (!(await this.heldAt(workshop.id, user.id))) throw error;
        }
      }
    });
  }

  /** Frees one's own seat at a table that is still open. */
  async giveUp(user: User, tableId: unknown): Promise<void> {
    const { negotiation, role } = await this.eventLog.readAs(user.id, tableId);
    if (!negotiation.workshop)
      throw new ParleyError('forbidden', 'Outside a workshop, ask the facilitator to replace you.');
    const place = { negotiationId: negotiation.id, seat: requireParty(role) };
    await this.seatingTurns.run(negotiation.workshop.id, () => this.standUp(asPerson(user), place));
  }

  /** Whoever stood in gets another seat, if their role has one free. */
  private async takeBack(
    workshopId: string,
    user: User,
    code: Invitation,
    held: WorkshopSeat | null,
  ): Promise<Seated> {
    const kept = { negotiationId: code.negotiationId, seat: code.seat };
    const table = await this.eventLog.read(kept.negotiationId);
    const standIn = holderOf(table, kept.seat);
    if (standIn?.id === user.id) {
      await this.db.invitation.updateMany({ where: { id: code.id }, data: { usedById: user.id } });
      return kept;
    }
    if (table.storedState.status !== 'open' || held?.open === false)
      throw new ParleyError(
        'finished',
        held?.open === false
          ? 'Your own table has finished, so you can’t change seats in this game.'
          : 'The table that this code was for has finished. Enter the code on the screen for another seat.',
        'code',
      );
    await this.relatives.requireOwnSide(table, user, kept.seat);

    const { facilitator } = table.negotiation;
    if (standIn) await this.standUp(standIn, kept, facilitator);
    if (held) await this.standUp(asPerson(user), held);
    await this.invitations.use(user, code);
    if (held) this.emit('moved', user.id, kept.negotiationId);
    if (standIn && !standIn.automated) {
      const next = await this.tryNextSeat(workshopId, standIn, facilitator).catch(nullIfRefused);
      if (next) this.emit('moved', standIn.id, next.negotiationId);
    }
    return kept;
  }

  private async standUp(person: Person, from: Seated, actor = person): Promise<void> {
    await this.eventLog.append(from.negotiationId, {
      actor,
      decide(snapshot) {
        requireOpen(snapshot.storedState);
        return leave(snapshot, from.seat, person.id);
      },
    });
  }

  /** Null if another node got there first. */
  private async tryNextSeat(
    workshopId: string,
    person: Person,
    actor: Person,
  ): Promise<Seated | null> {
    const free = await this.bestSeatFor(workshopId, person);
    try {
      const holder = holderOf(await this.eventLog.read(free.negotiationId), free.seat);
      if (holder?.automated) await this.standUp(holder, free);
      await this.eventLog.append(free.negotiationId, {
        actor,
        decide: (snapshot, at) => seat(snapshot, person, free.seat, at),
      });
      return free;
    } catch (error) {
      if (
        isUniqueViolation(error) ||
        (isParleyError(error) && ['taken', 'finished', 'stale'].includes(error.code))
      )
        return null;
      throw error;
    }
  }

  private async bestSeatFor(workshopId: string, person: Person): Promise<Seated> {
    const tables = await readTables(this.db, workshopId);
    const [{ heading, negotiationId }] = tables;
    requireMayPlay(await this.eventLog.read(negotiationId), person.id);
    let roles = await this.relatives.rolesSeenBy([person.id], workshopId, heading);
    if (roles.length === 0) {
      const namesakes = await this.unseatedNamesakes(workshopId, person);
      roles = await this.relatives.rolesSeenBy(namesakes, workshopId, heading);
    }
    for (const choice of seatsOnOffer(tables)) {
      if (roles.length > 0 && !roles.includes(choice.seat)) continue;
      const barred = seatsBarredTo(await this.eventLog.read(choice.negotiationId), person.id);
      if (!barred.includes(choice.seat)) return choice;
    }
    throw noSeatFor(roles, heading);
  }

  /** On another phone, a guest who has lost their seat is known only by their name. */
  private async unseatedNamesakes(workshopId: string, { id, name }: Person): Promise<string[]> {
    const guests = await this.db.$queryRaw<{ id: string }[]>`
      SELECT id FROM "User"
      WHERE "guestOf" = ANY(${await readGames(this.db, workshopId)}::text[])
        AND lower(name) = lower(${name}) AND id <> ${id}
        AND NOT EXISTS (SELECT FROM "Member" WHERE "userId" = "User".id AND "workshopId" = ${workshopId})`;
    return guests.map((guest) => guest.id);
  }
}
