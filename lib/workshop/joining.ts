import { z } from 'zod';
import { nameSchema } from '../auth/accounts';
import type { Throttle } from '../auth/throttle';
import { hashToken, newId } from '../auth/tokens';
import type { User } from '../auth/user';
import { isParleyError, ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { KeyedQueue } from '../common/keyed-queue';
import type { Invitations, Seated } from '../negotiation/invitations';
import type { EventLog } from '../negotiation/event-log';
import { requireOpen } from '../negotiation/guards';
import { seatOf } from '../negotiation/model';
import { holderOf, leave, seat, seatsBarredTo } from '../negotiation/seating';
import { asPerson } from '../negotiation/service';
import { isUniqueViolation, type Queries } from '../store/database';
import type { Invitation, Workshop } from '../store/generated/client';
import { normaliseCode, seatCodeHash } from './codes';
import { addGuest } from './guests';
import {
  automatedSeats,
  freeSeats,
  hasSomeoneWaiting,
  readTables,
  requireRunning,
  type WorkshopTable,
} from './tables';
import type { CodePreview } from './types';

const codeSchema = z.object({ code: z.string('Enter the code.').transform(normaliseCode) });

/** A seat's code comes with its invitation. */
interface Found {
  workshop: Workshop;
  invitation?: Invitation;
}

/** Who is asking to come in as a guest. */
export interface Arrival {
  address: string;
  /** Whoever is signed in already. */
  user: User | null;
  /** A secret that the tabs of one browser share. */
  browserKey: string | undefined;
}

/** After this, a browser with no seat may be in the next person's hands. */
const SAME_ARRIVAL_MS = 10_000;

/** Lets people in by code, and fills the tables one at a time. */
export class WorkshopJoining {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly invitations: Invitations,
    private readonly throttle: Throttle,
    private readonly seatingTurns: KeyedQueue,
  ) {}

  /** Takes no seat. With no code, it is about a guest's own workshop, and null for anyone else. */
  async codePreview(user: User | null, code: string, address: string): Promise<CodePreview | null> {
    const workshop = code
      ? (await this.lookUp(normaliseCode(code), user, address)).workshop
      : user?.guestOf && (await this.db.workshop.findUnique({ where: { id: user.guestOf } }));
    if (!workshop) return null;
    const held = user && (await this.seatIn(workshop.id, user.id));
    return {
      title: workshop.title,
      closed: workshop.closed,
      facilitating: workshop.facilitatorId === user?.id,
      negotiationId: held?.negotiationId ?? null,
    };
  }

  /** Gives the id of a new guest, or of whoever this browser already is at that workshop, so that a second tab takes no second seat. */
  async admitGuest(input: unknown, { address, user, browserKey }: Arrival): Promise<string> {
    const { code, name } = parseInput(codeSchema.extend({ name: nameSchema }), input);
    const { workshop, invitation } = await this.lookUp(code, null, address);
    if (user && (await this.seatIn(workshop.id, user.id))) return user.id;
    requireRunning(workshop);
    if (invitation?.usedById)
      throw new ParleyError(
        'taken',
        'That code has already been used. Ask the facilitator for a new one.',
        'code',
      );
    await this.throttle.spend('newAccount', address);
    // Tabs that join in the same moment have no sign-in in common yet.
    const sharedId = browserKey ? hashToken(`${workshop.id} ${browserKey}`) : newId();
    const earlier = await this.db.user.findUnique({ where: { id: sharedId } });
    const id =
      earlier && Date.now() - earlier.createdAt.getTime() > SAME_ARRIVAL_MS ? newId() : sharedId;
    await addGuest(this.db, { id, name, guestOf: workshop.id });
    return id;
  }

  /** For the facilitator's own address, which is usually the room's too. */
  trustAddress(workshopId: string, address: string): Promise<void> {
    return this.throttle.remember('knownCode', `${workshopId} ${address}`);
  }

  /** Safe to repeat: whoever has a seat gets that seat. */
  async join(user: User, input: unknown, address: string): Promise<Seated> {
    const { workshop, invitation } = await this.lookUp(
      parseInput(codeSchema, input).code,
      user,
      address,
    );
    return this.seatingTurns.run(workshop.id, async () => {
      for (;;) {
        const held = await this.seatIn(workshop.id, user.id);
        if (held) return held;
        if (user.guestOf && user.guestOf !== workshop.id) {
          throw new ParleyError(
            'forbidden',
            'You joined another workshop as a guest. Enter your name again to join this one.',
          );
        }
        requireRunning(workshop);
        if (invitation) return this.invitations.use(user, invitation);
        const taken = await this.tryNextSeat(workshop.id, user);
        if (taken) return taken;
      }
    });
  }

  /** Null if another node got there first. */
  private async tryNextSeat(workshopId: string, user: User): Promise<Seated | null> {
    const free = await this.firstFreeSeat(workshopId, user);
    if (!free)
      throw new ParleyError(
        'taken',
        'Every seat in this workshop is taken, or closed to you. Ask the facilitator.',
      );
    const { negotiationId, seat: place } = free;
    const person = asPerson(user);
    try {
      await this.makeWay(free);
      await this.eventLog.append(negotiationId, {
        actor: person,
        decide: (snapshot, at) => seat(snapshot, person, place, at),
      });
      return { negotiationId, seat: place };
    } catch (error) {
      if (
        isUniqueViolation(error) ||
        (isParleyError(error) && ['taken', 'finished', 'stale'].includes(error.code))
      )
        return null;
      throw error;
    }
  }

  /** An automated counterpart gives up its seat to a person. */
  private async makeWay({ negotiationId, seat: place }: Seated): Promise<void> {
    const holder = holderOf(await this.eventLog.read(negotiationId), place);
    if (!holder?.automated) return;
    await this.eventLog.append(negotiationId, {
      actor: holder,
      decide(snapshot) {
        requireOpen(snapshot.storedState);
        return leave(snapshot, place, holder.id);
      },
    });
  }

  /** Nobody is sent to wait alone while someone else has only a counterpart to play with. */
  private async firstFreeSeat(workshopId: string, user: User): Promise<Seated | null> {
    const tables = await readTables(this.db, workshopId);
    const among = (some: WorkshopTable[], seatsAt: (table: WorkshopTable) => string[]): Seated[] =>
      some.flatMap((table) =>
        seatsAt(table).map((place) => ({ negotiationId: table.negotiationId, seat: place })),
      );
    const occupied = tables.filter(hasSomeoneWaiting);
    for (const choice of [
      ...among(occupied, freeSeats),
      ...among(occupied, automatedSeats),
      ...among(tables, freeSeats),
      ...among(tables, automatedSeats),
    ]) {
      if (
        !seatsBarredTo(await this.eventLog.read(choice.negotiationId), user.id).includes(
          choice.seat,
        )
      )
        return choice;
    }
    return null;
  }

  private async seatIn(workshopId: string, userId: string): Promise<Seated | null> {
    const member = await this.db.member.findUnique({
      where: { workshopId_userId: { workshopId, userId } },
    });
    const place =
      member && seatOf((await this.eventLog.read(member.negotiationId)).storedState, userId);
    return member && place !== null ? { negotiationId: member.negotiationId, seat: place } : null;
  }

  /**
   * Only wrong codes count, against the person before the address, since a whole room shares one. Once they are spent a
   * right code is refused too, or guessing would go on. It isn't where the guest or the address knows the workshop already.
   */
  private async lookUp(code: string, user: User | null, address: string): Promise<Found> {
    const found = await this.find(code);
    if (found && !found.invitation && found.workshop.id === user?.guestOf) return found;
    if (found) {
      if (user) await this.throttle.refuseIfSpent('wrongCodeByPerson', user.id);
      if (!(await this.throttle.remembers('knownCode', `${found.workshop.id} ${address}`))) {
        await this.throttle.refuseIfSpent('wrongCode', address);
        await this.trustAddress(found.workshop.id, address);
      }
      return found;
    }
    if (user) await this.throttle.spend('wrongCodeByPerson', user.id);
    await this.throttle.spend('wrongCode', address);
    throw new ParleyError(
      'not-found',
      'No workshop has that code. Check it against the screen.',
      'code',
    );
  }

  private async find(code: string): Promise<Found | null> {
    const workshop = await this.db.workshop.findUnique({ where: { code } });
    if (workshop) return { workshop };
    const invitation = await this.db.invitation.findFirst({
      where: { tokenHash: seatCodeHash(code), expiresAt: { gt: new Date() } },
      include: { negotiation: { select: { workshop: true } } },
    });
    return invitation?.negotiation?.workshop
      ? { workshop: invitation.negotiation.workshop, invitation }
      : null;
  }
}
