import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem, checkStoredProblem } from '@/lib/problem/check';
import { DemandReader } from '@/lib/problem/demands';
import { list, seeded } from '@/test/support/seeded';
import { afterTaking, brokenDemands, randomSum } from './support/demands';
import { randomModel, toProblem } from './support/random-problem';

const SEEDS = Number(process.env.DEMAND_SEEDS ?? 24);

/** A small problem, every fourth with a whole number, and demands near what the first ideal gives. In every third they have a max, min or abs. */
async function randomCase(seed) {
  const random = seeded(seed);
  const model = randomModel(seed, { shapes: ['convex', 'linear'] });
  const { file } = toProblem({ ...model, parties: model.parties.slice(0, 3) });
  const count = file.variables.length;
  const variables = [...file.variables];
  if (seed % 4 === 3) variables.push({ name: `x${count}`, owner: 'p0', type: 'integer', max: 5 });
  const problem = checkProblem({ ...file, variables });
  const analysis = await analyse(problem);
  const reader = new DemandReader(problem.file);
  const randomDemand = () => {
    const sum = randomSum(random, variables.length);
    // No decision is below −2, so the divisor is above 0.
    const divisor = `${randomSum(random, variables.length, 0)} + ${6 * variables.length + 1}`;
    const other = () => randomSum(random, variables.length);
    const kinked = () =>
      random.pick([`abs(${sum})`, `max(${sum}, ${other()})`, `min(2, ${sum}) + ${other()}`]);
    const top = seed % 3 === 2 ? kinked() : sum;
    const on = random.chance(0.5) ? `10 (${top}) / (${divisor})` : top;
    const [value] = reader.read({ on, min: 0 }).valuesAt(analysis.parties[0].point);
    const [key, sign] = random.pick([
      ['min', 1],
      ['max', -1],
    ]);
    return { on, [key]: Number((value + (sign * random.whole(-2, 6)) / 2).toFixed(2)) };
  };
  const demands = Object.fromEntries(
    problem.parties.map(({ id }) => [id, list(random.whole(0, 1) + (id === 'p1'), randomDemand)]),
  );
  return { problem, analysis, demands, random };
}

const cases = await Promise.all(list(SEEDS, randomCase));

function expectSameRound(round, other) {
  expect(round.status).toBe(other.status);
  round.proposals.slice(0, 3).forEach(({ id, achievement, l2, memberships }, k) => {
    const same = other.proposals[k];
    if (id === 'balanced')
      for (const [goal, mu] of Object.entries(memberships))
        expect(same.memberships[goal]).toBeCloseTo(mu, 3);
    else expect([same.achievement, same.l2]).toEqual([achievement, l2].map(closeTo));
  });
}

const closeTo = (value) => expect.closeTo(value, 3 - Math.log10(Math.max(1, Math.abs(value))));

test('a demand gives the round that the same rule gives, under the same analysis', async () => {
  let solved = 0;
  for (const { problem, analysis, demands } of cases) {
    const first = { p1: demands.p1.slice(0, 1) };
    const [{ on, min, max }] = first.p1;
    const rule = min === undefined ? `${on} <= ${max}` : `${on} >= ${min}`;
    const { file } = problem;
    const ruled = checkStoredProblem({ ...file, constraints: [...file.constraints, { rule }] });
    const round = await solveRound(problem, analysis, {}, { demands: first });
    // Such a rule would leave the problem with no plan at all.
    if (round.deadlock) continue;
    solved++;
    expectSameRound(round, await solveRound(ruled, analysis, {}));
    for (const { point } of round.proposals)
      expect(brokenDemands(problem, first, point)).toEqual([]);
  }
  expect(solved).toBeGreaterThan(SEEDS / 3);
});

test('a demand on one decision gives the round that a bound gives', async () => {
  for (const { problem, analysis } of cases) {
    const bounds = preferredBounds(problem);
    const asDemands = (intervals) =>
      Object.entries(intervals).flatMap(([on, [min, max]]) =>
        min === null && max === null ? [] : { on, min, max },
      );
    const round = await solveRound(problem, analysis, {}, { demands: { p0: asDemands(bounds) } });
    const bounded = await solveRound(problem, analysis, bounds);
    expectSameRound(round, bounded);
    if (!round.deadlock) continue;
    const widening = ({ point }) =>
      asDemands(bounds).reduce((total, { on, min, max }) => {
        const [low, high] = analysis.ranges[on];
        const outside = Math.max(0, (min ?? -Infinity) - point[on], point[on] - (max ?? Infinity));
        return total + outside / (high - low || 1);
      }, 0);
    expect(widening(round.deadlock)).toEqual(closeTo(widening(bounded.deadlock)));
  }
});

test('the way out admits its point, ends the deadlock, and stays as one party takes its part', async () => {
  let deadlocks = 0;
  for (const { problem, analysis, demands } of cases) {
    const solve = ({ bounds, demands }) =>
      solveRound(problem, analysis, bounds, { demands, modelsOnly: true });
    const positions = { bounds: preferredBounds(problem), demands };
    const { deadlock } = await solve(positions);
    if (!deadlock) continue;
    deadlocks++;
    const ids = problem.parties.map(({ id }) => id);
    const all = afterTaking(problem, positions, deadlock, ids);
    expect(brokenDemands(problem, all.demands, deadlock.point, 1e-12)).toEqual([]);
    expect((await solveRound(problem, analysis, all.bounds, all)).deadlock).toBeUndefined();

    for (const id of ids) {
      const one = afterTaking(problem, positions, deadlock, [id]);
      const next = (await solve(one)).deadlock;
      if (!next) continue;
      expect(Object.keys(next.suggestedDemands)).not.toContain(id);
      const figures = (taken) =>
        [Object.values(taken.bounds), Object.values(taken.demands)]
          .flat(2)
          .map((each) => each?.min ?? each?.max ?? each ?? 0);
      expect(figures(afterTaking(problem, one, next, ids))).toEqual(
        figures(all).map((figure) => expect.closeTo(figure, 1.5)),
      );
    }
  }
  expect(deadlocks).toBeGreaterThan(SEEDS / 3);
});
