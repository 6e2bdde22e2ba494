import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { Client, signInGuest } from '../../support/client';
import { example } from '../../support/negotiation';
import { eventually, expectRefusal, historyOf, useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();

const newWorkshop = (tables, options) => workshopAt(app.url, tables, options);

test('forty guests who join at once fill twenty tables, and share no seat', async () => {
  const { code, arrive, tableIds } = await newWorkshop(21);
  const guests = await Promise.all(Array.from({ length: 40 }, () => arrive()));
  const wanted = tableIds.slice(0, 20).flatMap((id) => [`${id} uldm`, `${id} lldm`]);
  expect(guests.map(({ negotiationId, seat }) => `${negotiationId} ${seat}`).sort()).toEqual(
    wanted.sort(),
  );

  const again = await Promise.all(
    [1, 2].map(() =>
      guests[7].must('POST', '/api/workshops/join', { code: ` ${code.toLowerCase()} ` }),
    ),
  );
  expect(again).toEqual(
    Array(2).fill({ negotiationId: guests[7].negotiationId, seat: guests[7].seat }),
  );
});

test('a full workshop, a wrong code, another workshop’s code and too many tables are refused', async () => {
  const [{ code, arrive, facilitator }, other] = [await newWorkshop(1), await newWorkshop(1)];
  const [guest] = [await arrive(), await arrive()];
  await expectRefusal(
    (await signInGuest(app.url, code)).post('/api/workshops/join', { code }),
    409,
    'taken',
    /Every seat/,
  );
  await expectRefusal(guest.post('/api/workshops/join', { code: 'BBBBBB' }), 404, 'not-found');
  await expectRefusal(guest.post('/api/workshops/join', { code: other.code }), 403, 'forbidden');
  expect(await new Client(app.url).signIn({ code, name: ' ' }, 'guest')).toBe('Enter your name.');
  await expectRefusal(
    facilitator.post('/api/workshops', { title: 'Big', problem: example(), tables: 101 }),
    413,
    'too-large',
    /100 tables/,
  );
});

test('the board shows each table’s state and presence, and says when it has changed', async () => {
  const { id, facilitator, arrive, board, tableIds } = await newWorkshop(5);
  const guests = [];
  for (let n = 0; n < 7; n++) guests.push(await arrive());
  const socket = await facilitator.connect();
  await socket.emitWithAck('watch-workshop', { workshopId: id });

  await guests[0].join(tableIds[0]);
  await guests[2].do(tableIds[1], { type: 'set-bounds', bounds: { x1: [4, 5] } });
  for (const guest of guests.slice(4, 6))
    await guest.do(tableIds[2], { type: 'accept', round: 0, proposal: 'balanced' });
  await eventually(() =>
    expect(socket.received).toContainEqual(['workshop-changed', { workshopId: id }]),
  );

  const { tables, join } = await board();
  expect(tables.map(({ state }) => state)).toEqual([
    'negotiating',
    'deadlocked',
    'agreed',
    'waiting',
    'empty',
  ]);
  expect(tables[0].seats.map(({ online }) => online)).toEqual([true, false]);
  expect(tables[2].round.suggested.memberships.uldm).toBeCloseTo(0.75, 4);
  expect(join.unreachable).toBe('loopback');
});

test('pausing, deadlines, announcements and closing reach every open table’s history', async () => {
  const { code, arrive, send, board, tableIds, facilitator } = await newWorkshop(2);
  const guest = await arrive();
  await send({ type: 'pause' });
  await expectRefusal(
    guest.command(tableIds[0], { type: 'set-bounds', bounds: {} }),
    409,
    'paused',
  );
  await send({ type: 'resume' });
  await send({ type: 'set-deadline', deadline: '2200-01-01T00:00:00Z' });
  for (let repeat = 0; repeat < 2; repeat++)
    await send({ commandId: 'once', type: 'announce', text: 'Five minutes left' });
  expect(await board()).toMatchObject({ paused: false, deadline: '2200-01-01T00:00:00.000Z' });
  await send({ type: 'close' });
  expect((await historyOf(facilitator, tableIds[1])).map(({ type }) => type)).toEqual([
    'started',
    'paused',
    'resumed',
    'deadline',
    'announcement',
    'closed',
  ]);
  expect((await guest.view(tableIds[0])).status).toBe('closed');
  expect(await new Client(app.url).signIn({ code, name: 'Late' }, 'guest')).toBe(
    'This workshop has ended.',
  );
});

test('after a lost phone, a reissued code leads to the same seat and the old phone is cut off', async () => {
  const { id, facilitator, arrive, tableIds } = await newWorkshop(2);
  const lost = await arrive('First guest');
  await lost.do(tableIds[0], { type: 'set-bounds', bounds: { x1: [1, 2] } });
  const socket = await lost.join(tableIds[0]);
  const { code } = await facilitator.must('POST', `/api/workshops/${id}/seat-codes`, {
    table: 1,
    seat: 'uldm',
  });
  await eventually(() => expect(socket.connected).toBe(false));
  await expectRefusal(lost.get(`/api/negotiations/${tableIds[0]}`), 401, 'unauthenticated');

  expect((await arrive('Newcomer')).seat).toBe('lldm');
  await expectRefusal(facilitator.post(`/api/invitations/${code}`), 404, 'not-found');
  const back = await arrive('First guest', code);
  expect(await back.view(tableIds[0])).toMatchObject({
    you: { seat: 'uldm' },
    round: { bounds: { x1: [1, 2] } },
  });
  await expect(arrive('Someone else', code)).rejects.toThrow(/already been used/);
});

test('the facilitator moves people, swaps them, and fills empty seats with automated counterparts', async () => {
  const { code, arrive, send, board, tableIds } = await newWorkshop(3);
  const [a] = [await arrive('A'), await arrive('B'), await arrive('C')];
  const names = async () =>
    (await board()).tables.map(({ seats }) =>
      seats.map(({ holder }) => holder?.automated ?? holder?.name ?? null),
    );
  const personId = (await a.view(tableIds[0])).you.id;
  const socket = await a.join(tableIds[0]);

  await send({ type: 'move', personId, table: 2, seat: 'uldm' });
  expect(await names()).toEqual([
    ['C', 'B'],
    ['A', null],
    [null, null],
  ]);
  await eventually(() =>
    expect(socket.received).toContainEqual(['moved', { negotiationId: tableIds[1] }]),
  );
  await send({ type: 'move', personId, table: 2, seat: 'lldm' });
  expect(await a.must('POST', '/api/workshops/join', { code })).toEqual({
    negotiationId: tableIds[1],
    seat: 'lldm',
  });
  await expectRefusal(a.get(`/api/negotiations/${tableIds[0]}`), 404, 'not-found');
  await expectRefusal(send({ type: 'move', personId, table: 9, seat: 'lldm' }), 400, 'invalid');

  await send({ type: 'fill-seats', style: 'flexible' });
  expect(await names()).toEqual([
    ['C', 'B'],
    ['flexible', 'A'],
    [null, null],
  ]);
});

test('a newcomer never gets a seat in the middle of a swap', async () => {
  const { code, arrive, send, board } = await newWorkshop(4);
  const [a] = [await arrive('A'), await arrive('B'), await arrive('C'), await arrive('D')];
  const personId = (await a.view(a.negotiationId)).you.id;
  const late = await Promise.all([1, 2, 3, 4].map(() => signInGuest(app.url, code, 'Late')));
  const answers = await Promise.all([
    send({ type: 'move', personId, table: 2, seat: 'lldm' }),
    ...late.map((guest) => guest.post('/api/workshops/join', { code })),
  ]);
  expect(answers.map(({ status }) => status)).toEqual(Array(5).fill(200));
  const names = (await board()).tables.flatMap(({ seats }) =>
    seats.map(({ holder }) => holder.name),
  );
  expect(names).toEqual(['D', 'B', 'C', 'A', 'Late', 'Late', 'Late', 'Late']);
});

test('the debrief compares the agreements, hides names on request, and holds nobody’s bounds', async () => {
  const { id, facilitator, arrive, send, tableIds } = await newWorkshop(5, { privateBounds: true });
  const guests = [];
  for (const name of [
    '=1+1',
    'constructor',
    'Buyer',
    'Planner',
    'Engineer',
    'Analyst',
    'Controller',
  ])
    guests.push(await arrive(name));
  await guests[2].do(tableIds[1], { type: 'set-bounds', bounds: { x1: [0.7654, 1] } });
  await guests[3].do(tableIds[1], { type: 'set-bounds', bounds: { x2: [0, 1] } });
  await guests[4].do(tableIds[2], { type: 'set-bounds', bounds: { x1: [4.321, 5] } });
  for (const [n, guest] of guests.slice(0, 4).entries())
    await guest.do(guest.negotiationId, {
      type: 'accept',
      round: n < 2 ? 0 : 2,
      proposal: 'balanced',
    });
  await send({ type: 'pause' });
  await send({ type: 'fill-seats', style: 'firm' });
  await send({ type: 'close' });

  const path = `/api/workshops/${id}/debrief`;
  const { tables, frontier } = await facilitator.must('GET', path);
  expect(tables).toMatchObject([
    {
      number: 1,
      rounds: 0,
      seats: [{ name: '=1+1' }, { name: 'constructor' }],
      agreement: { forgone: null },
    },
    {
      number: 2,
      rounds: 2,
      agreement: { values: { uldm: expect.closeTo(7, 4), lldm: expect.closeTo(5, 4) } },
    },
    { number: 3, status: 'closed', deadlocked: true, agreement: null },
    { number: 4, status: 'closed', seats: [{ name: 'Controller' }, { automated: 'firm' }] },
  ]);
  // Table 2's bounds held it at (1, 1). The better deal ignores them, and uses up the second resource.
  const { point, values, gains } = tables[1].agreement.forgone;
  expect(3 * point.x1 + 2 * point.x2).toBeCloseTo(9, 4);
  expect(gains.uldm.value).toBeCloseTo(values.uldm - 7, 3);
  expect(gains.uldm.membership).toBeCloseTo(gains.lldm.membership, 4);
  expect(frontier.whole.flat().length).toBeGreaterThan(5);

  async function workbook(names) {
    const response = await facilitator.fetch(`${path}?format=xlsx&names=${names}`);
    const sheets = await readWorkbook(Buffer.from(await response.arrayBuffer()));
    return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
  }
  const shown = await workbook('shown');
  expect(Object.keys(shown)).toEqual(['Workshop', 'Tables', 'Outcomes', 'Decisions', 'Frontier']);
  expect(shown.Outcomes.slice(1, 3).map((row) => row[2])).toEqual(['=1+1', 'constructor']);
  expect(
    shown.Tables.slice(1).map(([, result, rounds, automated, ...rest]) => [
      result,
      rounds,
      automated,
      rest.at(-1),
    ]),
  ).toEqual([
    ['Agreed', 0, false, 0],
    ['Agreed', 2, false, expect.closeTo(2 * gains.uldm.membership, 3)],
    ['No agreement, in deadlock', 1, false, null],
    ['No agreement', 0, true, null],
  ]);

  const hidden = JSON.stringify([
    await facilitator.must('GET', `${path}?names=hidden`),
    await workbook('hidden'),
  ]);
  for (const { name } of guests) expect(hidden).not.toContain(name);
  expect(hidden).not.toMatch(/"prefer"|\b(0\.7654|4\.321)\b/);
  await expectRefusal(facilitator.get(`${path}?names=no`), 400, 'invalid', /shown or hidden/);
  await expectRefusal(guests[0].get(path), 404, 'not-found');
});
