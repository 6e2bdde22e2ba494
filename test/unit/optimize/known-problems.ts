// Problems whose answers are worked out by hand or by enumeration. Every solver that takes a problem's kind
// is held to them, in conformance.test.ts.
import { normalised } from '@/lib/common/quadratic';
import { costOf } from '@/lib/fgp/costs';
import { regionOf as regionOfProblem } from '@/lib/fgp/region/region';
import { frameOf, minimise, scalingOf, sliceAt } from '@/lib/optimize';
import { runs } from '@/test/support/effort';
import { list, seeded } from '@/test/support/seeded';
import { costAt, halfSpaces, stationaryPoints } from '../fgp/support/brute-force';
import { randomModel } from '../fgp/support/random-problem';
import { wholeChoices, wholeProblem } from '../fgp/support/whole-problems';
import { box, quadratic, regionOf } from './support';

const atMost = (a, upper) => ({ a, lower: -Infinity, upper });
const atLeast = (a, lower) => ({ a, lower, upper: Infinity });
const equal = (a, side) => ({ a, lower: side, upper: side });
const diagonal = (...entries) =>
  entries.map((entry, i) => entries.map((_, j) => (i === j) * entry));
/** The matrix of `coefficient` × x₀x₁. */
const product = (coefficient) => list(2, (i) => list(2, (j) => ((i !== j) * coefficient) / 2));

const FREE = box(2, -Infinity, Infinity);
const POSITIVE = box(2, 0, Infinity);
const whole = (region) => ({ ...region, steps: region.lower.map(() => 1) });

/** `answer` is a status, or the least `value` with the point `x` and its `duals` where they are unique. */
function known(region, rows, costs, answer, caps = []) {
  return {
    region: regionOf({ ...region, rows }),
    objective: { terms: [costs].flat().map(quadratic), caps: caps.map(quadratic) },
    digits: 9,
    ...(typeof answer === 'string' ? { status: answer } : { status: 'optimal', ...answer }),
  };
}

/** The problem in other units, and then scaled as every caller scales it. Its answer follows the change. */
function badlyScaled({ region, objective, x, value }, units, rowUnits, worth) {
  const inUnits = (terms, factor) =>
    terms.map((term) => ({
      ...term,
      coefficient: (factor * term.coefficient) / units[term.variable],
    }));
  const [{ linear, products, constant }] = objective.terms;
  const cost = {
    constant: 0,
    linear: inUnits(linear, worth),
    products: products.map((term) => ({
      ...term,
      coefficient: (worth * term.coefficient) / (units[term.first] * units[term.second]),
    })),
  };
  const written = {
    lower: region.lower.map((side, j) => side * units[j]),
    upper: region.upper.map((side, j) => side * units[j]),
    steps: region.steps,
    rows: region.rows.map(({ terms, lower, upper }, i) => ({
      terms: inUnits(terms, rowUnits[i]),
      lower: lower * rowUnits[i],
      upper: upper * rowUnits[i],
    })),
  };
  const frame = frameOf(scalingOf(written, [cost]), written, [cost]);
  const { origin, unit } = frame.scaling;
  if (origin.some(Boolean)) throw new Error('The expected value takes the origin to be 0.');
  return {
    region: frame.region,
    objective: { terms: frame.functions, caps: [] },
    digits: 7,
    status: 'optimal',
    x: x.map((each, j) => (each * units[j]) / unit[j]),
    value: (worth * (value - constant)) / frame.sizes[0],
  };
}

const corner = known(
  { lower: [0, 0], upper: [3, Infinity] },
  [atMost([1, 2], 7)],
  { c: [-2, -1] },
  { x: [3, 2], value: -8, duals: { rowDuals: [-0.5], columnDuals: [-1.5, 0] } },
);
// (x − 1)² + (y − 2)², from beyond the row.
const bowl = { c: [-2, -4], Q: diagonal(1, 1), constant: 5 };
const projection = known(box(2, 0, 5), [atMost([1, 1], 2)], bowl, {
  x: [0.5, 1.5],
  value: 0.5,
  duals: { rowDuals: [-1], columnDuals: [0, 0] },
});
const largestArea = known(
  box(2, 0, 5),
  [atMost([1, 2], 4)],
  { c: [0, 0], Q: product(-1) },
  { x: [2, 1], value: -2 },
);
const lots = known(
  { ...box(2, 0, 9), steps: [1, 0] },
  [atMost([2, 1], 7.5), atMost([-1, 1], 0)],
  { c: [-3, -1] },
  { x: [3, 1.5], value: -10.5 },
);
const clash = [atLeast([1, 1], 5), atMost([1, -1], -4), atMost([0, 1], 4)];
const sumOfBoth = { c: [1, 1] };
const disc = (sign) => [{ c: [0, 0], Q: diagonal(sign, sign), constant: -sign }];

