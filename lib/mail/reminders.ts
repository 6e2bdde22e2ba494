// Tells the facilitator who hasn't come or answered, and reminds them all in one step.
import { z } from 'zod';
import type { Throttle } from '../auth/throttle';
import { hashToken } from '../auth/tokens';
import { ACTIVE, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { groupBy } from '../common/group-by';
import { parseInput } from '../common/input';
import { wholeNumber } from '../common/wording';
import { BY_HAND, type Invitations } from '../negotiation/invitations';
import { seatName, type Snapshot } from '../negotiation/model';
import { attendanceIn, ballotNow, seatsWaitedFor } from '../negotiation/roster/attendance';
import {
  askToAnswer,
  askToCome,
  LONGEST_NOTE,
  REMINDER_PAUSE_HOURS,
} from '../negotiation/roster/reminder-words';
import type {
  Attendance,
  Awaited,
  Reminded,
  SeatAttendance,
  Unreachable,
} from '../negotiation/roster/types';
import { requireFacilitator, requireOpen } from '../negotiation/rules/guards';
import type { EventLog } from '../negotiation/storage/event-log';
import type { Database, Queries } from '../store/database';
import type { Invitation, User as Account } from '../store/generated/client';
import { claimMarks, readMarks, setMarks } from '../store/marks';
import { enqueueEach } from './queue';

const HOUR = 3_600_000;
/** How long the room tells someone who comes back that they were reminded. */
const SHOWN_MS = 14 * 24 * HOUR;

const requestSchema = z.object({
  note: z
    .string('Send “note” as text.')
    .trim()
    .max(LONGEST_NOTE, `Keep the note to ${wholeNumber(LONGEST_NOTE)} characters.`)
    .nullish(),
});

/** What the facilitator may be told is in `awaited`, which has no member's address. */
interface Recipient {
  awaited: Awaited;
  address: string | null;
  userId?: string;
  invitation?: Invitation;
}

const pauseKey = (negotiationId: string, { userId, address }: Recipient): string =>
  `reminded:${hashToken(`${negotiationId} ${userId ?? address}`)}`;
const shownKey = (negotiationId: string, userId: string): string =>
  `awaited:${hashToken(`${negotiationId} ${userId}`)}`;

export class Reminders {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly invitations: Invitations,
    private readonly throttle: Throttle,
    private readonly canMail: boolean,
  ) {}

  async attendance(user: User, id: unknown): Promise<Attendance> {
    const snapshot = await this.eventLog.readAs(user.id, id);
    requireFacilitator(snapshot.role);
    const { seats, recipients } = await this.survey(snapshot);
    return { seats, awaited: recipients.map(({ awaited }) => awaited) };
  }

  async remind(user: User, id: unknown, input: unknown, origin: string): Promise<Reminded> {
    const snapshot = await this.eventLog.readAs(user.id, id);
    requireFacilitator(snapshot.role);
    requireOpen(snapshot.storedState);
    const note = parseInput(requestSchema, input).note || undefined;
    if (snapshot.negotiation.workshop)
      throw new ParleyError('invalid', 'A workshop sends no reminders. Make an announcement.');
    const { recipients } = await this.survey(snapshot);
    const reachable = recipients.filter(({ awaited }) => !awaited.why);
    if (reachable.length > 0) await this.throttle.spend('mailToMany', user.id, reachable.length);
    const mailed = await this.database.prisma.$transaction((db) =>
      this.store(db, snapshot, recipients, note),
    );
    return {
      mailed: mailed.map(({ awaited }) => awaited),
      unreached: recipients
        .filter((recipient) => !mailed.includes(recipient))
        .map((recipient) => ({
          ...recipient.awaited,
          why: recipient.awaited.why ?? 'reminded',
          text: this.textFor(recipient, snapshot, note, origin),
        })),
    };
  }

  /** Whether this member has been reminded, and has done nothing since. */
  async isAwaited({ id: userId }: User, negotiationId: string): Promise<boolean> {
    const { prisma } = this.database;
    const key = shownKey(negotiationId, userId);
    const seq = (await readMarks(prisma, [key])).get(key);
    if (seq === undefined) return false;
    const where = { negotiationId, actorId: userId, seq: { gt: seq } };
    return (await prisma.event.findFirst({ where, select: { seq: true } })) === null;
  }

  /** Gives those whose mail it queued. Of two requests at once, only one can claim a person. */
  private async store(
    db: Queries,
    { negotiation: { id }, latest }: Snapshot,
    recipients: Recipient[],
    note: string | undefined,
  ): Promise<Recipient[]> {
    const reachable = recipients.filter(({ awaited }) => !awaited.why);
    const pauses = reachable.map((recipient) => ({ key: pauseKey(id, recipient), value: 1 }));
    const claimed = await claimMarks(db, pauses, REMINDER_PAUSE_HOURS * HOUR);
    const mailed = reachable.filter((recipient) => claimed.has(pauseKey(id, recipient)));
    const shown = recipients.flatMap(({ userId }) =>
      userId ? { key: shownKey(id, userId), value: latest.seq } : [],
    );
    await setMarks(db, shown, SHOWN_MS);
    const renewed = recipients.filter(
      (recipient) => mailed.includes(recipient) || recipient.invitation?.delivery === BY_HAND,
    );
    await this.invitations.renew(
      db,
      renewed.flatMap(({ invitation }) => invitation ?? []),
    );
    await enqueueEach(
      db,
      mailed.map(({ address, invitation }) => ({
        address: address!,
        cause: { kind: 'reminder', negotiationId: id, invitationId: invitation?.id, note },
      })),
    );
    return mailed;
  }

  private async survey(
    snapshot: Snapshot,
  ): Promise<{ seats: SeatAttendance[]; recipients: Recipient[] }> {
    const { prisma } = this.database;
    const { negotiation, storedState } = snapshot;
    const invitations = await prisma.invitation.findMany({
      where: { negotiationId: negotiation.id, usedById: null, email: { not: null } },
    });
    const seats = await attendanceIn(prisma, snapshot, invitations);
    if (storedState.status !== 'open' || negotiation.workshop) return { seats, recipients: [] };
    const recipients = [
      ...this.yetToCome(seats, invitations),
      ...(await this.yetToAnswer(snapshot)),
    ];
    const keys = recipients.map((recipient) => pauseKey(negotiation.id, recipient));
    const paused = await readMarks(prisma, keys);
    for (const [index, { awaited }] of recipients.entries()) {
      if (!this.canMail) awaited.why = 'no-mail';
      else if (paused.has(keys[index])) awaited.why ??= 'reminded';
    }
    return { seats, recipients };
  }

  private yetToCome(seats: SeatAttendance[], rows: Invitation[]): Recipient[] {
    const invited = seats.filter(({ stage }) => stage === 'invited');
    const byAddress = groupBy(invited, ({ email }) => email!);
    return [...byAddress].map(([address, theirs]) => {
      const invitation = rows.find(({ seat }) => seat === theirs[0].seat)!;
      const why = this.obstacleToLink(invitation);
      const places = theirs.map(({ seat }) => seat);
      return {
        address,
        invitation,
        awaited: { name: address, seats: places, wanted: 'come', why },
      };
    });
  }

  private obstacleToLink(invitation: Invitation): Unreachable | undefined {
    const { delivery } = invitation;
    if (delivery === 'failed') return 'mail-failed';
    if (delivery === 'queued' || delivery === 'delayed') return 'on-its-way';
    return this.invitations.canPresent(invitation) ? undefined : 'link-lost';
  }

  private async yetToAnswer(snapshot: Snapshot): Promise<Recipient[]> {
    const { negotiation } = snapshot;
    const silent = seatsWaitedFor(snapshot).filter(
      ({ holder }) => holder.id !== negotiation.facilitator.id,
    );
    const byPerson = groupBy(silent, ({ holder }) => holder.id);
    const accounts = await this.database.prisma.user.findMany({
      where: { id: { in: [...byPerson.keys()] } },
      include: { bookmarks: { where: { negotiationId: negotiation.id, archived: true } } },
    });
    return [...byPerson].map(([userId, theirs]) => {
      const account = accounts.find(({ id }) => id === userId)!;
      const why = account.bookmarks.length > 0 ? 'mail-off' : obstacleToMail(account);
      const { name } = theirs[0].holder;
      const places = theirs.map(({ seat }) => seat);
      return {
        userId,
        address: account.email,
        awaited: { name, seats: places, wanted: 'answer', why },
      };
    });
  }

  /** A link that went by mail is shown to nobody else, since to open it confirms the address. */
  private textFor(
    { awaited, invitation }: Recipient,
    snapshot: Snapshot,
    note: string | undefined,
    origin: string,
  ): string {
    const { id, heading, facilitator } = snapshot.negotiation;
    const names = awaited.seats.map((seat) => seatName(heading, seat));
    const ask = invitation
      ? askToCome(facilitator.name, heading.title, names)
      : `“${heading.title}”: ${askToAnswer(facilitator.name, ballotNow(snapshot), awaited.seats)}`;
    const isShown = invitation?.delivery === BY_HAND && this.invitations.canPresent(invitation);
    const link = invitation
      ? isShown && this.invitations.present(invitation, origin).url
      : `${origin}/n/${id}`;
    return [ask, note, link].filter(Boolean).join(' ');
  }
}

function obstacleToMail({ status, wantsNews, emailConfirmed }: Account): Unreachable | undefined {
  if (status !== ACTIVE.status || !wantsNews) return 'mail-off';
  return emailConfirmed ? undefined : 'unconfirmed';
}
