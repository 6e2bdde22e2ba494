import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { freePort, parley, startServer } from '../../support/server';

const identities = new Map();
let server, issuer, providerServer;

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
  const { email } = await signUp(server.url);
  const { user, landing } = await signInThroughProvider('claimant', {
    email,
    email_verified: false,
  });
  expect(user).toBeUndefined();
  expect(landing.searchParams.get('error')).toBe('taken');
});

test('a verified email takes its account, and shuts out whoever had registered it', async () => {
  const registrant = await signUp(server.url);
  const { id } = (await registrant.get('/api/auth/session')).body.user;
  expect(
    (await signInThroughProvider('owner', { email: registrant.email, email_verified: true })).user
      .id,
  ).toBe(id);
  expect((await registrant.get('/api/negotiations')).status).toBe(401);
  expect(await registrant.signIn({ email: registrant.email, password: PASSWORD })).toBe(
    'CredentialsSignin',
  );
});

const idOf = async (client) => (await client.get('/api/auth/session')).body.user?.id;

async function resetPassword(email) {
  const { stdout } = await parley(['reset-link', email], server.env);
  const token = stdout.trim().split('/').at(-1);
  await new Client(server.url).must('POST', `/api/password-resets/${token}`, {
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
  const email = `${randomUUID()}@example.com`;
  const { user } = await signInThroughProvider(email, { name: 'Buyer', email, ...claims });
  expect(user.email).toBe(stored ? email : null);
  const signUp = { email, name: 'Owner', password: PASSWORD };
  expect((await new Client(server.url).post('/api/accounts', signUp)).status).toBe(
    stored ? 409 : 201,
  );
});

test('a reset link ends every other way in', async () => {
  const registrant = await signUp(server.url);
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
  const client = await signUp(server.url);
  const { email } = client;
  const id = await idOf(client);
  expect((await client.post('/api/account/single-sign-on', { password: 'a guess' })).status).toBe(
    400,
  );
  expect((await link(client, 'colleague', { email })).user.id).toBe(id);
  const elsewhere = await signInThroughProvider('colleague', { email });
  expect(elsewhere.user.id).toBe(id);
  expect(await new Client(server.url).signIn({ email, password: PASSWORD })).toBeNull();

  const { landing } = await link(await signUp(server.url), 'colleague');
  expect(landing.pathname + landing.search).toBe('/account?error=taken');

  await client.must('DELETE', '/api/account/single-sign-on', { password: PASSWORD });
  expect(await idOf(elsewhere.client)).toBeUndefined();
  expect((await signInThroughProvider('colleague', { email })).user).toBeUndefined();
});

test('on a shared computer, the next person’s identity is not linked to the last one’s account', async () => {
  const client = await signUp(server.url);
  const id = await idOf(client);
  expect((await link(client, 'first')).user.id).toBe(id);
  const { user } = await signInThroughProvider('second', { name: 'Second' }, '/', client);
  expect(user).toMatchObject({ name: 'Second' });
});

test('where sign-up is limited, a newcomer needs to arrive by an invitation', async () => {
  const facilitator = await signUp(server.url);
  const [{ url }] = (await facilitator.must('POST', '/api/negotiations', { problem: example() }))
    .invitations;
  server.env.PARLEY_SIGN_UP = 'invited';
  await server.restart();
  expect(
    (await signInThroughProvider('newcomer', { name: 'Newcomer' })).landing.searchParams.get(
      'error',
    ),
  ).toBe('forbidden');
  const { user, landing } = await signInThroughProvider('newcomer', { name: 'Newcomer' }, url);
  expect([user.name, landing.href]).toEqual(['Newcomer', url]);
});