const BY_HAND = {
  'linear: a corner': corner,
  'linear: no rows': known(
    box(2, -1, 2),
    [],
    { c: [1, -3], constant: 4 },
    { x: [-1, 2], value: -3 },
  ),
  'linear: equations': known(
    box(3, 0, 9),
    [equal([1, 1, 1], 6), equal([1, -1, 0], 1)],
    { c: [1, 2, 3] },
    { x: [3.5, 2.5, 0], value: 8.5 },
  ),
  'linear: an equation given twice': known(
    box(2, 0, 9),
    [equal([1, 1], 4), equal([0.5, 0.5], 2)],
    { c: [1, 2] },
    { x: [4, 0], value: 4 },
  ),
  'linear: free variables': known(
    FREE,
    [atLeast([1, 1], -2), atLeast([-1, 1], 0)],
    { c: [0, 1] },
    { x: [-1, -1], value: -1 },
  ),
  'linear: a fixed variable and a ranged row': known(
    { lower: [2, -9], upper: [2, 9] },
    [{ a: [1, 1], lower: -1, upper: 5 }],
    sumOfBoth,
    { x: [2, -3], value: -1 },
  ),
  'linear: a degenerate corner': known(
    box(2, 0, 1),
    [atMost([1, 1], 2), atMost([2, 1], 3), atMost([1, 2], 3)],
    { c: [-1, -1] },
    { x: [1, 1], value: -2 },
  ),
  'linear: a whole edge of optima': known(box(2, 0, 3), [atLeast([1, 1], 2)], sumOfBoth, {
    value: 2,
  }),
  'linear: Beale’s example of cycling': known(
    box(4, 0, 10),
    [atMost([0.25, -8, -1, 9], 0), atMost([0.5, -12, -0.5, 3], 0), atMost([0, 0, 1, 0], 1)],
    { c: [-0.75, 20, -0.5, 6] },
    { x: [1, 0, 1, 0], value: -1.25 },
  ),
  'linear: a row against a bound': known(
    { lower: [0, 4], upper: [3, Infinity] },
    [atMost([1, 2], 7)],
    { c: [-2, -1] },
    'infeasible',
  ),
  'linear: rows that clash': known(box(2, 0, 9), clash, sumOfBoth, 'infeasible'),
  'linear: a ray': known(
    { lower: [-Infinity, 0], upper: [3, Infinity] },
    [atMost([1, 2], 7)],
    { c: [0, -1] },
    'unbounded',
  ),
  'linear: the larger of two terms': known(
    box(2, 0, 4),
    [equal([1, 1], 3)],
    [{ c: [2, 0] }, { c: [0, 1] }],
    { x: [1, 2], value: 2 },
  ),
  'linear: badly scaled': badlyScaled(corner, [1e7, 1e-6], [1e5], 1e9),

  'convex: a row binds': projection,
  'convex: nothing binds': known(box(2, 0, 5), [atMost([1, 1], 9)], bowl, { x: [1, 2], value: 0 }),
  'convex: a row binds with no multiplier': known(box(2, 0, 5), [atMost([1, 1], 3)], bowl, {
    x: [1, 2],
    value: 0,
  }),
  'convex: free variables on an equation': known(FREE, [equal([1, -1], 3)], bowl, {
    x: [3, 0],
    value: 8,
  }),
  'convex: a valley of optima': known(
    box(2, 0, 5),
    [],
    { c: [-4, -4], Q: list(2, () => [1, 1]) },
    { value: -4 },
  ),
  'convex: rows that clash': known(box(2, 0, 9), clash, bowl, 'infeasible'),
  'convex: a flat ray': known(
    POSITIVE,
    [atMost([1, -1], 1)],
    { c: [0, -1], Q: diagonal(1, 0) },
    'unbounded',
  ),
  'convex: inside a disc': known(
    box(2, -2, 2),
    [],
    sumOfBoth,
    { x: [-Math.SQRT1_2, -Math.SQRT1_2], value: -Math.SQRT2 },
    disc(1),
  ),
  'convex: a disc that misses the box': known(box(2, 1, 2), [], sumOfBoth, 'infeasible', disc(1)),
  'convex: badly scaled': badlyScaled(projection, [1e-5, 1e6], [1e-4], 1e8),

  'nonconvex: the largest area': largestArea,
  'nonconvex: a local minimum that is not the least': known(
    box(2, -1, 2),
    [],
    { c: [0, 0], Q: diagonal(-1, -1) },
    { x: [2, 2], value: -8 },
  ),
  'nonconvex: convex along an equation': known(
    POSITIVE,
    [equal([1, 1], 6)],
    { c: [0, 0], Q: product(-1) },
    { x: [3, 3], value: -9 },
  ),
  'nonconvex: two optima': known(box(2, -1, 1), [], { c: [0, 0], Q: product(1) }, { value: -1 }),
  'nonconvex: rows that clash': known(
    box(2, 0, 9),
    clash,
    { c: [0, 0], Q: product(1) },
    'infeasible',
  ),
  'nonconvex: no limits': known(POSITIVE, [], { c: [0, 0], Q: product(-1) }, 'unbounded'),
  'nonconvex: outside a disc': known(box(2, 0, 2), [], sumOfBoth, { value: 1 }, disc(-1)),
  'nonconvex: badly scaled': badlyScaled(largestArea, [1e8, 1e-3], [1e6], 1e-7),

  'whole: a knapsack': known(
    whole(box(4, 0, 1)),
    [atMost([5, 7, 4, 3], 14)],
    { c: [-8, -11, -6, -4] },
    { x: [0, 1, 1, 1], value: -21 },
  ),
  'whole: beside a continuous variable': lots,
  'whole: an equation': known(whole(box(2, 0, 9)), [equal([3, 5], 22)], sumOfBoth, {
    x: [4, 2],
    value: 6,
  }),
  'whole: free variables': known(
    whole(FREE),
    [atLeast([2, 2], -5), atLeast([-2, 2], 1)],
    { c: [0, 1] },
    { value: 0 },
  ),
  'whole: the nearest point': known(
    whole(box(2, -5, 5)),
    [],
    { c: [-0.8, 3.4], Q: diagonal(1, 1) },
    { x: [0, -2], value: -2.8 },
  ),
  'whole: a product with a yes-or-no': known(
    { lower: [0, 0], upper: [1, 4], steps: [1, 0] },
    [],
    { c: [5, 1], Q: product(-3) },
    { x: [1, 4], value: -3 },
  ),
  'whole: the largest area': known(
    whole(box(2, 0, 9)),
    [atMost([2, 3], 13)],
    { c: [0, -0.1], Q: product(-1) },
    { x: [2, 3], value: -6.3 },
  ),
  'whole: only fractions fit': known(
    whole(box(2, 0, 9)),
    [equal([2, 4], 7)],
    sumOfBoth,
    'infeasible',
  ),
  'whole: a ray': known(whole(POSITIVE), [atMost([1, -1], 0.5)], { c: [-1, 0] }, 'unbounded'),
  'whole: badly scaled': badlyScaled(lots, [1, 1e7], [1e-6, 1e4], 1e9),
};

