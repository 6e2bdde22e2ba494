import { describe, expect, test, vi } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { sealedPlan } from '@/lib/fgp/proposals/sealed-plan';
import { fairestFirst, isFairerBy, standingOf } from '@/lib/fgp/proposals/standing';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import * as fractional from '@/lib/optimize/fractional/minimise';
import { checkProblem } from '@/lib/problem/check';
import { runs } from '../../support/effort';
import { list } from '../../support/seeded';
import {
  canReach,
  goalsOf,
  rulesOf,
  sharingFile,
  shortfallsOf,
  withLevels,
} from './support/sharing-problems';
import { everyPlan } from './support/whole-problems';

const about = (figures, digits = 5) => figures.map((each) => expect.closeTo(each, digits));
const vectorOf = ({ point }) => Object.values(point);

/** Party i wants xi high, between 0 and 10. Each entry has that party's fields, and its `variable`'s. */
function shares(entries, rules) {
  return checkProblem({
    title: 'Shares',
    parties: entries.map(({ variable, ...fields }, i) => ({
      id: `p${i}`,
      level: i === 0 ? 'upper' : 'lower',
      maximize: `x${i}`,
      worst: 0,
      ...fields,
    })),
    variables: entries.map(({ variable }, i) => ({
      name: `x${i}`,
      owner: `p${i}`,
      max: 10,
      ...variable,
    })),
    constraints: rules.map((rule) => ({ rule })),
  });
}

async function balancedIn(problem, bounds = {}, options) {
  const round = await solveRound(problem, await analyse(problem), bounds, options);
  return { ...round, ...suggestedIn(round), x: vectorOf(suggestedIn(round)) };
}

describe('with one party held low', () => {
  test('the others still share evenly, although the sum would favour one', async () => {
    const { x, proved } = await balancedIn(shares([{}, {}, {}], ['x1 + 2 x2 <= 20']), {
      x0: [0, 1],
    });
    expect(x).toEqual(about([1, 20 / 3, 20 / 3]));
    expect(proved).toBe(true);
  });

  test('a goal that is 10,000 times lighter is still served', async () => {
    const problem = shares([{ weight: 1e4 }, {}, {}, {}], ['x1 + x2 <= 12']);
    expect((await balancedIn(problem, { x0: [0, 1] })).x).toEqual(about([1, 6, 6, 10]));
  });

  test('so is one of two goals in whole numbers', async () => {
    const variable = { type: 'integer' };
    const problem = shares([{ weight: 1e4, variable }, { variable }], ['x0 + x1 <= 12']);
    expect((await balancedIn(problem, { x0: [0, 4] })).x).toEqual([4, 8]);
  });

  test('in whole numbers, the one to be left at a level is the one that frees most for the rest', async () => {
    const variable = { type: 'integer', max: 4 };
    const problem = shares(
      list(4, () => ({ variable })),
      ['x0 + x1 + 3 x2 + x3 <= 15'],
    );
    expect((await balancedIn(problem)).x).toEqual([3, 3, 2, 3]);
  });
});

test('with the weights as far apart as they may be, no other proposal is fairer', async () => {
  const settings = { shape: 'linear', weights: [1, LIMITS.weightRatio], size: 5, whole: 5 };
  const { problem, analysis, walkAways, round } = await randomRound(0, settings);
  const scaled = scaledProblemOf(problem, analysis);
  const standing = ({ values }) => standingOf(scaled, values, walkAways);
  for (const other of round.proposals)
    expect(isFairerBy(standing(other), standing(suggestedIn(round)), 1e-3), other.id).toBe(false);
});

