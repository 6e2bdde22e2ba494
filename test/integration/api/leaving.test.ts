// Deleting one's account, and what the operator can do about people who have gone.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { verifyRecord } from '@/lib/verify/verify';
import { Client, PASSWORD, signUp } from '../../support/client';
import { agree, example, seatedNegotiation } from '../../support/negotiation';
import { temporaryFolder } from '../../support/server';
import { expectVerified } from '../../support/shown';
import {
  eventually,
  expectRefusal,
  historyOf,
  noDealIsKnown,
  runSql,
  useOwnServer,
  useSharedRestart,
} from '../../support/suite';
import { runVerb } from '../../support/verbs';
import { workshopAt } from '../../support/workshop';

const app = useOwnServer();
const restart = useSharedRestart(app);
const titled = (title) => ({ ...example(), title });
const deleteAccount = (client, password = PASSWORD) =>
  client.request('DELETE', '/api/account', { password });
const signInAs = ({ email }) => new Client(app.url).signIn({ email, password: PASSWORD });

async function operate(...args) {
  const { status, stdout, stderr } = await runVerb(args, app.server.env);
  expect(status, stderr).toBe(0);
  return args.includes('--json') ? JSON.parse(stdout) : stdout;
}

async function everythingStored() {
  const file = path.join(temporaryFolder(), 'all.jsonl.gz');
  await operate('backup', file);
  return gunzipSync(readFileSync(file)).toString();
}

test.concurrent(
  'someone downloads their data, is told what stays, and deletes their account',
  async () => {
    const leaver = await signUp(app.url, 'Departing manager');
    const agreed = await seatedNegotiation(app.url, {
      problem: titled('Agreed'),
      parties: [leaver],
    });
    await agree(agreed);
    const open = await seatedNegotiation(app.url, { problem: titled('Open'), parties: [leaver] });
    await leaver.do(open.id, { type: 'accept', round: 0, proposal: 'balanced' });
    await leaver.must('PATCH', `/api/negotiations/${open.id}`, { archived: true });
    const led = await seatedNegotiation(app.url, { problem: titled('Led'), facilitator: leaver });
    await leaver.must('POST', '/api/negotiations', { problem: titled('Mine alone') });
    await leaver.must('POST', '/api/problems', { problem: titled('In my library') });
    await workshopAt(app.url, 1, { facilitator: leaver, title: 'Never held' });

    const data = await leaver.must('GET', '/api/account/export');
    expect(data).toMatchObject({
      account: { email: leaver.email },
      problems: [{ title: 'In my library' }],
      workshops: [{ title: 'Never held' }],
    });
    expect(data.negotiations.map(({ problem }) => problem.title).sort()).toEqual([
      'Agreed',
      'Led',
      'Mine alone',
      'Open',
    ]);
    expect(JSON.stringify(data)).not.toContain('argon2');
    expect(await leaver.must('GET', '/api/account/consequences')).toEqual({
      ended: [],
      deleted: ['Never held', 'Mine alone'],
      vacated: ['Open'],
      orphaned: ['Led'],
      kept: ['Agreed'],
    });

    const socket = await leaver.join(agreed.id);
    await noDealIsKnown(agreed.lower, agreed.id);
    const record = await expectVerified(agreed.lower, agreed.id);
    await expectRefusal(
      deleteAccount(leaver, 'a wrong guess'),
      400,
      'invalid',
      /not your password/,
    );
    expect((await deleteAccount(leaver)).status).toBe(200);
    await eventually(() => expect(socket.connected).toBe(false));
    await expectRefusal(leaver.get('/api/negotiations'), 401, 'unauthenticated');
    expect(await signInAs(leaver)).not.toBeNull();
    expect(await everythingStored()).not.toMatch(
      new RegExp(`${leaver.email}|Mine alone|In my library|Never held`),
    );

    await restart();
    expect(await expectVerified(agreed.lower, agreed.id)).toMatchObject({
      fingerprint: record.fingerprint,
      seats: { uldm: { name: 'Departing manager' } },
    });
    await expectRefusal(
      agreed.facilitator.command(agreed.id, { type: 'hand-over', personId: data.account.id }),
      400,
      'invalid',
    );
    const left = await expectVerified(open.lower, open.id);
    expect([left.seats.uldm, left.acceptances]).toEqual([null, {}]);
    await new Client(app.url).must('POST', '/api/accounts', {
      email: leaver.email,
      name: 'Successor',
      password: PASSWORD,
    });

    expect(await operate('negotiations', '--orphaned', '--json')).toMatchObject([
      { id: led.id, title: 'Led' },
    ]);
    const deputy = await signUp(app.url, 'Deputy');
    const watching = await led.upper.join(led.id);
    await operate('hand-over', led.id, deputy.email);
    await eventually(() =>
      expect(watching.updates.map(({ latest }) => latest.type)).toContain('handed-over'),
    );
    await deputy.do(led.id, { type: 'pause' });
    expect(
      (await historyOf(deputy, led.id)).find(({ type }) => type === 'handed-over').actor.name,
    ).toBe('The operator');
    expect((await expectVerified(deputy, led.id)).observers).toEqual([]);
    expect(await operate('negotiations', '--orphaned')).toContain('There are none');
  },
);

