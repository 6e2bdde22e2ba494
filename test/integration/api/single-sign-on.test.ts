import { once } from 'node:events';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { freePort, startServer } from '../../support/server';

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
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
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
async function signInThroughProvider(login, claims, callbackUrl = '/') {
  identities.set(login, claims);
  const [client, atProvider] = [new Client(server.url), new Client(issuer)];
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
