import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { frontier } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { OwnPlans } from '@/lib/fgp/proposals/own-plans';
import { todaysPlan } from '@/lib/fgp/proposals/walk-aways';
import { regionOf } from '@/lib/fgp/region/region';
import { roundsOf, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { loadSolvers } from '@/lib/optimize';
import { problemOf, solve } from './support/solve';

await loadSolvers();

const TEN = { x: { max: 10 }, y: { max: 10 } };
const OPEN = { x: {}, y: {} };
/** Hours beyond 600 cost half as much again, and the two weeks may differ by 100 at most. */
const overtime = (variables = { x: { max: 500 }, y: { max: 500 } }) =>
  problemOf(['max 3 x + 2 y', 'min x + y + 0.5 max(0, x + y - 600)'], variables, [
    'abs(x - y) <= 100',
    'x + y >= 200',
  ]);

async function withPlans(problem) {
  const scaledProblem = scaledProblemOf(problem, await analyse(problem));
  return new OwnPlans(scaledProblem, roundsOf(scaledProblem));
}

describe('whole numbers', () => {
  test.each([
    ['min max(x, y) + abs(x - 3)', 'min(x, y) >= 1', false],
    ['min max(0, x - 5)^2', 'max(0, 3 - min(x, y)) <= 1', false],
    ['max y min(x, 4)', 'x <= 9', false],
    ['min max(x, y) / (y + 1)', 'x <= 9', false],
    ['max max(x, y)', 'x <= 9', true],
    ['min (y - 1) max(x, 4)', 'x <= 9', true],
    ['min max(0, min(x, y))', 'x <= 9', true],
    ['max x', 'abs(x - y) >= 1', true],
    ['max x', 'y = max(0, x - 5)', true],
  ])('for %s where %s: %s', (goal, rule, isNeeded) => {
    expect(regionOf(problemOf([goal, 'max y'], TEN, [rule])).steps.length > 0).toBe(isNeeded);
  });

  test('get multipliers from the rules, where the variables have no limits', async () => {
    const problem = problemOf(['max abs(x - y)', 'min x'], OPEN, ['-2 <= x - y <= 7e6']);
    expect((await analyse(problem)).parties[0].best).toBe(7e6);
  });
});

test('the tangent is taken with the hidden column as a variable', async () => {
  const goals = (over) => [`max 12 x - x^2 + y - 2 ${over}^2`, 'max 9 y - y^2 - 2 x'];
  const hidden = await solve(problemOf(goals('max(0, x + y - 4)'), TEN));
  const byHand = await solve(problemOf(goals('t'), { ...TEN, t: {} }, ['t >= x + y - 4']));
  for (const key of ['first', 'second']) {
    expect(hidden[key].achievement).toBeCloseTo(byHand[key].achievement, 6);
    expect(hidden[key].linearMemberships.a).toBeCloseTo(byHand[key].linearMemberships.a, 4);
  }
});

test('a hidden column that is free to move makes no tie', async () => {
  const { first, second } = await solve(
    problemOf(['max 2 x + y', 'max y'], TEN, ['x + y <= 10', 'max(x, y) <= 50']),
    { x: [5, 5] },
  );
  expect([first.tied, second.tied]).toEqual([false, false]);
});

describe('where overtime just starts, what rounding leaves of it', () => {
  const solved = (goals) =>
    solve(problemOf(goals, { x: { max: 9000 }, y: { max: 9000 } }, ['x <= 2.7 y']));
  test.each([
    ['abs(4.3 x + 5.6 y - 3819.1)', ''],
    ['abs(6.1 x + 1.7 y - 1386.1)', ''],
    ['max(0, 7.7 x + 7.2 y - 1775.1)', ''],
    ['max(0, 3.7 x + 7.7 y - 1800.1)', '^2'],
  ])('is no conflict over %s%s, and no best above 0', async (over, power) => {
    const { analysis, balanced } = await solved([
      `max 5 + 3 x + 2 y - 900 ${over}`,
      `min ${over}${power}`,
    ]);
    expect(analysis.parties[1]).toMatchObject({ best: 0, worst: 0, noConflict: true });
    expect(analysis.distanceBasis).toBe('membership');
    expect(balanced.values.b).toBeCloseTo(0, 6);
  });
});

test('a rule’s divisor may be kept from 0 by a rule that needs a choice', async () => {
  const problem = problemOf(['max x', 'min y'], TEN, ['max(x, y) >= 5', 'x / (x + y - 4) <= 3']);
  expect((await analyse(problem)).parties[0].best).toBe(10);
});

describe('a refusal', () => {
  test.each([
    ['max min(x, y)', [], /improves without end as x rises. Give x a max/],
    ['min x + min(y, 5)', ['x <= 3'], /^y can rise without end.*Give y a max/],
    [
      'min x',
      ['abs(x - 5) <= 1', 'max(x, y) <= 3'],
      /the constraints "c0" and "c1" cannot hold together\.$/,
    ],
    [
      'min x',
      ['x <= 3', 'y <= 4', 'max(x, y) >= 5'],
      /the constraints "c0", "c1" and "c2" cannot hold together\.$/,
    ],
    [
      'min x / max(0, y - 2)',
      ['y <= 4', 'x <= 1'],
      /divisor of the objective of a is 0 where y = /,
    ],
    [
      'min x',
      ['x / (y - 2) <= 3'],
      /divisor of the constraint “c0” is [-−]2 where y = 0.*Give y a min above 2/,
    ],
  ])('of %s where %j is in the user’s names', async (goal, rules, message) => {
    await expect(analyse(problemOf([goal, 'min y'], OPEN, rules))).rejects.toThrow(message);
  });
});

describe('a deadlock', () => {
  test('through a hidden row names the rule, and its way out works', async () => {
    const { round } = await solve(overtime(), { x: [400, null], y: [null, 250] });
    expect(round.deadlock).toMatchObject({
      constraints: ['c0'],
      bounds: [
        { variable: 'x', side: 'low' },
        { variable: 'y', side: 'high' },
      ],
      limits: [],
    });
    const { x, y, ...rest } = round.deadlock.point;
    expect([x - y, rest]).toEqual([100, {}]);
  });

  test('names the limits that a multiplier came from', async () => {
    const problem = problemOf(['max x', 'max y'], TEN, ['abs(x - y) >= 6']);
    const { round } = await solve(problem, { x: [4.5, 5.5] });
    expect(round.deadlock.constraints).toEqual(['c0']);
    expect(round.deadlock.bounds).toHaveLength(2);
    expect(round.deadlock.limits.map(({ value }) => value)).toEqual([0, 10]);
  });
});

describe('a demand on overtime', () => {
  const on = 'max(0, x + y - 450)';
  test.each([
    [{ on, max: 10 }, 460],
    [{ on, min: 400 }, 850],
  ])('%j holds the plan at %d hours', async (demand, hours) => {
    const problem = overtime();
    const analysis = await analyse(problem);
    const demands = { b: [demand] };
    const { point } = (await solveRound(problem, analysis, {}, { demands })).proposals[2];
    expect(point.x + point.y).toBeCloseTo(hours, 4);
    const { heldDemands } = await holdingBack(problem, analysis, {}, 'b', { demands });
    expect(heldDemands).toMatchObject([{ on }]);
  });
});

describe('an own plan', () => {
  test('that breaks a rule is told so, and moved to the nearest', async () => {
    const { broken, nearest } = (await withPlans(overtime())).check({
      point: { x: 500, y: 200 },
      bounds: {},
    });
    expect(broken).toEqual(['the constraint “c0”']);
    expect(nearest.point).toEqual({ x: expect.closeTo(400, 3), y: expect.closeTo(300, 3) });
    expect(nearest.values.b).toBeCloseTo(750, 3);
  });

  test.each(['abs(x - y) <= 0.95', 'abs(x - y) >= 0.91'])('is rounded within %s', async (rule) => {
    const plans = await withPlans(problemOf(['max x + y', 'min x + y'], TEN, [rule]));
    const point = rule.includes('<') ? { x: 5.4612, y: 4.5134 } : { x: 5.4412, y: 4.5234 };
    const { x, y } = plans.check({ point, bounds: {}, rounded: true }).plan.point;
    expect([x, y].map((value) => String(value).length)).toEqual([3, 3]);
    expect(Math.abs(x - y)).toBeCloseTo(rule.includes('<') ? 0.9 : 1, 9);
  });
});

describe('a range on a ratio', () => {
  const problem = problemOf(['max x', 'max y'], TEN, ['x + y <= 12', '0.25 <= x / (x + y) <= 0.5']);
  test('holds at both ends', async () => {
    expect((await analyse(problem)).payoff).toEqual([
      [6, 6],
      [3, 9],
    ]);
    expect((await stackelberg(problem)).point).toEqual({ x: 6, y: 6 });
  });

  test('is named when its second end is broken', async () => {
    expect(
      (await solve(problem, { x: [5, null], y: [null, 4] })).round.deadlock.constraints,
    ).toEqual(['c1']);
    expect((await withPlans(problem)).check({ point: { x: 5, y: 4 }, bounds: {} }).broken).toEqual([
      'the constraint “c1”',
    ]);
  });
});

test('the frontier bends where overtime starts', async () => {
  const problem = overtime();
  const { whole } = await frontier(problem, await analyse(problem), {});
  expect(whole).toHaveLength(1);
  expect(whole[0].map(({ values }) => values)).toContainEqual({
    a: expect.closeTo(1550, 3),
    b: expect.closeTo(600, 3),
  });
});

test('another solver gets the same achievements from the LP files', async () => {
  const highs = await loadHighs();
  const problem = overtime();
  const analysis = await analyse(problem);
  const asks = { demands: { a: [{ on: 'abs(x + y - 600)', min: 150 }] } };
  const { proposals } = await solveRound(problem, analysis, {}, asks);
  for (const { id, achievement } of proposals.slice(0, 2)) {
    const text = await lpFile(problem, analysis, {}, id, asks);
    expect(text).toContain('max_1 stands for max(0, x + y - 600)');
    expect(highs.solve(text).ObjectiveValue).toBeCloseTo(achievement, 6);
  }
});

test('with no agreement there is today’s plan, and no Stackelberg outcome', async () => {
  const problem = overtime({ x: { max: 500, current: 400 }, y: { max: 500, current: 400 } });
  expect(todaysPlan(problem).values).toEqual({ a: 2000, b: 900 });
  expect(await stackelberg(problem)).toEqual({
    status: 'unavailable',
    reason: expect.stringMatching(/no max, min or abs. Give today’s plan/),
  });
});
