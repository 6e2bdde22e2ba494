// Decides which mail is tried when, on one node at a time. Mail goes in order, one by one, but a try that keeps
// the queue waiting carries on beside the next, and a reset link goes first.
import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Log } from '../common/log';
import { makeWay } from '../common/make-way';
import type { Database } from '../store/database';
import type { Mail, Prisma } from '../store/generated/client';
import { onOneNode } from '../store/one-node';
import { type Courier, pauseAfter } from './courier';
import { enqueueDueNews, isAnythingDue } from './queue';

const MAIL_LOCK = 0x6d61696c;
const POLL_MS = 500;
/** How long the queue waits for one try. */
const PATIENCE_MS = 1000;
/** How long a server that is stopping waits for the tries under way. */
const LAST_CHANCE_MS = 5000;
const MOST_CONNECTIONS = 40;

const domainOf = (address: string): string => address.slice(address.lastIndexOf('@'));

/**
 * Which mail may start while these addresses keep us waiting, or null if none may. Half of the connections are
 * kept for first tries to other domains, so that neither one domain nor retries can take them all.
 */
function mayStartBeside(waiting: string[]): Prisma.MailWhereInput | null {
  if (waiting.length >= MOST_CONNECTIONS) return null;
  if (waiting.length < MOST_CONNECTIONS / 2) return { address: { notIn: waiting } };
  return {
    attempts: 0,
    NOT: waiting.map((address) => ({ address: { endsWith: domainOf(address) } })),
  };
}

/** Someone is waiting for a reset link, so it passes the letters to a whole organisation, even in its own domain. */
function mayGoAhead(waiting: string[]): Prisma.MailWhereInput | null {
  if (waiting.length >= (MOST_CONNECTIONS * 3) / 4) return null;
  return { kind: 'reset', attempts: 0, address: { notIn: waiting } };
}

export class MailSender {
  private readonly stopping = new AbortController();
  private readonly hangingUp = new AbortController();
  /** The tries under way, by address. */
  private readonly underWay = new Map<string, Promise<void>>();
  private running: Promise<void> | undefined;
  /** In a row, to reach the mail server or the database. */
  private failures = 0;
  private pausedUntil = 0;

  constructor(
    private readonly database: Database,
    private readonly courier: Courier,
    private readonly log: Log,
  ) {
    setMaxListeners(MOST_CONNECTIONS, this.hangingUp.signal);
  }

  start(): void {
    this.running = this.run();
  }

  /** A try that is cut short stays in the queue. */
  async stop(): Promise<void> {
    this.stopping.abort();
    const finished = this.running?.then(() => Promise.all(this.underWay.values()));
    await Promise.race([finished, setTimeout(LAST_CHANCE_MS, null, { ref: false })]);
    this.hangingUp.abort();
    await finished;
  }

  private async run(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      try {
        if (!this.isPaused() && (await this.hasWork()))
          await onOneNode(this.database, MAIL_LOCK, (holdsLock) => this.sendDue(holdsLock));
      } catch (error) {
        this.noteError(error);
      }
      await setTimeout(POLL_MS);
    }
  }

  private async hasWork(): Promise<boolean> {
    const isDue = await isAnythingDue(this.database.prisma);
    if (!isDue) this.failures = 0;
    return isDue;
  }

  /** Keeps the lock while any try is under way, or another node would repeat it. */
  private async sendDue(holdsLock: () => boolean): Promise<void> {
    while (holdsLock() && !this.stopping.signal.aborted) {
      await enqueueDueNews(this.database);
      const next = await this.nextMail();
      if (next) await Promise.race([this.begin(next), setTimeout(PATIENCE_MS)]);
      else if (this.underWay.size > 0) await setTimeout(POLL_MS);
      else return;
      // The embedded database would otherwise let no command in.
      await makeWay();
    }
    await Promise.all(this.underWay.values());
  }

  private async nextMail(): Promise<Mail | null> {
    if (this.isPaused()) return null;
    const waiting = [...this.underWay.keys()];
    for (const allowed of [mayGoAhead(waiting), mayStartBeside(waiting)]) {
      const mail =
        allowed &&
        (await this.database.prisma.mail.findFirst({
          where: { ...allowed, dueAt: { lte: new Date() } },
          orderBy: { dueAt: 'asc' },
        }));
      if (mail) return mail;
    }
    return null;
  }

  private begin(mail: Mail): Promise<void> {
    const attempt = this.courier
      .deliver(mail, this.hangingUp.signal)
      .then((outcome) => {
        if (outcome === 'unreachable') this.pause();
        else if (outcome !== 'lapsed') this.failures = 0;
      })
      .catch((error: unknown) => this.noteError(error))
      .finally(() => this.underWay.delete(mail.address));
    this.underWay.set(mail.address, attempt);
    return attempt;
  }

  private noteError(error: unknown): void {
    this.log.warn({ error }, 'Could not work through the mail queue');
    this.pause();
  }

  private pause(): void {
    this.pausedUntil = Date.now() + pauseAfter(++this.failures);
  }

  private isPaused(): boolean {
    return Date.now() < this.pausedUntil;
  }
}
