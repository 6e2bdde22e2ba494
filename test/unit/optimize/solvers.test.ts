import { beforeAll, expect, it } from 'vitest';
import { convexMinimum } from '@/lib/optimize/convex/solve';
import { checkOptimum } from '@/lib/optimize/linear/check';
import { solveLp } from '@/lib/optimize/linear/lp';
import { minimaxThenSum } from '@/lib/optimize/minimax';
import { minimise } from '@/lib/optimize/minimise';
import { solveQp } from '@/lib/optimize/qp';
import { loadSolvers } from '@/lib/optimize/solvers';
import { costAt, halfSpaces, stationaryPoints } from '../fgp/support/brute-force';
import { list, seeded } from '@/test/support/seeded';
import { randomModel } from '../fgp/support/random-problem';
import { box, quadratic, regionOf } from './support';

beforeAll(loadSolvers);

const lp = {
  ...regionOf({
    lower: [0, 0],
    upper: [3, Infinity],
    rows: [{ a: [1, 2], lower: -Infinity, upper: 7 }],
  }),
  cost: [-2, -1],
};

it.each(['glpk', 'highs'])(
  '%s gives an optimum with its duals, or says why there is none',
  (engine) => {
    expect(solveLp(lp, engine)).toEqual({
      status: 'optimal',
      x: [3, 2],
      value: -8,
      rowDuals: [-0.5],
      columnDuals: [-1.5, 0],
    });
    expect(solveLp({ ...lp, lower: [0, 4] }, engine).status).toBe('infeasible');
    expect(solveLp({ ...lp, lower: [-Infinity, 0], cost: [0, -1] }, engine).status).toBe(
      'unbounded',
    );
  },
);

it('rejects an answer that is infeasible, not optimal or not a number', () => {
  expect(
    [
      [3, 2.1],
      [1, 3],
      [3, NaN],
    ].map((x) => checkOptimum(lp, x, [-0.5], 1e-9)),
  ).toEqual([null, null, null]);
});

it('finds the same convex minimum through HiGHS and by the interior-point method', () => {
  for (let seed = 0; seed < 40; seed++) {
    const model = randomModel(seed, { shapes: ['convex', 'flat', 'interior'], size: 20 });
    const [region, objective] = [regionOf(model), quadratic({ ...model.parties[0], constant: 0 })];
    const own = convexMinimum(region, { terms: [objective] });
    expect(solveQp(region, objective), `seed ${seed}`).toMatchObject({
      value: expect.closeTo(own.value, 7),
      proved: true,
    });
  }
});

it('proves the nonconvex minimum that enumerating faces finds', () => {
  for (let seed = 0; seed < 40; seed++) {
    const model = randomModel(seed, { shapes: ['nonconvex'] });
    const cost = { ...model.parties[0], constant: 0 };
    const least = Math.min(
      ...stationaryPoints(halfSpaces(model), cost).map((x) => costAt(cost, x)),
    );
    expect(solveQp(regionOf(model), quadratic(cost)), `seed ${seed}`).toMatchObject({
      value: expect.closeTo(least, 7),
      proved: true,
    });
  }
});

it.each([
  ['every direction', (random) => list(13, () => random.whole(-9, 9))],
  [
    'two directions',
    (_, k) => list(13, (j) => (k < 2 ? Math.round(9 * Math.sin(j * (k + 2))) : 0)),
  ],
])('proves a minimum over 13 variables that curves down in %s', (_, root) => {
  const random = seeded(3);
  const roots = list(13, (k) => root(random, k));
  const cost = {
    c: list(13, () => random.whole(-9, 9)),
    Q: list(13, (i) => list(13, (j) => -roots.reduce((total, r) => total + r[i] * r[j], 0) / 50)),
  };
  const least = Math.min(
    ...list(2 ** 13, (corner) =>
      costAt(
        cost,
        list(13, (j) => (corner >> j) & 1),
      ),
    ),
  );
  expect(solveQp(box(13, 0, 1), quadratic(cost))).toMatchObject({
    value: expect.closeTo(least, 7),
    proved: true,
  });
});

it('keeps to caps, convex or not, and gives null when they cannot hold', () => {
  const terms = [quadratic({ c: [1, 1] })];
  const disc = (sign, radius) => [
    quadratic({
      c: [0, 0],
      Q: [
        [sign, 0],
        [0, sign],
      ],
      constant: -sign * radius ** 2,
    }),
  ];
  expect(minimise(box(2, -2, 2), { terms, caps: disc(1, 1) }).value).toBeCloseTo(-Math.SQRT2, 9);
  expect(minimise(box(2, 0, 2), { terms, caps: disc(-1, 1) })).toMatchObject({
    value: expect.closeTo(1, 9),
    proved: true,
  });
  expect(minimise(box(2, 1, 2), { terms, caps: disc(1, 1) })).toBeNull();
});

it.each([1, -1])(
  'lowers the sum once the largest term is as low as it goes (curvature %d)',
  (sign) => {
    const terms = [
      quadratic({ c: [1, 0], constant: 5 }),
      quadratic({
        c: [0, -4],
        Q: [
          [0, 0],
          [0, sign],
        ],
      }),
    ];
    const { x, value } = minimaxThenSum(box(2, 0, 3), { terms }, { start: [1, 0], gap: 1e-6 });
    expect([...x, value]).toEqual(
      [0, sign > 0 ? 2 : 3, 5].map((number) => expect.closeTo(number, 9)),
    );
  },
);

it('proves many separate nonconvex blocks with the work of each alone', () => {
  const models = list(25, (seed) => randomModel(seed, { shapes: ['nonconvex'], size: 3 }));
  const whole = {
    region: { lower: [], upper: [], rows: [], steps: [] },
    cost: quadratic({ c: [] }),
    least: 0,
  };
  for (const model of models) {
    const cost = { ...model.parties[0], constant: 0 };
    const shift = whole.region.lower.length;
    const moved = (terms) => terms.map((term) => ({ ...term, variable: term.variable + shift }));
    const { linear, products } = quadratic(cost);
    whole.region.lower.push(...model.lower);
    whole.region.upper.push(...model.upper);
    whole.region.rows.push(
      ...regionOf(model).rows.map((row) => ({ ...row, terms: moved(row.terms) })),
    );
    whole.cost.linear.push(...moved(linear));
    whole.cost.products.push(
      ...products.map((term) => ({
        ...term,
        first: term.first + shift,
        second: term.second + shift,
      })),
    );
    whole.least += Math.min(
      ...stationaryPoints(halfSpaces(model), cost).map((x) => costAt(cost, x)),
    );
  }
  expect(solveQp(whole.region, whole.cost, { budget: { work: 200_000 } })).toMatchObject({
    value: expect.closeTo(whole.least, 6),
    proved: true,
  });
});
