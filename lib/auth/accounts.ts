// Signing up, and checking or changing a password.
import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { line, parseInput } from '../common/input';
import { type Database, isUniqueViolation, type Queries } from '../store/database';
import type { User as UserRow } from '../store/generated/client';
import { addressTaken, takeFromUnconfirmed } from './addresses';
import { hashPassword, passwordMatches, passwordSchema } from './passwords';
import type { SignIns } from './sign-ins';
import type { Throttle } from './throttle';
import { hashToken, newId } from './tokens';
import { requireActive, type User } from './user';

export type SignUpPolicies = Record<'byPassword' | 'bySingleSignOn', 'open' | 'invited'>;

/** Each costs a password check when someone signs in with that address. */
const MOST_FORMER_HOLDERS = 4;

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
    private readonly policies: SignUpPolicies,
  ) {}

  async signUp(input: unknown, address: string): Promise<{ id: string }> {
    const { email, name, password, invitation } = parseInput(signUpSchema, input);
    await this.throttle.spend('newAccount', address);
    return this.create({ email, name, passwordHash: await hashPassword(password) }, invitation);
  }

  async create(account: NewAccount, invitation?: string | null): Promise<{ id: string }> {
    const policy = this.policies[account.oidcSubject ? 'bySingleSignOn' : 'byPassword'];
    try {
      return await this.database.prisma.$transaction(async (db) => {
        if (policy === 'invited') await spendInvitation(db, invitation);
        if (account.email && account.emailConfirmed) await takeFromUnconfirmed(db, account.email);
        return db.user.create({ data: { id: newId(), ...account }, select: { id: true } });
      });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw addressTaken('Sign in instead.');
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
    const candidates = await this.database.prisma.user.findMany({
      where: { OR: [{ email }, { formerEmail: email }] },
      orderBy: [{ email: { sort: 'asc', nulls: 'last' } }, { createdAt: 'asc' }],
      take: 1 + MOST_FORMER_HOLDERS,
    });
    const user = await this.firstWithPassword(candidates, { login: email, password, address });
    if (!user) return null;
    requireActive(user);
    return user.id;
  }

  /** For a change that a browser left open must not be enough for. */
  async requirePassword(user: User, input: unknown, address: string): Promise<void> {
    const { password } = parseInput(
      z.object({ password: z.string('Enter your password.') }),
      input,
    );
    if (!(await this.isPasswordOf(user, password, address)))
      throw new ParleyError('invalid', 'That is not your password.', 'password');
  }

  async changePassword(user: User, input: unknown, address: string): Promise<void> {
    const { current, password } = parseInput(passwordChangeSchema, input);
    if (!user.hasPassword)
      throw new ParleyError(
        'forbidden',
        'You sign in without a Parley password, so there is none to change.',
      );
    if (!(await this.isPasswordOf(user, current, address))) {
      throw new ParleyError('invalid', 'That is not your current password.', 'current');
    }
    await this.database.prisma.user.update({
      where: { id: user.id },
      data: {
        passwordHash: await hashPassword(password),
        pendingEmail: null,
        passwordResets: { deleteMany: {} },
      },
    });
    await this.signIns.endAllOf(user.id, user.signInId);
  }

  private async isPasswordOf(user: User, password: string, address: string): Promise<boolean> {
    const rows = await this.database.prisma.user.findMany({ where: { id: user.id } });
    const login = user.email ?? user.id;
    return (await this.firstWithPassword(rows, { login, password, address })) !== null;
  }

  private async firstWithPassword(
    candidates: UserRow[],
    { login, password, address }: { login: string; password: string; address: string },
  ): Promise<UserRow | null> {
    // Counted first and refunded on success, so that parallel guesses can't slip past the count.
    await this.throttle.spend('signInByAccount', login);
    await this.throttle.spend('signInByAddress', address);
    if (candidates.length === 0) await passwordMatches(password, null);
    for (const candidate of candidates) {
      if (!(await passwordMatches(password, candidate.passwordHash))) continue;
      // Knowing one account's password must not buy more guesses at another's.
      if (candidates.length === 1) await this.throttle.reset('signInByAccount', login);
      else await this.throttle.refund('signInByAccount', login);
      await this.throttle.refund('signInByAddress', address);
      return candidate;
    }
    return null;
  }
}
