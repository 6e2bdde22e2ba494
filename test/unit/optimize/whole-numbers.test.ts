import { beforeAll, describe, expect, test } from 'vitest';
import { conflictIn } from '@/lib/optimize/integer/conflict';
import { minimiseWhole, wholePoint } from '@/lib/optimize/integer/search';
import { stepOf } from '@/lib/optimize/region/lattice';
import { solveLp } from '@/lib/optimize/linear/lp';
import { presolve } from '@/lib/optimize/prepare/presolve';
import { solveQp } from '@/lib/optimize/qp';
import { dot } from '@/lib/common/quadratic';
import { scaleRegion } from '@/lib/optimize/prepare/scaling';
import { loadSolvers } from '@/lib/optimize/solvers';
import { list, seeded } from '@/test/support/seeded';
import { box, quadratic, regionOf } from './support';

beforeAll(loadSolvers);

test('scaling and presolve keep whole numbers, and an LP solver refuses them', () => {
  const region = regionOf({
    lower: [0, 0, 2],
    upper: [90, 9, 2],
    rows: [{ a: [2, 0, 1], lower: -Infinity, upper: 9 }],
    steps: [1, 0, 1],
  });
  const scaled = scaleRegion({ origin: [0, 0, 2], unit: [8, 4, 1] }, region);
  const reduced = presolve(scaled, { terms: [] }).region;
  expect(reduced).toMatchObject({ steps: [1 / 8, 0], upper: [3 / 8, 9 / 4] });
  expect(() => solveLp({ ...reduced, cost: [1, 1] })).toThrow('whole numbers');
});

test('a function of whole numbers moves in steps, unless a variable is continuous', () => {
  expect(stepOf(quadratic({ c: [0.6, -1.5] }), [1, 1])).toBeCloseTo(0.3, 12);
  expect(stepOf(quadratic({ c: [1, Math.SQRT2] }), [1, 1])).toBe(0);
  expect(stepOf(quadratic({ c: [2, 4] }), [1, 0])).toBe(0);
});

test.each([2, 80])(
  'a huge coefficient lets nothing through a switch that is off, %i times',
  (count) => {
    // Each x earns 1 up to 5, and needs a switch that costs 6, or for the first one 4.
    const row = (k) => list(2 * count, (j) => (j === k ? 1e-9 : j === count + k ? -1 : 0));
    const region = regionOf({
      lower: list(2 * count, () => 0),
      upper: list(2 * count, (j) => (j < count ? 5 : 1)),
      rows: list(count, (k) => ({ a: row(k), lower: -Infinity, upper: 0 })),
      steps: list(2 * count, (j) => Number(j >= count)),
    });
    const c = list(2 * count, (j) => (j < count ? -1 : j === count ? 4 : 6));
    expect(solveQp(region, quadratic({ c }))).toMatchObject({ value: -1, proved: true });
  },
);

describe('at its limit', () => {
  // Splitting a market exactly in half is famously hard for branch and bound (Cornuéjols and Dawande, 1999).
  const random = seeded(1);
  const shares = list(4, () => list(36, () => random.whole(1, 99) / 100));
  const half = (a) => Math.round(50 * a.reduce((total, share) => total + share)) / 100;
  const market = (slack) =>
    regionOf({
      ...box(36, 0, 1),
      rows: shares.map((a) => ({ a, lower: half(a) - slack, upper: half(a) })),
      steps: list(36, () => 1),
    });

  test('a search that has found no point says so, and not that there is none', () => {
    expect(wholePoint(market(0), { work: 100_000 })).toBe('unfinished');
  });

  test('a search gives the same whole point every time, with its gap', () => {
    const c = list(36, (j) => -shares.reduce((total, a) => total + a[j], 0));
    const search = () =>
      minimiseWhole(market(99), { terms: [quadratic({ c })] }, { budget: { work: 100_000 } });
    const found = search();
    expect(found.proved).toBe(false);
    expect(found.x.every(Number.isInteger)).toBe(true);
    expect(market(99).rows.every(({ terms, upper }) => dot(terms, found.x) <= upper + 1e-9)).toBe(
      true,
    );
    expect(found.bound).toBeLessThan(found.value);
    expect(found.bound).toBeGreaterThan(found.value - 1);
    expect(search()).toEqual(found);
  });
});

test('a clash that exists only in whole numbers names just its own parts', () => {
  const region = regionOf({
    ...box(3, 0, 9),
    rows: [
      { a: [1, 1, 1], lower: 1, upper: Infinity },
      { a: [1, 1, 0], lower: 3, upper: 3 },
      { a: [1, -1, 0], lower: 0, upper: 0 },
    ],
    steps: [1, 1, 1],
  });
  expect(conflictIn(region)).toEqual({ rows: [1, 2], bounds: [] });
});

test('two rules that meet inside a sliver of a box leave a point', () => {
  const { rows, ...rest } = regionOf({
    lower: [0.3125 - 2e-14, 1],
    upper: [0.3125 + 2e-14, 1],
    rows: [
      { a: [1, 1], lower: 1.3125, upper: Infinity },
      { a: [1, 1], lower: -Infinity, upper: 1.3125 },
    ],
    steps: [0, 1],
  });
  const region = { ...rest, rows: rows.map((row) => ({ ...row, rounding: 0 })) };
  expect(wholePoint(region, { work: 100_000 })).toEqual([expect.closeTo(0.3125, 12), 1]);
});
