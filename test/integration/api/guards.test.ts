import { describe, expect, test } from 'vitest';
import { Client, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { eventually, expectRefusal, useOwnServer } from '../../support/suite';

const app = useOwnServer({ PARLEY_RATE_LIMITS: 'on' });
const MEGABYTE = 1024 * 1024;

async function postRaw(client, path, body) {
  const response = await client.fetch(path, {
    method: 'POST',
    body,
    duplex: 'half',
    headers: { 'content-type': 'application/json' },
  });
  return { status: response.status, body: await response.json() };
}

test('malformed requests are refused with their cause', async () => {
  const client = await signUp(app.url);
  for (const body of [
    '',
    '{"problem":',
    '[]',
    'null',
    `{"problem":${'['.repeat(50_000)}${']'.repeat(50_000)}}`,
    '{}',
    '{"problem":7}',
  ]) {
    await expectRefusal(postRaw(client, '/api/negotiations', body), 400, 'invalid');
  }
  const inLatin1 = Buffer.from('{"name":"Zoë"}', 'latin1');
  await expectRefusal(postRaw(client, '/api/account/name', inLatin1), 400, 'invalid', /UTF-8/);
  for (const path of [
    '/api/negotiations/%00',
    '/api/invitations/%00',
    '/api/problems/%00',
    '/api/workshops/%00',
    '/api/nothing',
  ]) {
    await expectRefusal(client.get(path), 404, 'not-found');
  }
});

test('oversized requests are refused by name, with or without a declared length', async () => {
  const client = await signUp(app.url);
  const padded = (bytes) =>
    JSON.stringify({ problem: { ...example(), description: 'x'.repeat(bytes) } });
  await expectRefusal(
    postRaw(client, '/api/negotiations', padded(5.1 * MEGABYTE)),
    413,
    'too-large',
    /5 MB/,
  );
  await expectRefusal(
    postRaw(client, '/api/negotiations', padded(7 * MEGABYTE)),
    413,
    'too-large',
    /5 MB/,
  );
  await expectRefusal(
    postRaw(client, '/api/negotiations', new Blob([padded(7 * MEGABYTE)]).stream()),
    413,
    'too-large',
    /5 MB/,
  );
  await expectRefusal(
    postRaw(client, '/api/auth/callback/credentials', new Blob([padded(100_000)]).stream()),
    413,
    'too-large',
  );
  expect((await client.get('/api/health')).status).toBe(200);
});

test('foreign origins are refused over HTTP and both socket transports', async () => {
  const { cookie } = await signUp(app.url);
  for (const origin of ['http://other.example', 'null', `${app.url}0`]) {
    const foreign = new Client(app.url, { cookie, origin });
    await expectRefusal(
      foreign.post('/api/negotiations', { problem: example() }),
      403,
      'forbidden',
    );
    for (const transport of ['websocket', 'polling'])
      await expect(foreign.connect({ transports: [transport] })).rejects.toThrow();
  }
  expect(
    (await new Client(app.url, { cookie, origin: app.url }).connect({ transports: ['polling'] }))
      .connected,
  ).toBe(true);
});

test('malformed socket messages are answered, and one far too large to answer ends only that connection', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url);
  const [socket, other] = [await upper.join(id), await lower.join(id)];
  for (const event of ['join', 'command', 'preview', 'constructor']) {
    socket.emit(event);
    for (const message of [
      null,
      7,
      'text',
      [],
      {},
      { negotiationId: { a: 1 } },
      Buffer.from('bytes'),
    ]) {
      expect((await socket.emitWithAck(event, message)).error.code).toMatch(
        /^(invalid|not-found)$/,
      );
    }
  }
  socket.emit('command', {
    negotiationId: id,
    commandId: 'big',
    type: 'message',
    text: 'x'.repeat(9 * MEGABYTE),
  });
  await eventually(() => expect(socket.connected).toBe(false));
  expect(
    await other.emitWithAck('command', { negotiationId: id, commandId: 'a', type: 'withdraw' }),
  ).toMatchObject({
    ok: true,
  });
});

