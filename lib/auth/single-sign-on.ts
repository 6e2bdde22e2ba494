import { ParleyError } from '../common/errors';
import type { Queries } from '../store/database';
import { type Accounts, emailSchema, nameSchema } from './accounts';
import type { SignIns } from './sign-ins';

export interface IdentityClaims {
  sub: string;
  name?: unknown;
  preferred_username?: unknown;
  email?: unknown;
  email_verified?: unknown;
}

export class SingleSignOn {
  constructor(
    private readonly db: Queries,
    private readonly accounts: Accounts,
    private readonly signIns: SignIns,
  ) {}

  /** The id of the account for this identity, which is made or linked at first sight. */
  async userIdFor(
    issuer: string,
    claims: IdentityClaims,
    invitation: string | undefined,
  ): Promise<string> {
    const oidcSubject = JSON.stringify([issuer, claims.sub]);
    const known = await this.db.user.findUnique({ where: { oidcSubject } });
    if (known) return known.id;

    const email = emailSchema.safeParse(claims.email).data ?? null;
    const namesake = email ? await this.db.user.findUnique({ where: { email } }) : null;
    if (!namesake) {
      const name =
        nameSchema.safeParse(claims.name ?? claims.preferred_username ?? email).data ?? 'Unnamed';
      return (await this.accounts.create({ name, email, oidcSubject }, invitation)).id;
    }

    const otherIdentityAtIssuer =
      namesake.oidcSubject !== null && JSON.parse(namesake.oidcSubject)[0] === issuer;
    if (claims.email_verified !== true || otherIdentityAtIssuer) {
      throw new ParleyError(
        'taken',
        'Another account has your email address. Sign in to it with its password, or ask the operator for a reset link.',
      );
    }
    // Parley never verified that address, so whoever chose the password may not be its owner.
    await this.db.user.update({
      where: { id: namesake.id },
      data: { oidcSubject, passwordHash: null },
    });
    await this.signIns.endAllOf(namesake.id);
    return namesake.id;
  }
}
