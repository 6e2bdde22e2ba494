// Ratio goals on seeded problems, against corners, sampling and the LP of Charnes and Cooper (1962).
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { sum } from '@/lib/common/arithmetic';
import { termsOf } from '@/lib/common/quadratic';
import { frontier } from '@/lib/fgp/advice/frontier';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { toVector } from '@/lib/fgp/points';
import { membershipsAt, scorerOf, shortfallOf } from '@/lib/fgp/score';
import { loadSolvers, solveLp } from '@/lib/optimize';
import { runs } from '@/test/support/effort';
import { list, seeded } from '@/test/support/seeded';
import { costAt, halfSpaces, holds, sampledMinimum, vertices } from './support/brute-force';
import { ratioModel, toProblem } from './support/random-problem';
import { solve } from './support/solve';

const SEEDS = list(runs(6, 12), (seed) => seed);
const FEWER_SEEDS = SEEDS.slice(0, runs(3, 6));

const ratioAt = ({ divisor, ...cost }, x) =>
  costAt(cost, x) / (divisor ? costAt(divisor, x) + divisor.constant : 1);
const costOfBest = ({ sign, constant }, { best }) => sign * (best - constant);

/** With t = 1 / D and y = t x, a linear ratio is linear. A minimum with t = 0 is only a limit. */
function charnesCooper(model, { c, divisor }, leastT = 0) {
  const row = (a, lower, upper) => ({ terms: termsOf(a), lower, upper });
  return solveLp({
    cost: [...c, 0],
    lower: [...c.map(() => -Infinity), leastT],
    upper: [...c.map(() => Infinity), Infinity],
    steps: [],
    rows: [
      row([...divisor.c, divisor.constant], 1, 1),
      ...halfSpaces(model).map(({ a, b }) => row([...a, -b], -Infinity, 0)),
    ],
  });
}

function withinBounds({ prefer, ...model }) {
  const lower = model.lower.map((low, j) => Math.max(low, prefer[j][0] ?? -Infinity));
  const upper = model.upper.map((high, j) => Math.min(high, prefer[j][1] ?? Infinity));
  return halfSpaces({ ...model, lower, upper });
}

/** The plans at which a model reaches its achievement. */
function optimaOf({ problem, analysis, round }, spaces, { id, achievement }) {
  const shortfalls = analysis.parties.map((goal) => {
    const { linear, constant } = shortfallOf(problem, goal);
    const a = problem.variables.map(() => 0);
    for (const { variable, coefficient } of linear) a[variable] = coefficient;
    return { a, constant };
  });
  const atMost = (most) => shortfalls.map(({ a, constant }) => ({ a, b: most - constant }));
  if (id === 'model-2') return [...spaces, ...atMost(achievement)];
  const total = {
    a: shortfalls[0].a.map((_, j) => sum(shortfalls.map(({ a }) => a[j]))),
    b: achievement - sum(shortfalls.map(({ constant }) => constant)),
  };
  return [...spaces, total, ...(round.status === 'ok' ? atMost(1) : [])];
}

