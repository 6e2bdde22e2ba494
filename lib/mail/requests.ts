// Mail that a person asks for. It is queued, so no request waits for the mail server.
import { z } from 'zod';
import { emailSchema } from '../auth/accounts';
import type { Throttle } from '../auth/throttle';
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Invitations } from '../negotiation/invitations';
import type { MailedInvitation } from '../negotiation/types';
import type { Database } from '../store/database';
import { enqueue } from './queue';
import { isMailable } from './smtp';

export const addressSchema = z.object({
  email: emailSchema.refine(isMailable, 'Enter one email address, such as name@example.com.'),
});
const resetSchema = addressSchema.extend({
  invitation: z.string('“invitation” is the end of an invitation link.').nullish(),
});

export class MailRequests {
  constructor(
    private readonly database: Database,
    private readonly invitations: Invitations,
    private readonly throttle: Throttle,
    readonly isOn: boolean,
  ) {}

  async invite(user: User, negotiationId: unknown, input: unknown): Promise<MailedInvitation> {
    const draft = await this.invitations.draft(user, negotiationId, input);
    this.requireMail('Send the invitation link yourself.');
    const { email } = parseInput(addressSchema, input);
    await this.spend(user, 'invitation', email);
    await this.database.prisma.$transaction(async (db) => {
      await this.invitations.replaceWith(db, { ...draft, email, delivery: 'queued' });
      await enqueue(db, [email], { kind: 'invitation', invitationId: draft.id });
    });
    return { seat: draft.seat, email, expiresAt: draft.expiresAt.toISOString() };
  }

  /** The account is looked up only when the mail is due, so neither the answer nor its speed tells who has one. */
  async reset(input: unknown, address: string): Promise<void> {
    this.requireMail('Ask whoever runs it for a reset link.');
    const { email, invitation } = parseInput(resetSchema, input);
    await this.throttle.spend('mailByAddress', address);
    if (!(await this.throttle.allows('mailToOne', `reset ${email}`))) return;
    const invitationId = invitation ? await this.invitations.idOf(invitation) : undefined;
    await enqueue(this.database.prisma, [email], { kind: 'reset', invitationId });
  }

  async confirmation(user: User): Promise<void> {
    requireAccount(user);
    this.requireMail('There is no need to confirm your address.');
    const { email } = parseInput(addressSchema, user);
    await this.spend(user, 'confirmation', email);
    await enqueue(this.database.prisma, [email], { kind: 'confirmation' });
  }

  async chooseNews(user: User, input: unknown): Promise<void> {
    requireAccount(user);
    const data = parseInput(
      z.object({ wantsNews: z.boolean('“wantsNews” is true or false.') }),
      input,
    );
    await this.database.prisma.user.update({ where: { id: user.id }, data });
  }

  private requireMail(instead: string): void {
    if (!this.isOn)
      throw new ParleyError(
        'invalid',
        `This Parley is not set up to send mail. ${instead}`,
        'email',
      );
  }

  /** Counts one mail against what a person may cause. */
  async spend({ id }: User, kind: string, email: string): Promise<void> {
    await this.throttle.spend('mailToOne', `${kind} ${id} ${email}`);
    await this.throttle.spend('mailByPerson', id);
  }
}
