// People who lose, leave and change seats, and games that follow one another.
import { expect, test } from 'vitest';
import { Phone } from '../../support/phone';
import { expectVerified } from '../../support/shown';
import { problemWithSecrets } from '../../support/sides';
import { eventually, expectRefusal, useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();

async function room(tables, names, options) {
  const workshop = await workshopAt(app.url, tables, { problem: problemWithSecrets(), ...options });
  const guests = [];
  for (const name of names) guests.push(await workshop.arrive(name));
  const reissue = async (table, seat) =>
    (
      await workshop.facilitator.must('POST', `/api/workshops/${workshop.id}/seat-codes`, {
        table,
        seat,
      })
    ).code;
  return { ...workshop, guests, reissue };
}

const namesAt = async ({ board }) =>
  (await board()).tables.map(({ seats }) => seats.map(({ holder }) => holder?.name ?? null));
const idOf = async (guest) => (await guest.view(guest.negotiationId)).you.id;

test('a guest who leaves and comes back under another name gets their own role, or is told why not', async () => {
  const workshop = await room(1, ['Buyer', 'Seller']);
  const { code, facilitator, tableIds, guests, send } = workshop;
  await guests[1].must('DELETE', `/api/negotiations/${tableIds[0]}/seat`);
  await workshop.arrive('Latecomer');
  await facilitator.do(tableIds[0], { type: 'unseat', seat: 'uldm' });
  await guests[1].signOut();
  await guests[1].signIn({ code, name: 'Someone else' }, 'guest');
  const join = () => guests[1].post('/api/workshops/join', { code });
  await expectRefusal(join(), 409, 'taken', /You have played Lower level/);
  await expectRefusal(
    guests[1].post('/api/workshops/join', { code: await workshop.reissue(1, 'uldm') }),
    403,
    'forbidden',
  );
  await send({ type: 'add-tables', count: 1 });
  expect((await join()).body.seat).toBe('lldm');
  await expectVerified(facilitator, tableIds[0]);
});

test('a seat code takes its seat back from a counterpart, which no latecomer replaces meanwhile', async () => {
  const workshop = await room(2, ['Buyer', 'Seller']);
  const code = await workshop.reissue(1, 'lldm');
  await workshop.facilitator.do(workshop.tableIds[0], {
    type: 'automate',
    seat: 'lldm',
    style: 'firm',
  });
  await workshop.arrive('Latecomer');
  await workshop.arrive('Seller', code);
  expect(await namesAt(workshop)).toEqual([
    ['Buyer', 'Seller'],
    ['Latecomer', null],
  ]);
});

test('a seat code takes its seat back from a stand-in, also after its holder has scanned the room’s code', async () => {
  const workshop = await room(3, ['Buyer', 'Seller', 'Planner', 'Engineer']);
  const code = await workshop.reissue(1, 'lldm');
  await workshop.send({ type: 'move', personId: await idOf(workshop.guests[3]), table: 1 });
  const back = await workshop.arrive('seller');
  expect(back).toMatchObject({ negotiationId: workshop.tableIds[1], seat: 'lldm' });
  await back.must('POST', '/api/workshops/join', { code });
  expect(await namesAt(workshop)).toEqual([
    ['Buyer', 'seller'],
    ['Planner', 'Engineer'],
    [null, null],
  ]);
  for (const id of workshop.tableIds) await expectVerified(workshop.facilitator, id);
});

test('the next game keeps the options, everyone’s role and kept seats, and has enough tables', async () => {
  const options = { privateBounds: true, hideAdvice: true, showWalkAways: true };
  const first = await room(2, ['Buyer', 'Seller', 'Planner', 'Engineer'], options);
  const code = await first.reissue(2, 'lldm');
  await first.send({ type: 'close' });
  const problem = problemWithSecrets();
  problem.parties.reverse();
  const next = await room(1, [], { facilitator: first.facilitator, after: first.id, problem });
  await next.arrive('Engineer', code);
  expect(await next.board()).toMatchObject(options);
  expect(await namesAt(next)).toEqual([
    ['Seller', 'Buyer'],
    ['Engineer', 'Planner'],
  ]);
});

test('what was queued for one role is never sent for another', async () => {
  const workshop = await workshopAt(app.url, 1);
  const phone = new Phone(app.url);
  const [id] = workshop.tableIds;
  await phone.enter(workshop.code, 'Buyer');
  await eventually(() => expect(phone.shows).toBe(`${id} uldm`));
  const { live } = phone;
  phone.goOffline();
  void live.send({ type: 'accept', round: 0, proposal: 'balanced' });
  await workshop.send({
    type: 'move',
    personId: live.liveState.view.you.id,
    table: 1,
    seat: 'lldm',
  });
  phone.goOnline();
  await eventually(() => expect(phone.shows).toBe(`${id} lldm`));
  expect([live.liveState.outbox.length, phone.live.liveState.view.acceptances]).toEqual([1, {}]);
  phone.close();
});

test('an announcement reaches a table that has agreed, and the board marks one that is paused', async () => {
  const { guests, tableIds, facilitator, send, board } = await room(2, ['A', 'B', 'C', 'D']);
  for (const guest of guests.slice(0, 2))
    await guest.do(tableIds[0], { type: 'accept', round: 0, proposal: 'balanced' });
  await facilitator.do(tableIds[1], { type: 'pause' });
  await send({ type: 'announce', text: 'Back at ten.' });
  expect(await guests[0].view(tableIds[0])).toMatchObject({
    latest: { text: 'Back at ten.' },
    ended: { type: 'accept' },
  });
  await expectVerified(guests[0], tableIds[0]);
  expect((await board()).tables.map(({ paused }) => paused)).toEqual([false, true]);
});

test('the facilitator, who sees every table’s private bounds, can play only where bounds are open', async () => {
  const workshop = await room(2, ['Buyer', 'Seller'], { privateBounds: true });
  const { facilitator, code, guests, tableIds } = workshop;
  await guests[1].do(tableIds[0], { type: 'set-bounds', bounds: { x2: [0.731, 3] } });
  expect((await facilitator.view(tableIds[0])).round.bounds).toEqual({ x2: [0.731, 3] });
  const join = (typed) => facilitator.post('/api/workshops/join', { code: typed });
  for (const typed of [code, await workshop.reissue(2, 'uldm')])
    await expectRefusal(join(typed), 403, 'forbidden', /every table’s private bounds/);

  const open = await room(1, ['Buyer']);
  await open.facilitator.must('POST', '/api/workshops/join', { code: open.code });
  const next = await open.facilitator.must('POST', '/api/workshops', {
    title: 'Second game',
    problem: problemWithSecrets(),
    tables: 1,
    privateBounds: true,
    after: open.id,
  });
  const { seats } = await open.facilitator.view(next.tables[0].negotiationId);
  expect(seats).toMatchObject({ uldm: { name: 'Buyer' }, lldm: null });
});
