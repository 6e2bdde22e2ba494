// What is unread, handing over, negotiating again, archiving and deleting.
import { expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { agree, example, seatedNegotiation } from '../../support/negotiation';
import { CONFIDENTIAL_PUMPS } from '../../support/pumps';
import { expectVerified } from '../../support/shown';
import { eventually, expectRefusal, useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();
const listOf = async (client, query = '') =>
  (await client.must('GET', `/api/negotiations${query}`)).negotiations;
const idsOf = async (client, query) => (await listOf(client, query)).map(({ id }) => id);
const idOf = async (client, id) => (await client.view(id)).you.id;
const remove = (client, path) => client.request('DELETE', path);

test('what is unread is the others’ doing since I last looked or acted, as I may see it', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url, { privateBounds: true });
  const path = `/api/negotiations/${id}`;
  const unread = async () => (await listOf(lower))[0].unread;
  expect(await unread()).toEqual({ entries: 0, messages: 0 });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [1, 2] }, reason: '"type":"message"' });
  const { seq } = await upper.do(id, { type: 'message', text: 'Well?' });
  expect(await unread()).toEqual({ entries: 2, messages: 1 });
  expect((await lower.must('GET', `${path}/unseen`)).entries).toMatchObject([
    { changes: null },
    { text: 'Well?' },
  ]);

  for (const seen of [seq - 1, 0]) await lower.must('PATCH', path, { seen });
  expect(await unread()).toEqual({ entries: 1, messages: 1 });
  await lower.must('PATCH', path, { seen: seq + 50 });
  await upper.do(id, { type: 'withdraw' });
  expect(await unread()).toEqual({ entries: 1, messages: 0 });
  await lower.do(id, { type: 'message', text: 'Soon.' });
  expect([await unread(), await lower.must('GET', `${path}/unseen`)]).toEqual([
    { entries: 0, messages: 0 },
    { entries: [], seen: { seq: seq + 2, round: 1 } },
  ]);
  for (const body of [{}, { archived: 'yes' }, { seen: -1 }])
    await expectRefusal(lower.request('PATCH', path, body), 400, 'invalid');
});

test('after an agreement access can still change, but not the agreement, nor the access of those who accepted it', async () => {
  const table = await seatedNegotiation(app.url);
  const { id, facilitator, lower } = table;
  await agree(table);
  const { agreement, acceptances } = await facilitator.view(id);
  const [auditor, visitor] = [await table.addObserver(), await table.addObserver()];
  const socket = await visitor.join(id);
  await facilitator.do(id, { type: 'unseat', seat: 'observer', personId: await idOf(visitor, id) });
  await eventually(() =>
    expect(socket.received).toContainEqual(['removed', { negotiationId: id }]),
  );
  await expectRefusal(visitor.get(`/api/negotiations/${id}/export`), 404, 'not-found');
  await expectRefusal(
    facilitator.command(id, { type: 'unseat', seat: 'lldm' }),
    403,
    'forbidden',
    /keeps its record/,
  );
  await expectVerified(lower, id);
  await expectRefusal(
    facilitator.post(`/api/negotiations/${id}/invitations`, { seat: 'lldm' }),
    409,
    'finished',
  );
  expect(await auditor.view(id)).toMatchObject({ status: 'agreed', agreement, acceptances });
  await expectVerified(auditor, id);

  await expectRefusal(remove(facilitator, `/api/negotiations/${id}`), 409, 'finished', /archive/);
});

test('negotiating again keeps the people, their briefs and the privacy, and links the two', async () => {
  const problem = structuredClone(CONFIDENTIAL_PUMPS);
  problem.parties[1].brief = 'The old line is about to fail.';
  const facilitator = await signUp(app.url);
  const first = await seatedNegotiation(app.url, {
    problem,
    privateBounds: true,
    facilitator,
    parties: [facilitator],
  });
  const { lower } = first;
  const auditor = await first.addObserver();
  await lower.do(first.id, { type: 'set-bounds', bounds: { overtime: [0, 20] } });
  await agree(first);
  const again = {
    problem: { ...(await facilitator.view(first.id)).problem, title: 'Next quarter' },
    after: first.id,
  };
  await expectRefusal(lower.post('/api/negotiations', again), 403, 'forbidden');
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', again);

  expect(invitations.map(({ seat }) => seat)).toEqual(['observer']);
  const view = await lower.view(id);
  expect(view).toMatchObject({
    privateBounds: true,
    seats: (await lower.view(first.id)).seats,
    observers: [{ name: 'Auditor' }],
  });
  expect(view.round.bounds).toEqual({});
  expect(view.problem.parties[1]).toMatchObject({
    confidential: true,
    brief: problem.parties[1].brief,
  });
  expect(JSON.stringify(await facilitator.view(id))).not.toContain('about to fail');
  const linked = (client, from) => client.must('GET', `/api/negotiations/${from}/linked`);
  expect(await linked(auditor, id)).toEqual({
    earlier: { id: first.id, title: 'Pumps' },
    later: [],
  });
  expect(await linked(auditor, first.id)).toEqual({
    earlier: null,
    later: [{ id, title: 'Next quarter' }],
  });
  expect(await linked(await first.addObserver(), first.id)).toEqual({ earlier: null, later: [] });
  await expectVerified(lower, id);

  const saved = await facilitator.must('POST', '/api/problems', again);
  const path = `/api/problems/${saved.id}`;
  await facilitator.must('PUT', path, { problem: again.problem, version: 1 });
  expect((await facilitator.must('GET', path)).after).toBe(first.id);
});

