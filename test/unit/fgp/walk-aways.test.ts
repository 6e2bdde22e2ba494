import { describe, expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { todaysPlan } from '@/lib/fgp/proposals/walk-aways';
import { valueOf } from '@/lib/common/quadratic';
import { runs } from '../../support/effort';
import { budget, portfolio, production, workforce } from '../../support/plans';
import { list, seeded } from '../../support/seeded';
import { problemOf } from './support/solve';
import { everyPlan, isWithin, SHAPES, wholeProblem } from './support/whole-problems';

const outcomeAt = ({ best, worst }, satisfaction) => worst + satisfaction * (best - worst);
const satisfactionAt = ({ best, worst }, outcome) => (outcome - worst) / (best - worst);
const leastGain = (satisfactions, floors) =>
  Math.min(
    ...satisfactions.map((mu, i) => (mu - Math.max(0, floors[i])) / (1 - Math.max(0, floors[i]))),
  );

describe('ten units to share', () => {
  const shared = (today = [{}, {}]) =>
    problemOf(
      ['max x', 'min 10 - y'],
      { x: { max: 10, ...today[0] }, y: { owner: 'b', max: 10, ...today[1] } },
      ['x + y <= 10'],
    );
  async function roundOf(walkAways, problem = shared(), bounds = {}) {
    const round = await solveRound(problem, await analyse(problem), bounds, { walkAways });
    return { ...round, x: suggestedIn(round).point.x };
  }

  test.each([
    [{}, 5, undefined],
    [{ a: 6 }, 10 / 1.4, true],
    [{ a: 2, b: 8 }, 5, true],
    [{ a: 10 }, 10, true],
    [{ a: 7, b: 7 }, 7, true],
    [{ a: -50 }, 5, true],
    [{ a: 7, b: 6 }, 5, false],
  ])('walk-aways %j give x = %d', async (walkAways, x, met) => {
    const round = await roundOf(walkAways);
    expect(round.x).toBeCloseTo(x, 5);
    expect(round.meetsWalkAways).toBe(met);
  });

  test('they change nothing but Balanced', async () => {
    const others = ({ proposals }) => proposals.filter(({ id }) => id !== 'balanced');
    expect(others(await roundOf({ a: 8 }))).toEqual(others(await roundOf({})));
  });

  test('bounds can put them out of reach', async () => {
    expect(await roundOf({ a: 6 }, shared(), { x: [0, 4] })).toMatchObject({
      meetsWalkAways: false,
      x: 4,
    });
  });

  test('one beyond the party’s best is refused, with that best', async () => {
    await expect(roundOf({ a: 10.1 })).rejects.toThrow(
      /beyond the best that any plan gives it, which is 10\./,
    );
  });

  test('today’s plan stands in for those that nobody named, even if it is no longer possible', async () => {
    const problem = shared([{ current: 6 }, { current: 0 }]);
    expect(todaysPlan(problem)).toMatchObject({ today: true, values: { a: 6, b: 10 } });
    expect((await roundOf({}, problem)).x).toBeCloseTo(10 / 1.4, 5);
    expect((await roundOf({ a: 0 }, problem)).x).toBeCloseTo(5, 5);
    expect(await roundOf({}, shared([{ current: 14 }, { current: 0 }]))).toMatchObject({
      meetsWalkAways: true,
      x: expect.closeTo(10, 5),
    });
  });
});

test.each(SHAPES)(
  'on %s problems in whole numbers, Balanced is the best of every plan',
  async (shape) => {
    const seen = new Set();
    for (const seed of list(runs(15, 60), (k) => 900 + k)) {
      const { problem, bounds } = wholeProblem(seed, { shape });
      const plans = everyPlan(problem).filter((x) => isWithin(problem, bounds, x));
      if (plans.length === 0) continue;
      const analysis = await analyse(problem);
      if (analysis.parties.some(({ noConflict }) => noConflict)) continue;
      const random = seeded(seed);
      const floors = problem.parties.map(() => random.pick([-0.313, 0.113, 0.313, 0.613]));
      const walkAways = Object.fromEntries(
        analysis.parties.map((party, i) => [party.id, outcomeAt(party, floors[i])]),
      );
      const round = await solveRound(problem, analysis, bounds, { walkAways });

      const scores = (x) =>
        problem.goals.map(({ objective }, i) =>
          satisfactionAt(analysis.parties[i], valueOf(objective.polynomial, x)),
        );
      const acceptable = plans.map(scores).filter((mus) => mus.every((mu, i) => mu >= floors[i]));
      const found = scores(problem.variables.map(({ name }) => suggestedIn(round).point[name]));
      expect(round.meetsWalkAways, `seed ${seed}`).toBe(acceptable.length > 0);
      seen.add(round.meetsWalkAways);
      if (!round.meetsWalkAways) continue;
      expect(
        found.every((mu, i) => mu >= floors[i]),
        `seed ${seed}`,
      ).toBe(true);
      expect(leastGain(found, floors), `seed ${seed}`).toBeCloseTo(
        Math.max(...acceptable.map((mus) => leastGain(mus, floors))),
        6,
      );
    }
    expect(seen).toEqual(new Set([true, false]));
  },
);

test.each(Object.entries({ production, workforce, budget, portfolio }))(
  'on a %s plan, walk-aways that some plan meets are met, and its surplus is bettered',
  async (_, make) => {
    for (const seed of list(runs(2, 6), (k) => k + 1)) {
      const { problem } = make(seed);
      const analysis = await analyse(problem);
      const known = (await solveRound(problem, analysis, {})).proposals[seed % 2];
      const satisfactionsAt = ({ values }) =>
        analysis.parties.map((party) => satisfactionAt(party, values[party.id]));
      const floors = satisfactionsAt(known).map((mu) => mu - 0.02);
      const walkAways = Object.fromEntries(
        analysis.parties.map((party, i) => [party.id, outcomeAt(party, floors[i])]),
      );
      const round = await solveRound(problem, analysis, {}, { walkAways });
      const found = satisfactionsAt(suggestedIn(round));
      expect(round.meetsWalkAways).toBe(true);
      found.forEach((mu, i) => expect(mu).toBeGreaterThan(floors[i] - 1e-6));
      expect(leastGain(found, floors)).toBeGreaterThan(
        leastGain(satisfactionsAt(known), floors) - 1e-6,
      );
    }
  },
);
