import { describe, expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { agree, example, seatedNegotiation } from '../../support/negotiation';
import { eventually, expectRefusal, historyOf, useServer } from '../../support/suite';

const app = useServer();
const setBounds = (bounds, more) => ({ type: 'set-bounds', bounds, ...more });

describe('acceptances', () => {
  test('of different points are no agreement, can be withdrawn, and are cleared by a new round', async () => {
    const { id, upper, lower } = await seatedNegotiation(app.url, { problem: example('paper-3') });
    await upper.do(id, { type: 'accept', round: 0, proposal: 'model-1' });
    await lower.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
    expect(await upper.view(id)).toMatchObject({
      status: 'open',
      acceptances: { uldm: 'model-1', lldm: 'balanced' },
    });
    await upper.do(id, { type: 'withdraw' });
    expect((await upper.view(id)).acceptances).toEqual({ lldm: 'balanced' });
    await upper.do(id, setBounds({ x1: [0.55, 1.5] }));
    expect((await upper.view(id)).acceptances).toEqual({});
  });

  test('need every one of four parties', async () => {
    const { id, parties } = await seatedNegotiation(app.url, {
      problem: example('water-authority'),
    });
    for (const party of parties) {
      expect((await party.view(id)).status).toBe('open');
      await party.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
    }
    expect((await parties[0].view(id)).agreement).toMatchObject({ round: 0, proposal: 'balanced' });
  });
});

test('a refused command names its cause and changes nothing', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  const { seq } = await upper.do(id, setBounds({ x1: [1, 2] }));
  const refusals = [
    [setBounds({ x1: [0, 1], x2: [0, 1] }), 403, 'forbidden', 'bounds.x2'],
    [setBounds({ x9: [0, 1] }), 400, 'invalid', 'bounds.x9'],
    [setBounds({ constructor: [0, 1] }), 400, 'invalid', 'bounds.constructor'],
    [setBounds({ x1: [2, 1] }), 400, 'invalid', 'bounds.x1'],
    [setBounds({ x1: ['1', 2] }), 400, 'invalid', 'bounds.x1'],
    [setBounds({ x1: [1] }), 400, 'invalid', 'bounds.x1'],
    [setBounds({ x1: [0, 1e300] }), 400, 'invalid', 'bounds.x1'],
    [setBounds(undefined), 400, 'invalid', 'bounds'],
    [{ type: 'accept', round: 0, proposal: 'model-1' }, 409, 'stale', 'round'],
    [{ type: 'accept', round: 1, proposal: 'model-3' }, 400, 'invalid', 'proposal'],
    [{ type: 'message', text: ' ' }, 400, 'invalid', 'text'],
    [{ type: 'veto' }, 400, 'invalid', 'type'],
    [{ type: 'withdraw', commandId: undefined }, 400, 'invalid', 'commandId'],
    [{ type: 'withdraw', commandId: 'a\0b' }, 400, 'invalid', 'commandId'],
  ];
  for (const [action, status, code, field] of refusals) {
    expect((await expectRefusal(upper.command(id, action), status, code)).field).toBe(field);
  }
  expect(await upper.view(id)).toMatchObject({ seq, round: { number: 1, bounds: { x1: [1, 2] } } });
});

test('a repeated commandId gets the first answer, at once or later, by either transport, even after agreement', async () => {
  const table = await seatedNegotiation(app.url);
  const { id, upper, lower } = table;
  const command = { commandId: 'once', ...setBounds({ x1: [1.5, 3] }) };
  const answers = await Promise.all([1, 2, 3].map(() => upper.do(id, command)));
  expect(new Set(answers.map(({ seq }) => seq)).size).toBe(1);
  expect(await upper.do(id, { ...command, bounds: { x1: [0, 1] } })).toEqual(answers[0]);
  // Another person's id can't swallow my command.
  expect((await lower.do(id, { commandId: 'once', type: 'message', text: 'Hello' })).seq).toBe(
    answers[0].seq + 1,
  );

  await agree(table);
  const socket = await upper.connect();
  expect(await socket.emitWithAck('command', { negotiationId: id, ...command })).toEqual({
    ok: true,
    ...answers[0],
  });
  expect((await upper.view(id)).round).toMatchObject({ number: 1, bounds: { x1: [1.5, 3] } });
});

