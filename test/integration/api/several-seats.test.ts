// One person in several seats acts and sees as one of them at a time, and never comes by anyone else's secrets.
import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { PASSWORD, signUp } from '../../support/client';
import { goLive, reconnectingSocket } from '../../support/live';
import { example } from '../../support/negotiation';
import { seeded } from '../../support/seeded';
import { expectVerified, textOf } from '../../support/shown';
import { problemWithSecrets, secretMoves, sidesIn, takeSeat } from '../../support/sides';
import { eventually, expectRefusal, historyOf, useServer } from '../../support/suite';

const app = useServer();
const SEATS = ['uldm', 'lldm'];
const idOf = async (client, id) => (await client.view(id)).you.id;

async function holdingBoth(problem = problemWithSecrets()) {
  const [lead, holder] = [await signUp(app.url, 'Lead'), await signUp(app.url, 'Ana')];
  const { id } = await lead.must('POST', '/api/negotiations', { problem, privateBounds: true });
  await takeSeat(lead, holder, id, 'lldm');
  await expectRefusal(takeSeat(lead, holder, id, 'uldm'), 409, 'taken', /unless the facilitator/);
  const personId = await idOf(holder, id);
  const giving = { type: 'give-seat', seat: 'uldm', personId, commandId: randomUUID() };
  expect(await lead.do(id, giving)).toEqual(await lead.do(id, giving));
  return { id, lead, holder, personId, path: `/api/negotiations/${id}` };
}

test('a command names its seat, and every read is of one seat', async () => {
  const { id, lead, holder, path } = await holdingBoth();
  expect((await lead.view(id)).latest).toMatchObject({ place: 'uldm', beside: ['lldm'] });
  for (const action of [secretMoves(0)[0], { type: 'message', text: 'Hello' }])
    await expectRefusal(holder.command(id, action), 400, 'invalid', /uldm or lldm/);
  await expectRefusal(holder.command(id, { ...secretMoves(0)[0], seat: 'lldm' }), 403, 'forbidden');
  await expectRefusal(holder.command(id, { type: 'withdraw', seat: 7 }), 400, 'invalid');
  await expectRefusal(lead.get(`${path}?seat=uldm`), 403, 'forbidden', /don’t hold the seat/);
  await expectRefusal(holder.get(`${path}?seat=observer`), 403, 'forbidden', /uldm or lldm/);

  const sockets = [await holder.join(id), await holder.connect()];
  await sockets[1].emitWithAck('join', { negotiationId: id, seat: 'lldm' });
  for (const [side, seat] of SEATS.entries())
    for (const move of secretMoves(side)) await holder.do(id, { ...move, seat });
  const moves = (await historyOf(holder, id)).filter(({ type }) => type.startsWith('set-'));
  expect(moves.map(({ seat }) => seat)).toEqual(['uldm', 'uldm', 'lldm', 'lldm']);

  expect((await holder.view(id)).you).toMatchObject({ seat: 'uldm', seats: SEATS });
  const reads = ['?', '/rounds?', '/rounds/4?', '/history?', '/versions/0?', '/lp/model-1?'];
  reads.push('/report?private&full&', '/export?format=json&', '/export?format=xlsx&');
  for (const [side, seat] of SEATS.entries()) {
    for (const read of [...reads.map((rest) => path + rest), `/n/${id}/report?private&full&`])
      expect(sidesIn(await textOf(holder, `${read}seat=${seat}`)), read).toEqual([side]);
    const tried = { seat, bounds: { [`x${side + 1}`]: [1, 2] } };
    expect(sidesIn(await holder.must('POST', `${path}/preview`, tried))).toEqual([side]);
    const preview = await sockets[0].emitWithAck('preview', { negotiationId: id, ...tried });
    expect(preview.round.by).toBe(seat);
    await eventually(() => expect(sockets[side].updates.at(-1).round.number).toBe(4));
    expect(sidesIn(sockets[side].received)).toEqual([side]);
  }

  await holder.do(id, { type: 'accept', round: 4, proposal: 'balanced', seat: 'uldm' });
  expect((await holder.must('GET', '/api/negotiations')).negotiations).toMatchObject([
    { role: 'Upper level and Lower level', waitingForMe: expect.stringMatching(/accept/) },
  ]);
  await holder.do(id, { type: 'accept', round: 4, proposal: 'balanced', seat: 'lldm' });
  expect((await expectVerified(holder, id)).status).toBe('agreed');
  expect(await textOf(lead, `/n/${id}/report`)).toContain(
    'Ana holds the seats of Upper level and Lower level.',
  );

  const again = await lead.must('POST', '/api/negotiations', {
    problem: (await lead.view(id)).problem,
    after: id,
  });
  expect((await holder.view(again.id)).you.seats).toEqual(SEATS);
});

