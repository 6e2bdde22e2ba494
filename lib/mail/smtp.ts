import { createTransport } from 'nodemailer';
import { htmlOf, type Letter, oneLine, textOf } from './letter';

export interface MailSettings {
  smtpUrl: string;
  from: string;
  /** Where links lead. Never taken from a request. */
  origin: string;
  newsDelayMs: number;
}

/** `refused` is final. `deferred` is about this mail alone, and `unreachable` about all. */
export type Delivery =
  | { outcome: 'sent' }
  | { outcome: 'refused' | 'deferred' | 'unreachable'; code?: string; reply?: number };

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const TIME_LIMITS_MS = {
  connectionTimeout: 10_000,
  greetingTimeout: 15_000,
  socketTimeout: 30_000,
};

/** Anything else could be read as several addresses, or as another. */
export const isMailable = (address: string): boolean => !/[<>()[\]\\,;:"]/.test(address);

function secured(smtpUrl: string): { url: string; ignoreTLS: boolean } {
  const url = new URL(smtpUrl);
  // A relay on the same machine seldom has a certificate for that name, and nothing crosses a network.
  const isLocal = LOOPBACK.includes(url.hostname.toLowerCase());
  // Set in the address, since what is there outranks any option.
  if (url.password && !isLocal) url.searchParams.set('requireTLS', 'true');
  return { url: url.href, ignoreTLS: isLocal };
}

export class Smtp {
  private readonly transport;

  constructor(private readonly settings: MailSettings) {
    this.transport = createTransport({
      ...secured(settings.smtpUrl),
      ...TIME_LIMITS_MS,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }

  /** `id` stays the same on every try, so a mail that a crash repeats is known for the same one. */
  async send(id: string, address: string, letter: Letter): Promise<Delivery> {
    if (!isMailable(address)) return { outcome: 'refused' };
    const { from, origin } = this.settings;
    const { subject, stop } = letter;
    try {
      await this.transport.sendMail({
        from,
        to: { name: '', address },
        messageId: `<${id}@${new URL(origin).hostname}>`,
        subject: oneLine(subject),
        text: textOf(letter),
        html: htmlOf(letter),
        headers: {
          'Auto-Submitted': 'auto-generated',
          ...(stop && {
            'List-Unsubscribe': `<${stop.oneClick}>`,
            'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
          }),
        },
      });
      return { outcome: 'sent' };
    } catch (error) {
      // The server's own words can quote the address, so only its codes are kept.
      const {
        code,
        command,
        responseCode: reply,
      } = error as { code?: string; command?: string; responseCode?: number };
      const isAboutThisMail =
        command === 'API'
          ? code === 'EENVELOPE'
          : reply !== undefined && (command === 'RCPT TO' || command === 'DATA');
      return {
        outcome: !isAboutThisMail
          ? 'unreachable'
          : reply !== undefined && reply < 500
            ? 'deferred'
            : 'refused',
        code,
        reply,
      };
    }
  }
}