/** The least of the stationary points on every face. */
function byFaces(seed, shapes) {
  const model = randomModel(seed, { shapes });
  const cost = { ...model.parties[0], constant: 0 };
  const values = stationaryPoints(halfSpaces(model), cost).map((x) => costAt(cost, x));
  return known(model, model.rows, cost, { value: Math.min(...values), digits: 7 });
}

/** A concave function of 13 variables, which is least at a corner of the unit cube. */
function byCorners(root) {
  const random = seeded(3);
  const roots = list(13, (k) => root(random, k));
  const cost = {
    c: list(13, () => random.whole(-9, 9)),
    Q: list(13, (i) => list(13, (j) => -roots.reduce((total, r) => total + r[i] * r[j], 0) / 50)),
  };
  const cornerAt = (bits) => list(13, (j) => (bits >> j) & 1);
  const values = list(2 ** 13, (bits) => costAt(cost, cornerAt(bits)));
  return known(box(13, 0, 1), [], cost, { value: Math.min(...values), digits: 7 });
}

/** The least of the minima for every choice of the whole numbers. */
function bySlices(seed) {
  const shape = seed % 3 === 0 ? 'linear' : 'convex';
  const { problem } = wholeProblem(seed, { shape, continuous: seed % 2, most: 3 });
  const region = regionOfProblem(problem);
  const terms = problem.goals
    .slice(0, 1 + (seed % 4 > 1))
    .map((goal) => normalised(costOf(goal).numerator));
  const objective = { terms, caps: [] };
  const values = wholeChoices(problem).map(
    (choice) => minimise(sliceAt(region, [...choice, 0]), objective)?.value ?? Infinity,
  );
  return { region, objective, status: 'optimal', value: Math.min(...values), digits: 5 };
}

/** Lists of problems, by name. The solvers must be loaded. */
export function knownProblems() {
  return {
    ...Object.fromEntries(Object.entries(BY_HAND).map(([name, problem]) => [name, [problem]])),
    'linear: seeded': list(10, (seed) => byFaces(seed, ['linear'])),
    'convex: seeded': list(10, (seed) => byFaces(seed, ['convex', 'flat', 'interior'])),
    'nonconvex: seeded': list(40, (seed) => byFaces(seed, ['nonconvex'])),
    'nonconvex: curves down in every direction': [
      byCorners((random) => list(13, () => random.whole(-9, 9))),
    ],
    'nonconvex: curves down in two directions': [
      byCorners((_, k) => list(13, (j) => (k < 2 ? Math.round(9 * Math.sin(j * (k + 2))) : 0))),
    ],
    'whole: seeded': list(runs(10, 60), bySlices),
  };
}
