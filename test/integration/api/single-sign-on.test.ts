import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, PASSWORD } from '../../support/client';
import { example } from '../../support/negotiation';
import { freePort, startServer } from '../../support/server';
import { textOf } from '../../support/shown';
import { expectRefusal } from '../../support/suite';
import { runVerb } from '../../support/verbs';

const identities = new Map();
let server, issuer, providerServer, host, hosted;

beforeAll(async () => {
  issuer = `http://127.0.0.1:${await freePort()}`;
  server = await startServer({
    OIDC_ISSUER: issuer,
    OIDC_CLIENT_ID: 'parley',
    OIDC_CLIENT_SECRET: 'shared secret',
  });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'parley',
        client_secret: 'shared secret',
        redirect_uris: [`${server.url}/api/auth/callback/oidc`],
      },
    ],
    claims: { email: ['email', 'email_verified', 'xms_edov'], profile: ['name'] },
    cookies: { keys: ['test'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...identities.get(sub) }) }),
  });
  providerServer = provider.listen(Number(new URL(issuer).port), '127.0.0.1');
  await once(providerServer, 'listening');
  host = (await signInThroughProvider('host', { name: 'Host' })).client;
  hosted = await host.must('POST', '/api/negotiations', { problem: example() });
});

afterAll(async () => {
  providerServer.close();
  await server.dispose();
});

/** Follows the redirects as a browser would, filling in the provider's login and consent forms. */
async function signInThroughProvider(
  login,
  claims,
  callbackUrl = '/',
  client = new Client(server.url),
) {
  identities.set(login, claims);
  const atProvider = new Client(issuer);
  let url = await client.submitAuthForm('signin/oidc', { callbackUrl });
  while (url.origin === issuer) {
    let response = await atProvider.fetch(url);
    if (response.status === 200) {
      const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())[1];
      response = await atProvider.fetch(url, {
        method: 'POST',
        body: new URLSearchParams({ prompt, login, password: 'any' }),
      });
    }
    url = new URL(response.headers.get('location'), url);
  }
  const landing = new URL((await client.fetch(url)).headers.get('location'), server.url);
  return { client, landing, user: (await client.get('/api/auth/session')).body.user };
}

const idOf = async (client) => (await client.get('/api/auth/session')).body.user?.id;
const anAddress = () => `${randomUUID()}@example.com`;
const invite = (seat = 'observer') =>
  host.must('POST', `/api/negotiations/${hosted.id}/invitations`, { seat });
const asOwnerOf = (email, callbackUrl) =>
  signInThroughProvider(email, { name: 'Owner', email, email_verified: true }, callbackUrl);

async function register(email) {
  const { token: invitation } = await invite();
  const account = { email, name: 'Registrant', password: PASSWORD, invitation };
  return new Client(server.url).post('/api/accounts', account);
}

async function signInByPassword(email) {
  const client = Object.assign(new Client(server.url), { email });
  await client.signIn({ email, password: PASSWORD });
  return client;
}

async function signUp() {
  const email = anAddress();
  await register(email);
  return signInByPassword(email);
}

test('signing up by password needs an invitation', async () => {
  const account = { email: anAddress(), name: 'Colleague', password: PASSWORD };
  const visitor = new Client(server.url);
  await expectRefusal(visitor.post('/api/accounts', account), 403, 'forbidden', /invitation/);
  expect(await textOf(visitor, '/sign-up')).toMatch(
    /Continue with.*with a password are by invitation/s,
  );
  expect((await register(account.email)).status).toBe(201);
});

test('a first sign-in makes an account, and later ones find it although the email changed', async () => {
  const first = await signInThroughProvider('planner', {
    name: 'Planner',
    email: 'planner@example.com',
    email_verified: true,
  });
  expect(first.user).toMatchObject({ name: 'Planner', email: 'planner@example.com' });
  expect((await first.client.connect()).connected).toBe(true);
  expect((await signInThroughProvider('planner', { email: 'moved@example.com' })).user.id).toBe(
    first.user.id,
  );
});

test('an unverified email can’t take over an account', async () => {
  const { email } = await signUp();
  const { user, landing } = await signInThroughProvider('claimant', {
    email,
    email_verified: false,
  });
  expect(user).toBeUndefined();
  expect(landing.searchParams.get('error')).toBe('taken');
});

test('an unconfirmed address yields to its owner, and the earlier holder keeps their seat and way in', async () => {
  const registrant = await signUp();
  const { email } = registrant;
  const id = await idOf(registrant);
  await registrant.must('POST', `/api/invitations/${(await invite('lldm')).token}`);

  const owner = await asOwnerOf(email);
  expect(owner.user).toEqual({ id: expect.not.stringMatching(id), name: 'Owner', email });
  expect((await owner.client.get(`/api/negotiations/${hosted.id}`)).status).toBe(404);
  expect(await textOf(owner.client, '/')).toContain('This is a new account');

  for (const client of [registrant, await signInByPassword(email)]) {
    expect(await client.must('GET', '/api/account')).toMatchObject({ id, email: null });
    expect((await client.view(hosted.id)).you.seat).toBe('lldm');
  }
  expect(await textOf(registrant, '/')).toContain('This account has no address');
  await registrant.must('POST', '/api/account/password', { current: PASSWORD, password: PASSWORD });
  expect(await resetPassword(id)).toEqual({ email });
  expect(await idOf(await signInByPassword(email))).toBe(id);
  await expectRefusal(
    owner.client.post('/api/account/email', { email: anAddress() }),
    403,
    'forbidden',
    /single sign-on/,
  );
});

