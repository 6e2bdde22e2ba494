import { describe, expect, test } from 'vitest';
import { frontier } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { checkProblem } from '@/lib/problem/check';
import { unitCosts } from '@/test/support/plans';
import { list } from '@/test/support/seeded';
import { problemOf, solve } from './support/solve';

/** The second party wants only a decision of its own. */
const alone = (objective, variables, rules) =>
  problemOf([objective, 'max spare'], { ...variables, spare: { owner: 'b', max: 1 } }, rules);

const whole = { type: 'integer' };

describe('a ratio is refused, with what to do', () => {
  test.each([
    ['min (9 + x) / y', { x: {}, y: { max: 5 } }, [], /is 0 where y = 0.* Give y a min above 0/],
    ['max x / (4 - y)', { x: { max: 1 }, y: { max: 5 } }, [], /where y = 5.* Give y a max below 4/],
    ['max x / (x + y)', { x: { max: 1 }, y: { max: 1 } }, [], /x = 0 and y = 0.* x \+ y >= 1/],
    ['max 1 / (9 - x)', { x: {} }, [], /falls below 0 as x rises. Give x a max/],
    ['max x / (-1 - x)', { x: { max: 3 } }, [], /below 0 in every plan. Change the sign/],
    ['max 1 / ((x - 1.3)^2 + y^2)', { x: { max: 3 }, y: { min: -1 } }, [], /is 0 where x = 1.3/],
    ['max 1 / (7 - x y)', { x: { max: 6 }, y: { max: 6 } }, ['x + y <= 6'], /x = 3 and y = 3/],
    ['max 1 / (x - 2)^2', { x: { ...whole, max: 4 } }, [], /is 0 where x = 2/],
  ])('for its divisor: %s', async (objective, variables, rules, message) => {
    await expect(analyse(alone(objective, variables, rules))).rejects.toMatchObject({
      message: expect.stringMatching(message),
      field: `parties[0].${objective.slice(0, 3)}imize`,
    });
  });

  test.each([
    ['min (40 x + 900) / x', { x: { min: 1 } }, /ever closer to 40 as x rises/],
    ['min (40 x + 0.001) / x', { x: { ...whole, min: 1 } }, /ever closer to 40 as x rises/],
    ['max 100 x / (x + y)', { x: {}, y: { min: 1, max: 9 } }, /ever closer to 100 as x rises/],
    ['max x / (1 + y)', { x: {}, y: { max: 9 } }, /improves without end as x rises/],
    ['max x^2 / (1 + x^2)', { x: {} }, /x is unbounded.* a curved ratio/],
    ['min 1 / (1 + x^2)', { x: {} }, /x is unbounded.* a curved ratio/],
  ])('for having no best: %s', async (objective, variables, message) => {
    await expect(analyse(alone(objective, variables))).rejects.toMatchObject({
      message: expect.stringMatching(message),
      field: 'variables[0].max',
    });
  });

  test('but an empty region is blamed on its constraints', async () => {
    const problem = alone('max 1 / x', { x: { max: 1 } }, ['x >= 2']);
    await expect(analyse(problem)).rejects.toThrow('no decision is possible');
  });
});

test.each([
  ['min (900 + 40 x + 0.01 x^2) / x', { x: { min: 1 } }, [], 46],
  ['max (x - 1) / (x^2 + 3)', { x: {} }, [], 1 / 6],
  ['max x / (x^2 + 4)', { x: {} }, [], 1 / 4],
  ['max 100 x / (x + y)', { x: {}, y: {} }, ['x + y >= 1', 'x <= 3 y'], 75],
  ['max 100 x / (x + y)', { x: whole, y: whole }, ['x + y >= 1', '3 x <= 7 y'], 70],
  ['min (40 x + 900) / x', { x: { min: 0.001, max: 1e6 } }, [], 40.0009],
  ['min (40 x + 9e6) / x', { x: { min: 1, max: 2e6 } }, [], 44.5],
  ['max (3 x + y) / (x + 2 y)', { x: { max: 1e9 }, y: { min: 1, max: 1e9 } }, ['x <= 2'], 1.75],
  ['max 1 / (x y + 1)', { x: { min: 1, max: 2 }, y: { max: 2 } }, ['x + y >= 3'], 1 / 3],
  // Its divisor is below 0 only between two whole numbers.
  ['max x / ((x - 1.5)^2 - 0.2)', { x: { ...whole, max: 4 } }, [], 40],
  ['max 1 / ((x - 100000)^2 + 4)', { x: { max: 1e6 } }, [], 0.25],
])('the best of %s is found and proved', async (objective, variables, rules, best) => {
  const { analysis, round } = await solve(alone(objective, variables, rules));
  expect(analysis.parties[0].best / best).toBeCloseTo(1, 7);
  expect([...analysis.parties, ...round.proposals].every(({ proved }) => proved)).toBe(true);
});

