import { describe, expect, it } from 'vitest';
import { changes, sparseProblem } from '@/bench/engine-problems';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { openLinearModels } from '@/lib/fgp/round/models';
import { narrow } from '@/lib/fgp/round/preferences';
import { openRounds, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { example, problemOf, solve } from './support/solve';

const shared = problemOf(['max x', 'max y'], { x: {}, y: {} }, ['x + y <= 10']);

describe('ties', () => {
  it('searches the whole region when both ideals are inside it', async () => {
    const { first, second, balanced } = await solve(
      problemOf(['max -(x - 1)^2', 'max -(x - 5)^2'], { x: { min: null } }),
    );
    expect(first).toMatchObject({ point: { x: 3 }, achievement: 0, tied: true });
    expect([second.point, balanced.point]).toEqual([first.point, first.point]);
  });

  it('finds the lower of two dips in L2, which minimisers can have though both are convex', async () => {
    const { first } = await solve(
      problemOf(['min 1 + 9 x^2', 'min 2 + 9 (x - 1)^2'], { x: { min: -1, max: 2 } }),
    );
    const l2 = (x) => Math.hypot(1 - 1 / (1 + 9 * x ** 2), 1 - 2 / (2 + 9 * (x - 1) ** 2));
    const least = Math.min(...Array.from({ length: 10_001 }, (_, step) => l2(step / 10_000)));
    expect(first.l2).toBeCloseTo(least, 7);
    expect(first.proved).toBe(true);
  });

  it('counts an edge that is optimal within 1e-6 as a tie', async () => {
    const problem = problemOf(['max x + 0.5 z', 'max y + 0.4999999 z'], { x: {}, y: {}, z: {} }, [
      'x + y + z <= 10',
      'x + 2 z <= 10',
      'y + 2 z <= 10',
    ]);
    const { first } = await solve(problem, { z: [1, null] });
    expect(first.tied).toBe(true);
    expect(first.point.x).toBeCloseTo(first.point.y, 4);
  });

  it('leaves what nobody cares about where the ideals have it', async () => {
    const { round } = await solve(
      problemOf(['max x', 'max y'], { x: {}, y: {}, idle: {} }, ['x + y <= 10']),
    );
    expect(round.proposals.map(({ point }) => point)).toEqual(
      round.proposals.map(() => ({ x: 5, y: 5, idle: 0 })),
    );
  });
});

it('keeps the recommended point as Balanced when no other is more balanced', async () => {
  const { round, balanced } = await solve(
    problemOf(['max x', 'min x', 'max y'], { x: { max: 1 }, y: { max: 1 } }),
    {
      x: [0.3, 1],
      y: [0, 0.1],
    },
  );
  expect(balanced.point).toEqual(round.proposals.find(({ id }) => id === round.recommended).point);
});

it('drops the cap when the bounds pass a limit, and says whose', async () => {
  const problem = problemOf(['max x - y', 'max 2 x + y'], { x: { max: 4 }, y: { max: 4 } });
  const { round, second } = await solve(problem, { x: [null, 2], y: [3, null] });
  expect(round).toMatchObject({ status: 'beyond-tolerance', pastLimit: ['a', 'b'] });
  expect(second.achievement).toBeCloseTo(1.25, 9);
});

it('offers Improved when everyone can gain on the recommendation', async () => {
  const { round, improved } = await solve(example('head-office-and-plant'), {});
  const recommended = round.proposals.find(({ id }) => id === round.recommended);
  for (const [id, mu] of Object.entries(recommended.memberships))
    expect(improved.memberships[id]).toBeGreaterThan(mu);
});

describe('a deadlock', () => {
  it('names only what clashes, and the smallest widening', async () => {
    const problem = problemOf(['max x', 'max y'], { x: {}, y: { max: 5 }, z: { max: 1 } }, [
      'x - y <= 50',
      'x + y <= 10',
    ]);
    const { round } = await solve(problem, { x: [8, 9], y: [3, null], z: [0.2, 0.4] });
    expect(round).toMatchObject({ status: 'deadlock', proposals: [], recommended: null });
    expect(round.deadlock).toMatchObject({
      constraints: ['c1'],
      bounds: [
        { variable: 'x', side: 'low', value: 8 },
        { variable: 'y', side: 'low', value: 3 },
      ],
      limits: [],
      point: { x: 7, y: 3 },
    });
    expect(round.deadlock.suggestedBounds).toEqual({ x: [7, 9] });
  });

  it("explains a bound outside the variable's own limits", async () => {
    const { round } = await solve(shared, { x: [-5, -1] });
    expect(round.deadlock).toMatchObject({
      constraints: [],
      bounds: [{ variable: 'x', side: 'high', value: -1 }],
      limits: [{ variable: 'x', side: 'low', value: 0 }],
      suggestedBounds: { x: [-5, 0] },
    });
  });

  it.each([1e-5, 1e-7, 1e-8, 1e-9, 1e-10, 1e-12])(
    'by a hair of %d is either solved or explained',
    async (hair) => {
      const { round } = await solve(shared, { x: [4 + hair, null], y: [6, null] });
      if (!round.deadlock)
        return expect(round.proposals[0].point).toEqual({
          x: expect.closeTo(4, 6),
          y: expect.closeTo(6, 6),
        });
      expect(round.deadlock.constraints).toEqual(['c0']);
      expect(
        (
          await solve(shared, {
            x: [4 + hair, null],
            y: [6, null],
            ...round.deadlock.suggestedBounds,
          })
        ).round.status,
      ).toBe('ok');
    },
  );
});

it('takes bounds of any size', async () => {
  const { first } = await solve(shared, { x: [-1e300, 1e300], y: [1e-300, 1e25] });
  const { round } = await solve(shared, { x: [1e300, null], y: [1e15, 1e18] });
  expect(first.point).toEqual({ x: 5, y: 5 });
  expect(round.deadlock.point.x + round.deadlock.point.y).toBe(10);
  const open = problemOf(['min x', 'min (x - 1)^2'], { x: {} });
  await expect(solve(open, { x: [1e200, null] })).rejects.toMatchObject({
    code: 'invalid',
    field: 'bounds.x',
  });
});

it('takes any name for a variable', async () => {
  const variables = Object.fromEntries([
    ['__proto__', {}],
    ['constructor', {}],
  ]);
  const problem = problemOf(['max __proto__', 'max constructor'], variables, [
    '__proto__ + constructor <= 10',
  ]);
  const analysis = JSON.parse(JSON.stringify(await analyse(problem)));
  const { proposals } = await solveRound(problem, analysis, JSON.parse('{ "__proto__": [7, 9] }'));
  expect(JSON.stringify(proposals[0].point)).toBe('{"__proto__":7,"constructor":3}');
});

describe('a larger problem', () => {
  const problem = sparseProblem(60);

  it('gets the same achievements from GLPK and from a warm HiGHS model', async () => {
    const scaledProblem = scaledProblemOf(problem, await analyse(problem));
    const engines = [
      openLinearModels(scaledProblem, 'glpk'),
      openLinearModels(scaledProblem, 'highs'),
    ];
    for (const bounds of changes(problem, 40)) {
      const [glpk, highs] = engines.map((models) =>
        models.solve(narrow(scaledProblem, bounds).region).map(({ achievement }) => achievement),
      );
      expect(highs).toEqual(glpk.map((achievement) => expect.closeTo(achievement, 8)));
    }
    for (const models of engines) models.dispose();
  });

  it('gets the same round whatever was solved before', async () => {
    const analysis = await analyse(problem);
    const rounds = await openRounds(problem, analysis);
    const numbers = ({ proposals }) =>
      proposals.flatMap(({ point, tied, proved }) => [
        ...Object.values(point),
        Number(tied ?? 0),
        Number(proved),
      ]);
    for (const bounds of changes(problem, 60).filter((_, step) => step % 12 === 0)) {
      rounds.solve({ x0: [10, 10], x1: [10, 10], x2: [0, 0] });
      const fresh = await solveRound(problem, analysis, bounds);
      expect(numbers(rounds.solve(bounds))).toEqual(
        numbers(fresh).map((value) => expect.closeTo(value, 7)),
      );
    }
    rounds.dispose();
  });
});
