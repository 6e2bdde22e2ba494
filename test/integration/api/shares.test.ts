// The limits that keep one person from filling the server, and long histories in pages.
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { list } from '../../support/seeded';
import { expectRefusal, noDealIsKnown, useOwnServer, useServer } from '../../support/suite';

const limited = useOwnServer({ PARLEY_RATE_LIMITS: 'on' });
const app = useServer();

test('starting a problem that is already analysed counts like any other, and so does each table', async () => {
  const facilitator = await signUp(limited.url);
  const problem = example();
  const workshop = (tables) =>
    facilitator.post('/api/workshops', { title: 'Training', problem, tables });
  for (let made = 0; made < LIMITS.newTablesPerHour - 100; made += 100)
    expect((await workshop(100)).status).toBe(201);
  expect((await workshop(99)).status).toBe(201);
  await expectRefusal(workshop(2), 429, 'rate-limited');
  expect((await facilitator.post('/api/negotiations', { problem })).status).toBe(201);
  await expectRefusal(facilitator.post('/api/negotiations', { problem }), 429, 'rate-limited');

  const another = await signUp(limited.url);
  const answers = await Promise.all(
    list(250, () => another.post('/api/problems/analyse', { problem })),
  );
  expect(answers.filter(({ status }) => status === 429)).toHaveLength(10);
});

test('a full library takes no more, but can be made smaller', async () => {
  // Not on the shared server, whose later tests would have to vacuum all this.
  const owner = await signUp(limited.url);
  const draft = (megabytes) => ({ problem: 'title: Large', yaml: '#'.repeat(megabytes * 2 ** 20) });
  const saved = [];
  for (let count = 0; count < 19; count++)
    saved.push(await owner.must('POST', '/api/problems', draft(10)));
  const { body } = await owner.post('/api/problems', draft(10));
  expect(body.error).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('200 MB'),
  });
  const small = await owner.must('POST', '/api/problems', draft(0));
  await expectRefusal(
    owner.request('PUT', `/api/problems/${small.id}`, { ...draft(10), version: 1 }),
    413,
    'too-large',
  );
  await owner.must('PUT', `/api/problems/${saved[0].id}`, { ...draft(0), version: 1 });
  await owner.must('POST', '/api/problems', draft(10));
  await (await signUp(limited.url)).must('POST', '/api/problems', draft(10));
});

test('large rounds come in pages of bytes, and the exports and the report still cover them all', async () => {
  const names = list(
    300,
    (j) => `a_decision_with_a_rather_long_name_so_that_rounds_are_large_${j}`,
  );
  const problem = {
    title: 'Large',
    parties: ['upper', 'lower'].map((level, half) => ({
      id: level,
      level,
      maximize: names
        .map((name, j) => `${1 + ((j + half) % 2)} ${name} - 0.1 ${name}^2`)
        .join(' + '),
    })),
    variables: names.map((name) => ({ name, owner: 'upper', max: 10 })),
    constraints: [],
  };
  const { id, upper } = await seatedNegotiation(app.url, { problem });
  const ROUNDS = 45;
  for (let round = 1; round <= ROUNDS; round++)
    await upper.do(id, {
      type: 'set-bounds',
      bounds: Object.fromEntries(names.map((name) => [name, [round / 100, 10]])),
    });

  const path = `/api/negotiations/${id}`;
  const numbers = [];
  for (let after = -1; after !== null;) {
    const { rounds, next } = await upper.must('GET', `${path}/rounds?after=${after}&limit=500`);
    expect(JSON.stringify(rounds).length).toBeLessThan(1_300_000);
    numbers.push(...rounds.map(({ number }) => number));
    after = next;
  }
  expect(numbers).toEqual(list(ROUNDS + 1, (number) => number));
  const seqs = [];
  for (let before = ''; before !== null;) {
    const { entries, next } = await upper.must('GET', `${path}/history?before=${before}&limit=500`);
    expect(JSON.stringify(entries).length).toBeLessThan(1_100_000);
    seqs.push(...entries.map(({ seq }) => seq));
    before = next;
  }
  expect(seqs.reverse()).toEqual(list(ROUNDS + 3, (seq) => seq));

  await noDealIsKnown(upper, id);
  const response = await upper.fetch(`${path}/export?format=json`);
  expect(response.headers.get('content-length')).toBeNull();
  const record = readRecordFile(new Uint8Array(await response.arrayBuffer()));
  expect(await verifyRecord(record)).toEqual({ ok: true, unchecked: [] });
  const report = await upper.must('GET', `${path}/report`);
  expect(report.fingerprint).toBe(record.fingerprint);
  expect(report.ending.at(-1)).toMatchObject({ changes: { length: 5 }, moreChanges: 295 });
});

test('a socket command over the limit is answered, and the connection stays', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  const socket = await upper.join(id);
  const send = (text) =>
    socket.emitWithAck('command', {
      negotiationId: id,
      commandId: randomUUID(),
      type: 'message',
      text,
    });
  for (const text of ['x'.repeat(1.1 * LIMITS.commandBytes), '€'.repeat(LIMITS.commandBytes)])
    expect((await send(text)).error.code).toBe('too-large');
  expect((await send('Still here.')).ok).toBe(true);
});

test.each(['0000-01-01T00:00:00Z', '9999-12-31T23:59:59-23:59'])(
  'a deadline of %s is refused, at a table and in a workshop',
  async (deadline) => {
    const { id, facilitator } = await seatedNegotiation(app.url);
    const workshop = await facilitator.must('POST', '/api/workshops', {
      title: 'Training',
      problem: example(),
      tables: 1,
    });
    for (const path of [`/api/negotiations/${id}`, `/api/workshops/${workshop.id}`]) {
      const set = (time) =>
        facilitator.post(`${path}/commands`, {
          commandId: randomUUID(),
          type: 'set-deadline',
          deadline: time,
        });
      expect((await set(deadline)).body.error).toMatchObject({
        code: 'invalid',
        field: 'deadline',
      });
      for (const time of ['1970-01-01T00:00:00Z', '9999-12-31T23:59:59.000Z']) {
        expect((await set(time)).status).toBe(200);
        expect(Date.parse((await facilitator.must('GET', path)).deadline)).toBe(Date.parse(time));
      }
    }
  },
);

test('a control character in a message is shown in the CSV, and kept in the JSON', async () => {
  const { id, upper } = await seatedNegotiation(app.url);
  await upper.do(id, { type: 'message', text: 'a\0b\u001ac' });
  const exported = async (format) =>
    (await upper.get(`/api/negotiations/${id}/export?format=${format}`)).body;
  expect(await exported('csv')).toContain('a␀b␚c');
  expect((await exported('json')).history.at(-1).text).toBe('a\0b\u001ac');
});
