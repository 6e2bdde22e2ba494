// Deleting one's own account. Histories are never rewritten, so the name stays wherever other people's records show it.
import type { Accounts } from '../auth/accounts';
import { deleteSignIns, type SignIns } from '../auth/sign-ins';
import { requireAccount, type User } from '../auth/user';
import { nullIfRefused, ParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/storage/event-log';
import { facilitatorLeaves } from '../negotiation/rules/leaving';
import { leave } from '../negotiation/rules/seating';
import { asPerson } from '../negotiation/service';
import type { Database, Queries } from '../store/database';
import type { Facilitation } from '../workshop/facilitation';
import { fatesOf, negotiationsOf, workshopsOf } from './account-fates';
import { type Deletion, unlessAgreed } from './deletion';
import type { Consequences } from './types';

const FRESH_SIGN_IN_MINUTES = 10;
/** Each pass clears up what the person's other requests added during the last. */
const MOST_PASSES = 10;

export class AccountDeletion {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly signIns: SignIns,
    private readonly eventLog: EventLog,
    private readonly facilitation: Facilitation,
    private readonly deletion: Deletion,
  ) {}

  async consequences(user: User): Promise<Consequences> {
    requireAccount(user);
    const all = await fatesOf(this.database.prisma, user);
    const titles = (fate: keyof Consequences): string[] =>
      all.filter(({ fates }) => fates.includes(fate)).map(({ title }) => title);
    return {
      ended: titles('ended'),
      deleted: titles('deleted'),
      vacated: titles('vacated'),
      orphaned: titles('orphaned'),
      kept: titles('kept'),
    };
  }

  /** The account goes last, so a deletion that fails half way can be repeated. */
  async delete(user: User, input: unknown, address: string): Promise<void> {
    requireAccount(user);
    if (user.hasPassword) await this.accounts.requirePassword(user, input, address);
    else if (!(await this.signIns.beganWithin(user.signInId, FRESH_SIGN_IN_MINUTES)))
      throw new ParleyError(
        'forbidden',
        `To show that it is you, sign out and in again, and delete your account within ${FRESH_SIGN_IN_MINUTES} minutes.`,
      );

    for (let pass = 0; pass < MOST_PASSES; pass++) {
      await this.clearUp(user);
      const signInIds = await this.database.prisma.$transaction((db) => forget(db, user));
      if (!signInIds) continue;
      this.signIns.emit('ended', signInIds);
      return this.tellThoseLeft(user);
    }
    throw new ParleyError(
      'stale',
      'Your account is still starting or joining things elsewhere, so it has not been deleted. Close your other windows, and try again.',
    );
  }

  /** A refusal means that something changed meanwhile, which the next pass will see. */
  private async clearUp(user: User): Promise<void> {
    const { prisma } = this.database;
    for (const { id, fates, isReady } of await workshopsOf(prisma, user)) {
      if (isReady) continue;
      const ending = fates.includes('deleted')
        ? this.deletion.eraseWorkshop(id, unlessAgreed(user.id, 'workshop'))
        : this.facilitation.command(user, id, { type: 'close', commandId: 'account deleted' });
      await ending.catch(nullIfRefused);
    }
    for (const { id, fates } of await negotiationsOf(prisma, user)) {
      if (fates.includes('deleted')) await this.eraseIfAlone(user, id).catch(nullIfRefused);
      if (fates.includes('vacated')) await this.vacate(user, id).catch(nullIfRefused);
    }
  }

  /** Only once the account is gone, since a history can't take back what it says. */
  private async tellThoseLeft(user: User): Promise<void> {
    const where = { facilitatorId: user.id, workshopId: null };
    for (const { id } of await this.database.prisma.negotiation.findMany({ where })) {
      await this.eventLog
        .readAndAppend(id, {
          actor: asPerson(user),
          decide: (snapshot) => facilitatorLeaves(snapshot, user.id),
        })
        .catch(nullIfRefused);
    }
  }

  private eraseIfAlone(user: User, id: string): Promise<void> {
    return this.deletion.eraseNegotiation(id, async (db) => {
      const [now] = await negotiationsOf(db, user, id);
      if (!now?.fates.includes('deleted'))
        throw new ParleyError('stale', 'Someone else has just come into this negotiation.');
    });
  }

  private async vacate(user: User, negotiationId: string): Promise<void> {
    const { role } = await this.eventLog.readAs(user.id, negotiationId);
    for (const seat of role.seats ?? [role.seat ?? '']) {
      await this.eventLog.append(negotiationId, {
        actor: asPerson(user),
        seat,
        decide: (snapshot) => leave(snapshot, seat, user.id),
      });
    }
  }
}

/** Gives the sign-ins that it ended, or null if there is more to clear up first. */
async function forget(db: Queries, user: User): Promise<string[] | null> {
  const { id: userId, email } = user;
  // Whatever gives an account something waits for this lock, and is then refused by a trigger.
  await db.$queryRaw`SELECT id FROM "User" WHERE id = ${userId} FOR UPDATE`;
  if ((await fatesOf(db, user)).some(({ isReady }) => !isReady)) return null;

  const ended = await deleteSignIns(db, { userId });
  await db.savedProblem.deleteMany({ where: { ownerId: userId } });
  await db.passwordReset.deleteMany({ where: { userId } });
  await db.bookmark.deleteMany({ where: { userId } });
  await db.removal.deleteMany({ where: { userId } });
  await db.member.deleteMany({ where: { userId } });
  if (email) {
    await db.mail.deleteMany({ where: { address: email } });
    await db.invitation.deleteMany({ where: { email, usedById: userId } });
  }
  await db.user.update({
    where: { id: userId },
    data: {
      status: 'deleted',
      email: null,
      formerEmail: null,
      pendingEmail: null,
      emailConfirmed: false,
      passwordHash: null,
      oidcSubject: null,
    },
  });
  await db.user.deleteMany({
    where: { id: userId, facilitated: { none: {} }, workshops: { none: {} } },
  });
  return ended;
}
