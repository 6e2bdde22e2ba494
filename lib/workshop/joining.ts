import { z } from 'zod';
import { nameSchema } from '../auth/accounts';
import { guestId } from '../auth/guest-ids';
import type { Throttle } from '../auth/throttle';
import { newId } from '../auth/tokens';
import type { User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Seated } from '../negotiation/invitations';
import type { Queries } from '../store/database';
import type { Invitation, Workshop } from '../store/generated/client';
import { normaliseCode, SEAT_CODE_LENGTH, seatCodeHash } from './codes';
import { addGuest } from './guests';
import type { WorkshopSeats } from './seats';
import { requireRunning } from './tables';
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

/** After this, a browser that isn't signed in has been signed out, perhaps because it was lost. */
const SAME_ARRIVAL_MS = 10_000;

/** Lets people in by code. */
export class WorkshopJoining {
  constructor(
    private readonly db: Queries,
    private readonly seats: WorkshopSeats,
    private readonly throttle: Throttle,
  ) {}

  /** Takes no seat. With no code, it is about a guest's own workshop, and null for anyone else. */
  async codePreview(user: User | null, code: string, address: string): Promise<CodePreview | null> {
    const { workshop, invitation }: { workshop: Workshop | null; invitation?: Invitation } = code
      ? await this.lookUp(normaliseCode(code), user, address)
      : { workshop: await this.db.workshop.findUnique({ where: { id: user?.guestOf ?? '' } }) };
    if (!workshop) return null;
    const held = user && (await this.seats.latestFrom(workshop.id, user.id));
    return {
      title: workshop.title,
      closed: workshop.closed,
      facilitating: workshop.facilitatorId === user?.id,
      negotiationId: held?.negotiationId ?? null,
      seatCode: invitation ? (invitation.usedById ? 'used' : 'unused') : null,
    };
  }

  /** Gives the id of a new guest, or of whoever this browser already is at that workshop, so that a second tab takes no second seat. */
  async admitGuest(input: unknown, { address, user, browserKey }: Arrival): Promise<string> {
    const { code, name } = parseInput(codeSchema.extend({ name: nameSchema }), input);
    const { workshop, invitation } = await this.lookUp(code, null, address);
    if (user && (await this.seats.heldAt(workshop.id, user.id))) return user.id;
    requireRunning(workshop);
    if (invitation?.usedById)
      throw new ParleyError(
        'taken',
        'That code has already been used. Ask the facilitator for a new one.',
        'code',
      );
    if (user?.guestOf === workshop.id) {
      await this.db.user.updateMany({ where: { id: user.id }, data: { name } });
      return user.id;
    }
    await this.throttle.spend('newAccount', address);
    // Tabs that join in the same moment have no sign-in in common yet.
    const sharedId = guestId(browserKey, workshop.id);
    const earlier = await this.db.user.findUnique({ where: { id: sharedId } });
    const isTaken =
      earlier &&
      (earlier.guestOf !== workshop.id ||
        Date.now() - earlier.createdAt.getTime() > SAME_ARRIVAL_MS);
    const id = isTaken ? guestId(browserKey, newId()) : sharedId;
    await addGuest(this.db, { id, name, guestOf: workshop.id });
    return id;
  }

  /** For the facilitator's own address, which is usually the room's too. */
  trustAddress(workshopId: string, address: string): Promise<void> {
    return this.throttle.remember('knownCode', `${workshopId} ${address}`);
  }

  async join(user: User, input: unknown, address: string): Promise<Seated> {
    const { code } = parseInput(codeSchema, input);
    const { workshop, invitation } = await this.lookUp(code, user, address);
    return this.seats.give(workshop, user, invitation);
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
      code.length === SEAT_CODE_LENGTH
        ? 'That seat code is mistyped, has expired, or a newer one has replaced it. Ask the facilitator.'
        : 'No workshop has that code. Check it against the screen.',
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
