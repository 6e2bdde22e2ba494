// A workshop whose roles have several goals, measures and secrets.
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();

/** Twelve units are shared out. Each goal's best is 12 units' worth, and its worst is 0. */
const problem = {
  title: 'Three uses',
  parties: [
    {
      id: 'office',
      name: 'Office',
      level: 'upper',
      goals: [
        { id: 'sales', name: 'Sales', maximize: 'x' },
        { id: 'stock', name: 'Stock', maximize: 'z' },
      ],
    },
    { id: 'plant', name: 'Plant', level: 'lower', maximize: 'earned', confidential: true },
  ],
  variables: [
    { name: 'x', owner: 'office' },
    { name: 'z', owner: 'office' },
    { name: 'y', owner: 'plant' },
  ],
  measures: [
    { name: 'used', formula: 'x + y + z' },
    { name: 'earned', formula: '7919 y', owner: 'plant' },
  ],
  constraints: [{ name: 'Supply', rule: 'used <= 12' }],
};

test('the board and the debrief follow each table’s priorities, and keep private measures', async () => {
  const { id, facilitator, arrive, board, tableIds } = await workshopAt(app.url, 1, { problem });
  const [table] = tableIds;
  const guests = [await arrive(), await arrive()];
  const satisfaction = async () => (await board()).tables[0].satisfaction;
  expect(await satisfaction()).toEqual({ office: expect.closeTo(1 / 3, 5), plant: 0.3 });

  // Stock may now give up twice as much, and so gets nothing.
  await guests[0].do(table, { type: 'set-priorities', weights: { 'office.sales': 2 } });
  expect(await satisfaction()).toEqual({ office: expect.closeTo(0.5, 5), plant: 0.5 });
  for (const guest of guests)
    await guest.do(table, { type: 'accept', round: 1, proposal: 'balanced' });

  const path = `/api/workshops/${id}/debrief`;
  const debrief = await facilitator.must('GET', path);
  expect(debrief.tables[0].priorities).toMatchObject({ 'office.sales': 2 });
  const response = await facilitator.fetch(`${path}?format=xlsx`);
  const sheets = await readWorkbook(Buffer.from(await response.arrayBuffer()));
  const rowsOf = (name, headings) => {
    const [head, ...rows] = sheets.find(({ sheet }) => sheet === name).data;
    return rows.map((row) => headings.map((heading) => row[head.indexOf(heading)]));
  };
  const near = (figure) => expect.closeTo(figure, 4);
  expect(rowsOf('Outcomes', ['Party', 'Goal', 'Agreed outcome', 'Party’s satisfaction'])).toEqual([
    ['Office', 'Sales', near(6), near(0.5)],
    ['Office', 'Stock', near(0), near(0.5)],
    ['Plant', null, null, 0.5],
  ]);
  expect(rowsOf('Measures', ['Measure', 'Agreed'])).toEqual([['used', near(12)]]);
  expect(JSON.stringify([debrief, sheets, await board()])).not.toMatch(/7919|earned/);
});
