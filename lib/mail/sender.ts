// Works through the queue, on one node at a time. A mail leaves it only once the mail server has taken or refused it.
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Throttle } from '../auth/throttle';
import type { Log } from '../common/log';
import type { Database } from '../store/database';
import type { Mail } from '../store/generated/client';
import { onOneNode } from '../store/one-node';
import type { AccountLetters } from './account-letters';
import type { Letter } from './letter';
import type { NewsLetters } from './news-letters';
import { type Cause, causeOf, enqueueDueNews, type NewsCause } from './queue';
import type { Delivery, Smtp } from './smtp';

const MAIL_LOCK = 0x6d61696c;
const SECOND = 1000;
const HOUR = 3600 * SECOND;
const POLL_MS = SECOND / 2;
const LONGEST_PAUSE_MS = 300 * SECOND;
const GIVE_UP_MS = 7 * 24 * HOUR;
/** An open room may be a forgotten tab. If it is being read, there is nothing left to tell by then. */
const OPEN_ROOM_MS = HOUR / 2;
const BATCH = 50;

const pauseAfter = (failures: number): number =>
  Math.min(LONGEST_PAUSE_MS, SECOND * 2 ** (failures / 2));
const ageOf = ({ createdAt }: Mail): number => Date.now() - createdAt.getTime();
const among = (mails: Mail[]): { id: { in: string[] } } => ({
  id: { in: mails.map(({ id }) => id) },
});

export class MailSender {
  private readonly stopping = new AbortController();
  private running: Promise<void> | undefined;
  /** In a row, to reach the mail server. */
  private failures = 0;

  constructor(
    private readonly database: Database,
    private readonly smtp: Smtp,
    private readonly accountLetters: AccountLetters,
    private readonly newsLetters: NewsLetters,
    private readonly throttle: Throttle,
    private readonly log: Log,
  ) {}

  start(): void {
    this.running = this.run();
  }

  /** Finishes the mail that is under way. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        if (await this.hasWork()) await onOneNode(this.database, MAIL_LOCK, () => this.sendDue());
      } catch (error) {
        this.failures++;
        this.log.warn({ error }, 'Could not work through the mail queue');
      }
      await setTimeout(this.failures > 0 ? pauseAfter(this.failures) : POLL_MS, null, {
        signal,
      }).catch(() => undefined);
    }
  }

  private async hasWork(): Promise<boolean> {
    const { mail, newsDue } = this.database.prisma;
    const where = { dueAt: { lte: new Date() } };
    const found = (await mail.findFirst({ where })) ?? (await newsDue.findFirst({ where }));
    if (!found) this.failures = 0;
    return found !== null;
  }

  private async sendDue(): Promise<void> {
    const { mail } = this.database.prisma;
    await enqueueDueNews(this.database);
    for (let sent = 0; sent < BATCH && !this.stopping.signal.aborted; sent++) {
      const next = await mail.findFirst({
        where: { dueAt: { lte: new Date() } },
        orderBy: { dueAt: 'asc' },
      });
      if (!next) return;
      this.failures = (await this.attempt(next)) ? 0 : this.failures + 1;
      if (this.failures > 0) return;
      // The embedded database would otherwise let no command in.
      await setImmediate();
    }
  }

  /** False if the mail server can't be reached. A mail that can't be written holds up no other. */
  private async attempt(mail: Mail): Promise<boolean> {
    try {
      if (ageOf(mail) > GIVE_UP_MS)
        return await this.settle([mail], { outcome: 'refused', code: 'EXPIRED' });
      if (mail.kind === 'news') return await this.sendNews(mail);
      const letter = await this.letterFor(mail);
      return await this.settle(
        [mail],
        letter && (await this.smtp.send(mail.id, mail.address, letter)),
      );
    } catch (error) {
      this.log.error({ error, mailId: mail.id }, 'Could not write a mail');
      return this.settle([mail], { outcome: 'deferred' });
    }
  }

  private letterFor(mail: Mail): Promise<Letter | null> {
    const cause = causeOf<Exclude<Cause, NewsCause>>(mail);
    return cause.kind === 'invitation'
      ? this.accountLetters.invitation(cause.invitationId)
      : this.accountLetters[cause.kind](mail);
  }

  private async sendNews(first: Mail): Promise<boolean> {
    const { address } = first;
    const all = await this.database.prisma.mail.findMany({ where: { address, kind: 'news' } });
    const reader = await this.newsLetters.readerAt(address);
    if (!reader) return this.settle(all, null);
    const watched = all.filter(
      (mail) =>
        ageOf(mail) < OPEN_ROOM_MS &&
        this.newsLetters.hasRoomOpen(reader, causeOf<NewsCause>(mail).negotiationId),
    );
    await this.postpone(watched, OPEN_ROOM_MS);

    const mails = all.filter((mail) => !watched.includes(mail));
    const news = await this.newsLetters.write(reader, mails.map(causeOf<NewsCause>));
    if (!news) return this.settle(mails, null);
    if (!(await this.throttle.allows('newsToOne', address))) {
      await this.postpone(mails, HOUR);
      return true;
    }
    const delivery = await this.smtp.send(mails[0].id, address, news.letter);
    await (delivery.outcome === 'sent'
      ? news.noteSent()
      : this.throttle.refund('newsToOne', address));
    return this.settle(mails, delivery);
  }

  /** With no delivery, there was nothing left to send. */
  private async settle(mails: Mail[], delivery: Delivery | null): Promise<boolean> {
    if (mails.length === 0) return true;
    const [{ id: mailId, kind, attempts }] = mails;
    if (delivery?.outcome === 'sent') this.log.info({ mailId, kind }, 'Mailed');
    else if (delivery) this.log.warn({ mailId, kind, ...delivery }, 'A mail was not sent');
    if (delivery?.outcome === 'deferred')
      await this.postpone(mails, pauseAfter(attempts + 1), attempts + 1);
    else if (delivery?.outcome !== 'unreachable')
      await this.database.prisma.mail.deleteMany({ where: among(mails) });
    return delivery?.outcome !== 'unreachable';
  }

  private async postpone(mails: Mail[], milliseconds: number, attempts?: number): Promise<void> {
    if (mails.length > 0)
      await this.database.prisma.mail.updateMany({
        where: among(mails),
        data: { dueAt: new Date(Date.now() + milliseconds), attempts },
      });
  }
}