test('archiving takes it out of my own list alone, and can be undone', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url);
  await upper.must('PATCH', `/api/negotiations/${id}`, { archived: true });
  expect([await idsOf(upper), await idsOf(upper, '?archived=true'), await idsOf(lower)]).toEqual([
    [],
    [id],
    [id],
  ]);
  await upper.do(id, { type: 'message', text: 'Still here.' });
  await upper.must('PATCH', `/api/negotiations/${id}`, { archived: false });
  expect(await idsOf(upper)).toEqual([id]);
});

test('a deleted negotiation is gone for everyone, and its problem can be started again', async () => {
  const problem = { ...example(), title: 'Short-lived' };
  const { id, facilitator, upper, tokenFor } = await seatedNegotiation(app.url, { problem });
  const twin = await seatedNegotiation(app.url, { problem });
  await facilitator.do(id, { type: 'amend', problem: { ...problem, title: 'Amended' } });
  await upper.must('PATCH', `/api/negotiations/${id}`, { seen: 1 });
  const socket = await upper.join(id);
  expect((await remove(facilitator, `/api/negotiations/${id}`)).status).toBe(200);

  await eventually(() =>
    expect(socket.received).toContainEqual(['removed', { negotiationId: id }]),
  );
  for (const answer of [
    upper.get(`/api/negotiations/${id}`),
    upper.command(id, { type: 'withdraw' }),
    upper.get(`/api/invitations/${tokenFor('observer')}`),
    remove(facilitator, `/api/negotiations/${id}`),
  ])
    await expectRefusal(answer, 404, 'not-found');
  expect(await idsOf(upper)).toEqual([]);
  await expectVerified(twin.upper, twin.id);
  await twin.facilitator.must('DELETE', `/api/negotiations/${twin.id}`);
  await agree(await seatedNegotiation(app.url, { problem }));
});

test('an agreement with automated counterparts alone can be deleted', async () => {
  const person = await signUp(app.url);
  const { id, invitations } = await person.must('POST', '/api/negotiations', {
    problem: example(),
  });
  await person.must('POST', `/api/invitations/${invitations[0].token}`);
  await person.do(id, { type: 'automate', seat: 'lldm', style: 'flexible' });
  await person.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
  await eventually(async () => expect((await person.view(id)).status).toBe('agreed'));
  expect((await remove(person, `/api/negotiations/${id}`)).status).toBe(200);
});

test('a deletion and the last acceptance can’t both succeed', async () => {
  const { facilitator, parties } = await seatedNegotiation(app.url);
  const accept = { type: 'accept', round: 0, proposal: 'balanced' };
  for (let n = 0; n < 6; n++) {
    const { id } = await seatedNegotiation(app.url, { facilitator, parties });
    await parties[0].do(id, accept);
    const race = [
      () => parties[1].command(id, accept),
      () => remove(facilitator, `/api/negotiations/${id}`),
    ];
    const answers = await Promise.all((n % 2 ? race : race.toReversed()).map((send) => send()));
    expect(
      answers
        .map(({ body }) => body.error?.code ?? 'done')
        .sort()
        .join(),
    ).toMatch(/^done,(finished|not-found)$/);
  }
});

test('a workshop is deleted with its tables and guests, or only archived once people have agreed', async () => {
  const { id, code, facilitator, arrive, tableIds } = await workshopAt(app.url, 2);
  const guest = await arrive();
  await expectRefusal(remove(facilitator, `/api/negotiations/${tableIds[0]}`), 403, 'forbidden');
  await facilitator.must('DELETE', `/api/workshops/${id}`);
  await expectRefusal(guest.get('/api/negotiations'), 401, 'unauthenticated');
  await expectRefusal(facilitator.get(`/api/negotiations/${tableIds[1]}`), 404, 'not-found');
  await expectRefusal(facilitator.post('/api/workshops/join', { code }), 404, 'not-found');

  const played = await workshopAt(app.url, 2, { facilitator });
  await agree({ id: played.tableIds[0], parties: [await played.arrive(), await played.arrive()] });
  await expectRefusal(remove(facilitator, `/api/workshops/${played.id}`), 409, 'finished');
  await facilitator.must('PATCH', `/api/workshops/${played.id}`, { archived: true });
  expect((await facilitator.must('GET', '/api/workshops')).workshops).toEqual([]);
  expect((await facilitator.must('GET', '/api/workshops?archived=true')).workshops).toMatchObject([
    { id: played.id, tables: 2 },
  ]);
});
