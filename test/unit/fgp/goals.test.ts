import { beforeAll, describe, expect, test } from 'vitest';
import { mapValues } from '@/lib/common/own-keys';
import { counterOffer } from '@/lib/fgp/advice/counter-offer';
import { frontier } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { liveablePlan } from '@/lib/fgp/advice/liveable-plan';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { ownBest } from '@/lib/fgp/advice/own-best';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { sealedPlan } from '@/lib/fgp/proposals/sealed-plan';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { roundsOf, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { scorePoint } from '@/lib/fgp/score';
import { checkProblem } from '@/lib/problem/check';
import { list } from '../../support/seeded';
import { sharingFile } from './support/sharing-problems';
import { solve } from './support/solve';

const about = (figures) => mapValues(figures, (each) => expect.closeTo(each, 4));

/** Goal gj wants xj high, and they share 9. `owners` has the party of each, and `fields` what else a goal says. */
function sharing(owners, fields = {}) {
  const names = owners.map((_, j) => `x${j}`);
  const goalsOf = (party) =>
    names.flatMap((name, j) =>
      owners[j] === party ? { id: `g${j}`, maximize: name, ...fields[j] } : [],
    );
  return checkProblem({
    title: 'Goals',
    parties: [...new Set(owners)].map((id, i) => ({
      id,
      level: i === 0 ? 'upper' : 'lower',
      goals: goalsOf(id),
    })),
    variables: names.map((name, j) => ({ name, owner: owners[j] })),
    constraints: [{ rule: `${names.join(' + ')} <= 9` }],
  });
}

describe('a party with two goals', () => {
  const problem = sharing(['a', 'b', 'a']);
  let analysis, scaled, rounds;
  beforeAll(async () => {
    analysis = await analyse(problem);
    scaled = scaledProblemOf(problem, analysis);
    rounds = roundsOf(scaled);
    return () => rounds.dispose();
  });

  test('has a best, a payoff row and a term in L2 for each', () => {
    expect(analysis.payoff).toEqual([
      [9, 0, 0],
      [0, 9, 0],
      [0, 0, 9],
    ]);
    for (const { values, l2 } of rounds.solve({}).proposals) {
      expect(values).toEqual(about({ 'a.g0': 3, 'b.g1': 3, 'a.g2': 3 }));
      expect(l2).toBeCloseTo(Math.sqrt(3) * (2 / 3), 4);
    }
  });

  test('has a walk-away for each, in a round and in a sealed settlement', () => {
    const walkAways = { 'a.g2': 9 };
    const round = rounds.solve({}, { walkAways });
    expect(suggestedIn(round).values).toEqual(about({ 'a.g0': 0, 'b.g1': 0, 'a.g2': 9 }));
    const starts = rounds.solve({}).proposals.map(({ point }) => point);
    const { plan } = sealedPlan(scaled, { bounds: {}, walkAways: { 'a.g2': 4.5 }, starts });
    expect(plan.values).toEqual(about({ 'a.g0': 1.8, 'b.g1': 1.8, 'a.g2': 5.4 }));
  });

  test('is found a plan that meets both', () => {
    const walkAways = { 'a.g0': 4, 'a.g2': 2 };
    const { values } = liveablePlan(scaled, rounds, { party: 'a', walkAways, bounds: {} });
    expect(values['a.g0']).toBeGreaterThan(4);
    expect(values['a.g2']).toBeGreaterThan(2);
    expect(values['b.g1']).toBeCloseTo(values['a.g2'], 0);
    const offer = counterOffer(scaled, rounds, {
      satisfactions: { 'a.g0': 0.5, 'a.g2': 0.3 },
      bounds: {},
    });
    expect(offer).toEqual(about({ x0: 4.5, x1: 1.8, x2: 2.7 }));
  });

  test('is advised on its bounds, and has both goals left out of an LP file', async () => {
    const { held } = await holdingBack(problem, analysis, { x2: [null, 1] }, 'a');
    expect(held).toMatchObject([
      { variable: 'x2', values: about({ 'a.g0': 3, 'b.g1': 3, 'a.g2': 3 }) },
    ]);
    const text = await lpFile(problem, analysis, {}, 'model-1', { leftOut: ['a'] });
    expect(text).toContain('goal_b_g1');
    expect(text).not.toContain('goal_a');
  });

  test('has no Stackelberg outcome', async () => {
    expect(await stackelberg(problem)).toEqual({
      status: 'unavailable',
      reason: expect.stringMatching(/one goal.*today’s plan/),
    });
  });

  test('is found the margin above its walk-away even where that costs its other goal', () => {
    const { values } = liveablePlan(scaled, rounds, {
      party: 'a',
      walkAways: { 'a.g2': 5 },
      bounds: {},
    });
    expect(values['a.g2']).toBeGreaterThan(5);
    expect(values['a.g2']).toBeLessThan(5.4);
    expect(values['a.g0']).toBeCloseTo(values['b.g1'], 0);
  });

  test('is found no plan where its own walk-aways clash', () => {
    const walkAways = { 'a.g0': 5, 'a.g2': 5 };
    expect(liveablePlan(scaled, rounds, { party: 'a', walkAways, bounds: {} })).toBeNull();
  });

  test('makes an offer that keeps the others’ demands, until they stand in its way', () => {
    const offer = (min) =>
      counterOffer(scaled, rounds, {
        satisfactions: { 'b.g1': 0.5 },
        bounds: {},
        demands: { a: [{ on: 'x0', min }] },
      });
    expect(offer(3)).toEqual(about({ x0: 3, x1: 4.5, x2: 1.5 }));
    expect(offer(6)).toEqual(about({ x0: 2.25, x1: 4.5, x2: 2.25 }));
  });

  test('can’t have the best of both at once', () => {
    const best = (g0, g2) => ownBest(scaled, { 'a.g0': g0, 'a.g2': g2 });
    expect(best(0, 0)).toEqual(about({ 'a.g0': 0.5, 'a.g2': 0.5 }));
    expect(best(0.8, 0.4)).toEqual(about({ 'a.g0': 0.7, 'a.g2': 0.3 }));
  });

  test('ranks its own goals by priorities, whose size gains it nothing', () => {
    const ranked = (g0, g2) =>
      suggestedIn(rounds.solve({}, { priorities: { 'a.g0': g0, 'a.g2': g2 } }));
    expect(ranked(100, 100).point).toEqual(about({ x0: 3, x1: 3, x2: 3 }));
    const { point, partyMemberships } = ranked(300, 200);
    expect(point).toEqual(about({ x0: 27 / 7, x1: 27 / 7, x2: 9 / 7 }));
    expect(partyMemberships).toEqual(about({ a: 3 / 7, b: 3 / 7 }));
  });
});

describe('stated levels', () => {
  const stating = (levels) => solve(sharing(['a', 'b'], [levels]));

  test('set the scale of satisfaction', async () => {
    const { balanced } = await stating({ worst: 3, target: 6 });
    expect(balanced.point).toEqual(about({ x0: 4.5, x1: 4.5 }));
    expect(balanced.memberships).toEqual(about({ 'a.g0': 0.5, 'b.g1': 0.5 }));
  });

  test('leave no shortfall past the target', async () => {
    const { first } = await stating({ worst: 3, target: 6 });
    expect(first.point).toEqual(about({ x0: 6, x1: 3 }));
    expect(first.achievement).toBeCloseTo(2 / 3, 5);
  });

  test('have the best in place of a target beyond it', async () => {
    const { analysis } = await stating({ worst: 3, target: 60 });
    expect(goalAnalyses(analysis)[0]).toMatchObject({ best: 9, target: 9, worst: 3 });
  });

  test.each([9, 10])('are refused with a worst of %i, which no plan beats', async (worst) => {
    await expect(stating({ worst })).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringMatching(/the best that any plan gives it is 9\. Give a worst below/),
    });
  });
});