test.concurrent(
  'a corrected name shows in open negotiations, and leaves filed records as they were',
  async () => {
    const person = await signUp(app.url, 'Jhon');
    const filed = await seatedNegotiation(app.url, { facilitator: person, parties: [person] });
    await agree(filed);
    await noDealIsKnown(filed.lower, filed.id);
    const { fingerprint } = await expectVerified(filed.lower, filed.id);
    const open = await seatedNegotiation(app.url, { facilitator: person, parties: [person] });
    await person.do(open.id, { type: 'accept', round: 0, proposal: 'balanced' });

    await expectRefusal(person.post('/api/account/name', { name: ' ' }), 400, 'invalid');
    for (const name of [' John ', 'John'])
      expect(await person.must('POST', '/api/account/name', { name })).toEqual({ name: 'John' });
    const renamed = { facilitator: { name: 'John' }, seats: { uldm: { name: 'John' } } };
    expect(await open.lower.view(open.id)).toMatchObject(renamed);

    await restart();
    const record = await expectVerified(open.lower, open.id);
    expect(record).toMatchObject({ ...renamed, acceptances: { uldm: 'balanced' } });
    const changes = record.history.filter(({ type }) => type === 'name-changed');
    expect(changes).toMatchObject([{ from: 'Jhon', actor: { name: 'John' } }]);
    changes[0].from = 'Someone else';
    expect((await verifyRecord(record)).failure.message).toMatch(/not a member called/);
    for (const reader of [filed.lower, person])
      expect(await expectVerified(reader, filed.id)).toMatchObject({
        facilitator: { name: 'Jhon' },
      });
    expect((await expectVerified(filed.lower, filed.id)).fingerprint).toBe(fingerprint);
  },
);

test('a facilitator’s data holds each workshop whole, and a running one is said to end', async () => {
  const { facilitator, arrive, id } = await workshopAt(app.url, 3);
  const guests = [await arrive('Ana'), await arrive('Bo'), await arrive('Cy')];
  await agree({ id: guests[0].negotiationId, parties: guests.slice(0, 2) });

  const [workshop] = (await facilitator.must('GET', '/api/account/export')).workshops;
  expect(workshop).toMatchObject({ id, tables: 3, problem: { title: example().title } });
  expect(workshop.debrief.tables).toEqual(
    (await facilitator.must('GET', `/api/workshops/${id}/debrief`)).tables,
  );
  expect(workshop.results.map(({ status }) => status)).toEqual(['agreed', 'open']);
  expect(await verifyRecord(workshop.results[0])).toMatchObject({ ok: true });

  expect(await facilitator.must('GET', '/api/account/consequences')).toMatchObject({
    ended: ['Training'],
    kept: [],
  });
  await deleteAccount(facilitator);
  expect((await guests[2].view(guests[2].negotiationId)).status).toBe('closed');
});

test('a disabled account loses its sign-ins and sockets, and gets everything back when it is enabled', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url);
  const [socket, other] = [await upper.join(id), await lower.join(id)];
  await operate('disable', upper.email.toUpperCase());
  await expectRefusal(upper.get('/api/negotiations'), 401, 'unauthenticated');
  // The client may not have heard yet. It must then get no answer.
  if (socket.connected)
    await expect(socket.emitWithAck('join', { negotiationId: id })).rejects.toThrow(/disconnected/);
  expect([socket.connected, other.connected]).toEqual([false, true]);
  expect(await signInAs(upper)).toMatch(/disabled/);
  expect(await runVerb(['reset-link', upper.email], app.server.env)).toMatchObject({ status: 1 });
  const listed = (await operate('accounts', '--json')).find(({ email }) => email === upper.email);
  expect(listed.status).toBe('disabled');

  await operate('enable', listed.id);
  await expectRefusal(upper.get('/api/negotiations'), 401, 'unauthenticated');
  expect(await upper.signIn({ email: upper.email, password: PASSWORD })).toBeNull();
  expect((await upper.view(id)).you.seat).toBe('uldm');
  expect(await runVerb(['disable', 'nobody@example.com'], app.server.env)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No account'),
  });
});

test('a purge asks first, and leaves only a passing note of an agreed negotiation', async () => {
  const table = await seatedNegotiation(app.url, { problem: titled('To be forgotten') });
  const { id, upper } = table;
  await agree(table);
  const socket = await upper.join(id);
  expect(await runVerb(['purge', id], app.server.env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/To be forgotten.*--yes/),
  });
  expect((await upper.view(id)).status).toBe('agreed');
  await operate('purge', id, '--yes');
  await expectRefusal(upper.get(`/api/negotiations/${id}`), 404, 'not-found');
  await eventually(() =>
    expect(socket.received).toContainEqual(['removed', { negotiationId: id }]),
  );
  expect(await everythingStored()).not.toMatch(new RegExp(`To be forgotten|${id}`));

  const notes = async () => (await upper.must('GET', '/api/removals')).removals;
  expect(await notes()).toMatchObject([{ negotiationId: id, by: 'The operator' }]);
  await runSql(app.server, `UPDATE "Removal" SET at = at - interval '31 days'`);
  expect(await notes()).toEqual([]);
});

test('the verbs work with the server stopped', async () => {
  const person = await signUp(app.url);
  await app.server.stop();
  await operate('disable', person.email);
  expect(await operate('accounts')).toMatch(new RegExp(`${person.email}.*disabled`));
  await app.server.start();
  await expectRefusal(person.get('/api/problems'), 401, 'unauthenticated');
});
