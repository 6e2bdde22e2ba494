// Other solvers read the LP and MPS files of a plan with sets, and find Parley's optimum.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { solveRound } from '@/lib/fgp/round/round';
import { exportProblem } from '@/lib/formats/export';
import { LegalNames } from '@/lib/formats/lp/format';
import { checkProblem } from '@/lib/problem/check';
import { glpsol } from '../../support/glpsol';
import { byHighs } from '../../support/highs';
import { hasPeer } from '../../support/peers';
import { PLANTS } from '../../support/plants';

/** Its members differ only in what an LP file can't spell, and it has a max. */
const problem = checkProblem({
  ...PLANTS,
  sets: { ...PLANTS.sets, month: ['一月', '二月', 'x'.repeat(90)] },
  measures: PLANTS.measures.with(1, {
    name: 'cost',
    formula: 'sum(wage * load + 25 max(0, load - capacity / 2), month)',
  }),
});
const analysis = await analyse(problem);
const { best } = goalAnalyses(analysis)[0];
const exported = async (format) => Buffer.from(await exportProblem(problem, format)).toString();

const bounds = { 'make[lille,pump,二月]': [50, 150] };
const demands = { turin: [{ on: 'load', min: 120 }] };
const { proposals } = await solveRound(problem, analysis, bounds, { demands });
const models = await Promise.all(
  proposals
    .slice(0, 2)
    .map(async ({ id, achievement }) => [
      await lpFile(problem, analysis, bounds, id, { demands }),
      achievement,
    ]),
);

test('HiGHS solves the export in both formats, and a round’s two models', async () => {
  for (const [text, optimum] of [[await exported('lp'), best], ...models])
    expect(byHighs('lp', text)).toBeCloseTo(optimum, 5);
  expect(byHighs('mps', await exported('mps'))).toBeCloseTo(best, 5);
});

describe.runIf(hasPeer('glpsol'))('GLPK', () => {
  test('solves the export in both formats, and a round’s two models', async () => {
    for (const [text, optimum] of [[await exported('lp'), best], ...models])
      expect(glpsol('lp', text).optimum).toBeCloseTo(optimum, 5);
    const mps = (await exported('mps')).replace('OBJSENSE\n MAX\n', '');
    expect(glpsol('freemps', mps, { options: ['--max'] }).optimum).toBeCloseTo(best, 5);
  });
});

test('the key has every decision, however long its name', async () => {
  const text = await exported('lp');
  for (const { name } of problem.variables) expect(text).toContain(` stands for ${name}\n`);
  const legal = new LegalNames();
  const long = `make[${'x'.repeat(300)}]`;
  expect(['make[lille,jan]', long].map((name) => legal.give(name))[0]).toBe('make_lille_jan');
  expect(legal.key.join('')).toContain(long);
});
