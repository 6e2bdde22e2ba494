import { beforeAll, expect, it } from 'vitest';
import { isConvex } from '@/lib/optimize/prepare/curvature';
import { optimalityGap } from '@/lib/optimize/duality';
import { convexOnEquations } from '@/lib/optimize/prepare/equations';
import { minimise } from '@/lib/optimize/minimise';
import { presolve } from '@/lib/optimize/prepare/presolve';
import { valueOf } from '@/lib/common/quadratic';
import { loadSolvers } from '@/lib/optimize/solvers';
import { list } from '@/test/support/seeded';
import { randomModel } from '../fgp/support/random-problem';
import { quadratic, regionOf } from './support';

beforeAll(loadSolvers);

const equation = (a, side) => ({ a, lower: side, upper: side });
const noReach = () => 0;

it('fixes variables along a chain of equations, and turns a row with one left into a bound', () => {
  const region = regionOf({
    lower: [2, 0, 0, 0, 0],
    upper: [2, 9, 9, 9, 9],
    rows: [
      equation([0, 1, -2, 0, 0], -5),
      equation([1, 1, 0, 0, 0], 5),
      { a: [0, 0, 1, -2, 0], lower: -8, upper: Infinity },
      { a: [1, 0, 0, 2, 4], lower: -Infinity, upper: 10 },
    ],
  });
  const cost = quadratic({
    c: [1, 1, 1, 1, 1],
    Q: list(5, (i) => list(5, (j) => 1 + Number(i === j))),
    constant: 7,
  });
  const reduced = presolve(region, { terms: [cost] });
  expect(reduced.region).toEqual(
    regionOf({ lower: [0, 0], upper: [6, 9], rows: [{ a: [0.5, 1], lower: -Infinity, upper: 2 }] }),
  );
  expect(reduced.expand([1, 0.5])).toEqual([2, 3, 4, 1, 0.5]);
  expect(reduced.reduce([2, 3, 4, 1, 0.5])).toEqual([1, 0.5]);
  expect(valueOf(reduced.objective.terms[0], [1, 0.5])).toBeCloseTo(
    valueOf(cost, [2, 3, 4, 1, 0.5]),
    10,
  );
});

it('notices that fixing a variable makes a product convex', () => {
  const product = {
    terms: [
      quadratic({
        c: [0, 0],
        Q: [
          [0, 1],
          [1, 0],
        ],
      }),
    ],
  };
  const convexWith = (upper) =>
    presolve({ lower: [1, 0], upper, rows: [], steps: [] }, product).objective.convex;
  expect([convexWith([2, 5]), convexWith([1, 5])]).toEqual([false, true]);
});

it('gives back duals that prove the minimum of the problem as it was', () => {
  for (let seed = 0; seed < 60; seed++) {
    const model = randomModel(seed, { shapes: ['convex', 'linear', 'flat'], size: 6 });
    const cost = quadratic(model.parties[0]);
    // Every bound is moved into a row, for presolve to move back.
    const bounds = model.lower.map((lower, j) => ({
      a: model.lower.map((_, k) => 2 * Number(k === j)),
      lower: 2 * lower,
      upper: 2 * model.upper[j],
    }));
    const region = regionOf({
      lower: model.lower.map(() => -50),
      upper: model.upper.map(() => 50),
      rows: [...model.rows, ...bounds],
    });
    const { x, multipliers } = minimise(region, { terms: [cost] });
    expect(
      optimalityGap(region, [cost], { x, ...multipliers }, noReach),
      `seed ${seed}`,
    ).toBeLessThan(1e-7);
  }
});

it('shows the true gap at a wrong point, whatever the units and the duals', () => {
  for (const unit of [1e-9, 1, 1e9]) {
    const region = regionOf({
      lower: [0, 0],
      upper: [4 * unit, 4],
      rows: [{ a: [1 / unit, 1], lower: 3, upper: Infinity }],
    });
    const cost = quadratic({ c: [1 / unit, 2] });
    const gapAt = (x, dual) =>
      optimalityGap(region, [cost], { x, weights: [1], rowDuals: [dual] }, noReach);
    expect(gapAt([3 * unit, 0], 1)).toBeCloseTo(0, 12);
    for (const dual of [-1, 0, 1, 2, 5])
      expect(gapAt([0, 3], dual)).toBeGreaterThanOrEqual(3 - 1e-9);
  }
});

it('rewrites a function to one with the same values where the equations hold, and convex if they make it so', () => {
  const rows = [equation([1, 1, 1], 6), equation([0, 1, -1], 0)];
  const region = regionOf({ lower: [0, 0, 0], upper: [9, 9, 9], rows });
  for (const sign of [1, -1]) {
    const written = quadratic({
      c: [1, 2, 3],
      Q: [
        [0, sign, 0],
        [sign, 0, 0],
        [0, 0, 0],
      ],
    });
    const rewritten = convexOnEquations(region, written);
    expect([isConvex(written), isConvex(rewritten)]).toEqual([false, sign < 0]);
    for (const x of [
      [6, 0, 0],
      [2, 2, 2],
      [1, 2.5, 2.5],
    ])
      expect(valueOf(rewritten, x)).toBeCloseTo(valueOf(written, x), 10);
  }
});

it('takes nothing from an equation that another variable can always meet', () => {
  const region = regionOf({ lower: [0, 0, 0], upper: [9, 9, 9], rows: [equation([1, 1, 1], 6)] });
  const written = quadratic({
    c: [0, 0, 0],
    Q: [
      [0, -1, 0],
      [-1, 0, 0],
      [0, 0, 0],
    ],
  });
  expect(convexOnEquations(region, written)).toBe(written);
});
