import { expect, it } from 'vitest';
import { envelopeCut, rowCut, tangentCut, triangleCut } from '@/lib/optimize/global/cuts';
import { lift } from '@/lib/optimize/global/lifting';
import { Separator } from '@/lib/optimize/global/separation';
import { dot } from '@/lib/common/quadratic';
import { list, seeded } from '@/test/support/seeded';
import { quadratic, regionOf } from './support';

const SIDES = ['lower', 'upper'];
const region = regionOf({
  lower: [-1, 0.5, 2],
  upper: [2, 3, 2.5],
  rows: [{ a: [1, 2, -1], lower: -Infinity, upper: 3 }],
});
const lifting = lift(region, {
  terms: [quadratic({ c: [0, 0, 0], Q: list(3, () => [-1, -1, -1]) })],
});
const withProducts = (x) => [
  ...x,
  ...lifting.pairs.map(({ first, second }) => x[first] * x[second]),
];
const slackOf = (cut, z) => dot(cut(region).terms, z) - cut(region).lower;

/** Half of the values are on a side of the box, where cuts are tight. */
function truePoints(count) {
  const random = seeded(1);
  const share = () => (random.chance(0.5) ? random.whole(0, 1) : random.next());
  return list(count, () => region.lower.map((low, j) => low + share() * (region.upper[j] - low)))
    .filter((x) => dot(region.rows[0].terms, x) <= 3)
    .map(withProducts);
}

const rowSlack = {
  constant: 3,
  terms: region.rows[0].terms.map((term) => ({ ...term, coefficient: -term.coefficient })),
};
const KINDS = {
  envelope: lifting.pairs.flatMap((pair) =>
    SIDES.flatMap((a) => SIDES.map((b) => envelopeCut(pair, a, b))),
  ),
  row: [0, 1, 2].flatMap((variable) =>
    SIDES.map((side) => rowCut(lifting, rowSlack, variable, side)),
  ),
  tangent: [tangentCut(lifting, region.rows[0].terms, region.lower)],
  triangle: [-1, 0, 1, 2].map((flipped) =>
    triangleCut(
      lifting,
      [0, 1, 2],
      list(3, (k) => SIDES[Number(k === flipped)]),
    ),
  ),
};

it.each(Object.keys(KINDS))('each %s cut holds at every true point, and touches one', (kind) => {
  const points = truePoints(400);
  for (const cut of KINDS[kind]) {
    expect(Math.min(...points.map((z) => slackOf(cut, z)))).toBeCloseTo(0, 9);
  }
});

it('finds no cut against a true point', () => {
  const separator = new Separator(lifting, []);
  expect(truePoints(200).flatMap((z) => separator.separate(region, z))).toEqual([]);
});

it('finds cuts that a relaxed point breaks, and that no true point does', () => {
  const separator = new Separator(lifting, []);
  const random = seeded(2);
  const points = truePoints(200);
  for (const point of points.slice(0, 30)) {
    const relaxed = point.map((value, column) =>
      column < 3 ? value : value + 4 * (random.next() - 0.5),
    );
    const cuts = separator.separate(region, relaxed, points[0].slice(0, 3));
    expect(cuts.length).toBeGreaterThan(0);
    for (const cut of cuts) {
      expect(slackOf(cut, relaxed)).toBeLessThan(0);
      expect(Math.min(...points.map((z) => slackOf(cut, z)))).toBeGreaterThan(-1e-9);
    }
  }
});

it('gives a column to the square that bounds price × quantity under a demand limit', () => {
  const goods = list(20, (k) => ({ first: 2 * k, second: 2 * k + 1, coefficient: -1 }));
  const rows = goods.map(({ first, second }) => ({
    terms: [first, second].map((variable) => ({ variable, coefficient: 1 })),
    lower: -Infinity,
    upper: 1,
  }));
  const market = { lower: list(40, () => 0), upper: list(40, () => 1), rows, steps: [] };
  const { pairs, columnOf } = lift(market, {
    terms: [{ constant: 0, linear: [], products: goods }],
  });
  expect(pairs).toHaveLength(60);
  expect([columnOf(1, 1), columnOf(1, 2)]).toEqual([expect.any(Number), undefined]);
});
