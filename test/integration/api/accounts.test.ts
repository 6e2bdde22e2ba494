import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { eventually, expectRefusal, useOwnServer } from '../../support/suite';
import { runVerb } from '../../support/verbs';

const app = useOwnServer({ PARLEY_RATE_LIMITS: 'on' });
const isSignedIn = async (client) => (await client.get('/api/negotiations')).status === 200;

async function secondDevice({ url, email }, password = PASSWORD) {
  const client = new Client(url);
  await client.signIn({ email, password });
  return client;
}

async function resetToken(server, ...args) {
  const { stdout } = await runVerb(['reset-link', ...args], server.env);
  return stdout.trim().split('/reset/')[1];
}

test('sign-up names the field at fault, and an address is one account in any letter case', async () => {
  const client = new Client(app.url);
  const account = { email: ' Planner@Example.com ', name: 'Planner', password: '12345678' };
  for (const [field, value] of [
    ['password', '1234567'],
    ['email', 'planner'],
    ['name', ''],
    ['name', 'a\0b'],
  ]) {
    expect(
      (
        await expectRefusal(
          client.post('/api/accounts', { ...account, [field]: value }),
          400,
          'invalid',
        )
      ).field,
    ).toBe(field);
  }
  expect((await client.post('/api/accounts', account)).status).toBe(201);
  await expectRefusal(
    client.post('/api/accounts', { ...account, email: 'planner@example.com' }),
    409,
    'taken',
  );
  expect(await client.signIn({ email: 'PLANNER@example.com', password: 'wrong one' })).toBe(
    'CredentialsSignin',
  );
  expect(await client.signIn({ email: 'PLANNER@example.com', password: '12345678' })).toBeNull();
  expect((await client.get('/api/auth/session')).body.user).toMatchObject({
    name: 'Planner',
    email: 'planner@example.com',
  });
});

test('failed sign-ins are throttled for that account, and not for others at the same address', async () => {
  const [{ email }, neighbour] = [await signUp(app.url), await signUp(app.url)];
  const errors = await Promise.all(
    Array.from({ length: 12 }, () => new Client(app.url).signIn({ email, password: 'a guess' })),
  );
  expect(errors.filter((error) => error === 'CredentialsSignin')).toHaveLength(8);
  expect(await new Client(app.url).signIn({ email, password: PASSWORD })).toMatch(
    /Too many failed sign-ins for this account/,
  );
  expect(await isSignedIn(await secondDevice(neighbour))).toBe(true);
});

test('sign-out ends that sign-in on the server and drops its sockets', async () => {
  const client = await signUp(app.url);
  const phone = await secondDevice(client);
  const oldCookie = new Client(app.url, { cookie: client.cookie });
  const [socket, phoneSocket] = [await client.connect(), await phone.connect()];
  await client.signOut();
  await eventually(() => expect(socket.connected).toBe(false));
  expect(await isSignedIn(oldCookie)).toBe(false);
  expect((await oldCookie.get('/api/auth/session')).body).toEqual({});
  await expect(oldCookie.connect()).rejects.toMatchObject({ data: { code: 'unauthenticated' } });
  expect([await isSignedIn(phone), phoneSocket.connected]).toEqual([true, true]);
});

test('sign-in stays on whichever host name was used', async () => {
  const headers = { host: 'parley.example:8080' };
  const response = await new Promise((resolve) =>
    request(`${app.url}/api/auth/providers`, { headers }, resolve).end(),
  );
  expect((await json(response)).credentials.callbackUrl).toBe(
    'http://parley.example:8080/api/auth/callback/credentials',
  );
});

test('changing a password needs the current one, and ends my other sign-ins', async () => {
  const client = await signUp(app.url);
  const phone = await secondDevice(client);
  await expectRefusal(
    client.post('/api/account/password', { current: 'a guess', password: 'a new password' }),
    400,
    'invalid',
  );
  await client.must('POST', '/api/account/password', {
    current: PASSWORD,
    password: 'a new password',
  });
  expect([await isSignedIn(client), await isSignedIn(phone)]).toEqual([true, false]);
  expect(await isSignedIn(await secondDevice(client))).toBe(false);
  expect(await isSignedIn(await secondDevice(client, 'a new password'))).toBe(true);
});

test('the operator issues a reset link while the server runs, and it works once', async () => {
  const client = await signUp(app.url);
  const token = await resetToken(app.server, client.email);
  const reset = (password) =>
    new Client(app.url).post(`/api/password-resets/${token}`, { password });
  await expectRefusal(reset('short'), 400, 'invalid');
  expect((await reset('a new password')).body).toEqual({ email: client.email });
  await expectRefusal(reset('another password'), 404, 'not-found');
  expect([
    await isSignedIn(client),
    await isSignedIn(await secondDevice(client, 'a new password')),
  ]).toEqual([false, true]);
  expect(await runVerb(['reset-link', 'nobody@example.com'], app.server.env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/No account has/),
  });
  expect(app.server.output).not.toMatch(new RegExp(`${token}|a new password|${PASSWORD}`));
});

describe('with sign-up limited to invited people', () => {
  const closed = useOwnServer({ PARLEY_SIGN_UP: 'invited' });

  test('the operator creates the first account, and each invitation admits one more', async () => {
    const visitor = new Client(closed.url);
    const signUpAs = (email, invitation) =>
      visitor.post('/api/accounts', { email, name: 'Planner', password: PASSWORD, invitation });
    await expectRefusal(signUpAs('first@example.com'), 403, 'forbidden', /by invitation/);

    const token = await resetToken(closed.server, 'first@example.com', '--create', 'Facilitator');
    await visitor.must('POST', `/api/password-resets/${token}`, { password: PASSWORD });
    const first = await secondDevice({ url: closed.url, email: 'first@example.com' });
    const [invitation] = (await first.must('POST', '/api/negotiations', { problem: example() }))
      .invitations;

    await expectRefusal(signUpAs('first@example.com', invitation.token), 409, 'taken');
    expect((await signUpAs('second@example.com', invitation.token)).status).toBe(201);
    await expectRefusal(signUpAs('third@example.com', invitation.token), 403, 'forbidden');
    const second = await secondDevice({ url: closed.url, email: 'second@example.com' });
    expect((await second.post(`/api/invitations/${invitation.token}`)).status).toBe(200);
  });
});