describe('with more than eight goals', () => {
  test('an ideal is best for the sum of the others, each by how much it varies', async () => {
    const goals = ['x', '1000 y', '-y', '-2 y', ...list(5, (k) => `${k + 2} x`)];
    const { payoff } = await analyse(
      checkProblem({
        title: 'Ideals',
        parties: [
          {
            id: 'a',
            level: 'upper',
            goals: goals.slice(0, 2).map((maximize, k) => ({ id: `g${k}`, maximize })),
          },
          {
            id: 'b',
            level: 'lower',
            goals: goals.slice(2).map((maximize, k) => ({ id: `g${k}`, maximize })),
          },
        ],
        variables: ['x', 'y'].map((name) => ({ name, owner: 'a', max: 1 })),
        constraints: [],
      }),
    );
    expect(payoff[0].slice(0, 2)).toEqual([1, 0]);
  });

  test.each([
    ['linear', 0],
    ['linear', 3],
    ['convex', 0],
    ['ratio', 0],
  ])(
    'the order of the parties doesn’t matter (%s goals, %i whole numbers)',
    async (shape, whole) => {
      const worstsOf = async (file) =>
        Object.fromEntries(
          goalAnalyses(await analyse(checkProblem(file))).map(({ id, worst }) => [id, worst]),
        );
      const files = list(6, (seed) => sharingFile(seed, { shape, whole, goals: 4 }));
      const large = files.filter(({ parties }) => parties.flatMap(({ goals }) => goals).length > 8);
      expect(large.length).toBeGreaterThan(1);
      for (const file of large) {
        const reversed = { ...file, parties: file.parties.toReversed() };
        expect(await worstsOf(reversed)).toEqual(about(await worstsOf(file)));
      }
    },
  );
});

