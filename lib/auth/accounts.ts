import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { line, parseInput } from '../common/input';
import { type Database, isUniqueViolation, type Queries } from '../store/database';
import { hashPassword, passwordMatches, passwordSchema } from './passwords';
import type { SignIns } from './sign-ins';
import type { Throttle } from './throttle';
import { hashToken, newId } from './tokens';
import { requireActive, type User } from './user';

export type SignUpPolicy = 'open' | 'invited';

export const emailSchema = line('an email address', 254)
  .toLowerCase()
  .regex(/^[^\s@]+@[^\s@]+$/, 'Enter an email address such as name@example.com.');
export const nameSchema = line('your name', 80);

const signUpSchema = z.object({
  email: emailSchema,
  name: nameSchema,
  password: passwordSchema,
  invitation: z.string().nullish(),
});
const passwordChangeSchema = z.object({
  current: z.string('Enter your current password.'),
  password: passwordSchema,
});

export interface NewAccount {
  name: string;
  email: string | null;
  emailConfirmed?: boolean;
  passwordHash?: string;
  oidcSubject?: string;
}

async function spendInvitation(db: Queries, token: string | null | undefined): Promise<void> {
  const where = {
    tokenHash: hashToken(token ?? ''),
    usedById: null,
    signedUp: false,
    expiresAt: { gt: new Date() },
  };
  const { count } = await db.invitation.updateMany({ where, data: { signedUp: true } });
  if (count > 0) return;
  throw new ParleyError(
    'forbidden',
    'Sign-up here is by invitation. Open an unused invitation link first, or ask for one.',
  );
}

export class Accounts {
  constructor(
    private readonly database: Database,
    private readonly signIns: SignIns,
    private readonly throttle: Throttle,
    private readonly policy: SignUpPolicy,
  ) {}

  async signUp(input: unknown, address: string): Promise<{ id: string }> {
    const { email, name, password, invitation } = parseInput(signUpSchema, input);
    await this.throttle.spend('newAccount', address);
    return this.create({ email, name, passwordHash: await hashPassword(password) }, invitation);
  }

  async create(account: NewAccount, invitation?: string | null): Promise<{ id: string }> {
    try {
      return await this.database.prisma.$transaction(async (db) => {
        if (this.policy === 'invited') await spendInvitation(db, invitation);
        return db.user.create({ data: { id: newId(), ...account }, select: { id: true } });
      });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw new ParleyError(
        'taken',
        'There is already an account with this email address. Sign in instead.',
        'email',
      );
    }
  }

  /** The user's id, or null for a wrong email or password. */
  async checkCredentials(
    typedEmail: unknown,
    password: unknown,
    address: string,
  ): Promise<string | null> {
    const { data: email } = emailSchema.safeParse(typedEmail);
    if (email === undefined || typeof password !== 'string') return null;
    // Counted first and refunded on success, so that parallel guesses can't slip past the count.
    await this.throttle.spend('signInByAccount', email);
    await this.throttle.spend('signInByAddress', address);
    const user = await this.database.prisma.user.findUnique({ where: { email } });
    if (!(await passwordMatches(password, user?.passwordHash)) || !user) return null;
    await this.throttle.reset('signInByAccount', email);
    await this.throttle.refund('signInByAddress', address);
    requireActive(user);
    return user.id;
  }

  /** For a change that a browser left open must not be enough for. */
  async requirePassword(user: User, input: unknown, address: string): Promise<void> {
    const { password } = parseInput(
      z.object({ password: z.string('Enter your password.') }),
      input,
    );
    if (!(await this.checkCredentials(user.email, password, address)))
      throw new ParleyError('invalid', 'That is not your password.', 'password');
  }

  async changePassword(user: User, input: unknown, address: string): Promise<void> {
    const { current, password } = parseInput(passwordChangeSchema, input);
    if (!user.hasPassword)
      throw new ParleyError(
        'forbidden',
        'You sign in without a Parley password, so there is none to change.',
      );
    if (!(await this.checkCredentials(user.email, current, address))) {
      throw new ParleyError('invalid', 'That is not your current password.', 'current');
    }
    await this.database.prisma.user.update({
      where: { id: user.id },
      data: { passwordHash: await hashPassword(password), passwordResets: { deleteMany: {} } },
    });
    await this.signIns.endAllOf(user.id, user.signInId);
  }
}
