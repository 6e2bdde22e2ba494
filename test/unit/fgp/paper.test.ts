import { describe, expect, it } from 'vitest';
import { scorePoint } from '@/lib/fgp/score';
import { example, solve } from './support/solve';

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 2.8));

describe.each([
  {
    name: 'paper-1',
    best: [10.558, 7.694],
    worst: [8.719, 6.422],
    point: [1.938, 1.593],
    values: [10.114, 7.365],
    mu: [0.7585, 0.741],
    l2: 0.06,
    fair: [1.932, 1.603],
    tied: true,
  },
  {
    name: 'paper-2',
    best: [36, 16],
    worst: [6, 8],
    point: [3, 3],
    values: [20, 10],
    mu: [0.467, 0.25],
    l2: 0.582,
    fair: [3, 3],
    tied: false,
  },
  {
    name: 'paper-3',
    best: [0.158, 0.75],
    worst: [1.75, 1.839],
    point: [0.75, 0.5],
    values: [0.188, 1.563],
    mu: [0.981, 0.254],
    l2: 0.543,
    fair: [0.645, 0.711],
    tied: true,
  },
])('$name', ({ name, best, worst, point, values, mu, l2, fair, tied }) => {
  it('has the bests and worsts of the method', async () => {
    const { analysis } = await solve(example(name));
    expect(analysis.parties.map((party) => party.best)).toEqual(near(best));
    expect(analysis.parties.map((party) => party.worst)).toEqual(near(worst));
    expect(analysis.parties.map((party) => party.proved)).toEqual([true, true]);
  });

  it('gives both models one point, and recommends Model I', async () => {
    const { round, first, second, balanced, improved } = await solve(example(name));
    expect(round).toMatchObject({ status: 'ok', recommended: 'model-1' });
    expect(Object.values(first.point)).toEqual(near(point));
    expect([...Object.values(first.values), ...Object.values(first.memberships), first.l2]).toEqual(
      near([...values, ...mu, l2]),
    );
    expect(second).toMatchObject({ point: first.point, l2: first.l2, tied, proved: true });
    expect(first.tied).toBe(tied);
    expect(Object.values(balanced.point)).toEqual(near(fair));
    expect(improved).toBeUndefined();
  });
});

it('puts proposals exactly on corners', async () => {
  const { round } = await solve(example('paper-2'));
  expect(round.proposals.map(({ point }) => Object.values(point))).toEqual([
    [3, 3],
    [3, 3],
    [3, 3],
  ]);
  expect(Object.values((await solve(example('paper-3'))).first.point)).toEqual([0.75, 0.5]);
});

it.each([
  [2.752, 0.372, 0.423],
  [2.53, 0.705, 0.278],
])(
  'finds the printed point (%f, %f) of Example 1 optimal, but worse than the proposal',
  async (x1, x2, l2) => {
    const problem = example('paper-1');
    const { analysis, first } = await solve(problem);
    const printed = scorePoint(problem, analysis, { x1, x2 });
    expect(Object.values(printed.linearMemberships)).toEqual(near([1, 1]));
    expect(printed.l2).toBeCloseTo(l2, 3);
    expect(Object.values(printed.memberships)[1]).toBe(0);
    expect(first.l2).toBeLessThan(printed.l2);
  },
);
