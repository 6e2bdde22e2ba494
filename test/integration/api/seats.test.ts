import { expect, test } from 'vitest';
import { Client, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { eventually, expectRefusal, historyOf, useServer } from '../../support/suite';

const app = useServer();
const redeem = (client, token) => client.post(`/api/invitations/${token}`);

async function emptyNegotiation() {
  const facilitator = await signUp(app.url, 'Facilitator');
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem: example(),
  });
  const reissue = (seat) => facilitator.post(`/api/negotiations/${id}/invitations`, { seat });
  return { id, facilitator, invitations, reissue, tokens: invitations.map(({ token }) => token) };
}

test('an invitation seats one person once, however many race for it', async () => {
  const { id, invitations, tokens } = await emptyNegotiation();
  expect(invitations.map(({ seat, url }) => [seat, url])).toEqual(
    ['uldm', 'lldm', 'observer'].map((seat, i) => [seat, `${app.url}/invite/${tokens[i]}`]),
  );
  expect((await new Client(app.url).get(`/api/invitations/${tokens[0]}`)).body).toMatchObject({
    seat: 'uldm',
    facilitatorName: 'Facilitator',
  });

  for (const [token, seat] of [
    [tokens[0], 'uldm'],
    [tokens[2], 'observer'],
  ]) {
    const people = await Promise.all([1, 2, 3, 4].map(() => signUp(app.url)));
    const answers = await Promise.all(people.map((person) => redeem(person, token)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    const winner = people[answers.findIndex(({ status }) => status === 200)];
    expect((await redeem(winner, token)).body).toEqual({ negotiationId: id, seat });
  }
});

test('the facilitator may take one seat, and nobody holds two', async () => {
  const { id, facilitator, tokens } = await emptyNegotiation();
  await redeem(facilitator, tokens[0]);
  await expectRefusal(redeem(facilitator, tokens[1]), 409, 'taken', /nobody holds two/);
  expect((await facilitator.view(id)).you).toMatchObject({ seat: 'uldm', facilitator: true });
  expect((await redeem(await signUp(app.url), tokens[1])).status).toBe(200);
});

test('an invitation that can’t be used says so when it is opened', async () => {
  const { id, facilitator, tokens } = await emptyNegotiation();
  const visitor = new Client(app.url);
  const open = (client, token) => client.get(`/api/invitations/${token}`);
  const listed = async () =>
    (await facilitator.must('GET', `/api/negotiations/${id}/invitations`)).invitations
      .map(({ seat }) => seat)
      .sort();
  await facilitator.do(id, { type: 'automate', seat: 'lldm', style: 'firm' });
  await expectRefusal(open(visitor, tokens[1]), 409, 'taken', /automated counterpart now holds/);
  expect(await listed()).toEqual(['observer', 'uldm']);

  const holder = await signUp(app.url);
  await redeem(holder, tokens[0]);
  expect((await open(holder, tokens[0])).body).toMatchObject({ isYours: true, negotiationId: id });
  expect((await open(holder, tokens[2])).body.obstacle).toMatch(/nobody holds two/);
  await facilitator.do(id, { type: 'unseat', seat: 'uldm' });
  await expectRefusal(open(holder, tokens[0]), 409, 'taken', /already been used/);

  await facilitator.do(id, { type: 'close' });
  await expectRefusal(open(visitor, tokens[1]), 409, 'finished', /has been closed/);
  expect((await open(visitor, tokens[2])).body).toMatchObject({ status: 'closed' });
});

test('reissuing ends the earlier link, and links expire', async () => {
  const { id, facilitator, tokens, reissue } = await emptyNegotiation();
  const person = await signUp(app.url);
  const { body: fresh } = await reissue('uldm');
  await expectRefusal(redeem(person, tokens[0]), 404, 'not-found');
  const { invitations } = await facilitator.must('GET', `/api/negotiations/${id}/invitations`);
  expect(invitations.map(({ token }) => token).sort()).toEqual(
    [fresh.token, tokens[1], tokens[2]].sort(),
  );

  await app.runSql(
    `UPDATE "Invitation" SET "expiresAt" = '2020-01-01' WHERE "negotiationId" = '${id}'`,
  );
  await expectRefusal(redeem(person, fresh.token), 404, 'not-found', /expired/);
  expect((await redeem(person, (await reissue('uldm')).body.token)).status).toBe(200);
  await expectRefusal(reissue('uldm'), 409, 'taken');
  await expectRefusal(reissue('nobody'), 400, 'invalid');
});

test('replacing a holder cuts their access at once, clears their acceptance, and goes into the history', async () => {
  const { id, facilitator, upper, lower, tokenFor } = await seatedNegotiation(app.url);
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [1, 2] } });
  await lower.do(id, { type: 'accept', round: 1, proposal: 'model-1' });
  const socket = await lower.join(id);

  await facilitator.do(id, { type: 'unseat', seat: 'lldm' });
  await upper.do(id, { type: 'accept', round: 1, proposal: 'model-1' });
  expect(
    await socket.emitWithAck('command', { negotiationId: id, commandId: 'late', type: 'withdraw' }),
  ).toMatchObject({ error: { code: 'not-found' } });
  expect(socket.updates).toEqual([]);
  expect(socket.received).toContainEqual(['removed', { negotiationId: id }]);
  await expectRefusal(redeem(lower, tokenFor('lldm')), 409, 'taken');
  expect((await lower.must('GET', '/api/negotiations')).negotiations).toEqual([]);
  expect(await upper.view(id)).toMatchObject({
    status: 'open',
    acceptances: { uldm: 'model-1' },
    round: { bounds: { x2: [1, 2] } },
  });

  const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
    seat: 'lldm',
  });
  await expectRefusal(redeem(facilitator, token), 403, 'forbidden', /can’t take over/);
  await expectRefusal(
    facilitator.command(id, { type: 'automate', seat: 'lldm', style: 'flexible' }),
    403,
    'forbidden',
  );
  await redeem(await signUp(app.url, 'Deputy'), token);
  expect((await historyOf(upper, id)).slice(-3)).toMatchObject([
    {
      type: 'unseated',
      place: 'lldm',
      person: { name: lower.name },
      actor: { name: 'Facilitator' },
    },
    { type: 'accept' },
    { type: 'seated', place: 'lldm', person: { name: 'Deputy' } },
  ]);
});