describe('with a plan for today', () => {
  const today = (figures, weights = [1, 1, 1]) =>
    figures.map((current, i) => ({ weight: weights[i], variable: { current } }));
  const total = (most) => [`x0 + x1 + x2 <= ${most}`];

  test('gains are in proportion to weight', async () => {
    const found = await balancedIn(shares(today([2, 2, 2], [2, 1, 1]), total(14)));
    expect(found).toMatchObject({ x: about([6, 4, 4]), meetsWalkAways: true });
  });

  test('walk-aways that can’t be met leave today’s floors standing', async () => {
    const problem = shares(today([6, 0, 0]), total(12));
    const found = await balancedIn(problem, {}, { walkAways: { p1: 9, p2: 9 } });
    expect(found).toMatchObject({ x: about([7, 2.5, 2.5]), meetsWalkAways: false });
  });

  test('after a cut, twice the weight loses half as much', async () => {
    const found = await balancedIn(shares(today([8, 6, 4], [2, 1, 1]), total(13)));
    expect(found).toMatchObject({ x: about([7, 4, 2]), meetsWalkAways: false });
  });

  test('after a cut, a sealed plan has only the named walk-aways as floors, or else shares the loss', async () => {
    const problem = shares(today([8, 6, 4]), total(12));
    const analysis = await analyse(problem);
    const starts = (await solveRound(problem, analysis, {})).proposals.map(({ point }) => point);
    const sealed = (walkAways) =>
      sealedPlan(scaledProblemOf(problem, analysis), {
        bounds: {},
        walkAways,
        meetsToday: false,
        starts,
      });
    expect(vectorOf(sealed({}).plan)).toEqual(about([6, 4, 2]));
    expect(vectorOf(sealed({ p2: 3 }).plan)).toEqual(about([10 / 3, 10 / 3, 16 / 3]));
    expect(sealed({ p0: 9, p2: 4 })).toEqual({ failed: 'unmet' });
  });

  test('a goal that is past its target keeps what it has, and gets what nobody else can use', async () => {
    const entries = today([2, 2, 6]).with(2, { target: 5, variable: { current: 6 } });
    expect((await balancedIn(shares(entries, total(14)))).x).toEqual(about([4, 4, 6]));
    expect((await balancedIn(shares(entries, total(28)))).x).toEqual(about([10, 10, 8]));
  });

  test('plans rank by the rule that they meet, and then level by level', async () => {
    const problem = shares(today([2, 2, 2]), total(14));
    const scaled = scaledProblemOf(problem, await analyse(problem));
    const standing = ([p0, p1, p2]) => standingOf(scaled, { p0, p1, p2 }, { p0: 3 });
    const ranked = [
      [4, 3, 6],
      [4, 3, 4],
      [3.5, 5, 5],
      [2.5, 5, 5],
      [1, 6, 6],
    ];
    expect(ranked.toReversed().sort((a, b) => fairestFirst(standing(a), standing(b)))).toEqual(
      ranked,
    );
    expect(isFairerBy(standing([4, 3, 6]), standing([4, 3, 4]), 0.1)).toBe(true);
    expect(isFairerBy(standing([4, 3, 4.1]), standing([4, 3, 4]), 0.1)).toBe(false);
  });
});

describe('with 60 goals', () => {
  const names = list(60, (j) => `x${j}`);
  /** Every goal has a decision of its own, and shares 12 with the others of its party. */
  async function levelsSolved(rulesFor) {
    const groups = list(4, (i) => names.slice(15 * i, 15 * (i + 1)));
    const problem = checkProblem({
      title: 'Many',
      parties: groups.map((group, i) => ({
        id: `p${i}`,
        level: i === 0 ? 'upper' : 'lower',
        goals: group.map((name) => ({ id: name, maximize: name, worst: 0 })),
      })),
      variables: names.map((name) => ({ name, owner: 'p0', max: 10 })),
      constraints: groups.flatMap(rulesFor).map((rule) => ({ rule })),
    });
    const analysis = await analyse(problem);
    const solves = vi.spyOn(fractional, 'minimiseRatios');
    const balanced = suggestedIn(await solveRound(problem, analysis, {}));
    const count = solves.mock.calls.length;
    solves.mockRestore();
    expect(balanced.proved).toBe(true);
    return { x: vectorOf(balanced), count };
  }

  test('those that share a level are held by one solve', async () => {
    const { x, count } = await levelsSolved(
      (group, i) => `${group.join(' + ')} <= ${15 * (i + 1)}`,
    );
    expect(x).toEqual(about(names.map((_, j) => 1 + Math.floor(j / 15))));
    expect(count).toBeGreaterThanOrEqual(4);
    expect(count).toBeLessThan(8);
  });

  test('those that an earlier level has settled need no solve', async () => {
    const { x, count } = await levelsSolved(([first, second, ...rest]) => [
      `${first} + ${second} <= 10`,
      ...rest.map((name, k) => `${name} + ${(k + 1) / 15} ${first} = 10`),
    ]);
    expect(x.slice(0, 3)).toEqual(about([5, 5, 10 - 1 / 3]));
    expect(count).toBeLessThan(5);
  });
});

