// A walk-away moves nothing that others see, and meets the others' only in a sealed settlement.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { startServer } from '../../support/server';
import { SEVERAL_GOALS } from '../../support/several-goals';
import { expectVerified } from '../../support/shown';
import { eventually, expectRefusal, noDealIsKnown } from '../../support/suite';
import { fixture, restoredStorage, runVerb } from '../../support/verbs';

const WITH_ROLES = example('head-office-and-plant');
const PLAIN = {
  ...WITH_ROLES,
  parties: WITH_ROLES.parties.map(({ walkAway: _walkAway, brief: _brief, ...party }) => party),
};
/** Head office wants little overtime too, and its profit is the second of its goals. */
const { maximize, unit, ...office } = PLAIN.parties[0];
const WITH_GOALS = {
  ...PLAIN,
  parties: PLAIN.parties.with(0, {
    ...office,
    goals: [
      { id: 'calm', minimize: 'overtime' },
      { id: 'profit', maximize, unit },
    ],
  }),
};
const walkAway = (value) => ({ type: 'set-walk-away', value });

let server;
beforeAll(async () => {
  // Made by the last release in which walk-aways shaped Balanced.
  server = await startServer(await restoredStorage(fixture('backup-v2-walk-aways.jsonl.gz')));
});
afterAll(() => server?.dispose());

async function signIn(email, url = server.url) {
  const client = new Client(url);
  expect(await client.signIn({ email, password: PASSWORD })).toBeNull();
  return client;
}

const withoutIdsAndTimes = (sent) =>
  JSON.stringify(sent)
    .replace(/\b[0-9a-f]{24}\b|\b[0-9a-f]{64}\b/g, 'id')
    .replace(/\d{4}-\d\d-\d\d[T ][\d:.]+Z?/g, 'time');

/** Plays one script, in which head office sets its walk-away at every turn. Gives all that the others were sent. */
async function sentToOthers(value) {
  const { id, facilitator, upper, lower, addObserver } = await seatedNegotiation(server.url, {
    problem: WITH_GOALS,
  });
  const others = [lower, facilitator, await addObserver()];
  await noDealIsKnown(lower, id);
  const sockets = [];
  for (const client of others) sockets.push(await client.join(id));
  const base = `/api/negotiations/${id}`;
  const sent = [];
  const amended = { ...WITH_GOALS, title: 'Amended' };
  for (const [who, action] of [
    [lower, { type: 'accept', round: 0, proposal: 'balanced' }],
    [upper, { type: 'set-bounds', bounds: { standard: [20, 60] } }],
    [upper, { type: 'propose', point: { standard: 40 } }],
    [upper, { type: 'set-demands', demands: [{ on: 'standard + overtime', max: 70 }] }],
    [upper, { type: 'set-priorities', weights: { 'office.profit': 3 } }],
    [lower, walkAway(2700)],
    [lower, { type: 'seal', round: 4 }],
    [facilitator, { type: 'set-aside', party: 'office', demand: 0, reason: 'It is not needed.' }],
    [facilitator, { type: 'amend', problem: amended }],
    [facilitator, { type: 'unseat', seat: 'office' }],
  ]) {
    if (value !== undefined) {
      await upper.do(id, { ...walkAway(value), goal: 'office.profit' });
      await upper.must('POST', `${base}/liveable-plan`, {});
    }
    for (const client of others) sent.push(await client.get('/api/negotiations'));
    sent.push(await who.do(id, action));
  }
  await noDealIsKnown(lower, id);
  for (const client of others) {
    for (const route of [
      '',
      '/rounds',
      '/history',
      '/holding-back',
      '/ask-cost',
      '/export?format=json',
      '/export?format=csv',
    ])
      sent.push(await client.get(base + route));
    sent.push(await client.post(`${base}/liveable-plan`, {}));
    sent.push(await client.post(`${base}/why`, { on: 'standard' }));
    sent.push(await client.post(`${base}/plan-check`, { point: { standard: 45 } }));
  }
  sent.push(
    await sockets[0].emitWithAck('preview', { negotiationId: id, bounds: { overtime: [0, 3] } }),
  );
  const { seq } = await facilitator.view(id);
  for (const socket of sockets) {
    await eventually(() => expect(socket.updates.at(-1).seq).toBe(seq));
    sent.push(socket.updates);
    socket.close();
  }
  return withoutIdsAndTimes(sent);
}

test('the others are sent the same whether a walk-away is high, low or never set', async () => {
  const never = await sentToOthers(undefined);
  expect(never).toContain('"sealed":["plant"]');
  expect(await sentToOthers(16000)).toBe(never);
  expect(await sentToOthers(12000)).toBe(never);
});

