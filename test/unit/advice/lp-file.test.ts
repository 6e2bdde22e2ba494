import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';
import { glpsol } from '../../support/glpsol';
import { hasPeer } from '../../support/peers';
import { example, problemOf } from './problems';

const highs = await loadHighs();
const hasGlpk = hasPeer('glpsol');

async function expectReadBack(problem, bounds, status = 'ok', asks = {}) {
  const analysis = await analyse(problem);
  const round = await solveRound(problem, analysis, bounds, asks);
  expect(round.status).toBe(status);
  for (const model of ['model-1', 'model-2']) {
    const text = await lpFile(problem, analysis, bounds, model, asks);
    const { Status, ObjectiveValue, Columns } = highs.solve(text);
    expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(255);
    expect(Status).toBe(status === 'deadlock' ? 'Infeasible' : 'Optimal');
    if (status === 'deadlock') continue;
    // GLPK's presolver loses coefficients that are 1e10 times smaller than others in their row.
    if (hasGlpk)
      expect(glpsol('lp', text, { options: ['--nopresol'] }).optimum).toBeCloseTo(
        ObjectiveValue,
        6,
      );
    expect(ObjectiveValue).toBeCloseTo(
      round.proposals.find(({ id }) => id === model).achievement,
      6,
    );
    expect(Object.keys(Columns)).toHaveLength(
      problem.variables.length + problem.goals.length + Number(model === 'model-2'),
    );
  }
}

it.each([
  'paper-1',
  'paper-2',
  'paper-3',
  'head-office-and-plant',
  'second-line',
  'water-authority',
])('gives another solver the same achievements for %s', (name) =>
  expectReadBack(example(name), preferredBounds(example(name))),
);

const WEIGHTED = {
  title: 'Weighted',
  parties: [
    { id: 'a', level: 'upper', weight: 2, maximize: '3 x + z', target: 28, worst: 2 },
    {
      id: 'b',
      level: 'lower',
      goals: [
        { id: 'output', maximize: 'y', weight: 3 },
        { id: 'spare', maximize: 'z', target: 20, worst: 0 },
      ],
    },
  ],
  variables: [
    { name: 'x', owner: 'a', max: 10 },
    { name: 'y', owner: 'b', max: 10 },
    { name: 'z', owner: 'b', max: 100 },
  ],
  constraints: [{ rule: 'x + y + 0.2 z <= 12' }],
};

it.each([
  ['weights and stated levels', 'ok', {}],
  ['priorities', 'ok', { priorities: { 'b.spare': 7 } }],
  [
    'demands',
    'ok',
    { demands: { a: [{ on: 'x - y', min: 1, max: 2 }], b: [{ on: 'z', max: 4 }] } },
  ],
  ['a goal past its target', 'ok', { demands: { b: [{ on: 'z', min: 40 }] } }],
  ['demands that clash', 'deadlock', { demands: { b: [{ on: 'x +\ny', min: 13 }] } }],
])('gives another solver the same achievements under %s', (_, status, asks) =>
  expectReadBack(checkProblem(WEIGHTED), {}, status, asks),
);

it('drops the cap beyond tolerance', () =>
  expectReadBack(example('paper-1'), { x1: [0, 0.5], x2: [0, 0.5] }, 'beyond-tolerance'));

it('is readable and infeasible when a bound crosses a limit', () =>
  expectReadBack(example('paper-1'), { x1: [-2, -1] }, 'deadlock'));

it('keeps coefficients that are tiny only because of their units', () => {
  const problem = problemOf({ a: 'max x', b: 'max y' }, { x: ['a', 0, 4e10], y: ['b', 0, 4e10] }, [
    '1e-10 x + 1e-10 y <= 5',
  ]);
  return expectReadBack(problem, { x: [null, 2.5e10], y: [null, 3e10] });
});

it('writes ranges, equations, free variables and empty rules', () => {
  const variables = { x: ['a', null, 4], y: ['b', null], z: ['b', -3, -3], unused: ['b'] };
  const problem = problemOf({ a: 'max x', b: 'max y' }, variables, [
    '1 <= x + y <= 6',
    'y + z <= 1',
    'z = -3',
    'x - x <= 3',
  ]);
  return expectReadBack(problem, { x: [null, 2.5] });
});

it('makes any name legal, and keeps names apart', () => {
  const names = [
    'end',
    'st',
    'free',
    'e1',
    'inflow',
    'nan',
    'gamma',
    'd_a',
    'größe',
    'été',
    'ete',
    '水',
    '米',
    '__proto__',
    'constructor',
    'v_end',
  ];
  const problem = checkProblem({
    title: 'Two lines\nMaximize',
    parties: [
      {
        id: 'a',
        level: 'upper',
        maximize: names.map((name, j) => `${j + 1} * ${name}`).join(' + '),
      },
      {
        id: 'b',
        level: 'lower',
        maximize: names.map((name, j) => `${20 - j} * ${name}`).join(' + '),
      },
    ],
    variables: names.map((name) => ({ name, owner: 'a', max: 1 })),
    constraints: [
      { name: `1st: “budget” \\ ${'long '.repeat(15)}`, rule: `${names.join(' + ')} <= 5` },
    ],
  });
  return expectReadBack(
    problem,
    Object.fromEntries([
      ['__proto__', [0.5, 0.75]],
      ['水', [0.25, null]],
    ]),
  );
});
