// Whole numbers, against listing every plan.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { frontier } from '@/lib/fgp/advice/frontier';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { membership, scorerOf } from '@/lib/fgp/score';
import { toVector } from '@/lib/fgp/points';
import { sum } from '@/lib/common/arithmetic';
import { checkProblem } from '@/lib/problem/check';
import { runs } from '@/test/support/effort';
import { list } from '@/test/support/seeded';
import {
  everyPlan,
  isWithin,
  meets,
  SHAPES,
  wholeChoices,
  wholeProblem,
} from './support/whole-problems';

const SEEDS = list(runs(10, 60), (seed) => seed);
const RATIO_SEEDS = list(runs(3, 8), (seed) => seed);
const least = (items, measure) => Math.min(...items.map(measure));
const costAt = ({ sense, objective }, x) => (sense === 'maximize' ? -1 : 1) * objective.valueAt(x);

function scored(problem, analysis, x) {
  const { values, linearMemberships, l2 } = scorerOf({ problem, analysis })(x);
  const mu = problem.goals.map((party, i) =>
    membership(party, analysis.parties[i], values[party.id]),
  );
  const d = Object.values(linearMemberships).map((xi) => Math.max(0, 1 - xi));
  return { x, mu, l2, 'model-1': sum(d), 'model-2': Math.max(...d) };
}

/** The greatest least of `gains`, and then the greatest sum. */
function expectFairest(found, plans, gains) {
  const floor = Math.max(...plans.map((plan) => Math.min(...gains(plan))));
  const level = plans.filter((plan) => Math.min(...gains(plan)) > floor - 1e-9);
  expect(Math.min(...gains(found))).toBeCloseTo(floor, 6);
  expect(sum(gains(found))).toBeCloseTo(Math.max(...level.map((plan) => sum(gains(plan)))), 3);
}

/** The greatest least satisfaction, then the greatest next least, and so on. */
function expectLeximin(found, plans) {
  const ascending = ({ mu }) => mu.toSorted((a, b) => a - b);
  let rivals = plans.map(ascending);
  ascending(found).forEach((mu, k) => {
    const level = Math.max(...rivals.map((rival) => rival[k]));
    expect(mu).toBeCloseTo(level, k === 0 ? 6 : 3);
    rivals = rivals.filter((rival) => rival[k] > level - 1e-9);
  });
}

function expectRightDeadlock(problem, analysis, bounds, { suggestedBounds, point }) {
  const plans = everyPlan(problem);
  const x = toVector(problem, point);
  expect(plans).toContainEqual(x);
  expect(isWithin(problem, { ...bounds, ...suggestedBounds }, x)).toBe(true);
  const widening = (plan) =>
    sum(
      problem.variables.map(({ name }, j) => {
        const [low, high] = bounds[name] ?? [];
        const outside =
          Math.max(0, Math.ceil(low ?? -Infinity) - plan[j]) +
          Math.max(0, plan[j] - Math.floor(high ?? Infinity));
        return outside / (analysis.ranges[name][1] - analysis.ranges[name][0] || 1);
      }),
    );
  expect(widening(x)).toBeCloseTo(least(plans, widening), 4);
}

function expectRightRound(problem, analysis, bounds, round) {
  const plans = everyPlan(problem)
    .filter((x) => isWithin(problem, bounds, x))
    .map((x) => scored(problem, analysis, x));
  if (plans.length === 0) return expectRightDeadlock(problem, analysis, bounds, round.deadlock);

  const tolerable = plans.filter((plan) => plan['model-2'] <= 1 + 1e-9);
  expect(round.status).toBe(tolerable.length > 0 ? 'ok' : 'beyond-tolerance');
  const found = {};
  for (const { id, point, proved } of round.proposals) {
    expect(plans.map(({ x }) => x)).toContainEqual(toVector(problem, point));
    expect(proved, id).toBe(true);
    found[id] = scored(problem, analysis, toVector(problem, point));
  }
  const allowed = tolerable.length > 0 ? tolerable : plans;
  for (const { id, achievement, tied } of round.proposals.slice(0, 2)) {
    const optimum = least(allowed, (plan) => plan[id]);
    const optima = allowed.filter((plan) => plan[id] < optimum + 1e-7);
    expect(achievement).toBeCloseTo(optimum, 7);
    expect(found[id][id]).toBeCloseTo(optimum, 7);
    expect(found[id].l2).toBeLessThan(least(optima, ({ l2 }) => l2) * 1.0002 + 1e-9);
    expect(tied).toBe(optima.length > 1);
  }
  expectLeximin(found.balanced, plans);
  const gains = ({ mu }) => mu.map((value, i) => value - found[round.recommended].mu[i]);
  const better = plans.filter(
    (plan) => Math.min(...gains(plan)) > -1e-9 && sum(gains(plan)) > 1e-3,
  );
  expect('improved' in found).toBe(better.length > 0);
  if (found.improved) expectFairest(found.improved, plans, gains);
}

async function expectAsListed({ problem, bounds }) {
  const plans = everyPlan(problem);
  const analysis = await analyse(problem);
  problem.goals.forEach((party, i) => {
    // Its own cost first, then the others' in order.
    const order = [party, ...problem.goals.toSpliced(i, 1)];
    const ideals = order.reduce((kept, next) => {
      const lowest = least(kept, (x) => costAt(next, x));
      return kept.filter((x) => costAt(next, x) === lowest);
    }, plans);
    expect(ideals).toContainEqual(toVector(problem, analysis.parties[i].point));
    expect(analysis.parties[i].proved).toBe(true);
  });
  expectRightRound(problem, analysis, bounds, await solveRound(problem, analysis, bounds));
}

