import { afterAll, beforeAll, expect, test } from 'vitest';
import { signUp } from '../support/client';
import { asApi, Mailbox } from '../support/mailbox';
import { example, seatedNegotiation } from '../support/negotiation';
import { eventually, expectRefusal } from '../support/suite';

const mailbox = new Mailbox();
let server;
beforeAll(async () => void (server = await (await mailbox.open()).startServer()));
afterAll(() => Promise.all([server.dispose(), mailbox.close()]));

test('mail outlasts a mail server that is down and a kill -9, and is sent once', async () => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(server.url);
  await mailbox.confirm(lower);
  await mailbox.close();
  await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
    seat: 'observer',
    email: 'auditor@example.com',
  });
  await upper.must('POST', '/api/password-resets', { email: upper.email });
  await eventually(() => expect(server.log).toContain('"outcome":"unreachable"'));
  await upper.do(id, { type: 'message', text: 'Just before the crash' });
  await server.stop('SIGKILL');

  await mailbox.open();
  await server.start();
  expect((await mailbox.take(lower.email)).text).toContain('Just before the crash');
  const addresses = ['auditor@example.com', upper.email];
  for (const address of addresses) await mailbox.take(address);
  await server.restart();
  await mailbox.drained(server.url);
  expect([...addresses, lower.email].flatMap((address) => mailbox.waitingFor(address))).toEqual([]);
});

test('while the mail server is silent about one recipient, commands are answered and others get their mail', async () => {
  const { id, upper, lower } = await seatedNegotiation(server.url);
  await mailbox.confirm(lower);
  await mailbox.keepWaiting([lower], async () => {
    for (let round = 1; round <= 20; round++)
      await upper.do(id, { type: 'set-bounds', bounds: { x1: [round / 20, 3] } });
    await mailbox.confirm(upper);
    expect(mailbox.waitingFor(lower.email)).toEqual([]);
  });
  expect((await mailbox.take(lower.email)).text).toContain('20 new rounds');
});

test('only a refusal of its address ends a mail, the facilitator sees which, and the log names no address', async () => {
  const facilitator = await signUp(server.url);
  const { id } = await facilitator.must('POST', '/api/negotiations', { problem: example() });
  const path = `/api/negotiations/${id}/invitations`;
  const invite = (name) =>
    facilitator.must('POST', path, { seat: 'observer', email: `${name}@example.com` });
  const expectProgress = (expected) =>
    eventually(async () => {
      const { mailed } = await facilitator.must('GET', path);
      expect(mailed.map(({ email, delivery }) => `${email.split('@')[0]} ${delivery}`)).toEqual(
        expected,
      );
    });
  const waiting = async () =>
    (await facilitator.must('GET', '/api/negotiations')).negotiations[0].waitingForMe;

  mailbox.refusals
    .set('unknown@example.com', [550])
    .set('unlucky@example.com', Array(100).fill('554 5.7.1 Relay access denied'))
    .set('early@example.com', ['530 Authentication required']);
  for (const name of ['unknown', 'unlucky', 'early']) await invite(name);
  await expectProgress(['unknown failed', 'unlucky delayed', 'early sent']);
  expect(await waiting()).toBe('An invitation’s mail failed');
  expect(mailbox.waitingFor('unknown@example.com')).toEqual([]);
  expect(server.log).toMatch(/refused the address: 550 No mail for/);
  expect(server.log).toContain('554 5.7.1 Relay access denied');
  expect(server.log).not.toContain('@example.com');

  mailbox.refusals.clear();
  await invite('unknown');
  await expectProgress(['unlucky sent', 'early sent', 'unknown sent']);
  expect(await waiting()).toBe('Invite people to the empty seats');
});

test('a mail that is tried again brings no used link back', async () => {
  const { id, facilitator, upper } = await seatedNegotiation(server.url);
  const [guest, newcomer] = [await signUp(server.url), await signUp(server.url)];
  const people = [upper, guest, newcomer];
  const replies = people.map(({ email }) => mailbox.withholdReply(email));
  await upper.must('POST', '/api/password-resets', { email: upper.email });
  await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
    seat: 'observer',
    email: guest.email,
  });
  await newcomer.must('POST', '/api/account/confirmation');

  const links = [];
  for (const [index, person] of people.entries()) {
    links.push(asApi((await mailbox.take(person.email)).link));
    await person.must('POST', links[index], { password: 'another good one' });
    replies[index](451);
  }
  // This one fails twice, so it is sent after the others' second tries.
  mailbox.refusals.set(facilitator.email, [451, 451]);
  await facilitator.must('POST', '/api/password-resets', { email: facilitator.email });
  const late = asApi((await mailbox.take(facilitator.email)).link);

  expect(people.flatMap(({ email }) => mailbox.waitingFor(email))).toEqual([]);
  await expectRefusal(newcomer.post(links[0], { password: 'a third good one' }), 404, 'not-found');
  await expectRefusal(newcomer.post(links[1]), 409, 'taken');
  await facilitator.must('POST', late, { password: 'another good one' });
});
