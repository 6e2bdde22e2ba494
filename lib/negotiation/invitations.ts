import { z } from 'zod';
import { derivedToken, hashToken, hoursFromNow, newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Database, Queries } from '../store/database';
import type { Invitation as InvitationRow } from '../store/generated/client';
import type { EventLog } from './event-log';
import { OBSERVER, seatName, seatOf } from './model';
import { requireFacilitator, requireOpen } from './guards';
import { requireEmpty, seat } from './seating';
import { asPerson } from './service';
import type { Invitation, InvitationPreview, MailedInvitation } from './types';

const VALID_DAYS = 14;

export interface Seated {
  negotiationId: string;
  seat: string;
}

type NewInvitation = Pick<
  InvitationRow,
  'id' | 'tokenHash' | 'negotiationId' | 'seat' | 'expiresAt'
> & { email?: string };

const alreadyUsed = (): ParleyError =>
  new ParleyError(
    'taken',
    'This invitation has already been used. Ask the facilitator for a new one.',
  );

export class Invitations {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly secret: string,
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

  async list(
    user: User,
    negotiationId: unknown,
    origin: string,
  ): Promise<{ invitations: Invitation[]; mailed: MailedInvitation[] }> {
    const { negotiation, storedState, role } = await this.eventLog.readAs(user.id, negotiationId);
    requireFacilitator(role);
    const where = {
      negotiationId: negotiation.id,
      usedById: null,
      expiresAt: { gt: new Date() },
      ...(storedState.status !== 'open' && { seat: OBSERVER }),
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
      mailed: rows.flatMap(({ seat, email, expiresAt }) =>
        email ? { seat, email, expiresAt: expiresAt.toISOString() } : [],
      ),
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
    const { negotiationId, seat } = row;
    if (seat !== OBSERVER)
      await db.invitation.deleteMany({ where: { negotiationId, seat, usedById: null } });
    await db.invitation.createMany({ data: row });
  }

  /** `viewer`, if they are the one who used it, is told where they sit rather than refused. */
  async preview(token: string, viewer: User | null): Promise<InvitationPreview> {
    const row = await this.find(token);
    if (row.usedById !== null && row.usedById !== viewer?.id) throw alreadyUsed();
    const { heading, facilitator } = (await this.eventLog.read(row.negotiationId)).negotiation;
    return {
      title: heading.title,
      seat: row.seat,
      seatName: seatName(heading, row.seat),
      facilitatorName: facilitator.name,
    };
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
      seatOf((await this.eventLog.read(negotiationId)).storedState, user.id) === place;
    if (await sitsThere()) return { negotiationId, seat: place };
    if (usedById !== null) throw alreadyUsed();
    const person = asPerson(user);
    try {
      await this.eventLog.append(negotiationId, {
        actor: person,
        decide: (snapshot, at) => seat(snapshot, person, place, at),
        async alongside(db) {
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
        },
      });
    } catch (error) {
      if (!(await sitsThere())) throw error;
    }
    return { negotiationId, seat: place };
  }

  private async find(token: string): Promise<InvitationRow> {
    const row = await this.database.prisma.invitation.findUnique({
      where: { tokenHash: hashToken(token) },
    });
    if (!row)
      throw new ParleyError(
        'not-found',
        'This invitation link is incomplete, or a newer one has replaced it. Ask the facilitator for a new one.',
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
  private tokenOf(id: string): string {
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
