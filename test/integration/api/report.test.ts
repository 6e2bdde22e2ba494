// What is filed after a negotiation: a report that is safe to pass on, and one fingerprint for the agreement.
import { beforeAll, describe, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { verifyRecord } from '@/lib/verify/verify';
import { signUp } from '../../support/client';
import { agree, example, seatedNegotiation } from '../../support/negotiation';
import { expectVerified, textOf } from '../../support/shown';
import { noDealIsKnown, useServer } from '../../support/suite';
import { OWN_DEMAND, twoPlants } from '../../support/two-plants';

const app = useServer();

const SECRETS = {
  title: 'Office and plant',
  parameters: { site: 5, margin: 5.1377 },
  parties: [
    { id: 'office', level: 'upper', maximize: '6 x + 3 y - x^2 - y^2', walkAway: 3.2461 },
    {
      id: 'plant',
      level: 'lower',
      confidential: true,
      maximize: 'x + margin y - 0.9 y^2',
      brief: 'Hold out.',
    },
  ],
  variables: [
    { name: 'x', owner: 'office', prefer: [0.1193, null] },
    { name: 'y', owner: 'plant' },
  ],
  constraints: [{ rule: 'x + y <= site' }, { rule: '3 x + 2 y <= 9' }],
};
const PLANTED = /\b(5\.1377|3\.2461|0\.1193|2\.9173|0\.2719)\b|Hold out/;

let people;
beforeAll(async () => {
  people = {
    facilitator: await signUp(app.url),
    parties: [await signUp(app.url), await signUp(app.url)],
  };
});

const reportOf = (client, id, query = '') =>
  client.must('GET', `/api/negotiations/${id}/report${query}`);
const balancedIn = ({ proposals }) => proposals.find(({ id }) => id === 'balanced');

describe('with every kind of secret', () => {
  let table, members;
  beforeAll(async () => {
    table = await seatedNegotiation(app.url, { problem: SECRETS, privateBounds: true, ...people });
    const { id, facilitator, upper, lower } = table;
    members = [facilitator, upper, lower];
    await upper.do(id, { type: 'set-bounds', bounds: { x: [2.95, 3] } });
    await lower.do(id, { type: 'set-bounds', bounds: { y: [0.2719, null] }, reason: 'Jobs.' });
    await upper.do(id, { type: 'set-bounds', bounds: { x: [0.1193, 2.9173] } });
    const { problem } = await facilitator.view(id);
    await facilitator.do(id, { type: 'amend', problem: { ...problem, parameters: { site: 3 } } });
    await lower.do(id, { type: 'propose', point: { x: 1, y: 1 } });
    await upper.do(id, { type: 'message', text: 'Nearly there.' });
    await agree(table);
    await noDealIsKnown(lower, id);
  });

  test('every member’s report is the same, and only a private copy has their figures', async () => {
    const { id, facilitator, upper, lower } = table;
    const reports = [];
    for (const member of members) {
      const { exportedBy, exportedAt, ...report } = await reportOf(member, id, '?private=false');
      reports.push(report);
      expect(await textOf(member, `/n/${id}/report`)).not.toMatch(PLANTED);
      expect(await reportOf(member, id, '?private')).toMatchObject({
        isPrivate: true,
        fingerprint: (await expectVerified(member, id)).fingerprint,
      });
    }
    expect(reports).toEqual([reports[0], reports[0], reports[0]]);
    expect(reports[0]).toMatchObject({ isPrivate: false, fingerprint: '' });
    expect(JSON.stringify(reports[0])).not.toMatch(PLANTED);
    const privately = (member) => textOf(member, `/n/${id}/report?private`);
    expect(await privately(upper)).toMatch(/Private copy.*2\.9173/s);
    expect(await privately(lower)).toContain('5.1377');
    expect(await privately(facilitator)).toContain('0.2719');
  });

  test('a plan with nobody’s bounds that was never on the table is only for who knows every goal', async () => {
    const { id, upper, lower } = table;
    expect((await reportOf(upper, id, '?private')).withoutBounds).toBeNull();
    expect((await reportOf(lower, id)).withoutBounds).toBeNull();
    expect((await reportOf(lower, id, '?private')).withoutBounds.values).toHaveProperty('plant');
  });

  test('the agreement has one fingerprint in every copy, also once an auditor is added', async () => {
    const { id, upper } = table;
    const { fingerprint } = (await upper.view(id)).agreement;
    expect(fingerprint).toMatch(/^[\da-f]{64}$/);
    const auditor = await table.addObserver();
    for (const member of [...members, auditor])
      expect((await expectVerified(member, id)).agreement.fingerprint).toBe(fingerprint);
    expect(await textOf(auditor, `/n/${id}/report`)).toContain(fingerprint);
    expect(await textOf(auditor, `/api/negotiations/${id}/export?format=csv`)).toContain(
      fingerprint,
    );
  });

  test.each([
    ['a message', ({ history }) => (history.find(({ text }) => text).text = 'Never.')],
    ['a title', ({ earlierVersions }) => (earlierVersions[0].problem.title = 'Another')],
    ['the fingerprint itself', ({ agreement }) => (agreement.fingerprint = '0'.repeat(64))],
  ])('a change to %s fails on the agreement’s fingerprint', async (_, change) => {
    const record = await expectVerified(table.upper, table.id);
    change(record);
    const { failure } = await verifyRecord({ ...record, fingerprint: fingerprintOf(record) });
    expect(failure).toMatchObject({
      part: 'fingerprint',
      message: expect.stringMatching(/agreement’s fingerprint/),
    });
  });
});

test('a sealed agreement has a fingerprint too, and a hidden party’s comparison is rough', async () => {
  const { id, upper, lower } = await seatedNegotiation(app.url, { problem: SECRETS, ...people });
  const opening = balancedIn((await upper.view(id)).round);
  await lower.do(id, { type: 'set-walk-away', value: 1 });
  for (const party of [upper, lower]) await party.do(id, { type: 'seal', round: 0 });
  const [first, second] = [await expectVerified(upper, id), await expectVerified(lower, id)];
  expect(first.agreement).toMatchObject({ proposal: 'sealed', fingerprint: expect.any(String) });
  expect(second.agreement).toEqual(first.agreement);
  const { values, satisfactions } = opening;
  expect((await reportOf(lower, id)).withoutBounds).toEqual({ values, satisfactions });
});

test('the report compares with the plan that nobody’s bounds shaped, by the last version', async () => {
  const { id, facilitator, upper } = await seatedNegotiation(app.url, people);
  const opening = balancedIn((await upper.view(id)).round).values;
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  const report = await reportOf(upper, id, '?private');
  expect(report).toMatchObject({ isPrivate: false, withoutBounds: { values: opening } });
  expect(balancedIn(report.round).values.uldm).toBeGreaterThan(opening.uldm);

  const problem = example();
  problem.constraints.push({ rule: 'x2 <= 1.3' });
  await facilitator.do(id, { type: 'amend', problem });
  const fresh = await seatedNegotiation(app.url, { problem, ...people });
  const { values } = balancedIn((await upper.view(fresh.id)).round);
  const amended = (await reportOf(upper, id)).withoutBounds.values;
  expect(values.uldm).not.toBeCloseTo(opening.uldm);
  for (const party of ['uldm', 'lldm']) expect(amended[party]).toBeCloseTo(values[party], 5);
});

test('with goals, demands and priorities, every copy verifies with the stored fingerprint', async () => {
  const problem = twoPlants({ confidential: true });
  const table = await seatedNegotiation(app.url, { problem, privateBounds: true, ...people });
  const { id, facilitator, parties, upper, lower } = table;
  const demands = [{ on: 'repairs', min: 17.93 }, OWN_DEMAND, { on: 'hours', min: 1100 }];
  await lower.do(id, { type: 'set-demands', demands });
  await upper.do(id, { type: 'set-priorities', weights: { 'office.service': 4 } });
  await facilitator.do(id, { type: 'set-aside', party: 'lille', demand: 0, reason: 'Not now.' });
  await agree(table);
  const { fingerprint } = (await upper.view(id)).agreement;
  expect(fingerprint).toMatch(/^[\da-f]{64}$/);
  for (const member of [facilitator, ...parties])
    expect((await expectVerified(member, id)).agreement.fingerprint).toBe(fingerprint);
  const [shared, own] = [await reportOf(lower, id), await reportOf(lower, id, '?private')];
  expect(shared.setAside).toMatchObject([{ party: 'lille', demand: null }]);
  expect(own.setAside).toMatchObject([{ demand: demands[0] }]);
  expect(JSON.stringify(shared)).not.toMatch(/\b(17\.93|913\.7|17\.31|strain)\b/);
});

test('a report has every offer, with only the figures that its reader may see', async () => {
  const table = await seatedNegotiation(app.url, { problem: SECRETS, ...people });
  const { id, upper, lower } = table;
  const [first, second] = [
    { x: 1, y: 1 },
    { x: 2, y: 1 },
  ];
  for (const point of [first, null, second]) await lower.do(id, { type: 'propose', point });
  for (const party of [upper, lower])
    await party.do(id, { type: 'accept', round: 3, proposal: 'plan-plant' });

  const { offers, earlierOffers } = await reportOf(lower, id);
  expect(earlierOffers).toBe(0);
  expect(offers.map(({ point, stillAs }) => [point, stillAs])).toEqual([
    [first, undefined],
    [second, 'plan-plant'],
  ]);
  expect(offers[0].entry.offered.values).toEqual({ office: 7 });
  const own = await reportOf(lower, id, '?private');
  expect(own.offers[0].entry.offered.values.plant).toBeCloseTo(5.2377);
});