async function randomRound(seed, settings) {
  const file = sharingFile(seed, settings);
  const { problem, walkAways } = withLevels(seed, file, await analyse(checkProblem(file)));
  const analysis = await analyse(problem);
  const round = await solveRound(problem, analysis, {}, { walkAways });
  const goals = goalsOf(problem, analysis);
  const found = goals.map(({ mu }) => mu(vectorOf(suggestedIn(round))));
  return {
    problem,
    analysis,
    walkAways,
    round,
    goals,
    found,
    rules: rulesOf(problem, goals, walkAways),
  };
}

const FAR_APART = [1, 100];
const SEEDS = list(runs(6, 20), (k) => k);

test.each([
  ['linear', undefined],
  ['linear', FAR_APART],
  ['convex', undefined],
  ['ratio', undefined],
  ['nonconvex', undefined],
  ['kinked', undefined],
])(
  'on %s goals in whole numbers (weights %j), no plan is fairer at any level',
  async (shape, weights) => {
    for (const seed of SEEDS) {
      const { problem, round, goals, found, rules } = await randomRound(seed, {
        shape,
        weights,
        size: 5,
        whole: 5,
      });
      const plans = everyPlan({ ...problem, extremes: [] }).map((x) =>
        goals.map(({ mu }) => mu(x)),
      );
      const meeting = (rule) =>
        plans.filter((mus) => rule.every(({ floor }, i) => mus[i] >= floor - 1e-9));
      const rule = rules.find((each) => meeting(each).length > 0);
      expect(round.meetsWalkAways ?? true, `seed ${seed}`).toBe(rule === rules[0]);
      expect(
        rule.every(({ floor }, i) => found[i] >= floor - 1e-9),
        `seed ${seed}`,
      ).toBe(true);
      const reached = shortfallsOf(rule, found);
      const beats = (mus) => {
        const gains = shortfallsOf(rule, mus).map((each, rank) => reached[rank] - each);
        const rises = mus.map((mu, i) => mu - found[i]);
        const dominates = Math.min(...rises) > -1e-9 && Math.max(...rises) > 1e-9;
        return dominates || gains.find((gain) => Math.abs(gain) > 1e-9) > 0;
      };
      expect(meeting(rule).filter(beats).slice(0, 1), `seed ${seed}: ${found}`).toEqual([]);
      expect(suggestedIn(round).proved, `seed ${seed}`).toBe(true);
    }
  },
);

test.each([
  ['linear', undefined, 1e-5],
  ['linear', FAR_APART, 1e-4],
  ['ratio', undefined, 1e-5],
  // A curved floor that is eased by a rounding error lets a plan slide by its square root.
  ['convex', undefined, 2e-3],
])(
  'on %s goals (weights %j), none can gain but from one that is no better off',
  async (shape, weights, gain) => {
    for (const seed of SEEDS) {
      const { problem, round, goals, found, rules } = await randomRound(seed, {
        shape,
        weights,
        goals: 3,
      });
      const floorsOf = (rule) => rule.map(({ floor }) => floor - 1e-9);
      const rule = rules.find((each) => canReach(problem, goals, floorsOf(each)));
      expect(round.meetsWalkAways ?? true, `seed ${seed}`).toBe(rule === rules[0]);
      expect(
        rule.every(({ floor }, i) => found[i] >= floor - 1e-7),
        `seed ${seed}`,
      ).toBe(true);
      const shortfalls = rule.map(({ shortfall }, i) => shortfall?.(found[i]) ?? -Infinity);
      const canGain = (i) => {
        const kept = floorsOf(rule).map((floor, k) =>
          shortfalls[k] >= shortfalls[i] - 1e-7 ? found[k] - 1e-11 : floor,
        );
        return canReach(problem, goals, kept.with(i, found[i] + gain));
      };
      expect([...goals.keys()].filter(canGain), `seed ${seed}`).toEqual([]);
      expect(suggestedIn(round).proved, `seed ${seed}`).toBe(true);
    }
  },
);