test('nothing but access changes after agreement', async () => {
  const table = await seatedNegotiation(app.url);
  const { id, upper, facilitator } = table;
  await agree(table);
  for (const action of [
    setBounds({ x1: [1, 2] }),
    { type: 'withdraw' },
    { type: 'accept', round: 0, proposal: 'balanced' },
    { type: 'message', text: 'Wait' },
  ]) {
    await expectRefusal(upper.command(id, action), 409, 'finished');
  }
  for (const action of [
    { type: 'close' },
    { type: 'amend', problem: example() },
    { type: 'automate', seat: 'uldm', style: 'firm' },
  ])
    await expectRefusal(facilitator.command(id, action), 409, 'finished');
});

test('a deadlock ends when each party applies its part of the way out', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url);
  await upper.do(id, setBounds({ x1: [2.8, 3] }));
  await lower.do(id, setBounds({ x2: [2.5, 3] }));
  const { round } = await upper.view(id);
  expect(round).toMatchObject({
    status: 'deadlock',
    proposals: [],
    recommended: null,
    deadlockParties: { clashing: ['uldm', 'lldm'] },
  });
  await expectRefusal(
    upper.command(id, { type: 'accept', round: 2, proposal: 'model-1' }),
    400,
    'invalid',
  );

  const { x1, x2 } = round.deadlock.suggestedBounds;
  if (x1) await upper.do(id, setBounds({ x1 }));
  if (x2) await lower.do(id, setBounds({ x2 }));
  expect((await upper.view(id)).round.status).not.toBe('deadlock');
});

test('rounds and history come in pages', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  for (const high of [2.1, 2.2, 2.3, 2.4]) await upper.do(id, setBounds({ x1: [1, high] }));
  const page = async (query) => {
    const { rounds, next } = await upper.must('GET', `/api/negotiations/${id}/rounds?${query}`);
    return [rounds.map(({ number }) => number), next];
  };
  expect(await page('after=&limit=2')).toEqual([[0, 1], 1]);
  expect(await page('after=1&limit=3')).toEqual([[2, 3, 4], null]);
  expect(await page('after=99999999999')).toEqual([[], null]);
  await expectRefusal(upper.get(`/api/negotiations/${id}/rounds?limit=many`), 400, 'invalid');
  await expectRefusal(upper.get(`/api/negotiations/${id}/rounds/5`), 404, 'not-found');
  expect((await upper.must('GET', `/api/negotiations/${id}/rounds/2`)).bounds).toEqual({
    x1: [1, 2.2],
  });

  const { entries, next } = await upper.must(
    'GET',
    `/api/negotiations/${id}/history?limit=1&only=rounds`,
  );
  expect(entries).toMatchObject([
    {
      seat: 'uldm',
      actor: { name: upper.name },
      changes: [{ variable: 'x1', from: [1, 2.3], to: [1, 2.4] }],
    },
  ]);
  expect(next).toBe(entries[0].seq);
  const older = await upper.must(
    'GET',
    `/api/negotiations/${id}/history?before=${next}&only=rounds`,
  );
  expect([older.entries.map(({ round }) => round.number), older.next]).toEqual([
    [3, 2, 1, 0],
    null,
  ]);
  expect(JSON.stringify(await historyOf(upper, id))).not.toContain(upper.email);
});

test('a preview is neither stored nor shown to anyone else', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url);
  await lower.do(id, setBounds({ x2: [0.25, 3] }));
  const [mine, theirs] = [await upper.join(id), await lower.join(id)];
  const { round } = await mine.emitWithAck('preview', {
    negotiationId: id,
    bounds: { x1: [2.2, 3] },
  });
  expect(
    await mine.emitWithAck('preview', { negotiationId: id, bounds: { x2: [0, 1] } }),
  ).toMatchObject({
    error: { code: 'forbidden' },
  });

  const { seq } = await upper.do(id, setBounds({ x1: [2.2, 3] }));
  await eventually(() => expect(theirs.updates.map((state) => state.seq)).toEqual([seq]));
  expect(theirs.updates[0].round).toMatchObject({
    number: round.number,
    proposals: round.proposals,
  });
});

