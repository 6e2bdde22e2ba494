// The exports of a negotiation with sets, tables and a tree.
import { beforeAll, expect, test } from 'vitest';
import { expanded } from '@/lib/problem/expanded';
import { outlineOf } from '@/lib/records/record-page';
import { flatProblem } from '@/lib/records/sheets/flat-sheet';
import { FACILITATOR, PLANT, play } from '../../support/play';
import { plantsGame } from '../../support/plants-game';
import { list } from '../../support/seeded';
import { csvRows, sheetsOf, sheetXml } from './support';

let game, agreed;
beforeAll(async () => {
  game = await plantsGame({ confidential: true });
  agreed = game.snapshot.storedState.agreement.point;
});

test('the JSON has the problem as it was written, with each set as a list', async () => {
  const { problem } = await game.file('office');
  const { sets, ...rest } = game.record('office').view.problem;
  expect(problem).toEqual({ ...rest, sets: expect.any(Object) });
  expect(problem.sets.month).toEqual(sets.month);
  expect(problem.sets.plant[1]).toEqual({ id: 'turin', label: 'Turin' });
  expect(expanded(problem).variables.map(({ name }) => name)).toEqual(Object.keys(agreed));
});

test('the workbook has a sheet for each table and for each agreed grid', async () => {
  const sheets = await sheetsOf(await game.export('xlsx', 'lille'));
  expect(sheets['Agreed make']).toHaveLength(3);
  expect(sheets['Agreed make'][2]).toMatchObject({
    plant: 'Turin',
    product: 'Valve',
    feb: agreed['make[turin,valve,feb]'],
  });
  expect(sheets['Table capacity'][0]).toEqual({ plant: 'Lille', capacity: 520 });
  expect(sheets.Summary).toContainEqual({
    Item: 'Sheet Table can_make',
    Value: 'The table can_make. An empty cell is 1. By plant, product',
  });
  expect(sheets.Structure).toContainEqual(
    expect.objectContaining({ Kind: 'max-formula', Subject: 'sales', Text: 'forecast' }),
  );
  expect(sheets.Parties[2]).toMatchObject({ Party: 'Lille', 'Reports to': 'Operations' });
  expect(sheets.Variables[0]).toMatchObject({ Variable: 'make[lille,pump,jan]', Owner: 'Lille' });
  expect(sheets.Constraints).toHaveLength(2);
  expect(sheets['Earlier versions']).toContainEqual(
    expect.objectContaining({ Kind: 'parameter', Subject: 'capacity[lille]', Text: 600 }),
  );
});

test('the CSV has each member and cell, and a column for each decision', async () => {
  const { data, errors } = csvRows(await game.export('csv'));
  const texts = (kind, subject) =>
    data.filter((row) => row.Kind === kind && row.Subject === subject).map(({ Text }) => Text);
  expect(errors).toEqual([]);
  expect(texts('member', 'plant[turin]')).toEqual(['Turin', 'Turin']);
  expect(texts('parameter', 'capacity[lille]')).toEqual(['600', '520']);
  expect(data.at(-1)['Variable: sales[pump,mar] (units)']).toBe(String(agreed['sales[pump,mar]']));
});

test.each(['json', 'csv', 'xlsx'])('as %s, a secret cell goes only to its own', async (format) => {
  async function secretsIn(who) {
    const bytes = await game.export(format, who);
    const text = format === 'xlsx' ? sheetXml(bytes).join() : bytes.toString();
    return [/\b1\.731\b/, /\b2\.917\b/, /effort\[turin/].map((secret) => secret.test(text));
  }
  expect(await secretsIn('lille')).toEqual([true, false, false]);
  expect(await secretsIn('operations')).toEqual([false, false, false]);
  expect(await secretsIn(FACILITATOR)).toEqual([false, false, false]);
});

test('figures beyond a spreadsheet’s last column get rows of their own', async () => {
  const plain = await play(PLANT, { searchNoDeal: false });
  const { view } = plain.record();
  const { head, layout } = outlineOf({ ...plain.snapshot, role: view.you }, view, []);
  const variables = [...list(17_000, (k) => ({ name: `gone${k}` })), { name: 'x1' }];
  const columns = { goals: [], variables, measures: [], yesOrNo: [] };
  const sheet = flatProblem({ ...head, layout: { ...layout, columns }, seatings: [], events: [] });
  const figures = [...sheet.rows].filter(([kind]) => kind === 'figure');
  expect(sheet.columns).toHaveLength(16_384);
  expect(figures[0].length).toBeLessThan(20);
  expect(figures.map((row) => row.slice(7, 9))).toEqual(
    [0, ...plain.analysis.parties.map(({ point }) => point.x1)].map((x) => ['Variable: x1', x]),
  );
});
