// A facilitator's reminder. It is null if its reader has come or answered while it waited.
import { nullIfRefused } from '../common/errors';
import type { Invitations } from '../negotiation/invitations';
import type { Snapshot } from '../negotiation/model';
import { ballotNow, seatsWaitedFor } from '../negotiation/roster/attendance';
import { askToAnswer, askToCome } from '../negotiation/roster/reminder-words';
import type { EventLog } from '../negotiation/storage/event-log';
import type { Queries } from '../store/database';
import type { Mail } from '../store/generated/client';
import { linkFooter } from './account-letters';
import type { Letter } from './letter';
import type { MailLinks } from './links';
import { deadlineText } from './news-section';
import { causeOf, READERS, type ReminderCause } from './queue';

function closingLines(
  { negotiation, storedState: { deadline } }: Snapshot,
  note?: string,
): string[] {
  return [
    ...(note ? [`${negotiation.facilitator.name} writes: “${note}”`] : []),
    ...(deadline ? [`The deadline is ${deadlineText(deadline)}.`] : []),
  ];
}

export class ReminderLetters {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly invitations: Invitations,
    private readonly links: MailLinks,
    private readonly origin: string,
  ) {}

  async write(mail: Mail): Promise<Letter | null> {
    const { negotiationId, invitationId, note } = causeOf<ReminderCause>(mail);
    const snapshot = await this.eventLog.read(negotiationId).catch(nullIfRefused);
    if (!snapshot) return null;
    return invitationId
      ? this.toCome(snapshot, mail.address, invitationId, note)
      : this.toAnswer(snapshot, mail.address, note);
  }

  private async toCome(
    snapshot: Snapshot,
    email: string,
    id: string,
    note?: string,
  ): Promise<Letter | null> {
    // It is dropped only here, or the facilitator would learn that the address has an account.
    const unwilling = { email, emailConfirmed: true, wantsNews: false };
    if (await this.db.user.findFirst({ where: unwilling })) return null;
    const offer = await this.invitations.offerOf(id, this.origin);
    if (!offer) return null;
    const { facilitatorName, title, seatName: seatNames, url, expiresAt } = offer;
    return {
      subject: `Reminder: ${facilitatorName} invites you to “${title}”`,
      sections: [
        {
          lines: [askToCome(facilitatorName, title, [seatNames]), ...closingLines(snapshot, note)],
          link: { label: 'Open the invitation', url },
        },
      ],
      footer: linkFooter(expiresAt),
    };
  }

  private async toAnswer(snapshot: Snapshot, email: string, note?: string): Promise<Letter | null> {
    const reader = await this.db.user.findFirst({ where: { ...READERS, email } });
    const seats = seatsWaitedFor(snapshot).flatMap(({ seat, holder }) =>
      holder.id === reader?.id ? seat : [],
    );
    if (!reader || seats.length === 0) return null;
    const { id, heading, facilitator } = snapshot.negotiation;
    return {
      subject: `${heading.title}: your answer is wanted`,
      sections: [
        {
          heading: heading.title,
          lines: [
            askToAnswer(facilitator.name, ballotNow(snapshot), seats),
            ...closingLines(snapshot, note),
          ],
          link: { label: 'Open the room', url: `${this.origin}/n/${id}` },
        },
      ],
      footer: 'The facilitator asked Parley to send this reminder.',
      stop: this.links.stopFor(reader, this.origin),
    };
  }
}