describe('a share against a total', () => {
  const variables = { x: { max: 8 }, y: { owner: 'b', min: 1, max: 6 } };
  const problem = problemOf(['max 100 x / (x + y)', 'max y'], variables, ['x + y <= 9']);

  test('has the tangent (∇N − Z∇D) / D, and a Balanced that satisfies both alike', async () => {
    const { analysis, balanced } = await solve(problem);
    const [{ best, worst, slopes }] = analysis.parties;
    expect([best, worst]).toEqual([800 / 9, 300 / 9]);
    expect(slopes.x * (best - worst)).toBeCloseTo(100 / 81, 9);
    expect(slopes.y * (best - worst)).toBeCloseTo(-800 / 81, 9);
    expect(balanced.point).toEqual({ x: expect.closeTo(5.5, 7), y: expect.closeTo(3.5, 7) });
  });

  test('has a frontier that bounds and demands narrow', async () => {
    const demands = { a: [{ on: 'x + y', max: 7 }] };
    const found = await frontier(problem, await analyse(problem), { x: [0, 4] }, { demands });
    expect(found.proved).toBe(true);
    expect([found.whole.length, found.allowed.length]).toEqual([1, 1]);
    for (const { values } of found.whole[0]) expect(values.a).toBeCloseTo(100 - values.b / 0.09, 4);
    for (const { values } of found.allowed[0]) {
      const x = Math.min(4, 7 - values.b);
      expect(values.a).toBeCloseTo((100 * x) / (x + values.b), 4);
    }
    expect(found.allowed[0].length).toBeGreaterThan(4);
  });

  test('is told which bound holds it back, and what loosening brings', async () => {
    const { now, held } = await holdingBack(problem, await analyse(problem), { x: [0, 3] }, 'a');
    expect((now.a - 300 / 9) / (500 / 9)).toBeCloseTo((now.b - 1) / 5, 6);
    expect(now.a).toBeCloseTo(300 / (3 + now.b), 6);
    expect(held).toMatchObject([
      { variable: 'x', value: 3, values: { b: expect.closeTo(3.5, 6) } },
    ]);
    expect(held[0].loosenTo).toBeGreaterThanOrEqual(5.5);
  });

  test('has no Stackelberg outcome, and suggests today’s plan', async () => {
    expect(await stackelberg(problem)).toEqual({
      status: 'unavailable',
      reason: expect.stringContaining('Give today’s plan'),
    });
  });
});

test('of a ratio’s many best points, the ideal is the best for the others', async () => {
  const variables = { x: { min: 1, max: 8 }, y: { owner: 'b', max: 6 } };
  const problem = problemOf(['max x / (x + y)', 'min (30 + 2 x + y) / (x + y)'], variables);
  expect((await analyse(problem)).parties[0].point).toEqual({ x: 8, y: 0 });
});

test('with no conflict, a ratio’s span is how much it varies', async () => {
  const [{ noConflict, span }] = (
    await analyse(alone('min (40 x + 900) / x', { x: { min: 10, max: 100 } }))
  ).parties;
  expect([noConflict, span]).toEqual([true, expect.closeTo(81, 7)]);
});

test('a round is solved where a divisor has no limit', async () => {
  const variables = { x: { min: 1 }, y: { owner: 'b' } };
  const objectives = ['min (900 + 40 x + 0.01 x^2 + y) / x', 'max y / (x + 100)'];
  const { round, balanced } = await solve(problemOf(objectives, variables, ['y <= 500']));
  expect(balanced.memberships.a).toBeCloseTo(balanced.memberships.b, 6);
  expect(round.proposals.every(({ proved }) => proved)).toBe(true);
});

test('a Balanced that is only approached, as decisions grow, is not called proved', async () => {
  const objectives = ['max x / (x + y + z)', 'max y / (x + y + z)', 'max z'];
  const variables = { x: {}, y: { owner: 'b' }, z: { owner: 'c', max: 1 } };
  const { analysis, balanced } = await solve(problemOf(objectives, variables, ['x + y + z >= 1']));
  expect(analysis.parties.every(({ proved }) => proved)).toBe(true);
  expect(balanced.memberships.a).toBeCloseTo(0.5, 2);
  expect(balanced.proved).toBe(false);
});

test('a plan with a cost per unit for each plant is proved throughout', async () => {
  const { problem, bounds } = unitCosts(1, { plants: 3, products: 3, periods: 2 });
  const { analysis, round } = await solve(problem, bounds);
  expect([...analysis.parties, ...round.proposals].every(({ proved }) => proved)).toBe(true);
});

describe('past eight goals', () => {
  const sites = list(9, (k) => ['a', 'b', 'c', 'd'].map((product) => `${product}${k}`));
  const goals = sites.map(([a, b, c, d], k) => ({
    id: `site${k}`,
    minimize: `(${90 + k} + ${a} + 9 ${b} + 14 ${c} + 20 ${d}) / (1 + ${a} + ${b} + ${c} + ${d})`,
  }));
  const analysesOf = async (settings, constraints) => {
    const problem = checkProblem({
      title: 'Sites',
      parties: [
        { id: 'north', level: 'upper', goals: goals.slice(0, 5) },
        { id: 'south', level: 'lower', goals: goals.slice(5) },
      ],
      variables: sites.flatMap((names, k) =>
        names.map((name) => ({ name, owner: k < 5 ? 'north' : 'south', max: 10, ...settings })),
      ),
      constraints,
    });
    return goalAnalyses(await analyse(problem));
  };

  test('ratios that have nothing in common are in no conflict', async () => {
    const analyses = await analysesOf({}, []);
    expect(analyses.map(({ noConflict }) => noConflict)).toEqual(list(9, () => true));
  });

  test.each([{}, whole])('an ideal leaves no other site idle, at 90 a unit: %o', async (type) => {
    const analyses = await analysesOf(type, [{ rule: `${sites.flat().join(' + ')} <= 60` }]);
    expect(Math.max(...analyses.map(({ worst }) => worst))).toBeLessThan(30);
  });
});
