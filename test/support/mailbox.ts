// A real SMTP server on loopback, and servers that send to it.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { signUp } from './client';
import { freePort, startServer } from './server';

/** The route behind the page that a mail links to. */
export const asApi = (link) =>
  link
    .replace('/invite/', '/api/invitations/')
    .replace('/reset/', '/api/password-resets/')
    .replace('/mail/', '/api/mail/');

/** A reply such as 550 or "554 5.7.1 Relay access denied", as smtp-server takes it. */
function refusal(reply, address) {
  if (!reply) return undefined;
  const words = String(reply).slice(4) || `No mail for ${address}`;
  return Object.assign(new Error(words), { responseCode: parseInt(reply, 10) });
}

export class Mailbox {
  /** Parsed, each with its envelope's `recipients`, and whether it came over TLS. */
  received = [];
  /** By address: the replies with which to turn it down, one for each try. */
  refusals = new Map();
  /** By address: promises of the replies to mails that have been received whole, one for each try. */
  lastWords = new Map();

  /** `options` are smtp-server's. */
  constructor({ host = '127.0.0.1', ...options } = {}) {
    Object.assign(this, { host, options });
  }

  async open() {
    this.smtp = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onRcptTo: ({ address }, _, answer) =>
        answer(refusal(this.refusals.get(address)?.shift(), address)),
      onData: async (stream, { envelope, secure }, answer) => {
        // A sender that is killed in the middle of a letter has delivered nothing.
        const bytes = await buffer(stream).catch(() => null);
        if (!bytes) return;
        const mail = await PostalMime.parse(bytes);
        const recipients = envelope.rcptTo.map(({ address }) => address);
        const reply = this.lastWords.get(recipients[0])?.shift();
        this.received.push({ ...mail, recipients, secure });
        answer(refusal(await reply, recipients[0]));
      },
      ...this.options,
    });
    // A sender that is killed resets its connection.
    this.smtp.on('error', () => undefined);
    const listener = this.smtp.listen(this.port ?? 0, this.host);
    await once(listener, 'listening');
    this.port = listener.address().port;
    return this;
  }

  close() {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  /** The next mail to this address arrives, and its sender waits for the reply that is passed to the function given. */
  withholdReply(address) {
    let reply;
    this.lastWords.set(address, [new Promise((resolve) => (reply = resolve))]);
    return reply;
  }

  /** An address gets one mail at a time, so the mail that `work` causes for these clients waits until it is done. */
  async keepWaiting(clients, work) {
    const replies = [];
    for (const client of clients) {
      replies.push(this.withholdReply(client.email));
      await client.must('POST', '/api/password-resets', { email: client.email });
    }
    for (const { email } of clients) await this.take(email);
    await work();
    for (const reply of replies) reply();
  }

  /** Those that haven't been taken yet. */
  waitingFor(address) {
    return this.received.filter(({ recipients, taken }) => recipients.includes(address) && !taken);
  }

  /** The next mail to this address, with the first `link` in it. */
  async take(address) {
    for (let tries = 0; this.waitingFor(address).length === 0; tries++) {
      if (tries === 3000) throw new Error(`No mail came for ${address}.`);
      await sleep(20);
    }
    const [mail] = this.waitingFor(address);
    return Object.assign(mail, { taken: true, link: /(?<=: )http\S+/.exec(mail.text)[0] });
  }

  settings(origin) {
    return {
      SMTP_URL: `smtp://127.0.0.1:${this.port}`,
      MAIL_FROM: 'Parley <parley@example.com>',
      NEXTAUTH_URL: origin,
      PARLEY_MAIL_DELAY: '0.3',
    };
  }

  async startServer(env = {}) {
    const PORT = String(await freePort());
    return startServer({ PORT, ...this.settings(`http://127.0.0.1:${PORT}`), ...env });
  }

  async confirm(client) {
    await client.must('POST', '/api/account/confirmation');
    await client.must('POST', asApi((await this.take(client.email)).link));
    return client;
  }

  async signUpConfirmed(url, name) {
    return this.confirm(await signUp(url, name));
  }

  /** All mail but reset links starts in order, so whatever was due before this call has been dealt with after it. */
  async drained(url) {
    const client = await signUp(url);
    await client.must('POST', '/api/account/confirmation');
    await this.take(client.email);
    while (this.smtp.connections.size > 0) await sleep(20);
  }
}
