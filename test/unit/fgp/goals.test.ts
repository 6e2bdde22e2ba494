// A file gives each party one quadratic goal. These compiled problems are built by hand, to show that neither the
// method nor its check relies on that.
import { beforeAll, describe, expect, test } from 'vitest';
import { counterOffer } from '@/lib/fgp/advice/counter-offer';
import { frontier } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { liveablePlan } from '@/lib/fgp/advice/liveable-plan';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { sealedPlan } from '@/lib/fgp/proposals/sealed-plan';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { roundsOf, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { scorePoint } from '@/lib/fgp/score';
import { QuadraticFunction } from '@/lib/problem/goal-function';
import { checkAnalysis } from '@/lib/verify/analysis';
import { RoundChecker } from '@/lib/verify/round';
import { spaceOf } from '@/lib/verify/space';
import { describeAnalysis } from '@/server/cli/describe-analysis';
import { describeRound } from '@/server/cli/describe-round';
import { problemOf, solve } from './support/solve';

const about = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([id, each]) => [id, expect.closeTo(each, 4)]));

/** Each goal wants its own share of 9. `owners` has the party of each, and the goals are g0, g1, … */
function sharing(owners) {
  const names = owners.map((_, j) => `x${j}`);
  const variables = Object.fromEntries(names.map((name, j) => [name, { owner: owners[j] }]));
  const problem = problemOf(['max x0', 'max x1'], variables, [`${names.join(' + ')} <= 9`]);
  const goals = owners.map((party, j) => ({
    id: `g${j}`,
    party,
    name: `Share ${j}`,
    sense: 'maximize',
    objective: new QuadraticFunction({
      constant: 0,
      linear: [{ variable: j, coefficient: 1 }],
      products: [],
    }),
  }));
  return { ...problem, goals };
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
      expect(values).toEqual(about({ g0: 3, g1: 3, g2: 3 }));
      expect(l2).toBeCloseTo(Math.sqrt(3) * (2 / 3), 4);
    }
  });

  test('has a walk-away for each, in a round and in a sealed settlement', () => {
    const walkAways = { g2: 9 };
    const round = rounds.solve({}, { walkAways });
    expect(suggestedIn(round).values).toEqual(about({ g0: 0, g1: 0, g2: 9 }));
    const starts = rounds.solve({}).proposals.map(({ point }) => point);
    const { plan } = sealedPlan(scaled, { bounds: {}, walkAways: { g2: 4.5 }, starts });
    expect(plan.values).toEqual(about({ g0: 1.8, g1: 1.8, g2: 5.4 }));
  });

  test('is found a plan that meets both', () => {
    const walkAways = { g0: 4, g2: 2 };
    const { values } = liveablePlan(scaled, rounds, { party: 'a', walkAways, bounds: {} });
    expect(values.g0).toBeGreaterThan(4);
    expect(values.g2).toBeGreaterThan(2);
    expect(values.g1).toBeGreaterThan(2.3);
    const offer = counterOffer(scaled, rounds, { satisfactions: { g0: 0.5, g2: 0.3 }, bounds: {} });
    expect(offer).toEqual(about({ x0: 4.5, x1: 1.8, x2: 2.7 }));
  });

  test('is advised on its bounds, and has both goals left out of an LP file', async () => {
    const { held } = await holdingBack(problem, analysis, { x2: [null, 1] }, 'a');
    expect(held).toMatchObject([{ variable: 'x2', values: about({ g0: 3, g1: 3, g2: 3 }) }]);
    const text = await lpFile(problem, analysis, {}, 'model-1', { leftOut: ['a'] });
    expect(text.match(/goal_\w+/g)).toEqual(['goal_g1']);
  });

  test('has no Stackelberg outcome', async () => {
    expect(await stackelberg(problem)).toEqual({
      status: 'unavailable',
      reason: expect.stringMatching(/one goal.*today’s plan/),
    });
  });

  test('is described goal by goal on the command line', () => {
    const text = describeRound(problem, analysis, rounds.solve({}));
    expect(text).toContain('Share 2: 3, satisfaction 33.3%');
    expect(describeAnalysis(problem, analysis)).toContain('At the ideal of Share 2');
  });

  test('is verified goal by goal', async () => {
    const unchecked = [];
    const note = (what) => unchecked.push(what);
    const analysed = await checkAnalysis(spaceOf(problem), analysis, note);
    const unseen = { bounds: new Set(), walkAways: new Set() };
    const checker = new RoundChecker({}, analysed, rounds, unseen, analysis.ranges);
    const bounds = { x2: [null, 1] };
    const round = { ...rounds.solve(bounds), bounds, method: 2 };
    checker.check(round, note);
    expect(unchecked).toEqual([]);
    round.proposals[2].memberships.g2 += 0.01;
    expect(() => checker.check(round, note)).toThrow('the satisfaction for “Share 2”');
  });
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
    ['an ideal', '“x1”', () => changed(({ parties }) => delete parties[0].point.x1)],
    ['the slopes', '“x0”', () => changed(({ parties }) => delete parties[1].slopes.x0)],
    ['the ranges', '“x0”', () => changed(({ ranges }) => delete ranges.x0)],
    ['an analysis', '“g1”', () => changed(({ parties }) => parties.pop())],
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
