// Accounts and identities at an OpenID Connect provider.
import { isParleyError, ParleyError } from '../common/errors';
import { type Database, isUniqueViolation, type Queries } from '../store/database';
import type { User as UserRow } from '../store/generated/client';
import { type Accounts, emailSchema, nameSchema } from './accounts';
import { setAddress, takeFromUnconfirmed } from './addresses';
import { deleteSignIns, type SignIns } from './sign-ins';
import { ACTIVE, requireAccount, requireActive, type User } from './user';

export interface IdentityClaims {
  sub: string;
  name?: unknown;
  preferred_username?: unknown;
  email?: unknown;
  email_verified?: unknown;
  /** Microsoft Entra's stand-in for `email_verified`: the domain's owner vouches for the address. */
  xms_edov?: unknown;
}

/** Some providers, such as Cognito, send a claim's truth as text. */
const TRUE_CLAIMS: unknown[] = [true, 'true', 'True', 1, '1'];

function isVerified({ email_verified, xms_edov }: IdentityClaims): boolean {
  return TRUE_CLAIMS.includes(email_verified ?? xms_edov);
}

function subjectOf(issuer: string, { sub }: IdentityClaims): string {
  return JSON.stringify([issuer, sub]);
}

/** For queries: an account that single sign-on made, and that nothing has been done with. */
const UNUSED = {
  ...ACTIVE,
  passwordHash: null,
  facilitated: { none: {} },
  workshops: { none: {} },
  savedProblems: { none: {} },
  bookmarks: { none: {} },
};

async function isUnused(db: Queries, userId: string): Promise<boolean> {
  return (
    (await db.user.count({ where: { id: userId, ...UNUSED } })) > 0 &&
    (await db.member.count({ where: { userId } })) === 0
  );
}

/** Removes the account that this identity got along with the address, if it is still unused. Gives the sign-ins that end. */
async function dropUnusedTwin(db: Queries, oidcSubject: string, email: string): Promise<string[]> {
  const [twin] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "User" WHERE "oidcSubject" = ${oidcSubject} AND email = ${email} FOR UPDATE`;
  if (!twin || !(await isUnused(db, twin.id))) return [];
  const where = { userId: twin.id };
  const ended = await deleteSignIns(db, where);
  await db.passwordReset.deleteMany({ where });
  await db.user.delete({ where: { id: twin.id } });
  return ended;
}

export class SingleSignOn {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly signIns: SignIns,
  ) {}

  /** The id of this identity's account, which is made at first sight. An address never leads into an existing one. */
  async userIdFor(
    issuer: string,
    claims: IdentityClaims,
    invitation: string | undefined,
  ): Promise<string> {
    const { prisma } = this.database;
    const oidcSubject = subjectOf(issuer, claims);
    const claimed = emailSchema.safeParse(claims.email).data ?? null;
    // An unverified address may be someone else's, who would later be sent to this account.
    const email = isVerified(claims) ? claimed : null;
    const known = await prisma.user.findUnique({ where: { oidcSubject } });
    if (known) {
      requireActive(known);
      if (email) await this.followAddress(known, email);
      return known.id;
    }

    const namesake = claimed ? await prisma.user.findUnique({ where: { email: claimed } }) : null;
    const taken = new ParleyError('taken', 'Another account has your email address.');
    if (namesake && !email) throw taken;
    if (namesake) requireActive(namesake);
    const name = nameSchema.safeParse(claims.name ?? claims.preferred_username ?? claimed).data;
    const account = { name: name ?? 'Unnamed', email, emailConfirmed: email !== null, oidcSubject };
    try {
      return (await this.accounts.create(account, invitation)).id;
    } catch (error) {
      // Someone who lacks an invitation most likely owns the other account, and can link it.
      throw namesake && isParleyError(error) && error.code === 'forbidden' ? taken : error;
    }
  }

  /** An account with no password has the address that its provider verifies. One with a password has that confirmed. */
  private async followAddress(account: UserRow, email: string): Promise<void> {
    const { prisma } = this.database;
    const where = { id: account.id, email };
    if (email === account.email) {
      if (!account.emailConfirmed)
        await prisma.user.updateMany({ where, data: { emailConfirmed: true } });
      return;
    }
    if (account.passwordHash !== null && email !== account.formerEmail) return;
    try {
      await prisma.$transaction(async (db) => {
        await takeFromUnconfirmed(db, email);
        await setAddress(db, account.id, { email, emailConfirmed: true });
      });
    } catch (error) {
      // Another account has confirmed it, so this one stays as it is.
      if (!isUniqueViolation(error)) throw error;
    }
  }

  /** Whether this account is still unused, and got its address from one that may be the same person's. */
  async couldJoinEarlierAccount({ id, email, hasPassword }: User): Promise<boolean> {
    if (hasPassword || !email) return false;
    const { prisma } = this.database;
    const earlier = { ...ACTIVE, formerEmail: email, passwordHash: { not: null } };
    return (await prisma.user.count({ where: earlier })) > 0 && isUnused(prisma, id);
  }

  /** Adding or removing a way in takes the password, since a browser may have been left open. */
  async confirmChange(user: User, input: unknown, address: string): Promise<void> {
    requireAccount(user);
    if (!user.hasPassword)
      throw new ParleyError('forbidden', 'Single sign-on is your only way in, so it has to stay.');
    await this.accounts.requirePassword(user, input, address);
  }

  /** Adds an identity to the account of someone who is signed in. Their password stays. */
  async link(user: User, issuer: string, claims: IdentityClaims): Promise<void> {
    const oidcSubject = subjectOf(issuer, claims);
    try {
      const ended = await this.database.prisma.$transaction(async (db) => {
        const { id, formerEmail } = user;
        const signInIds = formerEmail ? await dropUnusedTwin(db, oidcSubject, formerEmail) : [];
        await db.user.update({ where: { id }, data: { oidcSubject } });
        return signInIds;
      });
      this.signIns.emit('ended', ended);
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw new ParleyError('taken', 'That identity already has a Parley account of its own.');
    }
    // A new sign-in follows. Ending this one spends the request to link.
    await this.signIns.end([user.signInId]);
  }

  async unlink(user: User, input: unknown, address: string): Promise<void> {
    await this.confirmChange(user, input, address);
    await this.database.prisma.user.update({ where: { id: user.id }, data: { oidcSubject: null } });
    await this.signIns.endAllOf(user.id, user.signInId);
  }
}
