import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frontier } from '@/lib/fgp/advice/frontier';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { membership } from '@/lib/fgp/score';
import { evenly, example, isFeasible, problemOf, sumOf } from './problems';

const traced = async (problem, bounds = {}) => frontier(problem, await analyse(problem), bounds);
const shares = ({ memberships }) => Object.values(memberships);

it('follows a curve that is known in closed form, and the part that the bounds allow', async () => {
  const problem = problemOf(
    { a: 'min x^2 + y^2', b: 'min (x - 1)^2 + y^2' },
    { x: ['a', -1, 2], y: ['b', -1, 1] },
  );
  const { whole, allowed, proved } = await traced(problem, { x: [0.25, 0.5], y: [0.1, null] });
  expect([whole.length, allowed.length, proved]).toEqual([1, 1, true]);
  expect(whole[0].length).toBeGreaterThan(8);
  for (const { values } of whole[0])
    expect(Math.sqrt(values.a) + Math.sqrt(values.b)).toBeCloseTo(1, 6);
  for (const { values } of allowed[0])
    expect(Math.sqrt(values.a - 0.01) + Math.sqrt(values.b - 0.01)).toBeCloseTo(1, 5);
  expect([allowed[0][0].values.a, allowed[0].at(-1).values.a]).toEqual([
    expect.closeTo(0.0725),
    expect.closeTo(0.26),
  ]);
});

it('finds the hollow that weighted sums miss', async () => {
  const { whole } = await traced(
    problemOf({ a: 'max x^2', b: 'max (1 - x)^2' }, { x: ['a', 0, 1] }),
  );
  expect(whole).toHaveLength(1);
  for (const { values } of whole[0])
    expect(Math.sqrt(values.a) + Math.sqrt(values.b)).toBeCloseTo(1, 6);
  expect(whole[0].some(({ values }) => Math.abs(values.a - values.b) < 0.05)).toBe(true);
});

it('leaves a gap where no outcome is efficient', async () => {
  // Between 0 and 2, x = 0 is better for both.
  const { whole, proved } = await traced(
    problemOf({ a: 'max (x - 1)^2', b: 'min x' }, { x: ['a', 0, 3] }),
  );
  expect([whole.length, proved]).toEqual([2, true]);
  expect(whole[0][0].values).toEqual({ a: 4, b: 3 });
  expect(whole[0].at(-1).values.b).toBeCloseTo(2, 1);
  expect(whole[1].map(({ values }) => values)).toEqual([{ a: 1, b: 0 }]);
});

it('is one point where nobody is in conflict, and allows nothing in a deadlock', async () => {
  const problem = problemOf({ a: 'max x', b: 'max y' }, { x: ['a', 0, 1], y: ['b', 0, 1] });
  const { whole, allowed } = await traced(problem, { x: [2, 3] });
  expect(whole).toEqual([[{ values: { a: 1, b: 1 }, memberships: { a: 1, b: 1 } }]]);
  expect(allowed).toEqual([]);
});

it('spreads efficient points for three parties', async () => {
  const variables = { x: ['a'], y: ['b'], z: ['c'] };
  const { whole, allowed } = await traced(
    problemOf({ a: 'max x', b: 'max y', c: 'max z' }, variables, ['x + y + z <= 1']),
    { x: [0.5, null] },
  );
  expect(whole.length).toBeGreaterThan(20);
  for (const [{ values }] of [...whole, ...allowed])
    expect(values.a + values.b + values.c).toBeCloseTo(1, 6);
  for (const [{ values }] of allowed) expect(values.a).toBeGreaterThanOrEqual(0.5 - 1e-9);
  expect(whole.some(([point]) => Math.min(...shares(point)) > 0.2)).toBe(true);
});

it('works out the whole frontier once for each problem', async () => {
  const problem = example('paper-1');
  const analysis = await analyse(problem);
  const first = await frontier(problem, analysis, {});
  const second = await frontier(problem, structuredClone(analysis), preferredBounds(problem));
  expect(second.whole).toBe(first.whole);
  expect(first.allowed).toBe(first.whole);
});

it('agrees with a grid of decisions, convex or not', async () => {
  const coefficients = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 5, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(coefficients, coefficients, async (first, second) => {
      const [a, b] = [first, second].map(
        (each) => `max ${sumOf(each, ['x', 'y', 'x^2', 'y^2', 'x y'])}`,
      );
      const problem = problemOf({ a, b }, { x: ['a', -1, 1], y: ['b', -1, 1] }, ['x + y <= 1']);
      const analysis = await analyse(problem);
      const { whole } = await frontier(problem, analysis, {});
      const grid = evenly(-1, 1, 40)
        .flatMap((x) => evenly(-1, 1, 40).map((y) => [x, y]))
        .filter((x) => isFeasible(problem, x))
        .map((x) =>
          problem.goals.map((goal, i) =>
            membership(goal, analysis.parties[i], goal.objective.valueAt(x)),
          ),
        );
      const drawn = whole.flatMap((segment) =>
        segment
          .map(shares)
          .flatMap((to, k, all) =>
            evenly(0, 1, 20).map((t) =>
              to.map((end, i) => t * end + (1 - t) * (all[k - 1] ?? to)[i]),
            ),
          ),
      );
      const beats = (p, q, margin) => p[0] > q[0] + margin && p[1] > q[1] + margin;
      expect(
        whole.flat().filter((point) => grid.some((other) => beats(other, shares(point), 1e-3))),
      ).toEqual([]);
      expect(grid.filter((point) => !drawn.some((other) => beats(other, point, -0.02)))).toEqual(
        [],
      );
    }),
    // The example has a gap, and beside it a bulge whose end lies on the chord.
    {
      seed: 1906,
      numRuns: 8,
      endOnFailure: true,
      examples: [
        [
          [1, -5, -2, 5, -2],
          [0, 3, -4, 0, 5],
        ],
      ],
    },
  );
});
