// Accounts and identities at an OpenID Connect provider.
import { ParleyError } from '../common/errors';
import { isUniqueViolation, type Queries } from '../store/database';
import { type Accounts, emailSchema, nameSchema } from './accounts';
import type { SignIns } from './sign-ins';
import { requireAccount, requireActive, type User } from './user';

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

export class SingleSignOn {
  constructor(
    private readonly db: Queries,
    private readonly accounts: Accounts,
    private readonly signIns: SignIns,
  ) {}

  /** The id of the account for this identity, which is made or taken over at first sight. */
  async userIdFor(
    issuer: string,
    claims: IdentityClaims,
    invitation: string | undefined,
  ): Promise<string> {
    const oidcSubject = subjectOf(issuer, claims);
    const known = await this.db.user.findUnique({ where: { oidcSubject } });
    const claimed = emailSchema.safeParse(claims.email).data ?? null;
    if (known) {
      requireActive(known);
      if (claimed && claimed === known.email && isVerified(claims) && !known.emailConfirmed)
        await this.db.user.update({ where: { id: known.id }, data: { emailConfirmed: true } });
      return known.id;
    }

    const namesake = claimed ? await this.db.user.findUnique({ where: { email: claimed } }) : null;
    if (!namesake) {
      const name = nameSchema.safeParse(claims.name ?? claims.preferred_username ?? claimed).data;
      // An unverified address may be someone else's, who would later be sent to this account.
      const email = isVerified(claims) ? claimed : null;
      const account = {
        name: name ?? 'Unnamed',
        email,
        emailConfirmed: email !== null,
        oidcSubject,
      };
      return (await this.accounts.create(account, invitation)).id;
    }

    const otherIdentityAtIssuer =
      namesake.oidcSubject !== null && JSON.parse(namesake.oidcSubject)[0] === issuer;
    if (!isVerified(claims) || otherIdentityAtIssuer)
      throw new ParleyError('taken', 'Another account has your email address.');
    requireActive(namesake);
    // Anyone can sign up with an address, so whoever chose the password may not be its owner.
    await this.db.user.update({
      where: { id: namesake.id },
      data: {
        oidcSubject,
        emailConfirmed: true,
        passwordHash: null,
        passwordResets: { deleteMany: {} },
      },
    });
    await this.signIns.endAllOf(namesake.id);
    return namesake.id;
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
    try {
      const data = { oidcSubject: subjectOf(issuer, claims) };
      await this.db.user.update({ where: { id: user.id }, data });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw new ParleyError('taken', 'That identity already has a Parley account of its own.');
    }
    // A new sign-in follows. Ending this one spends the request to link.
    await this.signIns.end([user.signInId]);
  }

  async unlink(user: User, input: unknown, address: string): Promise<void> {
    await this.confirmChange(user, input, address);
    await this.db.user.update({ where: { id: user.id }, data: { oidcSubject: null } });
    await this.signIns.endAllOf(user.id, user.signInId);
  }
}