describe.each(SHAPES)('%s objectives', (shape) => {
  test.each(SEEDS)('bests and a round are those of the list of plans, seed %i', (seed) =>
    expectAsListed(wholeProblem(seed, { shape })),
  );

  test.each(RATIO_SEEDS)('so are those of ratios, seed %i', (seed) =>
    expectAsListed(wholeProblem(seed, { shape, ratios: true })),
  );

  test.each(RATIO_SEEDS)(
    'the frontier of ratios has only efficient plans, seed %i',
    async (seed) => {
      const { problem } = wholeProblem(seed, { shape, ratios: true });
      const costs = everyPlan(problem).map((x) => problem.goals.map((goal) => costAt(goal, x)));
      const { whole } = await frontier(problem, await analyse(problem), {});
      expect(whole.length).toBeGreaterThan(0);
      for (const [{ values }, ...joined] of whole) {
        const drawn = problem.goals.map(
          ({ id, sense }) => (sense === 'maximize' ? -1 : 1) * values[id],
        );
        const asGood = costs.filter((other) => other.every((cost, i) => cost <= drawn[i] + 1e-9));
        expect(least(asGood, sum)).toBeCloseTo(sum(drawn), 7);
        expect(joined).toEqual([]);
      }
    },
  );

  test.each(SEEDS)('with continuous variables too, no slice does better, seed %i', async (seed) => {
    const { problem, bounds } = wholeProblem(seed, { shape, continuous: 1 + (seed % 2), most: 2 });
    const analysis = await analyse(problem);
    const round = await solveRound(problem, analysis, bounds);

    // The continuous method solves each slice, against the same ideals.
    const variables = problem.file.variables.map(({ type, ...rest }) => ({ max: 1, ...rest }));
    const continuous = checkProblem({ ...problem.file, variables });
    const rivals = [];
    for (const choice of wholeChoices(problem).filter((x) => isWithin(problem, bounds, x))) {
      const held = Object.fromEntries(choice.map((value, j) => [`x${j}`, [value, value]]));
      const { proposals } = await solveRound(continuous, analysis, { ...bounds, ...held });
      rivals.push(
        ...proposals.map(({ point }) => scored(problem, analysis, toVector(problem, point))),
      );
    }
    expect(round.status === 'deadlock').toBe(rivals.length === 0);
    for (const { mu } of rivals) expect(Math.max(...mu)).toBeLessThan(1 + 1e-5);
    for (const { id, point, achievement } of round.proposals) {
      const own = scored(problem, analysis, toVector(problem, point));
      expect(wholeChoices(problem)).toContainEqual(
        own.x.filter((_, j) => problem.variables[j].type),
      );
      expect(problem.constraints.every((rule) => meets(rule, own.x))).toBe(true);
      expect(isWithin(problem, bounds, own.x)).toBe(true);
      if (id === 'balanced')
        expect(Math.min(...own.mu)).toBeCloseTo(-least(rivals, ({ mu }) => -Math.min(...mu)), 4);
      if (achievement === undefined) continue;
      const allowed = rivals.filter(
        (rival) => round.status !== 'ok' || rival['model-2'] <= 1 + 1e-9,
      );
      expect(own[id]).toBeCloseTo(achievement, 5);
      expect(achievement).toBeLessThan(least(allowed, (rival) => rival[id]) + 1e-5);
    }
  });

  test('the frontier is the efficient plans, none joined, and Stackelberg is the leader’s best', async () => {
    const games = SEEDS.map((seed) => wholeProblem(seed, { shape }).problem).filter(
      ({ parties }) => parties.length === 2,
    );
    expect(games.length).toBeGreaterThan(SEEDS.length / 3);
    for (const problem of games) {
      const [upper, lower] = problem.goals;
      const plans = everyPlan(problem);
      const costs = plans.map((x) => [costAt(upper, x), costAt(lower, x)]);
      const beats = (a, b) => a[0] <= b[0] && a[1] <= b[1] && sum(a) < sum(b);
      const efficient = new Set(costs.filter((b) => !costs.some((a) => beats(a, b))).map(String));
      const { whole } = await frontier(problem, await analyse(problem), {});
      expect(whole.every((segment) => segment.length === 1)).toBe(true);
      const drawn = whole.map(([{ values }]) =>
        String(problem.goals.map(({ id, sense }) => (sense === 'maximize' ? -1 : 1) * values[id])),
      );
      expect([...efficient]).toEqual(expect.arrayContaining(drawn));
      expect(drawn.length).toBeGreaterThanOrEqual(Math.min(efficient.size, 20));

      const sameLead = (a, b) => a.every((value, j) => j % 2 === 1 || value === b[j]);
      const replies = plans.filter((x) =>
        plans.every((other) => !sameLead(x, other) || costAt(lower, other) >= costAt(lower, x)),
      );
      const outcome = await stackelberg(problem);
      expect(outcome.proved).toBe(true);
      expect(replies).toContainEqual(toVector(problem, outcome.point));
      expect(costAt(upper, toVector(problem, outcome.point))).toBe(
        least(replies, (x) => costAt(upper, x)),
      );
    }
  });
});
