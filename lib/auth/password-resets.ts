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

const ACCOUNT_ID = /^[0-9a-f]{24}$/;

/** An id stands for an account that has lost its address. */
export const resetRequestSchema = z.object({
  email: z.string().regex(ACCOUNT_ID).or(emailSchema),
  name: nameSchema.optional(),
});

/** For the operator. With `name`, makes the account if there is none. Earlier links stop working. */
export async function issuePasswordReset(db: Queries, input: unknown): Promise<string> {
  const { email, name } = parseInput(resetRequestSchema, input);
  const byId = ACCOUNT_ID.test(email);
  let user = await db.user.findFirst({
    where: byId
      ? { id: email, OR: [{ email: { not: null } }, { formerEmail: { not: null } }] }
      : { email },
  });
  if (!user && byId)
    throw new ParleyError('not-found', `No account that signs in by address has the id ${email}.`);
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
    const user = await this.database.prisma.$transaction(async (db) => {
      if ((await db.passwordReset.deleteMany({ where })).count === 0) throw spent;
      // Whoever had the account before may not have been the address's owner.
      const data = {
        passwordHash,
        oidcSubject: null,
        pendingEmail: null,
        passwordResets: { deleteMany: {} },
        ...(reset.mailed && { emailConfirmed: true }),
      };
      return db.user.update({ where: { id: reset.userId }, data });
    });
    await this.signIns.endAllOf(user.id);
    const email = user.email ?? user.formerEmail;
    if (email) await this.throttle.reset('signInByAccount', email);
    return { email };
  }
}
