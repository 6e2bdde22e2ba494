// The frontier of two goals among several, against solves that share none of its code.
import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { frontier } from '@/lib/fgp/advice/frontier';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { checkProblem } from '@/lib/problem/check';
import { evenly, problemOf, sumOf } from './problems';

const traced = async (problem, pair, bounds = {}, demands = undefined) =>
  frontier(problem, await analyse(problem), bounds, { demands, pair });
const PAIR = { first: 'a', second: 'b' };

/** The second goal's outcome where the joined curve passes this outcome of the first. */
function heightAt([line], a) {
  const points = line.map(({ values }) => values);
  const i = points.findIndex((point, k) => k > 0 && (point.a - a) * (points[k - 1].a - a) <= 0);
  const [from, to] = [points[i - 1], points[i]];
  return from.b + ((a - from.a) / (to.a - from.a)) * (to.b - from.b);
}

it('agrees with HiGHS on linear problems, with the others held or let go, under bounds and demands', async () => {
  const highs = await loadHighs();
  const names = ['w', 'x', 'y', 'z'];
  const row = (least) =>
    fc.array(fc.integer({ min: least, max: 9 }), { minLength: 4, maxLength: 4 });
  const written = (figures) =>
    figures.map((c, j) => `${c < 0 ? '-' : '+'} ${Math.abs(c)} ${names[j]}`).join(' ');
  const goal = row(-6).filter((figures) => figures.some(Boolean));
  let lines = 0;
  await fc.assert(
    fc.asyncProperty(goal, goal, goal, row(1), fc.boolean(), async (a, b, c, uses, isHeld) => {
      const problem = problemOf(
        { a: `max ${sumOf(a, names)}`, b: `min ${sumOf(b, names)}`, c: `max ${sumOf(c, names)}` },
        { w: ['a', 0, 5], x: ['a', 0, 5], y: ['b', 0, 5], z: ['c', 0, 5] },
        [`${sumOf(uses, names)} <= 40`],
      );
      const hold = isHeld ? { w: 1, x: 1, y: 1, z: 1 } : undefined;
      const demands = { b: [{ on: 'x + y', max: 4 }] };
      const found = await traced(problem, { ...PAIR, hold }, { w: [0.5, 3] }, demands);
      expect(found.proved).toBe(true);

      for (const [segments, asks] of [
        [found.whole, []],
        [found.allowed, ['w >= 0.5', 'w <= 3', 'x + y <= 4']],
      ]) {
        const held = isHeld ? [`${written(c)} >= ${c.reduce((sum, each) => sum + each)}`] : [];
        const rows = [
          `${written(uses)} <= 40`,
          ...names.map((name) => `${name} <= 5`),
          ...held,
          ...asks,
        ];
        const best = (aim, ...more) =>
          highs.solve(`${aim}\nSubject To\n${[...rows, ...more].join('\n')}\nEnd`).ObjectiveValue;
        const leastB = (level) =>
          best(`Minimize\n${written(b)}`, `${written(a)} >= ${level - 1e-4}`);

        expect(segments).toHaveLength(1);
        const [top, bottom] = [segments[0][0].values, segments[0].at(-1).values];
        expect(top.a).toBeCloseTo(best(`Maximize\n${written(a)}`), 2);
        expect(bottom.b).toBeCloseTo(best(`Minimize\n${written(b)}`), 2);
        for (const { values } of segments[0])
          expect(Math.abs(values.b - leastB(values.a))).toBeLessThan(0.02);
        if (top.a - bottom.a < 1) continue;
        lines += 1;
        for (const level of evenly(bottom.a, top.a, 8).slice(1, -1))
          expect(Math.abs(heightAt(segments, level) - leastB(level))).toBeLessThan(
            0.02 * (top.b - bottom.b) + 0.02,
          );
      }
    }),
    { seed: 24, numRuns: 25 },
  );
  expect(lines).toBeGreaterThan(25);
});

