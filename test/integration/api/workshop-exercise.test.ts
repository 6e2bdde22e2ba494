// Hidden advice, walk-aways in the debrief, more tables, latecomers and the next game.
import { expect, test } from 'vitest';
import { PASSWORD, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { everythingShownTo } from '../../support/shown';
import { eventually, expectRefusal, useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();
const problem = example('head-office-and-plant');
const newWorkshop = (tables, options) => workshopAt(app.url, tables, { problem, ...options });
const idsIn = ({ proposals }) => proposals.map(({ id }) => id);

test('hidden advice is kept from the tables by the server, and shown in the debrief', async () => {
  const {
    id,
    facilitator,
    arrive,
    tableIds: [table],
  } = await newWorkshop(1, { hideAdvice: true });
  const guests = [await arrive(), await arrive()];
  await guests[0].do(table, { type: 'set-bounds', bounds: { premium: [18, 30] } });
  const socket = await guests[0].join(table);
  const preview = await socket.emitWithAck('preview', { negotiationId: table, bounds: {} });
  for (const round of [(await guests[1].view(table)).round, preview.round])
    expect(idsIn(round)).toEqual(['model-1', 'model-2']);
  for (const path of ['frontier', 'holding-back', 'ask-cost'])
    await expectRefusal(
      guests[0].get(`/api/negotiations/${table}/${path}`),
      403,
      'forbidden',
      /debrief/,
    );
  const asked = guests[0].post(`/api/negotiations/${table}/why`, { on: 'x1' });
  await expectRefusal(asked, 403, 'forbidden', /debrief/);
  await expectRefusal(
    guests[0].command(table, { type: 'accept', round: 1, proposal: 'balanced' }),
    400,
    'invalid',
  );
  for (const guest of guests)
    await guest.do(table, { type: 'accept', round: 1, proposal: 'model-1' });

  const { hiddenAdvice, frontier, tables } = await facilitator.must(
    'GET',
    `/api/workshops/${id}/debrief`,
  );
  const shown = await everythingShownTo(guests[0], table, { without: 'frontier' });
  expect(hiddenAdvice.values.office).toBeCloseTo(15155, -1);
  expect(Object.values(shown).join()).not.toMatch(/"id":"(balanced|improved)"|"whole":\[\[/);
  expect(frontier.whole.length).toBeGreaterThan(0);
  expect(tables[0].path.map(({ round }) => round)).toEqual([0, 1]);
  expect(tables[0].agreement.forgone.gains.plant.value).toBeLessThan(0);
});

test.each([false, true])(
  'walk-aways reach the debrief once a table has ended, if the workshop said so (%s)',
  async (showWalkAways) => {
    const {
      id,
      facilitator,
      arrive,
      send,
      tableIds: [table],
    } = await newWorkshop(1, { showWalkAways });
    const guest = await arrive();
    expect((await guest.view(table)).workshop.showWalkAways ?? false).toBe(showWalkAways);
    await guest.do(table, { type: 'set-walk-away', value: 15432 });
    const shown = async () =>
      (await facilitator.must('GET', `/api/workshops/${id}/debrief`)).tables[0].walkAways;
    expect(await shown()).toBeUndefined();
    await send({ type: 'close' });
    expect(await shown()).toEqual(
      showWalkAways ? { values: { office: 15432, plant: 2700 } } : undefined,
    );
  },
);

test('added tables join the workshop as it stands, once', async () => {
  const { arrive, send, board } = await newWorkshop(1);
  await Promise.all([arrive(), arrive()]);
  await send({ type: 'pause' });
  for (let repeat = 0; repeat < 2; repeat++)
    await send({ type: 'add-tables', count: 2, commandId: 'more' });
  await expectRefusal(send({ type: 'add-tables', count: 98 }), 413, 'too-large');
  const { tables } = await board();
  expect(tables.map(({ number }) => number)).toEqual([1, 2, 3]);
  const late = await arrive();
  expect(await late.view(late.negotiationId)).toMatchObject({
    negotiationId: tables[1].negotiationId,
    paused: true,
    workshop: { table: 2 },
  });
});

test('a latecomer takes over an automated seat, before any empty table', async () => {
  const { arrive, send, tableIds } = await newWorkshop(2);
  const first = await arrive();
  await send({ type: 'fill-seats', style: 'firm' });
  await first.do(tableIds[0], { type: 'set-bounds', bounds: {} });
  await eventually(async () =>
    expect((await first.view(tableIds[0])).acceptances.plant).toBeDefined(),
  );
  const late = await arrive('Latecomer');
  const view = await late.view(tableIds[0]);
  expect(view.seats.plant.name).toBe('Latecomer');
  expect([view.acceptances, view.walkAways]).toEqual([{}, { plant: 2700 }]);
  expect(view.round.proposals.map(({ id }) => id)).not.toContain('plan-plant');
});

test('the next game seats the same people together, with no new code', async () => {
  const first = await newWorkshop(2);
  const guests = [];
  for (let n = 0; n < 4; n++) guests.push(await first.arrive());
  const socket = await guests[3].connect();
  const next = await newWorkshop(2, {
    facilitator: first.facilitator,
    after: first.id,
    problem: example(),
  });
  await eventually(() =>
    expect(socket.received).toContainEqual(['moved', { negotiationId: next.tableIds[1] }]),
  );
  for (const [n, guest] of guests.entries())
    expect((await guest.view(next.tableIds[Math.floor(n / 2)])).you.seat).toBe(
      ['uldm', 'lldm'][n % 2],
    );
  const stranger = await signUp(app.url);
  await expectRefusal(
    stranger.post('/api/workshops', { title: 'Mine', problem, tables: 1, after: first.id }),
    404,
    'not-found',
  );
});

test('a confidential objective is the same at every table, since all are measured on one scale', async () => {
  const secret = example();
  secret.parties[0].confidential = true;
  const { facilitator, arrive } = await newWorkshop(1, { problem: secret });
  const guest = await arrive();
  await expectRefusal(
    guest.command(guest.negotiationId, { type: 'set-objective', maximize: 'x1' }),
    403,
    'forbidden',
    /share one problem/,
  );

  delete secret.parties[0].maximize;
  await expectRefusal(
    facilitator.post('/api/workshops', { title: 'Training', problem: secret, tables: 1 }),
    400,
    'invalid',
    /Give “Upper level” an objective/,
  );
});

test('deleting or redoing the next game takes only that game, and its own guests', async () => {
  const first = await workshopAt(app.url, 1);
  const { facilitator } = first;
  const guests = [await first.arrive('First'), await first.arrive('Second')];
  const nextGame = () => workshopAt(app.url, 2, { facilitator, after: first.id });
  const remove = ({ id }) => facilitator.must('DELETE', `/api/workshops/${id}`);
  async function expectSeatedAt({ code, tableIds: [negotiationId] }) {
    for (const guest of guests) {
      expect(await guest.must('POST', '/api/workshops/join', { code })).toMatchObject({
        negotiationId,
      });
      await guest.do(negotiationId, { type: 'message', text: 'Still here' });
    }
  }

  const mistake = await nextGame();
  const latecomer = await mistake.arrive('Latecomer');
  await expectSeatedAt(first);
  await remove(mistake);
  await expectSeatedAt(first);
  expect((await latecomer.get('/api/negotiations')).status).toBe(401);

  const [draft, final] = [await nextGame(), await nextGame()];
  await remove(draft);
  await remove(first);
  await expectSeatedAt(final);
  await remove(final);
  for (const guest of guests) expect((await guest.get('/api/negotiations')).status).toBe(401);
});

test('the next game leaves free the seat of someone whose account is deleted', async () => {
  const first = await workshopAt(app.url, 1);
  const leaver = await signUp(app.url, 'Leaver');
  await leaver.must('POST', '/api/workshops/join', { code: first.code });
  await first.arrive('Stayer');
  await first.send({ type: 'close' });
  await leaver.must('DELETE', '/api/account', { password: PASSWORD });
  const next = await workshopAt(app.url, 1, { facilitator: first.facilitator, after: first.id });
  const [{ seats }] = (await next.board()).tables;
  expect(seats.map(({ holder }) => holder?.name)).toEqual([undefined, 'Stayer']);
});
