// A real SMTP server on loopback, and servers that send to it.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { Client, signUp } from './client';
import { freePort, startServer } from './server';

export class Mailbox {
  /** Parsed, each with its envelope's `recipients`. */
  received = [];
  /** By address: the reply codes with which to turn it down, one for each try. */
  refusals = new Map();
  gate = Promise.resolve();

  async open() {
    this.port ??= await freePort();
    this.smtp = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onRcptTo: ({ address }, _, answer) => {
        const responseCode = this.refusals.get(address)?.shift();
        answer(
          responseCode && Object.assign(new Error(`No mail for ${address}`), { responseCode }),
        );
      },
      onData: async (stream, { envelope }, answer) => {
        const mail = await PostalMime.parse(await buffer(stream));
        await this.gate;
        this.received.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
        answer();
      },
    });
    // A sender that is killed resets its connection.
    this.smtp.on('error', () => undefined);
    await once(this.smtp.listen(this.port, '127.0.0.1'), 'listening');
    return this;
  }

  close() {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  /** Leaves every sender waiting, until the function that it gives is called. */
  hold() {
    let release;
    this.gate = new Promise((resolve) => (release = resolve));
    return release;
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
    await client.must('POST', (await this.take(client.email)).link.replace('/mail/', '/api/mail/'));
    return client;
  }

  async signUpConfirmed(url, name) {
    return this.confirm(await signUp(url, name));
  }

  /** Mail goes out in order, so whatever was due before this call has been dealt with after it. */
  async drained(url) {
    const { email } = await signUp(url);
    await new Client(url).must('POST', '/api/password-resets', { email });
    await this.take(email);
  }
}