test('whoever loses one seat keeps the other, and sees nothing of its next holder', async () => {
  const { id, lead, holder, path } = await holdingBoth(example());
  const socket = await holder.join(id);
  await lead.do(id, { type: 'unseat', seat: 'uldm' });
  const next = await signUp(app.url);
  await takeSeat(lead, next, id, 'uldm');
  for (const move of secretMoves(0)) await next.do(id, move);
  const { seq, you } = await holder.view(id);
  await eventually(() => expect(socket.updates.at(-1).seq).toBe(seq));
  expect([you.seat, you.seats, sidesIn(socket.received)]).toEqual(['lldm', undefined, []]);
  await expectRefusal(holder.get(`${path}?seat=uldm`), 403, 'forbidden');
  expect((await holder.must('GET', '/api/negotiations')).negotiations).toHaveLength(1);
  expect(await holder.must('GET', '/api/removals')).toEqual({ removals: [] });

  await lead.do(id, { type: 'unseat', seat: 'uldm' });
  const giving = { type: 'give-seat', seat: 'uldm', personId: you.id };
  await expectRefusal(lead.command(id, giving), 403, 'forbidden', /earlier holder’s secrets/);
});

test('a new name reaches every seat, and deleting the account empties them all', async () => {
  const { id, lead, holder } = await holdingBoth(example());
  await holder.must('POST', '/api/account/name', { name: 'Anna' });
  const names = async () => Object.values((await lead.view(id)).seats).map((each) => each?.name);
  expect(await names()).toEqual(['Anna', 'Anna']);
  await holder.must('DELETE', '/api/account', { password: PASSWORD });
  expect(await names()).toEqual([undefined, undefined]);
  await expectVerified(lead, id);
});

test('a role that someone else plays in a copy can’t be given as a further seat', async () => {
  const problem = problemWithSecrets();
  const [facilitator, upper, lower] = await Promise.all([1, 2, 3].map(() => signUp(app.url)));
  const { id } = await facilitator.must('POST', '/api/negotiations', { problem });
  await takeSeat(facilitator, upper, id, 'uldm');
  const copy = await facilitator.must('POST', '/api/negotiations', { problem, after: id });
  await takeSeat(facilitator, lower, id, 'lldm');
  const giving = { type: 'give-seat', seat: 'lldm', personId: await idOf(upper, id) };
  await expectRefusal(facilitator.command(copy.id, giving), 403, 'forbidden', /in a copy/);
});

test('a page’s queued commands and their refusals stay with their seat, through a change of seats', async () => {
  const { id, lead, holder } = await holdingBoth();
  const socket = reconnectingSocket(holder);
  const live = await goLive(socket, id);
  onTestFinished(() => live.close());
  const becomes = (seat) => eventually(() => expect(live.liveState.view.you.seat).toBe(seat));

  socket.disconnect();
  const receipts = [
    live.send(secretMoves(0)[1]),
    live.send({ type: 'set-bounds', bounds: { x2: [1, 2] } }),
  ];
  live.actAs('lldm');
  socket.connect();
  expect((await Promise.all(receipts)).map(({ ok }) => ok)).toEqual([true, false]);
  expect([live.liveState.view.you.seat, sidesIn(live.liveState.view)]).toEqual(['lldm', [1]]);
  await live.send({ type: 'message', text: 'Hello' });
  expect(live.liveState.view.latest.seat).toBe('lldm');

  live.actAs('uldm');
  await becomes('uldm');
  expect(live.liveState.view.walkAways).toEqual({ uldm: secretMoves(0)[1].value });
  expect(live.liveState.refusal.command).toMatchObject({ type: 'set-bounds', seat: 'uldm' });

  await lead.do(id, { type: 'unseat', seat: 'uldm' });
  await becomes('lldm');
  expect([live.liveState.ending, sidesIn(live.liveState.view)]).toEqual([null, [1]]);
});

