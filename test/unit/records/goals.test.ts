// The workbook and the CSV of a negotiation with goals, measures, demands and priorities.
import { beforeAll, expect, test } from 'vitest';
import { FACILITATOR, PLANT, play } from '../../support/play';
import { OWN_DEMAND, twoPlantsGame } from '../../support/two-plants';
import { csvRows, sheetsOf, sheetXml } from './support';

let game, agreed, hours;
beforeAll(async () => {
  game = await twoPlantsGame({ confidential: true, privateBounds: true });
  agreed = game.rounds[8].proposals.find(({ id }) => id === 'sealed');
  hours = agreed.point.lille_hours + agreed.point.turin_hours + agreed.point.repairs;
});

test('the workbook has each goal, measure, demand and priority', async () => {
  const sheets = await sheetsOf(await game.export('xlsx', 'lille'));
  expect(sheets.Goals[1]).toMatchObject({
    Party: 'Head office',
    Goal: 'Service',
    Priority: 4,
    Target: 95,
    Worst: 60,
    'Agreed outcome': agreed.values['office.service'],
  });
  expect(sheets.Goals.map((row) => row['Overall weight'])).toEqual([0.75, 1, 0.5, 0.5, 0.5]);
  expect(sheets.Parties[0]).toMatchObject({
    Weight: 2,
    'Agreed satisfaction': agreed.partyMemberships.office,
  });
  expect(sheets.Measures).toMatchObject([
    { Measure: 'hours', Agreed: expect.closeTo(hours, 9), 'Without agreement': 1200 },
    { Measure: 'strain', 'Without agreement': expect.closeTo(17.31 * 80, 9) },
  ]);
  expect(sheets['Measure values'].find((row) => row.Proposal.startsWith('Sealed'))).toMatchObject({
    Round: 8,
    Agreed: true,
    Measure: 'hours',
    Value: expect.closeTo(hours, 9),
  });
  expect(sheets.Demands.filter(({ Round }) => Round === 2)).toMatchObject([
    { Party: 'Lille', On: OWN_DEMAND.on, Least: null, Most: OWN_DEMAND.max },
    { Party: 'Lille', On: 'turin_hours / hours', Least: 0.55, Most: null },
  ]);
  const service = sheets.Priorities.filter(({ Goal }) => Goal === 'Service');
  expect(service.map(({ Priority }) => Priority)).toEqual([1, 1, 1, 4, 4, 4, 4, 4, 4]);
  expect(sheets.Rounds[5].Note).toContain('demand hours <= 600 of Head office');
  expect(sheets.History.find(({ Event }) => Event === 'set-aside')).toMatchObject({
    Seat: 'Head office',
    Subject: 'hours <= 600',
    Text: '=Nobody can work so little.',
  });
});

test('the CSV has them too', async () => {
  const { data, errors } = csvRows(await game.export('csv'));
  const rows = (kind) => data.filter(({ Kind }) => Kind === kind);
  expect(errors).toEqual([]);
  expect(rows('agreement')).toMatchObject([
    {
      'Outcome: Head office: Margin (€)': String(agreed.values['office.margin']),
      'Satisfaction: Head office': String(agreed.partyMemberships.office),
    },
  ]);
  expect(Number(rows('agreement')[0]['Measure: hours (h)'])).toBeCloseTo(hours, 9);
  expect(rows('stated-target')[0]).toMatchObject({ Goal: 'Service', Text: '95' });
  expect(rows('demand-high')[0]).toMatchObject({ Round: '2', Party: 'Lille', Text: '913.7' });
  expect(rows('way-out-demand-high')).toMatchObject([{ Round: '5', Subject: 'hours' }]);
  expect(rows('set-aside')[0].Text).toBe("'=Nobody can work so little.");
});

test.each(['json', 'csv', 'xlsx'])(
  'as %s, only those who may see a secret get it',
  async (format) => {
    async function secretsIn(who) {
      const bytes = await game.export(format, who);
      const text = format === 'xlsx' ? sheetXml(bytes).join() : bytes.toString();
      return [/\b913\.7\b/, /\bstrain\b/, /\b17\.31\b/].map((secret) => secret.test(text));
    }
    expect(await secretsIn('lille')).toEqual([true, true, true]);
    expect(await secretsIn(FACILITATOR)).toEqual([true, false, false]);
    expect(await secretsIn('turin')).toEqual([false, false, false]);
  },
);

test('a workbook has no sheet for what its negotiation lacks', async () => {
  const plain = await play(PLANT, { searchNoDeal: false });
  const names = async () => Object.keys(await sheetsOf(await plain.export('xlsx')));
  const before = await names();
  for (const name of ['Goals', 'Measures', 'Demands', 'Priorities', 'Measure values'])
    expect(before).not.toContain(name);
  await plain.demand('plant', [{ on: 'x1 + x2', min: 1 }]);
  expect((await names()).filter((name) => !before.includes(name))).toEqual(['Demands']);
});
