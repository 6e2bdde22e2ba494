import { afterAll, beforeAll, expect, test } from 'vitest';
import { signUp } from '../support/client';
import { asApi, Mailbox } from '../support/mailbox';
import { seatedNegotiation } from '../support/negotiation';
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

test('commands are answered while the mail server is silent', async () => {
  const { id, upper, lower } = await seatedNegotiation(server.url);
  await mailbox.confirm(lower);
  const release = mailbox.hold();
  await upper.must('POST', '/api/account/confirmation');
  for (let round = 1; round <= 20; round++)
    await upper.do(id, { type: 'set-bounds', bounds: { x1: [round / 20, 3] } });
  expect(mailbox.waitingFor(upper.email)).toEqual([]);
  release();
  expect((await mailbox.take(lower.email)).text).toContain('20 new rounds');
});

test('an address that is refused holds up no other, one that is deferred is tried again, and neither is logged', async () => {
  const [refused, deferred] = [await signUp(server.url), await signUp(server.url)];
  mailbox.refusals.set(refused.email, [550]).set(deferred.email, [451, 451]);
  for (const person of [refused, deferred]) await person.must('POST', '/api/account/confirmation');
  await mailbox.take(deferred.email);
  await mailbox.drained(server.url);
  expect(mailbox.waitingFor(refused.email)).toEqual([]);
  expect(server.log).toContain('"reply":550');
  expect(server.log).not.toContain('@example.com');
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