describe.each([
  ['linear', false],
  ['curved', true],
])('%s ratios', (_, curved) => {
  test.each(SEEDS)('no plan beats a best or a proposal, seed %i', async (seed) => {
    const model = ratioModel(seed, { curved });
    const problem = toProblem(model);
    const { analysis, round, first, second, balanced, improved } = await solve(problem);
    const random = seeded(seed);
    const cornersOf = (spaces) => vertices(spaces, model.lower.length);
    const sampled = (spaces, score) => sampledMinimum(cornersOf(spaces), score, random, 2);

    model.parties.forEach((party, i) => {
      const ideal = toVector(problem, analysis.parties[i].point);
      expect(holds(halfSpaces(model), ideal, 1e-7)).toBe(true);
      expect(analysis.parties[i].proved).toBe(true);
      expect(costOfBest(party, analysis.parties[i])).toBeLessThan(
        sampled(halfSpaces(model), (x) => ratioAt(party, x)) + 1e-6,
      );
      if (curved) return;
      // The best points of a linear ratio are a face, so the best for the others is a corner.
      const [corner] = [party, ...model.parties.toSpliced(i, 1)].reduce(
        (kept, next) => {
          const least = Math.min(...kept.map((x) => ratioAt(next, x)));
          return kept.filter((x) => ratioAt(next, x) < least + 1e-9);
        },
        cornersOf(halfSpaces(model)),
      );
      for (const other of model.parties)
        expect(ratioAt(other, ideal)).toBeCloseTo(ratioAt(other, corner), 7);
    });

    const spaces = withinBounds(model);
    expect(round.status === 'deadlock').toBe(cornersOf(spaces).length === 0);
    if (round.status === 'deadlock') return;
    expect(round.proposals.filter(({ proved }) => !proved).map(({ id }) => id)).toEqual([]);
    const score = scorerOf({ problem, analysis });
    for (const proposal of [first, second]) {
      const optima = optimaOf({ problem, analysis, round }, spaces, proposal);
      expect(proposal.l2).toBeLessThan(sampled(optima, (x) => score(x).l2) * 1.0002 + 1e-6);
    }

    const muAt = (x) => membershipsAt({ problem, analysis }, x);
    const worstAt = (x) => -Math.min(...muAt(x));
    expect(worstAt(toVector(problem, balanced.point))).toBeLessThan(
      sampled(spaces, worstAt) + 2e-5,
    );
    const now = muAt(toVector(problem, (round.recommended === 'model-1' ? first : second).point));
    const setbackAt = (x) => Math.max(...muAt(x).map((mu, i) => now[i] - mu));
    const reached = improved ? setbackAt(toVector(problem, improved.point)) : -1e-3;
    expect(reached).toBeLessThan(Math.min(0, sampled(spaces, setbackAt)) + 2e-5);
  });

  test.each(FEWER_SEEDS)('no plan is beyond the frontier of two goals, seed %i', async (seed) => {
    const { parties, ...region } = ratioModel(seed, { curved });
    const model = { ...region, parties: parties.slice(0, 2) };
    const problem = toProblem(model);
    const analysis = await analyse(problem);
    const { whole, proved } = await frontier(problem, analysis, {});
    expect(proved).toBe(true);
    const corners = vertices(halfSpaces(model), model.lower.length);
    const random = seeded(seed);
    for (const { memberships } of whole.flat().filter((_, k) => k % 4 === 0)) {
      const [a, b] = Object.values(memberships);
      const setbackAt = (x) => {
        const mu = membershipsAt({ problem, analysis }, x);
        return Math.max(a - mu[0], b - mu[1]);
      };
      expect(sampledMinimum(corners, setbackAt, random, 1)).toBeGreaterThan(-2e-4);
    }
  });

  test.each(FEWER_SEEDS)('units and zeros change nothing, seed %i', async (seed) => {
    const model = ratioModel(seed, { curved });
    const random = seeded(seed);
    const units = model.lower.map(() => random.pick([1e-3, 1, 1e6]));
    const shifts = units.map((unit) => unit * random.pick([0, 0, 1000]));
    const worths = model.parties.map(() => random.pick([1e-4, 100, 1e6]));
    const plain = await solve(toProblem(model));
    const other = await solve(toProblem(model, { units, shifts, worths }));
    other.analysis.parties.forEach(({ best, proved }, i) => {
      expect(best / worths[i]).toBeCloseTo(plain.analysis.parties[i].best, 5);
      expect(proved).toBe(true);
    });
    expect(other.round.status).toBe(plain.round.status);
    if (!plain.balanced) return;
    const least = ({ memberships }) => Math.min(...Object.values(memberships));
    expect(least(other.balanced)).toBeCloseTo(least(plain.balanced), 4);
    expect(other.second.achievement).toBeCloseTo(plain.second.achievement, 4);
    expect(other.balanced.proved).toBe(true);
  });
});

test('with no limits, a linear ratio has a best just where the Charnes–Cooper LP reaches one', async () => {
  await loadSolvers();
  const seen = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const { parties, ...bounded } = ratioModel(seed);
    const [party] = parties;
    const indifferent = { ...party, c: party.c.map(() => 0), divisor: undefined };
    const model = {
      ...bounded,
      upper: bounded.upper.map(() => Infinity),
      rows: bounded.rows.slice(0, -1),
      parties: [party, indifferent],
    };
    const limit = charnesCooper(model, party);
    const near = charnesCooper(model, party, 1e-4);
    const analysed = analyse(toProblem(model));
    if (limit.status === 'unbounded') {
      seen.add('endless');
      await expect(analysed, `seed ${seed}`).rejects.toThrow('improves without end');
    } else if (near.value > limit.value + 1e-9) {
      seen.add('never reached');
      await expect(analysed, `seed ${seed}`).rejects.toThrow('never reaches it');
    } else {
      seen.add('reached');
      const [found] = (await analysed).parties;
      expect(costOfBest(party, found), `seed ${seed}`).toBeCloseTo(limit.value, 8);
      expect(found.proved, `seed ${seed}`).toBe(true);
    }
  }
  expect(seen.size).toBe(3);
});
