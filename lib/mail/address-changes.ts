// Correcting one's address. The new one counts once its link is opened, or at once where there is no mail to send one.
import type { Accounts } from '../auth/accounts';
import { addressTaken, setAddress } from '../auth/addresses';
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { type Database, isUniqueViolation } from '../store/database';
import type { MailLinks } from './links';
import { enqueue } from './queue';
import { addressSchema, type MailRequests } from './requests';

const taken = (): ParleyError => addressTaken('Choose another address.');

export class AddressChanges {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly requests: MailRequests,
    private readonly links: MailLinks,
  ) {}

  async request(
    user: User,
    input: unknown,
    networkAddress: string,
  ): Promise<Pick<User, 'email' | 'pendingEmail'>> {
    requireAccount(user);
    if (!user.hasPassword)
      throw new ParleyError(
        'forbidden',
        'Your address comes from single sign-on. Change it there, and sign in again.',
      );
    const { email } = parseInput(addressSchema, input);
    await this.accounts.requirePassword(user, input, networkAddress);
    if (email === user.email)
      throw new ParleyError('invalid', 'That is your address already.', 'email');
    const { prisma } = this.database;
    if (await prisma.user.findUnique({ where: { email } })) throw taken();
    if (!this.requests.isOn) {
      await this.move(user, { email, emailConfirmed: false });
      return { email, pendingEmail: null };
    }

    await this.requests.spend(user, 'newAddress', email);
    await prisma.$transaction(async (db) => {
      await db.user.update({ where: { id: user.id }, data: { pendingEmail: email } });
      await enqueue(db, [email], { kind: 'newAddress', userId: user.id });
    });
    return { email: user.email, pendingEmail: email };
  }

  async cancel(user: User): Promise<void> {
    requireAccount(user);
    const data = { pendingEmail: null };
    await this.database.prisma.user.update({ where: { id: user.id }, data });
  }

  /** It takes the sign-in as well as the link, or a mistyped address would give a stranger the account. */
  async confirm(user: User | null, token: string): Promise<{ done: 'move' }> {
    if (!user) throw new ParleyError('unauthenticated', 'Sign in with your old address first.');
    if (!user.pendingEmail || !this.links.isFor('move', user, token))
      throw new ParleyError(
        'not-found',
        'This link was used, cancelled or replaced, or is for another account than the one that you are signed in to. Account shows your address.',
      );
    await this.move(user, { email: user.pendingEmail, emailConfirmed: true });
    return { done: 'move' };
  }

  private async move(user: User, to: { email: string; emailConfirmed: boolean }): Promise<void> {
    try {
      await this.database.prisma.$transaction(async (db) => {
        await setAddress(db, user.id, to);
        if (this.requests.isOn && user.email && user.emailConfirmed)
          await enqueue(db, [user.email], { kind: 'addressChanged' });
      });
    } catch (error) {
      throw isUniqueViolation(error) ? taken() : error;
    }
  }
}