test('a walk-away answers with the present seq, reaches its holder’s tabs, counts once, and is in backups and in their data', async () => {
  const { id, upper } = await seatedNegotiation(server.url, { problem: PLAIN });
  const tab = await upper.join(id);
  const first = { ...walkAway(15111), commandId: randomUUID() };
  expect(await upper.do(id, first)).toEqual({ seq: 2 });
  await upper.do(id, walkAway(15222));
  await eventually(() =>
    expect(tab.updates.map(({ seq, walkAways }) => [seq, walkAways.office])).toEqual([
      [2, 15111],
      [2, 15222],
    ]),
  );
  tab.close();
  await upper.do(id, { type: 'message', text: 'Hello' });

  const file = path.join(server.env.PARLEY_DATA, 'backup.jsonl.gz');
  expect(await runVerb(['backup', file], server.env)).toMatchObject({ status: 0 });
  const restored = await startServer(await restoredStorage(file));
  try {
    const holder = await signIn(upper.email, restored.url);
    expect(await holder.do(id, first)).toEqual({ seq: 2 });
    expect((await holder.view(id)).walkAways).toEqual({ office: 15222 });
    expect((await holder.must('GET', '/api/account/export')).walkAways).toEqual([
      { negotiationId: id, walkAways: { office: 15222 } },
    ]);
  } finally {
    await restored.dispose();
  }
});

test('a negotiation with walk-aways can be deleted, but not once others have agreed by sealing', async () => {
  const open = await seatedNegotiation(server.url, { problem: WITH_ROLES });
  const { facilitator, parties, upper } = open;
  await upper.do(open.id, walkAway(15000));
  await facilitator.must('DELETE', `/api/negotiations/${open.id}`);

  const { id } = await seatedNegotiation(server.url, { problem: WITH_ROLES, facilitator, parties });
  for (const party of parties) await party.do(id, { type: 'seal', round: 0 });
  await expectRefusal(facilitator.request('DELETE', `/api/negotiations/${id}`), 409, 'finished');
  expect(await expectVerified(upper, id)).toMatchObject({
    version: 3,
    agreement: { proposal: 'sealed' },
  });
});

test('a sealed settlement goes by each goal’s walk-away, and keeps to a private demand', async () => {
  const table = await seatedNegotiation(server.url, {
    problem: SEVERAL_GOALS,
    privateBounds: true,
  });
  const { id, upper, lower, facilitator, parties } = table;
  async function sealAt(service) {
    await upper.do(id, { ...walkAway(service), goal: 'office.service' });
    for (const party of parties) await party.do(id, { type: 'seal', round: 1 });
    return upper.view(id);
  }
  await lower.do(id, { type: 'set-demands', demands: [{ on: 'z', max: 1 }] });
  await lower.do(id, { ...walkAway(10), goal: 'plant.load' });
  await upper.do(id, walkAway(10));
  await expectRefusal(upper.command(id, { ...walkAway(1), goal: 'plant.load' }), 403, 'forbidden');

  // Service is five times the load, so 10 hours allow 50 of it.
  expect(await sealAt(51)).toMatchObject({ status: 'open', sealedTriesLeft: 2 });
  const { agreement, round, walkAways } = await sealAt(49);
  expect(walkAways).toEqual({ 'office.margin': 10, 'office.service': 49 });
  const { values } = round.proposals.find((proposal) => proposal.id === 'sealed');
  expect(values['office.margin']).toBeGreaterThan(10 - 1e-6);
  expect(values['office.service']).toBeGreaterThan(49 - 1e-6);
  expect(values['plant.load']).toBeLessThan(10 + 1e-6);
  expect(agreement.point.z).toBeLessThan(1 + 1e-6);
  for (const member of [upper, lower, facilitator]) await expectVerified(member, id);
});

test('an automated counterpart seals once the person has', async () => {
  const person = await signUp(server.url);
  const { id, invitations } = await person.must('POST', '/api/negotiations', { problem: PLAIN });
  await person.must('POST', `/api/invitations/${invitations[0].token}`);
  await person.do(id, { type: 'automate', seat: 'plant', style: 'flexible' });
  await person.do(id, walkAway(13000));
  await person.do(id, { type: 'seal', round: 0 });
  await eventually(async () => expect((await person.view(id)).agreement?.proposal).toBe('sealed'));
});

test('at the upgrade the round and its acceptances stand, and walk-aways carry over, with one notice', async () => {
  const [office, plant] = [await signIn('office@example.com'), await signIn('plant@example.com')];
  const filed = JSON.parse(readFileSync(fixture('record-v2-walk-aways.json'), 'utf8'));
  const id = filed.negotiationId;
  expect(await office.view(id)).toMatchObject({
    seq: 5,
    round: filed.rounds[2],
    acceptances: { office: 'balanced' },
    walkAways: { office: 15810 },
    walkAwayCarriedOver: true,
  });
  await office.do(id, walkAway(15810));
  expect(await office.view(id)).not.toHaveProperty('walkAwayCarriedOver');
  expect((await expectVerified(office, id)).fingerprint).toBe(filed.fingerprint);

  // Even a plan, which changes no bound, makes a Balanced that no walk-away has shaped.
  await office.do(id, { type: 'propose', point: { standard: 40 } });
  await server.restart();
  const view = await plant.view(id);
  expect(view).toMatchObject({ walkAways: { plant: 2690 }, walkAwayCarriedOver: true });
  const valuesIn = ({ proposals }) => proposals.find((each) => each.id === 'balanced').values;
  expect(valuesIn(view.round).office).toBeCloseTo(valuesIn(filed.rounds[0]).office, 2);

  for (const party of [office, plant]) await party.do(id, { type: 'seal', round: 3 });
  const { rounds } = await expectVerified(plant, id);
  expect(rounds[4].proposals.at(-1).values.office).toBeCloseTo(valuesIn(filed.rounds[2]).office, 1);
});
