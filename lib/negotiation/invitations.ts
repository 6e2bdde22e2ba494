import { z } from 'zod';
import { emailSchema } from '../auth/accounts';
import { derivedToken, hashToken, hoursFromNow, newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { isRefusal, ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Database, Queries } from '../store/database';
import type { Invitation as InvitationRow, Prisma } from '../store/generated/client';
import type { EventLog } from './storage/event-log';
import { type ListedState, OBSERVER, roleOf, seatName, seatOf, type Snapshot } from './model';
import { requireFacilitator, requireOpen } from './rules/guards';
import { procedureIn, ruleTextOf } from './rules/procedure';
import type { Relatives } from './privacy/relatives';
import { holderOf, requireEmpty } from './rules/seating';
import { asPerson } from './service';
import type { Invitation, InvitationPreview, MailProgress, OpenInvitations } from './types';

const VALID_DAYS = 14;

export interface Seated {
  negotiationId: string;
  seat: string;
}

type NewInvitation = Pick<
  InvitationRow,
  'id' | 'tokenHash' | 'negotiationId' | 'seat' | 'expiresAt'
> & { email?: string; delivery?: MailProgress };

const alreadyUsed = (): ParleyError =>
  new ParleyError(
    'taken',
    'This invitation has already been used. Ask the facilitator for a new one.',
  );

const withdrawalSchema = z.object({
  seat: z.string('Name the seat: a party’s id, or “observer”.'),
  email: emailSchema.nullish(),
  token: z.string('“token” is the end of an invitation link.').nullish(),
});

const unused = (): Prisma.InvitationWhereInput => ({
  usedById: null,
  expiresAt: { gt: new Date() },
});

function placesOpenIn({ status, seats }: ListedState): string[] {
  const empty = Object.keys(seats).filter((party) => seats[party] === null);
  return status === 'open' ? [...empty, OBSERVER] : [OBSERVER];
}

/** Which of a facilitator's open negotiations wait for someone whose invitation never reached them. */
export async function withFailedInvitations(
  db: Queries,
  facilitatorId: string,
  negotiations: { id: string; storedState: ListedState }[],
): Promise<Set<string>> {
  const failed = await db.invitation.findMany({
    where: { ...unused(), delivery: 'failed', negotiation: { facilitatorId } },
  });
  const stillWanted = failed.filter(({ negotiationId, seat }) => {
    const state = negotiations.find(({ id }) => id === negotiationId)?.storedState;
    return state?.status === 'open' && placesOpenIn(state).includes(seat);
  });
  return new Set(stillWanted.map(({ negotiationId }) => negotiationId));
}

/** In words for whoever was invited. */
function requireOpenPlace(snapshot: Snapshot, place: string): void {
  const { storedState, negotiation } = snapshot;
  if (placesOpenIn(storedState).includes(place)) return;
  const { facilitator, heading } = negotiation;
  if (storedState.status !== 'open') {
    const ending = storedState.status === 'agreed' ? 'has ended in agreement' : 'has been closed';
    throw new ParleyError(
      'finished',
      `This negotiation ${ending}, so its seats can no longer be taken. To read its record, ask ${facilitator.name} to invite you as an observer.`,
    );
  }
  const holder = holderOf(snapshot, place)?.automated ? 'An automated counterpart' : 'Someone else';
  throw new ParleyError(
    'taken',
    `${holder} now holds the seat of ${seatName(heading, place)}. If it should be yours, ask ${facilitator.name} to empty it.`,
    'seat',
  );
}

export class Invitations {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly secret: string,
    private readonly relatives: Relatives,
  ) {}

  async insert(
    db: Queries,
    negotiationId: string,
    seats: string[],
    origin: string,
  ): Promise<Invitation[]> {
    const rows = seats.map((seat) => this.newRow(negotiationId, seat));
    await db.invitation.createMany({ data: rows });
    return rows.map((row) => this.present(row, origin));
  }

  async list(user: User, negotiationId: unknown, origin: string): Promise<OpenInvitations> {
    const { negotiation, storedState, role } = await this.eventLog.readAs(user.id, negotiationId);
    requireFacilitator(role);
    const where = {
      ...unused(),
      negotiationId: negotiation.id,
      seat: { in: placesOpenIn(storedState) },
    };
    const rows = await this.database.prisma.invitation.findMany({
      where,
      orderBy: { expiresAt: 'asc' },
    });
    return {
      // One made under another secret still works, but can't be shown again.
      invitations: rows
        .filter(({ id, tokenHash, email }) => !email && hashToken(this.tokenOf(id)) === tokenHash)
        .map((row) => this.present(row, origin)),
      mailed: rows.flatMap(({ seat, email, expiresAt, delivery }) => {
        if (!email) return [];
        const progress = (delivery ?? 'sent') as MailProgress;
        return { seat, email, expiresAt: expiresAt.toISOString(), delivery: progress };
      }),
    };
  }

  /** For a party's seat the earlier link stops working. Observers each get their own. */
  async reissue(
    user: User,
    negotiationId: unknown,
    input: unknown,
    origin: string,
  ): Promise<Invitation> {
    const row = await this.draft(user, negotiationId, input);
    await this.database.prisma.$transaction((db) => this.replaceWith(db, row));
    return this.present(row, origin);
  }

  /** One that this user may issue. It isn't stored yet. */
  async draft(user: User, negotiationId: unknown, input: unknown): Promise<NewInvitation> {
    const snapshot = await this.eventLog.readAs(user.id, negotiationId);
    requireFacilitator(snapshot.role);
    const { seat } = parseInput(z.object({ seat: z.string() }), input);
    if (seat !== OBSERVER) {
      requireOpen(snapshot.storedState);
      requireEmpty(snapshot, seat);
    }
    return this.newRow(snapshot.negotiation.id, seat);
  }

  async replaceWith(db: Queries, row: NewInvitation): Promise<void> {
    const { negotiationId, seat, email } = row;
    const earlier = { negotiationId, seat, usedById: null };
    if (seat !== OBSERVER) await db.invitation.deleteMany({ where: earlier });
    else if (email)
      await db.invitation.deleteMany({ where: { ...earlier, email, delivery: 'failed' } });
    await db.invitation.createMany({ data: row });
  }

  /** Ends a seat's unused invitations, or just those with that address or token. Safe to repeat. */
  async withdraw(user: User, negotiationId: unknown, input: unknown): Promise<void> {
    const snapshot = await this.eventLog.readAs(user.id, negotiationId);
    requireFacilitator(snapshot.role);
    const { seat, email, token } = parseInput(withdrawalSchema, input);
    // Refuses a party that the problem doesn't have.
    if (seat !== OBSERVER) holderOf(snapshot, seat);
    await this.database.prisma.invitation.deleteMany({
      where: {
        negotiationId: snapshot.negotiation.id,
        seat,
        usedById: null,
        email: email ?? undefined,
        tokenHash: token == null ? undefined : hashToken(token),
      },
    });
  }

  /** Refuses one that can seat nobody, unless the viewer sits there already. */
  async preview(token: string, viewer: User | null): Promise<InvitationPreview> {
    const row = await this.find(token);
    const snapshot = await this.eventLog.read(row.negotiationId);
    const { negotiation, storedState } = snapshot;
    const sitsThere = viewer !== null && seatOf(storedState, viewer.id, row.seat) === row.seat;
    if (!sitsThere) {
      if (row.usedById !== null) throw alreadyUsed();
      requireOpenPlace(snapshot, row.seat);
    }
    return {
      title: negotiation.heading.title,
      seat: row.seat,
      seatName: seatName(negotiation.heading, row.seat),
      facilitatorName: negotiation.facilitator.name,
      ...procedureIn(storedState),
      ruleText: ruleTextOf(snapshot),
      status: storedState.status,
      email: row.email ?? undefined,
      negotiationId: viewer && roleOf(snapshot, viewer.id) ? negotiation.id : undefined,
      isYours: sitsThere || undefined,
      obstacle:
        viewer && !sitsThere ? await this.obstacleTo(snapshot, viewer, row.seat) : undefined,
    };
  }

  /** For the mail queue, which holds no link. Undefined if `tokenOf` couldn't give that token back. */
  async idOf(token: string): Promise<string | undefined> {
    const row = await this.database.prisma.invitation.findUnique({
      where: { tokenHash: hashToken(token) },
    });
    return row && this.tokenOf(row.id) === token ? row.id : undefined;
  }

  async redeem(user: User, token: string): Promise<Seated> {
    requireAccount(user);
    return this.use(user, await this.find(token));
  }

  /** Safe to repeat: the person it seated gets the same answer. */
  async use(
    user: User,
    { id, negotiationId, seat: place, usedById, email }: InvitationRow,
  ): Promise<Seated> {
    const sitsThere = async (): Promise<boolean> =>
      seatOf((await this.eventLog.read(negotiationId)).storedState, user.id, place) === place;
    if (await sitsThere()) return { negotiationId, seat: place };
    if (usedById !== null) throw alreadyUsed();
    try {
      await this.relatives.seat(negotiationId, asPerson(user), place, async (db) => {
        const { count } = await db.invitation.updateMany({
          where: { id, usedById: null },
          data: { usedById: user.id },
        });
        if (count === 0) throw alreadyUsed();
        if (email)
          await db.user.updateMany({
            where: { id: user.id, email },
            data: { emailConfirmed: true },
          });
      });
    } catch (error) {
      if (!(await sitsThere())) throw error;
    }
    return { negotiationId, seat: place };
  }

  /** Why the rules wouldn't seat this person there. */
  private async obstacleTo(
    snapshot: Snapshot,
    user: User,
    place: string,
  ): Promise<string | undefined> {
    try {
      await this.relatives.requireSeatable(snapshot, asPerson(user), place);
      return undefined;
    } catch (error) {
      if (isRefusal(error)) return error.message;
      throw error;
    }
  }

  private async find(token: string): Promise<InvitationRow> {
    const row = await this.database.prisma.invitation.findUnique({
      where: { tokenHash: hashToken(token) },
    });
    if (!row)
      throw new ParleyError(
        'not-found',
        'This invitation link is incomplete, or it has been withdrawn or replaced. Ask the facilitator for a new one.',
      );
    if (row.usedById === null && row.expiresAt <= new Date()) {
      throw new ParleyError(
        'not-found',
        `This invitation expired after ${VALID_DAYS} days. Ask the facilitator for a new one.`,
      );
    }
    return row;
  }

  /** Derived from a random id, so the facilitator can see a link again although only its hash is stored. */
  tokenOf(id: string): string {
    return derivedToken(this.secret, `invitation ${id}`);
  }

  private newRow(negotiationId: string, seat: string): NewInvitation {
    const id = newId();
    return {
      id,
      tokenHash: hashToken(this.tokenOf(id)),
      negotiationId,
      seat,
      expiresAt: hoursFromNow(24 * VALID_DAYS),
    };
  }

  present(
    { id, seat, expiresAt }: Pick<InvitationRow, 'id' | 'seat' | 'expiresAt'>,
    origin: string,
  ): Invitation {
    const token = this.tokenOf(id);
    return { seat, token, url: `${origin}/invite/${token}`, expiresAt: expiresAt.toISOString() };
  }
}