it('holds a curved goal, and gives the plan at a level', async () => {
  const problem = problemOf(
    { a: 'max x', b: 'max y', c: 'min x^2 + y^2' },
    { x: ['a', 0, 9], y: ['b', 0, 9] },
  );
  const hold = { x: 3, y: 4 };
  const { whole } = await traced(problem, { ...PAIR, hold });
  expect(whole[0].length).toBeGreaterThan(8);
  for (const { values } of whole[0]) expect(Math.hypot(values.a, values.b)).toBeCloseTo(5, 3);
  expect((await traced(problem, PAIR)).whole.flat()).toHaveLength(1);

  const atLevel = await traced(problem, { ...PAIR, hold, level: 4 }, { y: [null, 2] });
  expect(atLevel.whole[0][0].point).toEqual({ x: expect.closeTo(4, 3), y: expect.closeTo(3, 3) });
  expect(atLevel.allowed[0][0].point.y).toBeCloseTo(2, 6);
  expect((await traced(problem, { ...PAIR, hold, level: 6 })).whole).toEqual([]);
  // The plan that is held lies outside these bounds. The first still leave plans as good for the third goal.
  expect((await traced(problem, { ...PAIR, hold }, { x: [4, 9] })).allowed).toHaveLength(1);
  expect((await traced(problem, { ...PAIR, hold }, { x: [6, 9] })).allowed).toEqual([]);
});

it('follows a ratio against a max, past a stated target, with a ratio held', async () => {
  const problem = checkProblem({
    title: 'Test',
    parties: [
      { id: 'a', level: 'upper', maximize: 'x / (y + 1)', target: 1, worst: 0 },
      { id: 'b', level: 'lower', minimize: 'max(x, 2 x - 2)' },
      { id: 'c', level: 'lower', maximize: 'y / (x + 1)' },
    ],
    variables: [
      { name: 'x', owner: 'a', max: 6 },
      { name: 'y', owner: 'c', max: 6 },
    ],
    constraints: [],
  });
  const { whole, proved } = await traced(problem, { ...PAIR, hold: { x: 1, y: 1 } });
  expect([whole.length, proved]).toEqual([1, true]);
  expect(whole[0][0].values.a).toBeCloseTo(6 / 4.5, 3);
  // Holding the third goal at 1/2 makes y = (x + 1) / 2.
  for (const { values } of whole[0]) {
    const x = Math.min(values.b, (values.b + 2) / 2);
    expect(values.a).toBeCloseTo((2 * x) / (x + 3), 3);
  }
});

it('gives every efficient plan in whole numbers as a point of its own', async () => {
  const problem = checkProblem({
    title: 'Test',
    parties: [
      { id: 'a', level: 'upper', maximize: '3 x + z' },
      { id: 'b', level: 'lower', maximize: 'y^2 + 2 y' },
      { id: 'c', level: 'lower', maximize: '2 z - y' },
    ],
    variables: ['x', 'y', 'z'].map((name) => ({ name, owner: 'a', type: 'integer', max: 6 })),
    constraints: [{ rule: '2 x + 2 y + z <= 14' }],
  });
  const all = evenly(0, 6, 6);
  const outcomes = all
    .flatMap((x) => all.flatMap((y) => all.map((z) => ({ x, y, z }))))
    .filter(({ x, y, z }) => 2 * x + 2 * y + z <= 14 && 2 * z - y >= 2)
    .map(({ x, y, z }) => [3 * x + z, y * y + 2 * y]);
  const efficient = outcomes.filter(
    ([a, b]) => !outcomes.some(([p, q]) => p >= a && q >= b && p + q > a + b),
  );
  const { whole } = await traced(problem, { ...PAIR, hold: { x: 2, y: 2, z: 2 } });
  expect(
    whole.map((segment) => segment.map(({ values }) => `${values.a},${values.b}`)).sort(),
  ).toEqual([...new Set(efficient.map(String))].sort().map((outcome) => [outcome]));
});
