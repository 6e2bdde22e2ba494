// Hands one letter to the mail server.
import { createTransport, type SendMailOptions } from 'nodemailer';
import { type Failure, failureOf, type SmtpError, type Stage } from './failures';
import { htmlOf, type Letter, oneLine, textOf } from './letter';

export interface MailSettings {
  smtpUrl: string;
  from: string;
  /** Where links lead. Never taken from a request. */
  origin: string;
  newsDelayMs: number;
}

interface Addressed {
  /** The same on every try, so a mail that is repeated is known for the same one. */
  id: string;
  address: string;
}

export type Delivery = { outcome: 'sent' } | Failure;

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const MINUTE = 60_000;
/**
 * RFC 5321, section 4.5.3.2, allows a server 5 minutes to greet, and 10 to accept a whole mail. To give up sooner
 * is to send it twice. nodemailer has one limit for every reply, and counts the greeting as part of connecting.
 */
const TIME_LIMITS_MS = {
  connectionTimeout: 6 * MINUTE,
  greetingTimeout: 5 * MINUTE,
  socketTimeout: 10 * MINUTE,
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
  constructor(private readonly settings: MailSettings) {}

  async send(mail: Addressed, letter: Letter, signal?: AbortSignal): Promise<Delivery> {
    if (!isMailable(mail.address))
      return { outcome: 'refused', cause: 'The address could be read as another' };
    const transport = createTransport({
      ...secured(this.settings.smtpUrl),
      ...TIME_LIMITS_MS,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
    // A lost connection's error doesn't say how far the try got. The message is opened once the server
    // has let us in, and read once it has accepted the addresses.
    let stage: Stage = 'connecting';
    transport.use('stream', ({ message }, done) => {
      message.processFunc((content) => {
        stage = 'addressing';
        return content.once('end', () => (stage = 'handed-over'));
      });
      done();
    });
    try {
      await transport.sendMail({ ...this.messageOf(mail, letter), signal });
      return { outcome: 'sent' };
    } catch (error) {
      return failureOf(error as SmtpError, stage);
    } finally {
      transport.close();
    }
  }

  private messageOf({ id, address }: Addressed, letter: Letter): SendMailOptions {
    const { from, origin } = this.settings;
    const { subject, stop } = letter;
    return {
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
    };
  }
}
