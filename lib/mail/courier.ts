// One try at one mail: writes its letter, sends it, and notes in the queue what came of it.
import type { Throttle } from '../auth/throttle';
import type { Log } from '../common/log';
import { rowsOfLink } from '../negotiation/roster/shared-links';
import type { MailProgress } from '../negotiation/types';
import type { Queries } from '../store/database';
import type { Mail } from '../store/generated/client';
import type { AccountLetters } from './account-letters';
import type { Failure } from './failures';
import type { Letter } from './letter';
import type { NewsLetters } from './news-letters';
import { type Cause, causeOf, type NewsCause } from './queue';
import type { ReminderLetters } from './reminder-letters';
import type { Delivery, Smtp } from './smtp';

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const LONGEST_PAUSE_MS = 300 * SECOND;
const GIVE_UP_DAYS = 7;
/** An open room may be a forgotten tab. If it is being read, there is nothing left to tell by then. */
const OPEN_ROOM_MS = HOUR / 2;

/** `lapsed` means that there was nothing to send. */
export type Outcome = Delivery['outcome'] | 'lapsed';

const PROGRESS: Record<Outcome, MailProgress> = {
  sent: 'sent',
  deferred: 'delayed',
  unreachable: 'delayed',
  refused: 'failed',
  lapsed: 'failed',
};

export const pauseAfter = (failures: number): number =>
  Math.min(LONGEST_PAUSE_MS, SECOND * 2 ** (failures / 2));
const ageOf = ({ createdAt }: Mail): number => Date.now() - createdAt.getTime();
const inMilliseconds = (pause: number): Date => new Date(Date.now() + pause);
const among = (mails: Mail[]): { id: { in: string[] } } => ({
  id: { in: mails.map(({ id }) => id) },
});

/** @internal Tests check pauses that would take days to wait for. */
export function nextTry(
  { attempts, handovers }: Mail,
  { outcome, handedOver }: Failure,
): Partial<Mail> {
  // The sender pauses for all mail then. This one only goes to the back of the queue.
  if (outcome === 'unreachable') return { dueAt: new Date() };
  // Each of these tries may leave a copy with the reader, so their pauses grow fast and without limit.
  const pause = handedOver ? SECOND * 4 ** handovers : pauseAfter(attempts + 1);
  return {
    dueAt: inMilliseconds(pause),
    attempts: attempts + 1,
    handovers: handedOver ? handovers + 1 : handovers,
  };
}

export class Courier {
  constructor(
    private readonly db: Queries,
    private readonly smtp: Smtp,
    private readonly accountLetters: AccountLetters,
    private readonly newsLetters: NewsLetters,
    private readonly reminderLetters: ReminderLetters,
    private readonly throttle: Throttle,
    private readonly log: Log,
  ) {}

  async deliver(mail: Mail, signal: AbortSignal): Promise<Outcome> {
    try {
      causeOf(mail);
    } catch (error) {
      // No later try could read it, and it would keep its place at the head of the queue.
      this.log.error({ error, mailId: mail.id }, 'A damaged mail was dropped');
      await this.db.mail.deleteMany({ where: among([mail]) });
      return 'lapsed';
    }
    if (ageOf(mail) > GIVE_UP_DAYS * 24 * HOUR)
      return this.record([mail], {
        outcome: 'refused',
        cause: `It was given up after ${GIVE_UP_DAYS} days`,
      });
    try {
      if (mail.kind === 'news') return await this.deliverNews(mail, signal);
      const letter = await this.letterFor(mail);
      return await this.record([mail], letter && (await this.smtp.send(mail, letter, signal)));
    } catch (error) {
      this.log.error({ error, mailId: mail.id }, 'Could not write a mail');
      return this.record([mail], { outcome: 'deferred', cause: 'Parley could not write it' });
    }
  }

  private letterFor(mail: Mail): Promise<Letter | null> {
    const cause = causeOf<Exclude<Cause, NewsCause>>(mail);
    if (cause.kind === 'reminder') return this.reminderLetters.write(mail);
    return cause.kind === 'invitation'
      ? this.accountLetters.invitation(cause.invitationId)
      : this.accountLetters[cause.kind](mail);
  }

  /** All the news that waits for that address goes in one letter. */
  private async deliverNews({ address }: Mail, signal: AbortSignal): Promise<Outcome> {
    const all = await this.db.mail.findMany({
      where: { address, kind: 'news' },
      orderBy: { createdAt: 'asc' },
    });
    const reader = await this.newsLetters.readerAt(address);
    if (!reader) return this.record(all, null);
    const watched = all.filter(
      (mail) =>
        ageOf(mail) < OPEN_ROOM_MS &&
        this.newsLetters.hasRoomOpen(reader, causeOf<NewsCause>(mail).negotiationId),
    );
    await this.postpone(watched, OPEN_ROOM_MS);

    const mails = all.filter((mail) => !watched.includes(mail));
    const news = await this.newsLetters.write(reader, mails.map(causeOf<NewsCause>));
    if (!news) return this.record(mails, null);
    if (!(await this.throttle.allows(news.allowance, address)) && !news.tellsAnEnd) {
      await this.postpone(mails, HOUR);
      return 'lapsed';
    }
    const delivery = await this.smtp.send(mails[0], news.letter, signal);
    await (delivery.outcome === 'sent'
      ? news.noteSent()
      : this.throttle.refund(news.allowance, address));
    return this.record(mails, delivery);
  }

  /** With no delivery, there was nothing left to send. */
  private async record(mails: Mail[], delivery: Delivery | null): Promise<Outcome> {
    const outcome = delivery?.outcome ?? 'lapsed';
    const [first] = mails;
    if (!first) return outcome;
    const fields = { mailId: first.id, kind: first.kind };
    if (outcome === 'sent') this.log.info(fields, 'Mailed');
    else if (delivery) this.log.warn({ ...fields, ...delivery }, 'A mail was not sent');

    const cause = causeOf(first);
    // An address that refuses a reminder must not go on showing as invited.
    const tellsOfLink =
      cause.kind === 'invitation' || (cause.kind === 'reminder' && outcome === 'refused');
    if (tellsOfLink && cause.invitationId)
      await this.db.invitation.updateMany({
        where: rowsOfLink(cause.invitationId),
        data: { delivery: PROGRESS[outcome] },
      });
    if (delivery?.outcome === 'deferred' || delivery?.outcome === 'unreachable')
      await this.db.mail.updateMany({ where: among(mails), data: nextTry(first, delivery) });
    else await this.db.mail.deleteMany({ where: among(mails) });
    return outcome;
  }

  private async postpone(mails: Mail[], milliseconds: number): Promise<void> {
    if (mails.length === 0) return;
    await this.db.mail.updateMany({
      where: among(mails),
      data: { dueAt: inMilliseconds(milliseconds) },
    });
  }
}