test('someone who turns out to hold both accounts joins them with the password, while the new one is unused', async () => {
  const client = await signUp();
  const { email } = client;
  const id = await idOf(client);
  const twin = await asOwnerOf(email);
  const claims = { email, email_verified: true };
  const { id: problemId } = await twin.client.must('POST', '/api/problems', { problem: example() });
  expect((await link(client, email, claims)).landing.searchParams.get('error')).toBe('taken');

  await twin.client.must('DELETE', `/api/problems/${problemId}`);
  expect((await link(client, email, claims)).user).toMatchObject({ id, email });
  expect(await idOf(twin.client)).toBeUndefined();
  expect((await asOwnerOf(email)).user.id).toBe(id);
  expect(await idOf(await signInByPassword(email))).toBe(id);
});

test('a confirmed address, or a disabled account’s, lets no other identity in', async () => {
  const [confirmed, disabled] = [await signUp(), await signUp()];
  await link(confirmed, 'confirmer', { email: confirmed.email, email_verified: true });
  await confirmed.must('DELETE', '/api/account/single-sign-on', { password: PASSWORD });
  const { user, landing, client } = await asOwnerOf(confirmed.email, '/problems');
  expect([user, landing.searchParams.get('error')]).toEqual([undefined, 'taken']);
  expect(await textOf(client, landing)).toContain('/sign-up?next=%2Fproblems');
  expect(await idOf(await signInByPassword(confirmed.email))).toBe(await idOf(confirmed));

  await runVerb(['disable', disabled.email], server.env);
  expect((await asOwnerOf(disabled.email)).landing.searchParams.get('error')).toBe('forbidden');
});

test('an account with no password follows its verified address, unless another has confirmed that', async () => {
  const [first, second, others] = [anAddress(), anAddress(), anAddress()];
  await asOwnerOf(others);
  const signIn = async (email) =>
    (await signInThroughProvider('mover', { email, email_verified: true })).user;
  const { id } = await signIn(first);
  expect(await signIn(second)).toMatchObject({ id, email: second });
  expect(await signIn(others)).toMatchObject({ id, email: second });
});

async function resetPassword(email) {
  const { stdout } = await runVerb(['reset-link', email], server.env);
  const token = stdout.trim().split('/').at(-1);
  return new Client(server.url).must('POST', `/api/password-resets/${token}`, {
    password: PASSWORD,
  });
}

async function link(client, login, claims = {}) {
  await client.must('POST', '/api/account/single-sign-on', { password: PASSWORD });
  return signInThroughProvider(login, claims, '/account', client);
}

test.each([
  [{}, false],
  [{ email_verified: 'false' }, false],
  [{ email_verified: false, xms_edov: true }, false],
  [{ email_verified: 'true' }, true],
  [{ xms_edov: true }, true],
])('an address is stored only if it is verified: %j', async (claims, stored) => {
  const email = anAddress();
  const { user } = await signInThroughProvider(email, { name: 'Buyer', email, ...claims });
  expect(user.email).toBe(stored ? email : null);
  expect((await register(email)).status).toBe(stored ? 409 : 201);
});

test('a reset link ends every other way in', async () => {
  const registrant = await signUp();
  const { email } = registrant;
  const { user } = await link(registrant, 'registrant', { email });
  await resetPassword(email);
  expect(await idOf(registrant)).toBeUndefined();
  expect((await signInThroughProvider('registrant', { email })).user).toBeUndefined();
  const owner = new Client(server.url);
  await owner.signIn({ email, password: PASSWORD });
  expect(await idOf(owner)).toBe(user.id);
});

test('someone signed in links an identity with no verified address, keeps the password, and unlinks', async () => {
  const client = await signUp();
  const { email } = client;
  const id = await idOf(client);
  expect((await client.post('/api/account/single-sign-on', { password: 'a guess' })).status).toBe(
    400,
  );
  expect((await link(client, 'colleague', { email })).user.id).toBe(id);
  const elsewhere = await signInThroughProvider('colleague', { email });
  expect(elsewhere.user.id).toBe(id);
  expect(await new Client(server.url).signIn({ email, password: PASSWORD })).toBeNull();

  const { landing } = await link(await signUp(), 'colleague');
  expect(landing.pathname + landing.search).toBe('/account?error=taken');

  await client.must('DELETE', '/api/account/single-sign-on', { password: PASSWORD });
  expect(await idOf(elsewhere.client)).toBeUndefined();
  expect((await signInThroughProvider('colleague', { email })).user).toBeUndefined();
});

test('on a shared computer, the next person’s identity is not linked to the last one’s account', async () => {
  const client = await signUp();
  const id = await idOf(client);
  expect((await link(client, 'first')).user.id).toBe(id);
  const { user } = await signInThroughProvider('second', { name: 'Second' }, '/', client);
  expect(user).toMatchObject({ name: 'Second' });
});

test('where sign-up is limited, a newcomer needs to arrive by an invitation', async () => {
  const facilitator = await signUp();
  const [{ url }] = (await facilitator.must('POST', '/api/negotiations', { problem: example() }))
    .invitations;
  const registrant = await signUp();
  server.env.PARLEY_SIGN_UP = 'invited';
  await server.restart();
  expect(
    (await signInThroughProvider('newcomer', { name: 'Newcomer' })).landing.searchParams.get(
      'error',
    ),
  ).toBe('forbidden');
  expect((await asOwnerOf(registrant.email)).landing.searchParams.get('error')).toBe('taken');
  expect((await registrant.must('GET', '/api/account')).email).toBe(registrant.email);
  const { user, landing } = await signInThroughProvider('newcomer', { name: 'Newcomer' }, url);
  expect([user.name, landing.href]).toEqual(['Newcomer', url]);
});