test('a flood from one seat is refused, while the other seat and other tables carry on', async () => {
  const [{ id, upper, lower }, elsewhere] = [
    await seatedNegotiation(app.url),
    await seatedNegotiation(app.url),
  ];
  const socket = await upper.join(id);
  const before = (await upper.view(id)).seq;
  const flood = Array.from({ length: 400 }, (_, n) =>
    socket.emitWithAck('command', { negotiationId: id, commandId: `${n}`, type: 'withdraw' }),
  );
  await Promise.all([
    lower.do(id, { type: 'withdraw' }),
    elsewhere.upper.do(elsewhere.id, { type: 'withdraw' }),
  ]);
  const answers = await Promise.all(flood);
  const refused = answers.filter(({ ok }) => !ok);
  expect(refused.length).toBeGreaterThan(200);
  expect(new Set(refused.map(({ error }) => error.code))).toEqual(new Set(['rate-limited']));
  expect(refused.map(({ error }) => error.message).join()).toContain('20 commands a second');
  expect((await upper.view(id)).seq).toBe(before + 1 + answers.length - refused.length);
});

test('a burst of previews answers the last one, and drops those it overtook', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  const socket = await upper.join(id);
  const answers = await Promise.all(
    Array.from({ length: 50 }, (_, n) =>
      socket.emitWithAck('preview', { negotiationId: id, bounds: { x1: [n / 25, 3] } }),
    ),
  );
  expect(answers.at(-1).round.bounds.x1).toEqual([49 / 25, 3]);
  expect(new Set(answers.filter(({ ok }) => !ok).map(({ error }) => error.code))).toEqual(
    new Set(['stale']),
  );
});

test('pages carry a content security policy whose nonce their scripts have', async () => {
  const response = await new Client(app.url).fetch('/sign-in');
  const [, nonce] = /script-src 'self' 'nonce-([^']+)';/.exec(
    response.headers.get('content-security-policy'),
  );
  const scripts = (await response.text()).match(/<script[^>]*>/g);
  expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
  });
});

const FORWARDED = { 'x-forwarded-host': 'parley.example', 'x-forwarded-proto': 'https' };
/** A different address each time, from the ranges kept for documentation. */
const claimed = (n) => `${n < 200 ? '203.0.113' : '192.0.2'}.${n % 200}`;
const guessCodes = async (url, forwardedFor) => {
  const errors = [];
  const guesser = new Client(url);
  for (let n = 0; n < 302; n++) {
    guesser.headers = { 'x-forwarded-for': forwardedFor(n) };
    errors.push(await guesser.signIn({ code: 'BBBBBB', name: 'Guest' }, 'guest'));
  }
  return errors;
};

test('forwarded headers are ignored without a configured proxy', async () => {
  const client = await signUp(app.url, 'Analyst', {
    ...FORWARDED,
    'x-parley-origin': 'https://parley.example',
  });
  expect(client.cookie).not.toContain('__Secure-');
  expect(
    (await client.must('POST', '/api/negotiations', { problem: example() })).invitations[0].url,
  ).toContain(app.url);
  expect((await guessCodes(app.url, claimed)).at(-1)).toMatch(/Too many wrong codes/);
});

describe('behind a configured proxy', () => {
  const proxied = useOwnServer({ PARLEY_TRUST_PROXY: '1', PARLEY_RATE_LIMITS: 'on' });

  test('cookies are secure, and links use the public address', async () => {
    const client = await signUp(proxied.url, 'Analyst', {
      ...FORWARDED,
      origin: 'https://parley.example',
    });
    const response = await client.fetch('/api/auth/session');
    expect(response.headers.getSetCookie().join()).toMatch(
      /__Secure-next-auth.session-token=[^,]*;.*HttpOnly; Secure/,
    );
    expect(response.headers.get('strict-transport-security')).toContain('max-age');
    expect(
      (await client.must('POST', '/api/negotiations', { problem: example() })).invitations[0].url,
    ).toMatch(/^https:\/\/parley.example\/invite/);
    expect((await client.connect()).connected).toBe(true);
  });

  test('the caller is the address that the proxy added, not one that the caller claims', async () => {
    expect((await guessCodes(proxied.url, (n) => `${claimed(n)}, 198.51.100.1`)).at(-1)).toMatch(
      /Too many wrong codes/,
    );
    expect((await guessCodes(proxied.url, claimed)).at(-1)).toMatch(/No workshop has that code/);
  });
});
