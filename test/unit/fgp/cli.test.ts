import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, it, vi } from 'vitest';
import { addSolveVerbs } from '@/server/cli/solve';
import { problemOf } from './support/solve';

const folder = mkdtempSync(path.join(tmpdir(), 'parley-solve-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, problem) {
  writeFileSync(path.join(folder, name), JSON.stringify(problem.file));
  return path.join(folder, name);
}

async function parley(...args) {
  const [out, errors] = [vi.spyOn(console, 'log'), vi.spyOn(console, 'error')].map((spy) =>
    spy.mockImplementation(() => {}),
  );
  const program = new Command();
  addSolveVerbs(program);
  await program.parseAsync(args, { from: 'user' });
  const result = {
    lines: out.mock.calls.flat(),
    errors: errors.mock.calls.flat(),
    status: process.exitCode ?? 0,
  };
  vi.restoreAllMocks();
  process.exitCode = undefined;
  return result;
}

const unbounded = saved('unbounded.json', problemOf(['max x', 'min x'], { x: {} }));
const stuck = saved(
  'stuck.json',
  problemOf(['max x', 'max y'], { x: { prefer: [8, 9] }, y: { max: 5, prefer: [3, 4] } }, [
    'x + y <= 10',
  ]),
);

it('prints a line of JSON for each file, and carries on past a refusal', async () => {
  const { lines, status } = await parley(
    'payoff',
    '--json',
    unbounded,
    'missing.yaml',
    'examples/paper-2.yaml',
  );
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { file: unbounded, error: { code: 'invalid' } },
    { file: 'missing.yaml', error: { code: 'not-found' } },
    {
      file: 'examples/paper-2.yaml',
      analysis: {
        payoff: [
          [36, 8],
          [6, 16],
        ],
      },
    },
  ]);
  expect(status).toBe(1);
});

it('prints tables, and refusals apart from them', async () => {
  const { lines, errors } = await parley('solve', 'examples/paper-3.yaml', unbounded);
  expect(lines[0]).toMatch(/Distance from ideal \(L2\) +│[^│]+│ +0\.543443 │/);
  expect(lines[0]).toMatch(
    /\n\nSuggested plan: Balanced[^]*Balanced \(suggested\) │ +Model I │ +Model II[^]*equally close/,
  );
  expect(errors).toEqual([expect.stringContaining('Give x a max')]);
});

it('treats a deadlock as an answer', async () => {
  const { lines, status } = await parley('solve', stuck);
  expect(lines[0]).toMatch(/the constraint "c0"\n +the preference x >= 8[^]*8 to 9 │ +7 to 9/);
  expect(status).toBe(0);
});

it('says when another proposal is better for everyone, and when a party is below 0%', async () => {
  const bowls = ['min 1 + (x - 1)^2 + (y - 1)^2', 'min 1 + (x - 4)^2 + (y - 3)^2'];
  const beaten = saved('beaten.json', problemOf(bowls, { x: {}, y: {} }, ['x + y <= 5']));
  const squeezed = saved(
    'squeezed.json',
    problemOf(['max x', 'max y'], { x: { max: 4, prefer: [0, 1] }, y: { max: 4 } }, ['x + y <= 6']),
  );
  const { lines } = await parley('solve', beaten, squeezed);
  expect(lines[0]).toMatch(/is better for everyone than Model I:/);
  expect(lines[1]).toMatch(/: 1, satisfaction below 0%/);
  expect(lines[1]).not.toMatch(/better for everyone/);
});

it('names the suggested plan in JSON, beside the paper’s choice', async () => {
  const { lines } = await parley('solve', '--json', 'examples/paper-3.yaml', stuck);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { suggested: 'balanced', round: { recommended: 'model-1' } },
    { suggested: null },
  ]);
});

it('marks the closer of the two models', async () => {
  const file = saved(
    'apart.json',
    problemOf(['max x', 'max y'], { x: { max: 4 }, y: { max: 4 } }, [
      'x + 2 y <= 10',
      'x + y <= 6.5',
    ]),
  );
  const { round } = JSON.parse((await parley('solve', '--json', file)).lines[0]);
  const name = round.recommended === 'model-1' ? 'Model I' : 'Model II';
  const [text] = (await parley('solve', file)).lines;
  expect(text).toContain(`${name} (closer)`);
  expect(text).toContain(`${name} is the closer of the two`);
});

/** Ten units are shared out. The office wants x and, half as much, z; the plant wants y. */
function sharedOut(name, { demands, today = [] } = {}) {
  const goals = [
    { id: 'sales', name: 'Sales', maximize: 'x' },
    { id: 'stock', name: 'Stock', maximize: 'z', weight: 0.5, target: 5, worst: 0 },
  ];
  const file = {
    parties: [
      { id: 'office', name: 'Office', level: 'upper', goals, demands },
      { id: 'plant', name: 'Plant', level: 'lower', maximize: 'y' },
    ],
    variables: ['x', 'y', 'z'].map((name, j) => ({
      name,
      owner: name === 'y' ? 'plant' : 'office',
      current: today[j],
    })),
    measures: [{ name: 'used', formula: 'x + y + z', unit: 't' }],
    constraints: [{ name: 'Supply', rule: 'used <= 10' }],
  };
  return saved(name, { file });
}

it('prints goals under their party’s name, with targets, weights and measures', async () => {
  const file = sharedOut('goals.json');
  const { lines } = await parley('solve', file);
  // With a shortfall of s each, 10 (1 − s) twice, and 5 (1 − 2 s), add up to 10 where s is 1/2.
  expect(lines[0]).toMatch(/Office: Sales: 5, satisfaction 50.0%\n +Office: Stock: 0,/);
  expect(lines[0]).toMatch(/Office: satisfaction in all +│ +50.0% │[^]*used \(t\) +│ +10 │/);
  expect(lines[0]).toMatch(/Target +│ +10 │ +5 │ +10 │\n│ Weight +│ +1 │ +0.5 │ +1 │/);
  const answer = JSON.parse((await parley('solve', '--json', file)).lines[0]);
  expect(answer.measures.balanced.used).toBeCloseTo(10, 6);
});

it('says whether Balanced shares gains on today, or a loss', async () => {
  const { lines } = await parley(
    'solve',
    sharedOut('growth.json', { today: [3, 3, 1] }),
    sharedOut('cut.json', { today: [6, 6, 3] }),
  );
  expect(lines[0]).toContain('Balanced, which shares the gains on today’s plan.');
  expect(lines[1]).toContain('Balanced, which shares the loss');
  expect(lines[1]).not.toContain('walk-away');
});

it('uses the file’s demands, and names them in a deadlock and its way out', async () => {
  const demands = [
    { on: 'x', max: 9 },
    { on: 'x + z', min: 12 },
  ];
  const { lines } = await parley('solve', sharedOut('demanding.json', { demands }));
  expect(lines[0]).toMatch(/the constraint "Supply"\n +the demand of Office that x \+ z >= 12/);
  expect(lines[0]).toMatch(/Widened │\n[^\n]+\n│ Office: x \+ z +│ +12 to any │ +10 to any │\n└/);
});
