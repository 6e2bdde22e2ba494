import { z } from 'zod';
import { emailSchema } from '../auth/accounts';
import { derivedToken, hashToken, hoursFromNow, newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { isRefusal, nullIfRefused, ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { list } from '../common/wording';
import type { Database, Queries } from '../store/database';
import type { Invitation as InvitationRow, Prisma } from '../store/generated/client';
import type { EventLog } from './storage/event-log';
import {
  type ListedState,
  OBSERVER,
  partiesOf,
  roleOf,
  seatName,
  seatOf,
  type Snapshot,
} from './model';
import { requireFacilitator, requireOpen } from './rules/guards';
import { procedureIn, ruleTextOf } from './rules/procedure';
import type { Relatives } from './privacy/relatives';
import type { NewLink } from './roster/check-list';
import {
  deleteInvitations,
  isShared,
  linkKeyOf,
  rowsOfLink,
  sharedId,
} from './roster/shared-links';
import { holderOf, requireEmpty } from './rules/seating';
import { asPerson } from './service';
import type { Invitation, InvitationPreview, MailProgress, OpenInvitations } from './types';

const VALID_DAYS = 14;
/** The `delivery` of a link that a list made for an address, and that the facilitator passes on. */
export const BY_HAND = 'by-hand';

export interface Seated {
  negotiationId: string;
  seat: string;
  /** All that the person now holds, where the link had leave for several. */
  seats?: string[];
}

type NewInvitation = Pick<
  InvitationRow,
  'id' | 'tokenHash' | 'negotiationId' | 'seat' | 'expiresAt'
> & { email?: string; delivery?: MailProgress | typeof BY_HAND };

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

/** Only then does opening it show that the address is theirs. */
const isMailed = ({ email, delivery }: InvitationRow): boolean =>
  email !== null && delivery !== BY_HAND;

const unused = (): Prisma.InvitationWhereInput => ({
  usedById: null,
  expiresAt: { gt: new Date() },
});

export function placesOpenIn({ status, seats }: ListedState): string[] {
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
      invitations: rows
        .filter((row) => !isMailed(row) && this.canPresent(row))
        .map((row) => ({ ...this.present(row, origin), email: row.email ?? undefined })),
      mailed: rows.flatMap(({ seat, email, expiresAt, delivery }) => {
        if (!email || delivery === BY_HAND) return [];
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

  async replaceWith(db: Queries, ...rows: NewInvitation[]): Promise<void> {
    const ended = rows.flatMap(({ negotiationId, seat, email }): Prisma.InvitationWhereInput[] => {
      if (seat !== OBSERVER) return [{ negotiationId, seat }];
      return email ? [{ negotiationId, seat, email, delivery: 'failed' }] : [];
    });
    const earlier = await db.invitation.findMany({ where: { usedById: null, OR: ended } });
    await deleteInvitations(db, earlier, (id) => this.hashOfLink(id));
    await db.invitation.createMany({ data: rows });
  }

  /** Gives the id of each link's first row. */
  async replaceAll(
    db: Queries,
    negotiationId: string,
    links: NewLink[],
    delivery: NewInvitation['delivery'],
  ): Promise<{ id: string; email: string }[]> {
    const made = links.map(({ email, seats, isShared }) => {
      const key = newId();
      return seats.map((seat, index) => {
        const row = this.newRow(negotiationId, seat, isShared ? sharedId(key, index) : key);
        const tokenHash = index === 0 ? row.tokenHash : this.standInHash(row.id);
        return { ...row, tokenHash, email, delivery };
      });
    });
    await this.replaceWith(db, ...made.flat());
    return made.map(([first]) => first);
  }

  /** The same links work for as long as new ones would, even those that had expired. */
  async renew(db: Queries, rows: InvitationRow[]): Promise<void> {
    await db.invitation.updateMany({
      where: { usedById: null, OR: rows.map(({ id }) => rowsOfLink(id)) },
      data: { expiresAt: hoursFromNow(24 * VALID_DAYS) },
    });
  }

  /** Ends a seat's unused invitations, or just those with that address or token. Safe to repeat. */
  async withdraw(user: User, negotiationId: unknown, input: unknown): Promise<void> {
    const snapshot = await this.eventLog.readAs(user.id, negotiationId);
    requireFacilitator(snapshot.role);
    const { seat, email, token } = parseInput(withdrawalSchema, input);
    // Refuses a party that the problem doesn't have.
    if (seat !== OBSERVER) holderOf(snapshot, seat);
    await this.database.prisma.$transaction(async (db) => {
      const rows = await db.invitation.findMany({
        where: {
          negotiationId: snapshot.negotiation.id,
          seat,
          usedById: null,
          email: email ?? undefined,
        },
      });
      const meant = rows.filter(
        ({ id, tokenHash }) =>
          token == null || [tokenHash, this.hashOfLink(id)].includes(hashToken(token)),
      );
      await deleteInvitations(db, meant, (id) => this.hashOfLink(id));
    });
  }

  /** What a letter says of a link. Null if it can seat nobody any more. */
  async offerOf(id: string, origin: string): Promise<(InvitationPreview & Invitation) | null> {
    const row = await this.database.prisma.invitation.findFirst({ where: rowsOfLink(id) });
    if (!row) return null;
    const link = this.present(row, origin);
    const preview = await this.preview(link.token, null).catch(nullIfRefused);
    return preview && { ...link, ...preview };
  }

  /** Refuses one that can seat nobody, unless the viewer sits there already. */
  async preview(token: string, viewer: User | null): Promise<InvitationPreview> {
    const { snapshot, rows } = await this.offeredTo(viewer, token);
    const [row] = rows;
    const { negotiation, storedState } = snapshot;
    const sitsThere = viewer !== null && seatOf(storedState, viewer.id, row.seat) === row.seat;
    if (!sitsThere) {
      if (row.usedById !== null) throw alreadyUsed();
      requireOpenPlace(snapshot, row.seat);
    }
    const seats = rows.map(({ seat }) => seat);
    return {
      title: negotiation.heading.title,
      seat: row.seat,
      seats: seats.length > 1 ? seats : undefined,
      seatName: list(seats.map((seat) => seatName(negotiation.heading, seat))),
      facilitatorName: negotiation.facilitator.name,
      ...procedureIn(storedState),
      ruleText: ruleTextOf(snapshot),
      status: storedState.status,
      email: row.email ?? undefined,
      negotiationId: viewer && roleOf(snapshot, viewer.id) ? negotiation.id : undefined,
      isYours: sitsThere || undefined,
      obstacle: viewer && !sitsThere ? await this.obstacleTo(snapshot, viewer, row) : undefined,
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
    const { rows } = await this.offeredTo(user, token);
    const seated = await this.use(user, rows[0]);
    // A further seat that the rules refuse stays open, and its link then says why.
    for (const row of rows.slice(1)) await this.use(user, row).catch(nullIfRefused);
    if (!isShared(rows[0].id)) return seated;
    const { storedState } = await this.eventLog.read(seated.negotiationId);
    return { ...seated, seats: partiesOf(storedState, user.id) };
  }

  /** The rows of a link that could still seat this person. Where there is none, the one that says why. */
  private async offeredTo(
    user: User | null,
    token: string,
  ): Promise<{ snapshot: Snapshot; rows: InvitationRow[] }> {
    const found = await this.find(token);
    const snapshot = await this.eventLog.read(found.negotiationId);
    if (!isShared(found.id)) return { snapshot, rows: [found] };
    const all = await this.database.prisma.invitation.findMany({
      where: { negotiationId: found.negotiationId, ...rowsOfLink(found.id) },
    });
    const used = all.find(({ usedById }) => usedById !== null);
    if (used && used.usedById !== user?.id) throw alreadyUsed();
    const open = placesOpenIn(snapshot.storedState).flatMap((place) =>
      all.filter(
        ({ seat, usedById, expiresAt }) =>
          seat === place && usedById === null && expiresAt > new Date(),
      ),
    );
    return { snapshot, rows: open.length > 0 ? open : [used ?? found] };
  }

  /** The leave is for whoever the address belongs to, and not for another party to whom the link was passed on. */
  private async givesLeave(
    { id, negotiationId, email }: InvitationRow,
    user: User,
  ): Promise<boolean> {
    if (!isShared(id)) return false;
    if (user.email === email) return true;
    const { storedState } = await this.eventLog.read(negotiationId);
    const theirs = await this.database.prisma.invitation.findMany({
      where: { negotiationId, email, usedById: user.id },
    });
    return partiesOf(storedState, user.id).every((held) =>
      theirs.some(({ seat }) => seat === held),
    );
  }

  /** Safe to repeat: the person it seated gets the same answer. */
  async use(user: User, row: InvitationRow): Promise<Seated> {
    const { id, negotiationId, seat: place, usedById, email } = row;
    const sitsThere = async (): Promise<boolean> =>
      seatOf((await this.eventLog.read(negotiationId)).storedState, user.id, place) === place;
    if (await sitsThere()) return { negotiationId, seat: place };
    if (usedById !== null) throw alreadyUsed();
    async function spend(db: Queries): Promise<void> {
      const { count } = await db.invitation.updateMany({
        where: { id, usedById: null },
        data: { usedById: user.id },
      });
      if (count === 0) throw alreadyUsed();
      if (isMailed(row))
        await db.user.updateMany({ where: { id: user.id, email }, data: { emailConfirmed: true } });
    }
    try {
      const hasLeave = await this.givesLeave(row, user);
      await this.relatives.seat(negotiationId, asPerson(user), place, spend, hasLeave);
    } catch (error) {
      if (!(await sitsThere())) throw error;
    }
    return { negotiationId, seat: place };
  }

  /** Why the rules wouldn't seat this person there. */
  private async obstacleTo(
    snapshot: Snapshot,
    user: User,
    row: InvitationRow,
  ): Promise<string | undefined> {
    try {
      const hasLeave = await this.givesLeave(row, user);
      await this.relatives.requireSeatable(snapshot, asPerson(user), row.seat, hasLeave);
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
    return derivedToken(this.secret, `invitation ${linkKeyOf(id)}`);
  }

  /** One made under another secret still works, but can't be shown again. */
  canPresent({ id, tokenHash }: InvitationRow): boolean {
    return tokenHash === this.hashOfLink(id) || tokenHash === this.standInHash(id);
  }

  private hashOfLink(id: string): string {
    return hashToken(this.tokenOf(id));
  }

  /** For the further rows of a shared link, since no two rows may have the same hash. */
  private standInHash(id: string): string {
    return hashToken(derivedToken(this.secret, `further seat ${id}`));
  }

  private newRow(negotiationId: string, seat: string, id = newId()): NewInvitation {
    return {
      id,
      tokenHash: this.hashOfLink(id),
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
