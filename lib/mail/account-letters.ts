// Invitations, reset links and confirmations. Each is null if its cause has lapsed while it waited.
import { RESET_HOURS } from '../auth/password-resets';
import { derivedToken, hashToken, hoursFromNow } from '../auth/tokens';
import { ACTIVE } from '../auth/user';
import type { Invitations } from '../negotiation/invitations';
import { OBSERVER } from '../negotiation/model';
import type { Database } from '../store/database';
import type { Mail } from '../store/generated/client';
import type { Letter, Link } from './letter';
import type { MailLinks } from './links';
import { causeOf, type NewAddressCause, type ResetCause } from './queue';

/** Each of these letters is one paragraph and one link. */
function letter(words: { subject: string; text: string; link: Link; footer: string }): Letter {
  const { subject, text, link, footer } = words;
  return { subject, sections: [{ lines: [text], link }], footer };
}

export const linkFooter = (expiresAt: string): string =>
  `The link works once, until ${expiresAt.slice(0, 10)}. If you don’t know the sender, ignore this mail.`;

export class AccountLetters {
  constructor(
    private readonly db: Database['prisma'],
    private readonly invitations: Invitations,
    private readonly links: MailLinks,
    private readonly secret: string,
    private readonly origin: string,
  ) {}

  async invitation(id: string): Promise<Letter | null> {
    const offer = await this.invitations.offerOf(id, this.origin);
    if (!offer) return null;
    const { title, seat, seatName, facilitatorName, url, expiresAt } = offer;
    const ofRule = offer.rule.type === 'unanimous' ? '' : ` ${offer.ruleText}`;
    const role = seat === OBSERVER ? 'to observe' : `to negotiate for ${seatName} in`;
    return letter({
      subject: `${facilitatorName} invites you to “${title}”`,
      text: `${facilitatorName} invites you ${role} “${title}”, in Parley.${ofRule}`,
      link: { label: 'Open the invitation', url },
      footer: linkFooter(expiresAt),
    });
  }

  /** Earlier links stay good, since anyone can ask for this one. */
  async reset(mail: Mail): Promise<Letter | null> {
    const user = await this.db.user.findFirst({ where: { ...ACTIVE, email: mail.address } });
    const token = derivedToken(this.secret, `reset ${mail.id}`);
    if (!user || !(await this.issueResetOnce(mail, user.id, token))) return null;
    const { invitationId } = causeOf<ResetCause>(mail);
    const onward = invitationId ? `?next=/invite/${this.invitations.tokenOf(invitationId)}` : '';
    return letter({
      subject: 'Choose a new password for Parley',
      text: 'Someone asked for a new password for your Parley account.',
      link: { label: 'Choose a new password', url: `${this.origin}/reset/${token}${onward}` },
      footer: `The link works once, for ${RESET_HOURS} hours. If it wasn’t you, ignore this mail, and your password stays as it is.`,
    });
  }

  async confirmation({ address }: Mail): Promise<Letter | null> {
    const user = await this.db.user.findFirst({
      where: { ...ACTIVE, email: address, emailConfirmed: false },
    });
    if (!user) return null;
    const url = `${this.origin}/mail/${this.links.tokenFor('confirm', user)}`;
    return letter({
      subject: 'Confirm your address for Parley',
      text: 'Once you confirm this address, Parley tells you what happens in your negotiations while you are away.',
      link: { label: 'Confirm my address', url },
      footer: 'If you didn’t ask for this, ignore this mail.',
    });
  }

  async newAddress(mail: Mail): Promise<Letter | null> {
    const { userId: id } = causeOf<NewAddressCause>(mail);
    const user = await this.db.user.findFirst({
      where: { ...ACTIVE, id, pendingEmail: mail.address },
    });
    if (!user) return null;
    const url = `${this.origin}/mail/${this.links.tokenFor('move', user)}`;
    return letter({
      subject: 'Confirm your new address for Parley',
      text: 'Someone asked to move their Parley account to this address. If that was you, open the link. You may be asked to sign in, with your old address.',
      link: { label: 'Confirm my new address', url },
      footer: 'If you didn’t ask for this, ignore this mail, and nothing changes.',
    });
  }

  /** To the old address. */
  async addressChanged(): Promise<Letter> {
    return letter({
      subject: 'Your address for Parley has changed',
      text: 'Your Parley account has a new address, and its mail goes there from now on.',
      link: { label: 'Open Account', url: `${this.origin}/account` },
      footer: 'If that wasn’t you, tell whoever runs Parley at once.',
    });
  }

  /** A try that seemed to fail may have been delivered. False if its link has since been used or ended. */
  private async issueResetOnce(mail: Mail, userId: string, token: string): Promise<boolean> {
    const cause = causeOf<ResetCause>(mail);
    const link = { tokenHash: hashToken(token), userId };
    const expiresAt = hoursFromNow(RESET_HOURS);
    if (cause.issued) {
      const { count } = await this.db.passwordReset.updateMany({
        where: link,
        data: { expiresAt },
      });
      return count > 0;
    }
    return this.db.$transaction(async (db) => {
      const { count } = await db.mail.updateMany({
        where: { id: mail.id, cause: mail.cause },
        data: { cause: JSON.stringify({ ...cause, issued: true }) },
      });
      if (count === 0) return false;
      await db.passwordReset.createMany({
        data: { ...link, expiresAt, mailed: true },
        skipDuplicates: true,
      });
      return true;
    });
  }
}
