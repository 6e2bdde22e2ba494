// Parley's side of SMTP, against a real server on loopback.
import { execFileSync } from 'node:child_process';
import { Socket } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Smtp } from '@/lib/mail/smtp';
import { Mailbox } from '../../support/mailbox';

/** A loopback address that Parley takes for another machine's. */
const ELSEWHERE = '127.0.0.2';
const READER = 'reader@example.com';
const LETTER = { subject: 'Hello', sections: [], footer: 'A test.' };

const unreachable = (cause) => ({ outcome: 'unreachable', cause: expect.stringMatching(cause) });

async function serve(options) {
  const mailbox = await new Mailbox(options).open();
  onTestFinished(() => mailbox.close());
  return mailbox;
}

function send(
  { host, port },
  { scheme = 'smtp', login = '', query = {}, address = READER, signal } = {},
) {
  const smtpUrl = `${scheme}://${login}${host}:${port}?${new URLSearchParams(query)}`;
  const smtp = new Smtp({ smtpUrl, from: 'parley@example.com', origin: 'https://parley.example' });
  return smtp.send({ id: 'id', address }, LETTER, signal);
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
    ['has no STARTTLS', {}, {}, /would not start TLS/],
    [
      'has no STARTTLS, whatever the address says',
      {},
      { requireTLS: false, ignoreTLS: true },
      /would not start TLS/,
    ],
    ['has a certificate that is not trusted', withTls, {}, /certificate is not trusted/],
  ])('nothing goes to a server that %s', async (_, options, query, cause) => {
    const mailbox = await serveWithLogin(options);
    expect(await send(mailbox, { login, query })).toMatchObject(unreachable(cause));
    expect([mailbox.logins, mailbox.received]).toEqual([[], []]);
  });

  test('a wrong one loses no mail', async () => {
    const mailbox = await serveWithLogin(withTls);
    expect(await send(mailbox, { login: 'parley:wrong@', query: trusting })).toMatchObject(
      unreachable(/user and password.*535/),
    );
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

test('only a refusal of the address is final', async () => {
  const outcomes = {
    '550 No such user': 'refused',
    '550 <author@relay.example>: unknown': 'refused',
    '550 5.1.1 Recipient address rejected: User unknown in relay recipient table': 'refused',
    '550 5.4.1 Recipient address rejected: Access denied': 'refused',
    '553 Mailbox name not allowed': 'refused',
    '554 5.1.2 No such domain': 'refused',
    '421 Closing down': 'deferred',
    '450 4.1.1 Address not verified yet': 'deferred',
    '530 5.7.0 Authentication required': 'deferred',
    '550 Relay not permitted': 'deferred',
    '550 Sender verify failed': 'deferred',
    '550 5.1.8 Domain of the return path not found': 'deferred',
    '550 5.7.1 Not from your network': 'deferred',
    '552 Too many recipients': 'deferred',
    '554 Transaction failed': 'deferred',
  };
  const mailbox = await serve();
  const got = await Promise.all(
    Object.keys(outcomes).map(async (reply, index) => {
      const address = `reader-${index}@example.com`;
      mailbox.refusals.set(address, [reply]);
      return [reply, (await send(mailbox, { address })).outcome];
    }),
  );
  expect(Object.fromEntries(got)).toEqual(outcomes);
});

test('the cause is named, without addresses or links', async () => {
  const turnDown = (words, responseCode) => Object.assign(new Error(words), { responseCode });
  const busy = await serve({ onConnect: (_, answer) => answer(turnDown('Too busy', 421)) });
  expect(await send(busy)).toMatchObject(unreachable(/turned the connection away: 421 Too busy/));
  expect(await send(busy, { scheme: 'smtps' })).toMatchObject(unreachable(/not begin with TLS/));
  await busy.close();
  expect(await send(busy)).toMatchObject(unreachable(/Nothing listens.*127\.0\.0\.1/));

  const strict = await serve({ onMailFrom: (_, __, answer) => answer(turnDown('Not yours', 550)) });
  expect(await send(strict)).toMatchObject({
    outcome: 'deferred',
    cause: expect.stringMatching(/MAIL_FROM: 550 Not yours/),
  });

  const filter = await serve();
  filter.lastWords.set(READER, [`554 <${READER}> gets no https://parley.example/reset/token here`]);
  expect((await send(filter)).cause).toMatch(/: 554 … gets no … here$/);
});

describe('a slow server', () => {
  test('has ten minutes for each reply', async () => {
    const mailbox = await serve();
    const setTimeout = vi.spyOn(Socket.prototype, 'setTimeout');
    onTestFinished(() => setTimeout.mockRestore());
    await send(mailbox);
    expect(setTimeout).toHaveBeenCalledWith(600_000);
  });

  test('has five minutes to greet', async () => {
    let connected;
    const greeting = new Promise((resolve) => (connected = resolve));
    const mailbox = await serve({ onConnect: (_, greet) => connected(greet) });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const delivery = send(mailbox);
    const greet = await greeting;
    vi.advanceTimersByTime(280_000);
    greet();
    expect(await delivery).toEqual({ outcome: 'sent' });
  });

  test('that falls silent is known to have the letter, or not to', async () => {
    const query = { socketTimeout: 1000 };
    const [early, late] = [await serve({ onRcptTo() {} }), await serve()];
    late.withholdReply(READER);
    expect(await Promise.all([send(early, { query }), send(late, { query })])).toMatchObject([
      {
        outcome: 'deferred',
        handedOver: false,
        cause: expect.stringMatching(/not answer in time/),
      },
      {
        outcome: 'deferred',
        handedOver: true,
        cause: expect.stringMatching(/may have been deliv/),
      },
    ]);
  });

  test('can be hung up on', async () => {
    const hangingUp = new AbortController();
    const mailbox = await serve({ onRcptTo: () => hangingUp.abort() });
    expect(await send(mailbox, { signal: hangingUp.signal })).toMatchObject({
      outcome: 'deferred',
    });
  });
});
