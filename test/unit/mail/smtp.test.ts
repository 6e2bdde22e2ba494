// Parley's side of SMTP, against a real server on loopback.
import { execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Smtp } from '@/lib/mail/smtp';
import { Mailbox } from '../../support/mailbox';

/** A loopback address that Parley takes for another machine's. */
const ELSEWHERE = '127.0.0.2';
const READER = 'reader@example.com';
const LETTER = { subject: 'Hello', sections: [], footer: 'A test.' };

async function serve(options) {
  const mailbox = await new Mailbox(options).open();
  onTestFinished(() => mailbox.close());
  return mailbox;
}

function send({ host, port }, { scheme = 'smtp', login = '', query = {} } = {}) {
  const smtpUrl = `${scheme}://${login}${host}:${port}?${new URLSearchParams(query)}`;
  const smtp = new Smtp({ smtpUrl, from: 'parley@example.com', origin: 'https://parley.example' });
  return smtp.send('id', READER, LETTER);
}

describe('with a password', () => {
  const login = 'parley:p%40ss%20word@';
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=test -addext subjectAltName=IP:${ELSEWHERE}`;
  const pem = execFileSync('openssl', request.split(' '), { encoding: 'utf8', stdio: 'pipe' });
  const withTls = { key: pem, cert: pem, disabledCommands: [] };
  const trusting = { 'tls.ca': pem.slice(pem.indexOf('-----BEGIN CERTIFICATE')) };

  async function serveWithLogin(options) {
    const logins = [];
    const mailbox = await serve({
      host: ELSEWHERE,
      authOptional: false,
      allowInsecureAuth: true,
      onAuth({ username, password }, { secure }, answer) {
        logins.push({ username, password, secure });
        answer(password === 'p@ss word' ? null : new Error('No such login'), { user: username });
      },
      ...options,
    });
    return Object.assign(mailbox, { logins });
  }

  test.each([
    ['smtp', withTls],
    ['smtps', { ...withTls, secure: true }],
  ])('%s signs in and sends over TLS', async (scheme, options) => {
    const mailbox = await serveWithLogin(options);
    expect(await send(mailbox, { scheme, login, query: trusting })).toEqual({ outcome: 'sent' });
    expect(mailbox.logins).toEqual([{ username: 'parley', password: 'p@ss word', secure: true }]);
    expect(mailbox.received).toMatchObject([{ subject: 'Hello', secure: true }]);
  });

  test.each([
    ['has no STARTTLS', {}, {}],
    ['has no STARTTLS, whatever the address says', {}, { requireTLS: false, ignoreTLS: true }],
    ['has a certificate that is not trusted', withTls, {}],
  ])('nothing goes to a server that %s', async (_, options, query) => {
    const mailbox = await serveWithLogin(options);
    expect(await send(mailbox, { login, query })).toMatchObject({ outcome: 'unreachable' });
    expect([mailbox.logins, mailbox.received]).toEqual([[], []]);
  });

  test('a wrong one loses no mail', async () => {
    const mailbox = await serveWithLogin(withTls);
    expect(await send(mailbox, { login: 'parley:wrong@', query: trusting })).toMatchObject({
      outcome: 'unreachable',
      reply: 535,
    });
  });

  test('a relay on this machine needs no TLS', async () => {
    const mailbox = await serveWithLogin({ host: '127.0.0.1' });
    expect(await send(mailbox, { login })).toEqual({ outcome: 'sent' });
    expect(mailbox.logins).toMatchObject([{ secure: false }]);
  });
});

test('with no password, a server needs no TLS', async () => {
  expect(await send(await serve({ host: ELSEWHERE }))).toEqual({ outcome: 'sent' });
});
