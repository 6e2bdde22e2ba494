import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Database, Queries } from '../store/database';
import type { Prisma } from '../store/generated/client';
import { emailSchema, nameSchema } from './accounts';
import { hashPassword, passwordSchema } from './passwords';
import type { SignIns } from './sign-ins';
import type { Throttle } from './throttle';
import { hashToken, hoursFromNow, newId, newToken } from './tokens';
import { ACTIVE } from './user';

export const RESET_HOURS = 24;

export const resetRequestSchema = z.object({ email: emailSchema, name: nameSchema.optional() });

/** For the operator. With `name`, makes the account if there is none. Earlier links stop working. */
export async function issuePasswordReset(db: Queries, input: unknown): Promise<string> {
  const { email, name } = parseInput(resetRequestSchema, input);
  let user = await db.user.findUnique({ where: { email } });
  if (!user && name) user = await db.user.create({ data: { id: newId(), email, name } });
  if (!user)
    throw new ParleyError(
      'not-found',
      `No account has the email address ${email}. To create one, add --create "Their name".`,
    );
  if (user.status !== ACTIVE.status)
    throw new ParleyError('forbidden', `The account of ${email} is disabled. Enable it first.`);
  const token = newToken();
  await db.passwordReset.deleteMany({ where: { userId: user.id } });
  await db.passwordReset.create({
    data: { tokenHash: hashToken(token), userId: user.id, expiresAt: hoursFromNow(RESET_HOURS) },
  });
  return token;
}

const liveLink = (token: string): Prisma.PasswordResetWhereInput => ({
  tokenHash: hashToken(token),
  expiresAt: { gt: new Date() },
  user: ACTIVE,
});

export class PasswordResets {
  constructor(
    private readonly database: Database,
    private readonly signIns: SignIns,
    private readonly throttle: Throttle,
  ) {}

  async isLive(token: string): Promise<boolean> {
    return (await this.database.prisma.passwordReset.count({ where: liveLink(token) })) > 0;
  }

  async redeem(token: string, input: unknown): Promise<{ email: string | null }> {
    const { password } = parseInput(z.object({ password: passwordSchema }), input);
    const spent = new ParleyError(
      'not-found',
      'This link has expired or was already used. Ask for a new one.',
    );
    const where = liveLink(token);
    const reset = await this.database.prisma.passwordReset.findFirst({ where });
    if (!reset) throw spent;

    const passwordHash = await hashPassword(password);
    const { id, email } = await this.database.prisma.$transaction(async (db) => {
      if ((await db.passwordReset.deleteMany({ where })).count === 0) throw spent;
      // Whoever had the account before may not have been the address's owner.
      const data = {
        passwordHash,
        oidcSubject: null,
        passwordResets: { deleteMany: {} },
        ...(reset.mailed && { emailConfirmed: true }),
      };
      return db.user.update({ where: { id: reset.userId }, data });
    });
    await this.signIns.endAllOf(id);
    if (email) await this.throttle.reset('signInByAccount', email);
    return { email };
  }
}