test('the facilitator can pause, set a deadline and close without agreement', async () => {
  const { id, facilitator, upper } = await seatedNegotiation(app.url);
  const bid = () => upper.command(id, { type: 'set-bounds', bounds: { x1: [1, 2] } });
  await facilitator.do(id, { type: 'pause' });
  await expectRefusal(bid(), 409, 'paused');
  await facilitator.do(id, { type: 'resume' });
  await facilitator.do(id, { type: 'set-deadline', deadline: '2020-01-01T10:00:00+01:00' });
  await expectRefusal(bid(), 409, 'paused', /Time is up/);
  await facilitator.do(id, { type: 'set-deadline', deadline: '2200-01-01T00:00:00Z' });
  expect((await bid()).status).toBe(200);
  await facilitator.do(id, { type: 'close', reason: 'Budget withdrawn' });
  await expectRefusal(bid(), 409, 'finished');
  expect(await upper.view(id)).toMatchObject({
    status: 'closed',
    agreement: null,
    latest: { reason: 'Budget withdrawn' },
  });
});

test('one person practises against an automated counterpart, which answers with a plan, and gets a debrief', async () => {
  const facilitator = await signUp(app.url);
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem: example('head-office-and-plant'),
  });
  await redeem(facilitator, invitations[1].token);
  await facilitator.do(id, { type: 'automate', seat: 'office', style: 'firm' });
  expect((await facilitator.view(id)).seats.office).toMatchObject({ automated: 'firm' });
  await expectRefusal(facilitator.get(`/api/negotiations/${id}/debrief`), 404, 'not-found');

  // Round 0's Balanced is below its walk-away.
  await facilitator.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
  await eventually(async () =>
    expect((await facilitator.view(id)).acceptances).toEqual({ office: 'plan-office' }),
  );
  const { round } = await facilitator.view(id);
  await facilitator.do(id, { type: 'accept', round: round.number, proposal: 'plan-office' });
  expect((await facilitator.view(id)).status).toBe('agreed');
  expect(await facilitator.must('GET', `/api/negotiations/${id}/debrief`)).toEqual({
    forgone: null,
    fallbacks: { office: expect.closeTo(0.85, 2) },
  });
});
