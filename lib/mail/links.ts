// The links in a mail that confirm an address or turn news off. They work without signing in.
import { derivedToken, hashToken } from '../auth/tokens';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import type { Queries } from '../store/database';

export type LinkPurpose = 'confirm' | 'stop';

interface Account {
  id: string;
  email: string | null;
}

export class MailLinks {
  constructor(
    private readonly db: Queries,
    private readonly secret: string,
  ) {}

  tokenFor(purpose: LinkPurpose, { id, email }: Account): string {
    return `${purpose}.${id}.${derivedToken(this.secret, `${purpose} ${id} ${email}`)}`;
  }

  async follow(token: string): Promise<{ done: LinkPurpose }> {
    const [word, id] = token.split('.');
    const purpose = word === 'confirm' ? word : 'stop';
    const account = isId(id) ? await this.db.user.findUnique({ where: { id } }) : null;
    if (!account || hashToken(token) !== hashToken(this.tokenFor(purpose, account)))
      throw new ParleyError(
        'not-found',
        'This link is incomplete, or its account is gone. You can change your mail settings under Account.',
      );
    await this.db.user.update({
      where: { id },
      data: purpose === 'confirm' ? { emailConfirmed: true } : { wantsNews: false },
    });
    return { done: purpose };
  }
}
