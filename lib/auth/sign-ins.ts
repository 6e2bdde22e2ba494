import { EventEmitter } from 'node:events';
import type { Queries } from '../store/database';
import type { Prisma } from '../store/generated/client';
import { hoursFromNow, newToken } from './tokens';
import { ACTIVE, type User } from './user';

export const SIGN_IN_DAYS = 30;

/** For a transaction, whose caller announces the ids that this gives once it has committed. */
export async function deleteSignIns(
  db: Queries,
  where: Prisma.SignInWhereInput,
): Promise<string[]> {
  const signIns = await db.signIn.findMany({ where, select: { id: true } });
  await db.signIn.deleteMany({ where });
  return signIns.map(({ id }) => id);
}

/** next-auth's cookie outlives a sign-out, so it only names one of these records, and the record decides. */
export class SignIns extends EventEmitter<{ ended: [signInIds: string[]] }> {
  constructor(private readonly db: Queries) {
    super();
  }

  async start(userId: string): Promise<string> {
    const id = newToken();
    await this.db.signIn.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
    await this.db.signIn.create({
      data: { id, userId, expiresAt: hoursFromNow(24 * SIGN_IN_DAYS) },
    });
    return id;
  }

  async userOf(signInId: string): Promise<User | null> {
    const user = await this.db.user.findFirst({
      where: { ...ACTIVE, signIns: { some: { id: signInId, expiresAt: { gt: new Date() } } } },
    });
    if (!user) return null;
    return {
      id: user.id,
      name: user.name,
      email: user.email,
      emailConfirmed: user.emailConfirmed,
      formerEmail: user.formerEmail,
      pendingEmail: user.pendingEmail,
      wantsNews: user.wantsNews,
      guestOf: user.guestOf,
      hasPassword: user.passwordHash !== null,
      hasSingleSignOn: user.oidcSubject !== null,
      signInId,
    };
  }

  async stillValid(signInIds: string[]): Promise<Set<string>> {
    const where = { id: { in: signInIds }, expiresAt: { gt: new Date() }, user: ACTIVE };
    return new Set(
      (await this.db.signIn.findMany({ where, select: { id: true } })).map(({ id }) => id),
    );
  }

  async beganWithin(signInId: string, minutes: number): Promise<boolean> {
    const where = {
      id: signInId,
      expiresAt: { gt: hoursFromNow(24 * SIGN_IN_DAYS - minutes / 60) },
    };
    return (await this.db.signIn.count({ where })) > 0;
  }

  async end(signInIds: string[]): Promise<void> {
    await this.db.signIn.deleteMany({ where: { id: { in: signInIds } } });
    this.emit('ended', signInIds);
  }

  async endAllOf(userId: string, except?: string): Promise<void> {
    const signIns = await this.db.signIn.findMany({ where: { userId }, select: { id: true } });
    await this.end(signIns.map(({ id }) => id).filter((id) => id !== except));
  }
}