/** A figure whose decimals say which side it is for, and who sent it. */
const figureBy = (person, side) => Number(`80.71${side}${person}93`);
const figuresIn = (view) =>
  [...JSON.stringify(view).matchAll(/80\.71(\d)(\d)93\b/g)].map(([, side, by]) => ({
    side: Number(side),
    by: Number(by),
  }));

test('by no sequence of moves does anyone see two sides’ secrets, but for their own in seats that they were given', async () => {
  const people = [await signUp(app.url), await signUp(app.url), await signUp(app.url)];
  const outcomes = new Set();
  for (let seed = 1; seed <= 12; seed++) {
    const random = seeded(seed);
    const problem = example();
    const start = async (who, after?) =>
      (await who.must('POST', '/api/negotiations', { problem, privateBounds: true, after })).id;
    const ids = [await start(people[0])];
    const ledgers = people.map(() => ({ seen: [], hasHeldSeat: false, hadSeveral: false }));

    async function look(id, when) {
      const members = [];
      for (const [index, person] of people.entries()) {
        const { status, body: view } = await person.get(`/api/negotiations/${id}`);
        if (status !== 200) continue;
        members.push({ index, person, view });
        const ledger = ledgers[index];
        ledger.seen.push(...figuresIn(view));
        if (view.you.seats)
          ledger.seen.push(...figuresIn(await person.get(`/api/negotiations/${id}?seat=lldm`)));
        ledger.hasHeldSeat ||= SEATS.includes(view.you.seat);
        ledger.hadSeveral ||= view.you.seats !== undefined;
        if (!ledger.hasHeldSeat || new Set(ledger.seen.map(({ side }) => side)).size < 2) continue;
        outcomes.add('saw both');
        const ofOthers = ledger.seen.filter(({ by }) => by !== index);
        expect([ledger.hadSeveral, ofOthers], `${when}, person ${index}`).toEqual([true, []]);
      }
      return members;
    }

    const membersOf = new Map([[ids[0], await look(ids[0], 'at the start')]]);
    for (let step = 0; step < 30; step++) {
      const id = random.pick(ids);
      const members = membersOf.get(id);
      const { person: chair, view } = members.find((member) => member.view.you.facilitator);
      const side = random.pick([0, 1]);
      const seat = SEATS[side];
      const holder = members.find((member) => member.view.you.id === view.seats[seat]?.id);
      const personId = random.pick(members).view.you.id;
      const moves = {
        bid: () =>
          holder.person.command(id, {
            type: 'set-bounds',
            seat,
            bounds: { [`x${side + 1}`]: [null, figureBy(holder.index, side)] },
          }),
        unseat: () => chair.command(id, { type: 'unseat', seat }),
        give: () => chair.command(id, { type: 'give-seat', seat, personId }),
        invite: () => takeSeat(chair, random.pick(people), id, random.pick([seat, 'observer'])),
        handOver: () => chair.command(id, { type: 'hand-over', personId }),
        copy: async () => ({ status: 201, copy: await start(chair, id) }),
      };
      const kinds = holder ? ['bid', 'bid', 'unseat'] : ['give', 'give', 'invite'];
      const rare = ids.length < 3 ? ['handOver', 'copy'] : ['handOver'];
      const kind = random.pick(random.chance(0.12) ? rare : kinds);
      const { status, copy } = await moves[kind]();
      expect(status).toBeLessThan(500);
      outcomes.add(`${kind} ${status}`);
      if (copy) ids.push(copy);
      if (status < 400)
        membersOf.set(copy ?? id, await look(copy ?? id, `seed ${seed}, step ${step}, ${kind}`));
    }
  }
  expect([...outcomes]).toEqual(
    expect.arrayContaining(['saw both', 'give 200', 'give 403', 'handOver 200', 'copy 201']),
  );
}, 240_000);
