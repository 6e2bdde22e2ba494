// What is private to a seat: its brief, its bounds, and who may sit there after seeing another's.
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { signInGuest, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { everythingShownTo } from '../../support/shown';
import { expectRefusal, useServer } from '../../support/suite';

const app = useServer();
const BRIEFS = ['The board will settle for less.', 'The old line is about to fail.'];

function briefed() {
  const problem = example();
  problem.parties.forEach((party, i) => (party.brief = BRIEFS[i]));
  return problem;
}

async function briefsShownTo(client, id) {
  const everything = Object.values(await everythingShownTo(client, id)).join();
  return BRIEFS.map((brief) => everything.includes(brief));
}

async function takeSeat(facilitator, client, id, seat) {
  const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, { seat });
  return client.post(`/api/invitations/${token}`);
}

test('a brief reaches only its holder, and a facilitator with no seat', async () => {
  const { id, upper, lower, facilitator, addObserver } = await seatedNegotiation(app.url, {
    problem: briefed(),
  });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  const viewers = [upper, lower, await addObserver(), facilitator];
  expect(await Promise.all(viewers.map((viewer) => briefsShownTo(viewer, id)))).toEqual([
    [true, false],
    [false, true],
    [false, false],
    [true, true],
  ]);

  const seated = await seatedNegotiation(app.url, {
    problem: briefed(),
    facilitator,
    parties: [facilitator, lower],
  });
  await lower.do(seated.id, { type: 'set-bounds', bounds: { x2: [1, 3] } });
  expect(await briefsShownTo(facilitator, seated.id)).toEqual([true, false]);
});

test('a facilitator who stands up where another party has private bounds can’t sit down again', async () => {
  const facilitator = await signUp(app.url);
  const { id, lower } = await seatedNegotiation(app.url, {
    privateBounds: true,
    facilitator,
    parties: [facilitator],
  });
  await facilitator.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  await facilitator.do(id, { type: 'unseat', seat: 'uldm' });
  expect((await takeSeat(facilitator, facilitator, id, 'uldm')).status).toBe(200);

  await lower.do(id, { type: 'set-bounds', bounds: { x2: [1, 3] } });
  await facilitator.do(id, { type: 'unseat', seat: 'uldm' });
  expect((await facilitator.view(id)).barredToFacilitator).toContain('uldm');
  const { body } = await takeSeat(facilitator, facilitator, id, 'uldm');
  expect(body.error).toMatchObject({
    code: 'forbidden',
    message: expect.stringMatching(/private to Lower level/),
  });
  expect((await takeSeat(facilitator, await signUp(app.url), id, 'uldm')).status).toBe(200);
});

test.each([
  ['a brief', { problem: briefed() }, 403],
  ['private bounds', { privateBounds: true }, 403],
  ['no secrets', {}, 200],
])('someone who held a seat with %s, and asks for the other seat', async (_, settings, status) => {
  const { id, facilitator, upper } = await seatedNegotiation(app.url, settings);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  for (const seat of ['uldm', 'lldm']) await facilitator.do(id, { type: 'unseat', seat });
  expect((await takeSeat(facilitator, upper, id, 'lldm')).status).toBe(status);
  if (status === 403) expect((await takeSeat(facilitator, upper, id, 'uldm')).status).toBe(200);
});

test('a swap at one table is refused before anyone stands up, and so is coming back by way of another', async () => {
  const facilitator = await signUp(app.url);
  const { id, code } = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem: briefed(),
    tables: 2,
  });
  for (const name of ['Buyer', 'Seller'])
    await (await signInGuest(app.url, code, name)).must('POST', '/api/workshops/join', { code });
  const holders = async () =>
    (await facilitator.must('GET', `/api/workshops/${id}`)).tables.flatMap(({ seats }) =>
      seats.map(({ holder }) => holder),
    );
  const before = await holders();
  const move = (table, seat) =>
    facilitator.post(`/api/workshops/${id}/commands`, {
      commandId: randomUUID(),
      type: 'move',
      personId: before[0].id,
      table,
      seat,
    });

  await expectRefusal(move(1, 'lldm'), 403, 'forbidden');
  expect(await holders()).toEqual(before);
  expect((await move(2, 'lldm')).status).toBe(200);
  await expectRefusal(move(1, 'lldm'), 403, 'forbidden');
  expect((await move(1, 'uldm')).status).toBe(200);
  expect(await holders()).toEqual(before);
});

test('with private bounds, the way out is the same for nearby bounds of the other side, and leaves many plans', async () => {
  const waysOut = [];
  for (const secret of [1.62, 1.71, 1.83]) {
    const problem = example();
    const { id, upper, lower, facilitator } = await seatedNegotiation(app.url, {
      problem,
      privateBounds: true,
    });
    await lower.do(id, { type: 'set-bounds', bounds: { x2: [secret, 4] } });
    await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.9, 3] } });
    const { deadlock } = (await upper.view(id)).round;
    const exact = (await facilitator.view(id)).round.deadlock.suggestedBounds;
    waysOut.push([
      deadlock.suggestedBounds,
      deadlock.point,
      (await lower.view(id)).round.deadlock.suggestedBounds.x2?.[0],
    ]);

    for (const party of [upper, lower]) {
      const { round } = await party.view(id);
      if (round.deadlock)
        await party.do(id, { type: 'set-bounds', bounds: round.deadlock.suggestedBounds });
    }
    const { round } = await facilitator.view(id);
    expect(round.status).not.toBe('deadlock');
    for (const [name, [low]] of Object.entries(exact))
      expect(round.bounds[name][0]).toBeLessThan(low - 0.05);
  }
  expect(waysOut[1]).toEqual(waysOut[0]);
  expect(waysOut[2]).toEqual(waysOut[0]);
});
