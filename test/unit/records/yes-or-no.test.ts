// Yes-or-no decisions in the exports.
import { beforeAll, expect, test } from 'vitest';
import { play } from '../../support/play';
import { csvRows, sheetsOf } from './support';

const SITES = {
  title: 'Which sites to open',
  sets: { site: ['north', 'south'] },
  parties: [
    { id: 'office', level: 'upper', maximize: '3 open[north] + 2 open[south] - crews' },
    { id: 'plant', level: 'lower', maximize: 'crews' },
  ],
  variables: [
    { name: 'open', over: ['site'], owner: 'office', type: 'binary' },
    { name: 'crews', owner: 'plant', type: 'integer', max: 2 },
  ],
  constraints: [{ rule: 'sum(open) <= 1' }],
};

let game;
beforeAll(async () => {
  game = await play(SITES);
  await game.act('office', { type: 'set-bounds', bounds: { 'open[south]': [1, 1] } });
  await game.act('plant', { type: 'set-bounds', bounds: { crews: [1, 1] } });
  for (const party of ['office', 'plant'])
    await game.act(party, { type: 'accept', round: 2, proposal: 'balanced' });
});

test('the workbook says Yes and No, and leaves other ones as numbers', async () => {
  const sheets = await sheetsOf(await game.export('xlsx', 'office'));
  expect(sheets.Variables.map(({ Agreed }) => Agreed)).toEqual(['No', 'Yes', 1]);
  expect(sheets['Agreed open'].map(({ open }) => open)).toEqual(['No', 'Yes']);
  expect(sheets['Bound changes'].map((row) => row['Low after'])).toEqual(['Yes', 1]);
  expect(sheets.Decisions.at(-2)).toMatchObject({ 'Low bound': 'Yes', Balanced: 'Yes' });
});

test('the CSV keeps its numbers for scripts, and has the words in columns of their own', async () => {
  const { data } = csvRows(await game.export('csv', 'office'));
  const agreement = data.find(({ Kind }) => Kind === 'agreement');
  expect(agreement).toMatchObject({
    'Variable: open[north]': '0',
    'Yes or no: open[north]': 'No',
    'Yes or no: open[south]': 'Yes',
  });
  expect(agreement).not.toHaveProperty(['Yes or no: crews']);
});