test('twelve goals get a frontier of true points', async () => {
  const problem = sharing(Array.from({ length: 12 }, (_, j) => 'ab'[j % 2]));
  const { whole } = await frontier(problem, await analyse(problem), {});
  expect(whole).toHaveLength(12 + 24);
  for (const [{ values }] of whole)
    expect(Object.values(values).reduce((a, b) => a + b)).toBeCloseTo(9, 4);
});

describe('a name that is missing or unknown is refused', () => {
  const problem = sharing(['a', 'b']);
  let analysis;
  beforeAll(async () => void (analysis = await analyse(problem)));
  const changed = (change) => {
    const copy = structuredClone(analysis);
    change(copy);
    return solveRound(problem, copy, {});
  };

  test.each([
    ['a plan', '“x1”', () => scorePoint(problem, analysis, { x0: 1, X1: 2 })],
    ['a plan’s numbers', '“x1”', () => scorePoint(problem, analysis, { x0: 1, x1: null })],
    ['an ideal', '“x1”', () => changed(({ parties }) => delete parties[0].goals[0].point.x1)],
    ['the slopes', '“x0”', () => changed(({ parties }) => delete parties[1].goals[0].slopes.x0)],
    ['the ranges', '“x0”', () => changed(({ ranges }) => delete ranges.x0)],
    ['an analysis', '“b.g1”', () => changed(({ parties }) => parties.pop())],
    ['bounds', '“z”', () => solveRound(problem, analysis, { z: [0, 1] })],
    ['a frontier’s bounds', '“z”', () => frontier(problem, analysis, { z: [0, 1] })],
    ['walk-aways', '“a”', () => solveRound(problem, analysis, {}, { walkAways: { a: 1 } })],
    ['advice', '“g0”', () => holdingBack(problem, analysis, {}, 'g0')],
  ])('in %s', async (_, name, call) => {
    await expect((async () => call())()).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringContaining(name),
    });
  });
});
