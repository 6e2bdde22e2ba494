// Invitations, reset links and confirmations, and how much of them one person can cause.
import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { asApi } from '../../support/mailbox';
import { example } from '../../support/negotiation';
import { textOf } from '../../support/shown';
import { expectRefusal, useServer, useServerWithMail } from '../../support/suite';

const anAddress = () => `${randomUUID()}@example.com`;
const isConfirmed = async (client) =>
  (await client.must('GET', '/api/account/export')).account.emailConfirmed;

async function started(url, { name = 'Facilitator', problem = example() } = {}) {
  const facilitator = await signUp(url, name);
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', { problem });
  const path = `/api/negotiations/${id}/invitations`;
  return {
    id,
    facilitator,
    invitations,
    path,
    invite: (seat, email) => facilitator.post(path, { seat, email }),
  };
}

describe('with mail', () => {
  const app = useServerWithMail({ PARLEY_RATE_LIMITS: 'on' });
  const { mailbox } = app;
  const signInAs = (email) => new Client(app.url).signIn({ email, password: PASSWORD });

  test('an invitation goes by mail alone, replaces the seat’s link, and confirms its address', async () => {
    const { id, facilitator, invitations, path, invite } = await started(app.url);
    const invited = await signUp(app.url);
    expect(await invite('lldm', ` ${invited.email.toUpperCase()}`)).toEqual({
      status: 201,
      body: { seat: 'lldm', email: invited.email, expiresAt: expect.any(String) },
    });
    const mail = await mailbox.take(invited.email);
    expect(mail).toMatchObject({
      from: { address: 'parley@example.com' },
      subject: expect.stringContaining('Facilitator invites you'),
    });
    expect(mail.link.startsWith(`${app.url}/invite/`)).toBe(true);
    const listed = await facilitator.must('GET', path);
    expect(listed.mailed).toMatchObject([{ seat: 'lldm', email: invited.email }]);
    expect(JSON.stringify(listed) + app.server.output).not.toContain(mail.link.split('/').pop());
    await expectRefusal(invited.post(`/api/invitations/${invitations[1].token}`), 404, 'not-found');

    expect(await isConfirmed(invited)).toBe(false);
    expect(await invited.must('POST', asApi(mail.link))).toEqual({
      negotiationId: id,
      seat: 'lldm',
    });
    expect(await isConfirmed(invited)).toBe(true);
  });

  test('a forwarded invitation seats its reader, and confirms nobody', async () => {
    const { invite } = await started(app.url);
    const [addressee, colleague] = [await signUp(app.url), await signUp(app.url)];
    await invite('observer', addressee.email);
    await colleague.must('POST', asApi((await mailbox.take(addressee.email)).link));
    expect([await isConfirmed(addressee), await isConfirmed(colleague)]).toEqual([false, false]);
  });

  test('a reset is answered alike with and without an account, works once, and confirms the address', async () => {
    const owner = await signUp(app.url);
    const nobody = anAddress();
    const stranger = new Client(app.url, { 'x-forwarded-host': 'elsewhere.example' });
    const answers = [
      await stranger.post('/api/password-resets', { email: nobody }),
      await stranger.post('/api/password-resets', { email: owner.email }),
    ];
    expect(answers).toEqual(Array(2).fill({ status: 202, body: {} }));
    const { link } = await mailbox.take(owner.email);
    expect(link.startsWith(`${app.url}/reset/`)).toBe(true);
    expect(mailbox.waitingFor(nobody)).toEqual([]);
    expect((await owner.get('/api/problems')).status).toBe(200);

    await stranger.must('POST', asApi(link), { password: 'another good one' });
    await expectRefusal(stranger.post(asApi(link), { password: PASSWORD }), 404, 'not-found');
    await expectRefusal(owner.get('/api/problems'), 401, 'unauthenticated');
    expect(await owner.signIn({ email: owner.email, password: 'another good one' })).toBeNull();
    expect(await isConfirmed(owner)).toBe(true);
  });

  test('an invitation’s address is filled in, and a reset leads back to it', async () => {
    const { invite } = await started(app.url);
    const { email } = await signUp(app.url);
    await invite('lldm', email);
    const next = new URL((await mailbox.take(email)).link).pathname;
    const visitor = new Client(app.url);
    for (const page of ['sign-up', 'sign-in', 'reset'])
      expect((await visitor.get(`/${page}?next=${next}`)).body).toContain(`value="${email}"`);

    await visitor.must('POST', '/api/password-resets', {
      email,
      invitation: next.split('/').pop(),
    });
    const { link } = await mailbox.take(email);
    expect(new URL(link).searchParams.get('next')).toBe(next);
    expect(await textOf(visitor, link)).toContain('Save and sign in');
    await visitor.must('POST', asApi(link), { password: PASSWORD });
    expect(await textOf(visitor, link)).toMatch(/no longer works.*Ask for a new link/s);
  });

  test('an invitation is withdrawn by its address or its token, or with all of its seat’s', async () => {
    const { facilitator, invitations, path, invite } = await started(app.url);
    const addresses = [anAddress(), anAddress()];
    const links = [];
    for (const email of addresses) {
      await invite('observer', email);
      links.push(asApi((await mailbox.take(email)).link));
    }
    const spare = await facilitator.must('POST', path, { seat: 'observer' });
    links.push(...[spare, ...invitations].map(({ url }) => asApi(url)));
    async function liveAfter(withdrawal) {
      expect(await facilitator.request('DELETE', path, withdrawal)).toEqual({
        status: 200,
        body: {},
      });
      const answers = await Promise.all(links.map((link) => new Client(app.url).get(link)));
      return answers.flatMap(({ status }, index) => (status === 200 ? index : []));
    }
    expect(await liveAfter({ seat: 'lldm', email: addresses[0] })).toEqual([0, 1, 2, 3, 4, 5]);
    expect(await liveAfter({ seat: 'observer', email: addresses[0].toUpperCase() })).toEqual([
      1, 2, 3, 4, 5,
    ]);
    expect(await liveAfter({ seat: 'observer', token: spare.token })).toEqual([1, 3, 4, 5]);
    expect(await liveAfter({ seat: 'observer' })).toEqual([3, 4]);
    expect(await liveAfter({ seat: 'uldm' })).toEqual([4]);
    await expectRefusal(facilitator.post(links[0]), 404, 'not-found', /withdrawn/);
    for (const body of [{}, { seat: 'nobody' }, { seat: 'lldm', email: '' }])
      await expectRefusal(facilitator.request('DELETE', path, body), 400, 'invalid');
    expect(await facilitator.must('GET', path)).toMatchObject({
      invitations: [{ seat: 'lldm' }],
      mailed: [],
    });
  });

  test('a confirmation takes a POST of the whole link', async () => {
    const person = await signUp(app.url);
    await person.must('POST', '/api/account/confirmation');
    const link = (await mailbox.take(person.email)).link.replace('/mail/', '/api/mail/');
    const scanner = new Client(app.url);
    expect((await scanner.fetch(link)).status).toBe(303);
    for (const altered of [link.slice(0, -1), link.replace('confirm.', 'stop.')])
      await expectRefusal(scanner.post(altered), 404, 'not-found');
    expect(await isConfirmed(person)).toBe(false);
    await scanner.must('POST', link);
    expect(await isConfirmed(person)).toBe(true);
  });

  test('a new address counts once its link is opened by the account’s holder', async () => {
    const [person, other] = [await signUp(app.url), await signUp(app.url)];
    const linkTo = async (email) =>
      (await mailbox.take(email)).link.replace('/mail/', '/api/mail/');
    const change = (email, password = PASSWORD) =>
      person.post('/api/account/email', { email, password });
    await person.must('POST', '/api/account/confirmation');
    await person.must('POST', await linkTo(person.email));
    await other.must('POST', '/api/password-resets', { email: person.email });
    const { link: oldReset } = await mailbox.take(person.email);

    const [mistyped, email] = [anAddress(), anAddress()];
    await expectRefusal(change(email, 'a wrong guess'), 400, 'invalid', /not your password/);
    await expectRefusal(change(other.email), 409, 'taken');
    expect((await change(mistyped)).body).toEqual({ email: person.email, pendingEmail: mistyped });
    const strayLink = await linkTo(mistyped);
    await expectRefusal(new Client(app.url).post(strayLink), 401, 'unauthenticated');
    await expectRefusal(other.post(strayLink), 404, 'not-found');
    await person.must('DELETE', '/api/account/email');
    await expectRefusal(person.post(strayLink), 404, 'not-found');

    await change(email);
    const link = await linkTo(email);
    await expectRefusal(person.post(strayLink), 404, 'not-found');
    expect(await signInAs(email)).toBe('CredentialsSignin');
    expect(await person.must('POST', link)).toEqual({ done: 'move' });
    expect(await person.must('GET', '/api/account')).toMatchObject({
      email,
      emailConfirmed: true,
      pendingEmail: null,
    });
    expect([await signInAs(email), await signInAs(person.email)]).toEqual([
      null,
      'CredentialsSignin',
    ]);
    expect((await mailbox.take(person.email)).subject).toMatch(/address.*has changed/);
    await expectRefusal(other.post(asApi(oldReset), { password: PASSWORD }), 404, 'not-found');
  });

  test('names and titles stay text, and an address stays one address', async () => {
    const title = 'Größe <img src=x> & co\r\nBcc: other@example.com';
    const { invite } = await started(app.url, {
      name: '<b>"Lead"</b>',
      problem: { ...example(), title },
    });
    for (const email of [
      'one@example.com,two',
      'x<one@example.com>',
      'one@example.com\nBcc: two',
      'nobody',
    ])
      await expectRefusal(invite('lldm', email), 400, 'invalid');
    const email = anAddress();
    await invite('lldm', email);
    const { recipients, headers, subject, html } = await mailbox.take(email);
    expect(recipients).toEqual([email]);
    expect(headers.map(({ key }) => key)).not.toContain('bcc');
    expect(subject).toContain('<b>"Lead"</b> invites you to “Größe <img src=x> & co');
    expect(html).toContain('Größe &lt;img src=x&gt; &amp; co');
    expect(html).not.toMatch(/<(img|b)\b/);
  });

  test('one person can cause only so much mail', async () => {
    const { invite } = await started(app.url);
    const target = await signUp(app.url);
    for (let n = 0; n < 5; n++) expect((await invite('observer', target.email)).status).toBe(201);
    await expectRefusal(invite('observer', target.email), 429, 'rate-limited');
    for (let n = 0; n < 8; n++)
      expect((await target.post('/api/password-resets', { email: target.email })).status).toBe(202);
    await mailbox.drained(app.url);
    expect(mailbox.waitingFor(target.email)).toHaveLength(10);

    // Each replaces the last, so few are still there to be sent.
    for (let n = 5; n < 100; n++) expect((await invite('lldm', anAddress())).status).toBe(201);
    await expectRefusal(invite('lldm', anAddress()), 429, 'rate-limited', /100 mails.*24 hours/);
  });
});

describe('with no mail', () => {
  const app = useServer();

  test('a new address counts at once, and is not confirmed', async () => {
    const person = await signUp(app.url);
    const email = anAddress();
    await person.must('POST', '/api/account/email', { email, password: PASSWORD });
    expect(await person.must('GET', '/api/account')).toMatchObject({
      email,
      emailConfirmed: false,
    });
    expect(await new Client(app.url).signIn({ email, password: PASSWORD })).toBeNull();
  });

  test('asking for any is refused, the seat’s link stays, and the pages offer none', async () => {
    const { facilitator, invitations, path, invite } = await started(app.url);
    await expectRefusal(invite('lldm', anAddress()), 400, 'invalid', /not set up to send mail/);
    await expectRefusal(
      facilitator.post('/api/password-resets', { email: facilitator.email }),
      400,
      'invalid',
    );
    expect(await facilitator.must('GET', path)).toEqual({
      invitations: expect.arrayContaining(invitations),
      mailed: [],
      canMail: false,
    });
    expect(await textOf(facilitator, '/account')).not.toMatch(/Confirm my address|Mail me/);
    expect(await textOf(new Client(app.url), '/sign-in')).not.toContain('href="/reset"');
  });
});
