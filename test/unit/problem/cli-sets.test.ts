// What the command line prints of a problem with sets.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { fillWorkbook } from '@/lib/formats/workbook/fill';
import { PLANTS } from '../../support/plants';
import { list } from '../../support/seeded';
import { refusal, runVerb } from '../../support/verbs';

const folder = mkdtempSync(join(tmpdir(), 'parley-sets-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(verb, problem, ...options) {
  const path = join(folder, 'problem.json');
  writeFileSync(path, JSON.stringify(problem));
  return runVerb([verb, path, ...options]);
}

/** The cells of each row of the table that follows a caption. */
function gridAfter(caption, stdout) {
  const [table] = stdout.split(`${caption}\n`)[1].split('┘');
  const rows = table.split('\n').filter((line) => line.startsWith('│'));
  return rows.map((row) =>
    row
      .split('│')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

test('solve prints each variable and measure over sets as a grid', async () => {
  const { stdout } = await run('solve', PLANTS);
  const { round, measures } = JSON.parse((await run('solve', PLANTS, '--json')).stdout);
  const { point } = round.proposals.find(({ id }) => id === 'balanced');
  const make = gridAfter('make (units), in the suggested plan:', stdout);
  expect(make[0]).toEqual(['plant', 'product', 'jan', 'feb', 'mar']);
  expect(make[3].slice(0, 2)).toEqual(['Turin', 'Valve']);
  expect(Number(make[3][3])).toBeCloseTo(point['make[turin,valve,feb]'], 2);
  const cost = gridAfter('cost (€), in the suggested plan:', stdout);
  expect(Number(cost[1][1])).toBeCloseTo(measures.balanced['cost[lille]'], 1);
  expect(stdout).not.toContain('make[');
});

test('with many goals, each has a line and none has a column', async () => {
  const { stdout } = await run('payoff', {
    sets: { unit: list(12, (k) => `u${k}`) },
    parties: [
      { id: 'top', minimize: 'sum(x)' },
      { each: 'unit', reportsTo: 'top', maximize: 'x' },
    ],
    variables: [{ name: 'x', over: ['unit'], owner: 'unit', max: 5 }],
    constraints: ['sum(x) <= 20'],
  });
  expect(stdout).toMatch(/│ u11 +│ +5 │ +0 │\n/);
  expect(stdout).toContain('With 13 goals');
});

test('convert and fill say what to do where they can’t help', async () => {
  expect(await run('convert', PLANTS, '--to', 'csv')).toMatchObject(refusal(/xlsx/));
  expect(() => fillWorkbook(new Uint8Array(), PLANTS, {})).toThrow(/export.*Excel workbook/);
});
