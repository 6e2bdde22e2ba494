// What is private to a seat: its brief, its bounds, and who may sit there after seeing another's.
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { signInGuest, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { everythingShownTo, expectVerified } from '../../support/shown';
import { handOver, ledByAParty, sidesIn, takeSeat } from '../../support/sides';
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

test('a party who facilitates and stands up sees nobody’s secrets, and can sit down only where it sat', async () => {
  const { id, upper } = await ledByAParty(app.url);
  const socket = await upper.join(id);
  await upper.do(id, { type: 'unseat', seat: 'uldm' });
  expect(sidesIn([await everythingShownTo(upper, id), socket.received])).toEqual([]);
  expect((await expectVerified(upper, id)).hiddenBounds).toEqual(['uldm', 'lldm']);
  expect((await upper.view(id)).barredToFacilitator).toEqual(['lldm']);
  expect((await takeSeat(upper, upper, id, 'uldm')).status).toBe(200);
});

test('a party’s appointee sees nobody’s secrets, unless they were neutral before', async () => {
  const { id, facilitator, upper } = await ledByAParty(app.url);
  const friend = await signUp(app.url);
  await takeSeat(upper, friend, id, 'observer');
  await handOver(upper, friend, id);
  expect(sidesIn(await friend.view(id))).toEqual([]);
  const copy = await friend.must('POST', '/api/negotiations', {
    problem: (await friend.view(id)).problem,
    after: id,
  });
  expect(sidesIn(await friend.view(copy.id))).toEqual([]);
  await handOver(friend, facilitator, id);
  expect(sidesIn(await facilitator.view(id))).toEqual([0, 1]);
});

test('a neutral facilitator who has read briefs that someone else wrote can take no seat', async () => {
  const author = await signUp(app.url);
  const { id } = await author.must('POST', '/api/negotiations', { problem: briefed() });
  const deputy = await signUp(app.url);
  await takeSeat(author, deputy, id, 'observer');
  await handOver(author, deputy, id);
  await expectRefusal(takeSeat(deputy, deputy, id, 'uldm'), 403, 'forbidden', /private to Lower/);
  expect((await takeSeat(deputy, author, id, 'uldm')).status).toBe(200);
});

test('a copy gives both roles their own back, and neither to a starter whose party was renamed', async () => {
  const { id, upper, lower } = await ledByAParty(app.url);
  const { problem } = await upper.view(id);
  const again = async (copy, more) =>
    (await upper.must('POST', '/api/negotiations', { problem: copy, after: id, ...more })).id;

  const alike = await again(problem);
  for (const [side, party] of [upper, lower].entries()) {
    const [was, is] = [(await party.view(id)).problem, (await party.view(alike)).problem];
    expect([is.parties[side], is.variables[side]]).toEqual([
      was.parties[side],
      was.variables[side],
    ]);
    expect(is.title).toBe(`${was.title} (2)`);
  }
  expect(sidesIn(await upper.view(await again(problem, { privateBounds: false })))).toEqual([0]);

  const renamed = await again(JSON.parse(JSON.stringify(problem).replaceAll('"uldm"', '"head"')));
  const view = await upper.view(renamed);
  expect([sidesIn(view), view.problem.title]).toEqual([[], `${problem.title} (4)`]);
  expect((await takeSeat(upper, upper, renamed, 'head')).status).toBe(200);
});

test('deleting a copy neither forgets what was seen in it, nor parts the copies on either side', async () => {
  const problem = briefed();
  const { id, facilitator } = await seatedNegotiation(app.url, { problem });
  const copyOf = async (after) =>
    (await facilitator.must('POST', '/api/negotiations', { problem, after })).id;
  async function replace(where, seat, person) {
    await facilitator.do(where, { type: 'unseat', seat });
    return takeSeat(facilitator, person, where, seat);
  }
  const middle = await copyOf(id);
  const last = await copyOf(middle);
  const [inMiddle, inLast] = [await signUp(app.url), await signUp(app.url)];
  expect((await replace(middle, 'lldm', inMiddle)).status).toBe(200);
  await facilitator.must('DELETE', `/api/negotiations/${middle}`);
  expect((await replace(last, 'lldm', inLast)).status).toBe(200);

  const refusal = [403, 'forbidden', /private to Lower/];
  await expectRefusal(replace(await copyOf(id), 'uldm', inMiddle), ...refusal);
  await expectRefusal(replace(id, 'uldm', inMiddle), ...refusal);
  await expectRefusal(takeSeat(facilitator, inLast, id, 'uldm'), ...refusal);
  expect((await replace(id, 'lldm', inMiddle)).status).toBe(200);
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
