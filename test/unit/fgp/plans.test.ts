// @module-tag slow
import { describe, expect, it } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { openRounds, solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';
import { runs } from '@/test/support/effort';
import * as plans from '@/test/support/plans';
import { list } from '@/test/support/seeded';
import { auditPlan } from './support/audit-plan';
import { problemOf, solve } from './support/solve';

const seeds = list(runs(2, 12), (seed) => seed);
const satisfactions = ({ proposals }) =>
  proposals.map(({ memberships }) => Object.values(memberships));
const closeTo = (rows, digits) =>
  rows.map((row) => row.map((value) => expect.closeTo(value, digits)));

describe.each(Object.keys(plans))('a %s plan', (kind) => {
  it('gets bests and proposals that are right, and proved', async () => {
    for (const seed of seeds) {
      const plan = plans[kind](seed);
      const { analysis, round } = await solve(plan.problem, plan.bounds);
      expect(auditPlan(plan, plan.bounds, analysis, round), `seed ${seed}`).toEqual([]);
    }
  });

  it('gets the same Balanced with a limit of a billion billion on what had none', async () => {
    const { problem, bounds } = plans[kind](1);
    const variables = problem.file.variables.map((variable) => ({
      ...variable,
      max: variable.max ?? 1e18,
    }));
    const { balanced } = await solve(problem, bounds);
    const limited = await solve(checkProblem({ ...problem.file, variables }), bounds);
    const least = ({ memberships }) => Math.min(...Object.values(memberships));
    expect(limited.balanced.proved).toBe(true);
    expect(least(limited.balanced)).toBeCloseTo(least(balanced), 4);
  });
});

it('is not scaled by noise in the ideals', async () => {
  const { problem, bounds } = plans.production(3);
  const { analysis, round } = await solve(problem, bounds);
  for (const noise of [1e-12, 1e-9, 1e-6]) {
    const parties = analysis.parties.map((party, i) => ({
      ...party,
      point: Object.fromEntries(
        Object.entries(party.point).map(([name, value]) => [name, value + i * noise]),
      ),
    }));
    const noisy = await solveRound(problem, { ...analysis, parties }, bounds);
    expect(satisfactions(noisy), `noise ${noise}`).toEqual(closeTo(satisfactions(round), 4));
  }
});

it.each([
  ['production', { plants: 3, products: 3, periods: 4 }],
  ['portfolio', { assets: 120 }],
  ['transport', { depots: 4, shops: 30 }],
])('gives a %s plan the same round from the last one as from scratch', async (kind, size) => {
  const plan = plans[kind](5, size);
  const analysis = await analyse(plan.problem);
  const rounds = await openRounds(plan.problem, analysis);
  let { bounds } = plan;
  for (let step = 0; step < runs(4, 15); step++) {
    bounds = { ...bounds, ...plan.boundOne() };
    const warm = rounds.solve(bounds);
    const cold = await solveRound(plan.problem, analysis, bounds);
    expect(satisfactions(warm), `step ${step}`).toEqual(closeTo(satisfactions(cold), 4));
    const shares = ({ proposals }) =>
      proposals.map(({ point }) =>
        Object.keys(point).map((name) => point[name] / plan.typical[name]),
      );
    expect(shares(warm), `step ${step}`).toEqual(closeTo(shares(cold), 3));
    expect(auditPlan(plan, bounds, analysis, warm), `step ${step}`).toEqual([]);
  }
  rounds.dispose();
});

it('says when it ran out of time, and still gives plans that are feasible', async () => {
  const { problem, bounds } = plans.production(0, { plants: 3, products: 6, periods: 10 });
  const analysis = await analyse(problem, { timeLimitMs: 0 });
  expect(analysis.parties.map(({ proved, outOfTime }) => [proved, outOfTime])).toEqual(
    list(4, () => [false, true]),
  );
  const finished = await analyse(problem);
  analysis.parties.forEach(({ best, gap = Infinity }, i) => {
    expect(Math.abs(best - finished.parties[i].best)).toBeLessThanOrEqual(gap * (1 + 1e-9));
  });
  expect((await solveRound(problem, analysis, bounds)).proposals.length).toBeGreaterThanOrEqual(3);
});

describe('price × quantity', () => {
  it('on a demand curve gives what the model with the quantities substituted out gives', async () => {
    for (const seed of seeds) {
      const written = plans.demand(seed).problem;
      const substituted = plans.demand(seed, { substituted: true }).problem;
      const expected = await solve(substituted);
      expect(satisfactions((await solve(written)).round)).toEqual(
        closeTo(satisfactions(expected.round), 5),
      );
      const { values } = await stackelberg(substituted);
      expect(await stackelberg(written), `seed ${seed}`).toMatchObject({
        proved: true,
        values: { office: expect.closeTo(values.office, 0) },
      });
    }
  });

  it.each([
    ['an equation', ['q + 10 p = 1000']],
    ['two inequalities', ['q + 10 p <= 1000', '2 q + 20 p >= 2000']],
    ['a chain of equations', ['q = 1000 - lost', 'lost = 10 p']],
  ])('needs no limits where %s makes it concave', async (_, rules) => {
    const free = { min: null };
    const { parties } = await analyse(
      problemOf(['max p q', 'max p q - 20 q'], { p: free, q: free, lost: free }, rules),
    );
    expect(parties.map(({ best, proved }) => [best, proved])).toEqual([
      [expect.closeTo(25_000, 6), true],
      [expect.closeTo(16_000, 6), true],
    ]);
  });

  it('is proved where each demand also rises with a rival’s price', async () => {
    for (const seed of seeds) {
      const plan = plans.pricing(seed, { products: 6, rivalry: 0.2 });
      const { analysis, round } = await solve(plan.problem, plan.bounds);
      expect(auditPlan(plan, plan.bounds, analysis, round), `seed ${seed}`).toEqual([]);
    }
  });
});

describe('a party with no conflict', () => {
  const withThird = (objective) =>
    problemOf(['max x', 'max y', objective], { x: {}, y: {}, z: { max: 50, prefer: [22, 30] } }, [
      'x + y <= 10',
    ]);

  it.each([
    ['min (z - 20)^2', 900],
    ['min 1000000 (z - 20)^2', 9e8],
    ['min 0.001 (z - 20)^2 + 5000', 0.9],
    ['max 7 - (z - 20)^2', 900],
  ])('is measured against how much its outcome varies: %s', async (objective, span) => {
    const { analysis, balanced } = await solve(withThird(objective));
    expect(analysis.parties[2]).toMatchObject({ noConflict: true, span: expect.closeTo(span, 6) });
    expect(analysis.parties[0]).not.toHaveProperty('span');
    expect(Object.values(balanced.memberships)).toEqual(
      [0.5, 0.5, 1 - 4 / 900].map((mu) => expect.closeTo(mu, 7)),
    );
  });

  it('has exactly the range of a linear objective as its span', async () => {
    const { parties } = await analyse(
      problemOf(['max x', 'min 3 y + 2 z'], { x: { max: 1 }, y: {}, z: {} }, ['y + z <= 10']),
    );
    expect(parties.map(({ span }) => span)).toEqual([1, 30]);
  });

  it('keeps the scale of a stored analysis that has no span', async () => {
    const problem = withThird('min (z - 20)^2');
    const analysis = await analyse(problem);
    delete analysis.parties[2].span;
    const { proposals } = await solveRound(problem, analysis, { z: [20.5, 30] });
    expect(proposals.find(({ id }) => id === 'balanced').memberships.c).toBeCloseTo(0.75, 7);
  });
});
