// The links in a mail that confirm an address or turn news off. Only that for a new address needs a sign-in.
import { derivedToken, hashToken } from '../auth/tokens';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import type { Queries } from '../store/database';
import type { Letter } from './letter';
import { type LinkPurpose, purposeOf } from './link-purpose';

interface Account {
  id: string;
  email: string | null;
  pendingEmail?: string | null;
}

export class MailLinks {
  constructor(
    private readonly db: Queries,
    private readonly secret: string,
  ) {}

  tokenFor(purpose: LinkPurpose, { id, email, pendingEmail }: Account): string {
    const addresses = purpose === 'move' ? `${email} ${pendingEmail}` : email;
    return `${purpose}.${id}.${derivedToken(this.secret, `${purpose} ${id} ${addresses}`)}`;
  }

  /** The ways to turn mail off, for a letter's foot. */
  stopFor(reader: Account, origin: string): Letter['stop'] {
    const token = this.tokenFor('stop', reader);
    return { page: `${origin}/mail/${token}`, oneClick: `${origin}/api/mail/${token}` };
  }

  isFor(purpose: LinkPurpose, account: Account, token: string): boolean {
    return hashToken(token) === hashToken(this.tokenFor(purpose, account));
  }

  async follow(token: string): Promise<{ done: LinkPurpose }> {
    const [, id] = token.split('.');
    const purpose = purposeOf(token) === 'confirm' ? 'confirm' : 'stop';
    const account = isId(id) ? await this.db.user.findUnique({ where: { id } }) : null;
    if (!account || !this.isFor(purpose, account, token))
      throw new ParleyError(
        'not-found',
        'This link is incomplete, or its account is gone or has another address. You can change your mail settings under Account.',
      );
    await this.db.user.update({
      where: { id },
      data: purpose === 'confirm' ? { emailConfirmed: true } : { wantsNews: false },
    });
    return { done: purpose };
  }
}
