import katex from 'katex';
import { expect, it } from 'vitest';
import * as statement from '@/app/_features/working/statement';
import * as steps from '@/app/_features/working/steps';
import { displayModelOf } from '@/lib/display/display-model';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds, preferredDemands } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { weightsOf } from '@/lib/fgp/weights';
import { checkProblem } from '@/lib/problem/check';
import { officeAndUnits } from '@/test/support/many-parties';
import { PLANTS } from '@/test/support/plants';
import { PUMPS } from '@/test/support/pumps';
import { example, problemOf } from '../advice/problems';

async function working(problem, bounds = preferredBounds(problem)) {
  const analysis = await analyse(problem);
  const round = await solveRound(problem, analysis, bounds);
  const { goals } = displayModelOf(problem.file, analysis);
  const weights = weightsOf(problem.file).map(({ overall }) => overall);
  const formulas = [
    ...[
      statement.objectiveFormulas,
      statement.ruleFormulas,
      statement.limitFormulas,
      steps.bestFormulas,

      steps.linearFormulas,
    ].flatMap((step) => step(problem, goals)),
    ...steps.membershipFormulas(goals),
    ...statement.boundFormulas(problem, bounds),
    ...['model-1', 'model-2'].flatMap((model) =>
      steps.modelFormulas(problem, goals, round, model, weights),
    ),
    ...statement.measureFormulas(problem),
    ...steps.weightFormulas(goals, weights),
    ...statement.demandFormulas(problem, preferredDemands(problem)),
    ...round.proposals
      .filter(({ id }) => id === 'balanced')
      .flatMap((plan) =>
        steps.balancedFormulas(
          problem,
          goals,
          plan,
          { method: 3, meetsToday: round.meetsWalkAways },
          weights,
        ),
      ),
    ...steps.distanceFormulas(goals, analysis.distanceBasis, round),
  ];
  const all = [steps.payoffTex(goals), ...formulas.map(({ tex }) => tex)];
  for (const tex of all) katex.renderToString(tex, { throwOnError: true, strict: false });
  expect(all.join()).not.toMatch(/NaN|undefined/);
  return all.join('\n');
}

it('writes the paper’s first example with its numbers', async () => {
  const text = await working(example('paper-1'));
  expect(text).toContain('10.558 & 6.4216');
  expect(text).toContain('\\xi_1 = 0.7531 x_{1} + 0.50207 x_{2} - 1.2593');
  expect(text).toContain('0.25 \\le x_{2} \\le 3');
  expect(text).toMatch(/\\dfrac\{10\.114\}\{10\.558\}.* = 0\.0(599|600)/);
});

it('turns the ratio over for a party that minimises', async () => {
  expect(await working(example('paper-3'))).toContain('\\dfrac{0.75}{1.5625}');
});

it('drops the cap beyond tolerance, and has no answer in a deadlock', async () => {
  expect(await working(example('paper-1'), { x1: [0, 0.5], x2: [0, 0.5] })).not.toContain(
    'd_i \\le 1',
  );
  expect(await working(example('paper-1'), { x1: [9, 10] })).not.toContain('L_2');
});

it('shows enough digits to tell a best from a worst', async () => {
  const problem = problemOf({ a: 'max 1000000 + 0.5 x', b: 'min x - 5' }, { x: ['a', 0, 1] });
  expect(await working(problem)).toContain('{1000000.5 - 1000000}');
});

it('typesets four parties, and any name', async () => {
  await working(example('water-authority'));
  expect(
    await working(
      problemOf(
        { a: 'max __proto__', b: 'max 水' },
        Object.fromEntries([
          ['__proto__', ['a', 0, 1]],
          ['水', ['b', 0, 1]],
        ]),
      ),
    ),
  ).toContain('水');
});

it('shows weights, stated levels, ratios, a max and demands', async () => {
  const text = await working(example('pump-factory'));
  expect(text).toContain('v_2 = 0.5');
  expect(text).toContain('\\alpha = v_1 d_1 + v_2 d_2');
  expect(text).toContain('\\mu_2 = 1 - \\dfrac{98 - Z_2}{98 - 80}');
  expect(text).toMatch(/Z_3 = \\dfrac/);
  expect(text).toMatch(/\\xi_4 = .*\\max/);
  expect(text).toContain('2800 \\le \\textit{hours}');
});

it('shows what is written over sets once, as it was written', async () => {
  const problem = checkProblem(PLANTS);
  expect(await working(problem)).toContain('0 \\le \\textit{sales} \\le \\textit{forecast}');
  expect(statement.ruleFormulas(problem).map(({ note }) => note)).toEqual([
    'Capacity, for each plant and month',
    'Supply, for each product and month',
  ]);
});

it('writes the models of many goals as sums', async () => {
  const text = await working(checkProblem(officeAndUnits(9, 1)));
  expect(text).toContain('\\sum_i d_i');
  expect(text).toMatch(/^d_9 = [\d.]+$/m);
});

it('gives a yes-or-no decision as Yes or No, in plans, limits and bounds', async () => {
  const text = await working(checkProblem(PUMPS), { lease: [1, 1] });
  expect(text).toMatch(/= \(\d+,\\ \\text\{Yes\},/);
  expect(text).toContain('\\textit{lease} = \\text{Yes}');
  expect(text).toContain('\\{\\text{No} = 0,\\ \\text{Yes} = 1\\}');
});
