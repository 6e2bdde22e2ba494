// What conformance.test.ts doesn't cover, since it belongs to one solver or has no answer worked out apart.
import { beforeAll, expect, it } from 'vitest';
import { convexMinimum } from '@/lib/optimize/convex/solve';
import { checkOptimum } from '@/lib/optimize/linear/check';
import { solveLp } from '@/lib/optimize/linear/lp';
import { asRatio } from '@/lib/common/ratio';
import { minimaxThenSum } from '@/lib/optimize/minimax';
import { solveQp } from '@/lib/optimize/qp';
import { loadSolvers } from '@/lib/optimize/solvers';
import { costAt, halfSpaces, stationaryPoints } from '../fgp/support/brute-force';
import { list } from '@/test/support/seeded';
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

it.each(['glpk', 'highs'])('%s gives a plain vertex and its duals with no noise', (engine) => {
  expect(solveLp(lp, engine)).toEqual({
    status: 'optimal',
    x: [3, 2],
    value: -8,
    rowDuals: [-0.5],
    columnDuals: [-1.5, 0],
  });
});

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
    const { x, value } = minimaxThenSum(
      box(2, 0, 3),
      { terms: terms.map(asRatio) },
      { start: [1, 0], gap: 1e-6 },
    );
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