test('presence follows sockets, and the no-agreement outcome arrives in the background', async () => {
  // No other test has this problem, so its outcome is not known yet.
  const problem = { ...example(), title: 'Never solved before' };
  const { id, upper, lower } = await seatedNegotiation(app.url, { problem });
  const lowerSocket = await lower.join(id);
  const { you } = await lower.view(id);
  const socket = await upper.join(id);
  expect((await upper.view(id)).online).toContain(you.id);
  lowerSocket.close();
  await eventually(() =>
    expect(socket.received.findLast(([event]) => event === 'presence')[1].online).toHaveLength(1),
  );
  await eventually(async () => expect((await upper.view(id)).stackelberg?.status).toBe('found'));
});

test('any name is safe as a variable or a party', async () => {
  const problem = {
    title: 'Awkward names',
    parties: [
      { id: 'constructor', level: 'upper', maximize: '4 __proto__ - __proto__^2 + toString' },
      { id: '__proto__', level: 'lower', maximize: '6 toString - toString^2' },
    ],
    variables: [
      { name: '__proto__', owner: 'constructor' },
      { name: 'toString', owner: '__proto__' },
    ],
    constraints: [{ rule: '__proto__ + toString <= 3' }],
  };
  const table = await seatedNegotiation(app.url, { problem, privateBounds: true });
  await table.upper.do(table.id, setBounds(JSON.parse('{"__proto__": [1.25, 1.25]}')));
  await table.upper.do(table.id, { type: 'accept', round: 1, proposal: 'model-1' });
  expect((await table.upper.view(table.id)).status).toBe('open');
  await agree(table);
  expect(Object.entries((await table.upper.view(table.id)).agreement.point)[0]).toEqual([
    '__proto__',
    1.25,
  ]);
});

test('the home list says which negotiations wait for me', async () => {
  const { id, upper, lower, facilitator } = await seatedNegotiation(app.url);
  const mine = async (client) => (await client.must('GET', '/api/negotiations')).negotiations;
  expect(await mine(upper)).toMatchObject([{ id, waitingForMe: 'Set your bounds' }]);
  await upper.do(id, { type: 'accept', round: 0, proposal: 'model-1' });
  expect(await mine(upper)).toMatchObject([{ waitingForMe: null }]);
  expect(await mine(lower)).toMatchObject([
    { waitingForMe: 'Another party has accepted a proposal' },
  ]);
  await lower.do(id, { type: 'set-walk-away', value: 7 });
  await lower.do(id, { type: 'seal', round: 0 });
  expect(await mine(upper)).toMatchObject([{ waitingForMe: 'Another party has sealed' }]);
  expect(await mine(lower)).toMatchObject([{ waitingForMe: null }]);
  expect(await mine(facilitator)).toMatchObject([{ role: 'Facilitator', waitingForMe: null }]);
  expect(await mine(await signUp(app.url))).toEqual([]);
});

test('commands sent without waiting are applied in the order they were sent', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  const socket = await upper.connect();
  const send = (n) =>
    socket.emitWithAck('command', {
      negotiationId: id,
      commandId: `${n}`,
      ...setBounds({ x1: [n / 10, 3] }),
    });
  const numbers = [...Array(15).keys()];
  const answers = await Promise.all(numbers.map(send));
  expect(answers.map(({ seq }) => seq - answers[0].seq)).toEqual(numbers);
});

test('text is stored exactly, whatever SQL would make of it', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  const texts = [`'); DELETE FROM "Event"; --`, `\\'`, '$1 $$ \\', 'NULL', 'a \0 \ud800 📈'];
  for (const text of texts)
    await upper.do(id, { commandId: text.replace(/[\0\ud800]/gu, ''), type: 'message', text });
  expect((await historyOf(upper, id)).slice(3).map(({ text }) => text)).toEqual(texts);
});

test('the conversation comes in pages, without the entries that have no words', async () => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(app.url);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [1, 2] }, reason: 'First' });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [1, 2.2] } });
  await facilitator.do(id, { type: 'announce', text: 'Second' });
  await lower.do(id, { type: 'message', text: 'Third' });
  await facilitator.do(id, { type: 'pause' });
  const path = `/api/negotiations/${id}/history?only=words&limit=2`;
  const newer = await lower.must('GET', path);
  expect(newer.entries).toMatchObject([{ text: 'Third' }, { text: 'Second' }]);
  expect(await lower.must('GET', `${path}&before=${newer.next}`)).toMatchObject({
    entries: [{ reason: 'First' }],
    next: null,
  });
});
