// Each verdict and each set of reasons, against plans that are listed or solved for with no help from lib/fgp/advice.
import { expect, test } from 'vitest';
import { why } from '@/lib/fgp/advice/why/why';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { solveLp } from '@/lib/optimize';
import { checkProblem } from '@/lib/problem/check';
import { quantityOf, scopeOfFile } from '@/lib/problem/quantities';
import { list, seeded } from '../../support/seeded';
import { evenly, sumOf } from './problems';

const PARTIES = ['a', 'b', 'c'];
const MOST = 4;

const dot = (coefficients, x) => coefficients.reduce((sum, c, j) => sum + c * x[j], 0);

/** Small whole coefficients, so that limits often meet in one point. Each rule is `at(x) <= 0`. */
function randomCase(seed, { count, type, shapes }) {
  const random = seeded(seed);
  const names = list(count, (j) => `x${j}`);
  const inside = list(count, () => random.whole(1, MOST - 1));
  function linear(low = -3) {
    const slopes = list(count, () => random.whole(low, 3));
    if (!slopes.some(Boolean)) slopes[0] = 1;
    return { slopes, text: sumOf(slopes, names), at: (x) => dot(slopes, x) };
  }
  function formula() {
    const { slopes, text, at } = linear();
    const [j, centre] = [random.whole(0, count - 1), random.whole(1, MOST - 1)];
    const k = (j + 1) % count;
    return {
      linear: { slopes, text, at },
      curved: { text: `${text} - (x${j} - ${centre})^2`, at: (x) => at(x) - (x[j] - centre) ** 2 },
      product: { text: `${text} + x${j} * x${k}`, at: (x) => at(x) + x[j] * x[k] },
      ratio: { text: `(${text}) / (x${j} + 4)`, at: (x) => at(x) / (x[j] + 4) },
      max: {
        text: `${text} - 2 * max(0, x${j} - ${centre})`,
        at: (x) => at(x) - 2 * Math.max(0, x[j] - centre),
      },
    }[random.pick(shapes)];
  }
  const atMost = (key, slopes, most) => ({ key, slopes, most, at: (x) => dot(slopes, x) - most });
  const unit = (j, sign) => list(count, (k) => (k === j ? sign : 0));
  const loosely = ({ at }) => at(inside) + random.whole(0, 2);

  const constraints = list(count, (i) => ({ name: `r${i}`, ...linear(-1) })).map((row) => ({
    ...row,
    most: loosely(row),
  }));
  const demand = linear(0);
  const least = demand.at(inside) - random.whole(0, 2);
  const bounded = random.whole(0, count - 1);
  const goals = PARTIES.map((id) => ({ id, ...formula() }));
  const rules = [
    ...constraints.map(({ name, slopes, most }) => atMost(`constraint ${name} high`, slopes, most)),
    ...names.flatMap((name, j) => [
      atMost(`limit ${name} low`, unit(j, -1), 0),
      atMost(`limit ${name} high`, unit(j, 1), MOST),
    ]),
    atMost(`bound x${bounded} high`, unit(bounded, 1), inside[bounded]),
    atMost(
      'demand b low',
      demand.slopes.map((slope) => -slope),
      -least,
    ),
  ];
  const problem = checkProblem({
    title: 'Random',
    parties: goals.map(({ id, text }, i) => ({ id, level: i ? 'lower' : 'upper', maximize: text })),
    variables: names.map((name, j) => ({ name, owner: PARTIES[j % 3], max: MOST, type })),
    constraints: constraints.map(({ name, text, most }) => ({ name, rule: `${text} <= ${most}` })),
  });
  const positions = {
    bounds: { [`x${bounded}`]: [null, inside[bounded]] },
    demands: { b: [{ on: demand.text, min: least }] },
  };
  const decisions = names.map((text, j) => ({ text, slopes: unit(j, 1), at: (x) => x[j] }));
  return { problem, positions, rules, goals, figures: [...decisions, formula()] };
}

const keysOf = ({ holds }) =>
  holds.flatMap(({ kind, names, party, side }) =>
    (names ?? [party]).map((name) => `${kind} ${name} ${side}`),
  );

/** Each way of each figure, with the rules and goals that it names. */
async function waysIn({ problem, positions, rules, goals, figures }) {
  const analysis = await analyse(problem);
  const { point } = suggestedIn(await solveRound(problem, analysis, positions.bounds, positions));
  const plain = scaledProblemOf(problem, analysis);
  const plan = problem.variables.map(({ name }) => point[name]);
  const ask = (subject) => why(plain, positions, point, subject);
  const answers = [
    ...figures.map((figure) => [
      figure,
      goals,
      ask(quantityOf(figure.text, scopeOfFile(problem.file))),
    ]),
    [goals[0], goals.slice(1), ask({ goal: 'a' })],
  ];
  return answers.flatMap(([figure, others, { higher, lower }]) =>
    [
      [higher, 1],
      [lower, -1],
    ]
      .filter(([way]) => way)
      .map(([way, sign]) => ({
        ...way,
        move: { figure, sign, plan, step: way.step },
        others,
        named: rules.filter(({ key }) => keysOf(way).includes(key)),
        payers: others.filter(({ id }) => way.goals.includes(id)),
      })),
  );
}

/** `canMove(move, rules, goals)` says whether the figure can take its step under those alone. */
async function verdictsOf(seeds, kind, canMove, { findsEveryMove = true } = {}) {
  const counts = { blocked: 0, costly: 0, free: 0, possible: 0, unknown: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const drawn = randomCase(seed, kind);
    for (const { verdict, move, others, named, payers } of await waysIn(drawn)) {
      counts[verdict]++;
      const check = (rules, goals, expected, claim) => {
        if (expected && !findsEveryMove) return;
        const place = `seed ${seed}, ${move.sign} × ${move.figure.text} is ${verdict}: ${claim}`;
        expect(canMove(move, rules, goals), place).toBe(expected);
      };
      if (verdict === 'free') check(drawn.rules, others, true, 'it moves at no cost');
      if (verdict === 'costly') check(drawn.rules, [], true, 'it moves');
      if (verdict === 'blocked' || verdict === 'costly')
        check(named, payers, false, 'what is named is enough');
      if (kind.type || kind.shapes.length > 1) continue;
      const unnamed = drawn.rules.filter((rule) => !named.includes(rule));
      if (verdict === 'blocked') check(unnamed, [], true, 'it moves without what is named');
      for (const spared of verdict === 'costly' ? [...named, ...payers] : []) {
        const others = (all) => all.filter((each) => each !== spared);
        check(others(named), others(payers), true, 'all that is named is needed');
      }
    }
  }
  return counts;
}

function byLp({ figure, sign, plan, step }, rules, goals) {
  const row = (slopes, lower, upper) => ({
    terms: slopes
      .map((coefficient, variable) => ({ variable, coefficient }))
      .filter((t) => t.coefficient),
    lower,
    upper,
  });
  const result = solveLp({
    cost: figure.slopes.map((slope) => -sign * slope),
    lower: plan.map(() => -1e4),
    upper: plan.map(() => 1e4),
    steps: [],
    rows: [
      ...rules.map(({ slopes, most }) => row(slopes, -Infinity, Math.max(most, dot(slopes, plan)))),
      ...goals.map(({ slopes, at }) => row(slopes, at(plan), Infinity)),
    ],
  });
  return sign * (figure.at(result.x) - figure.at(plan)) >= 0.99 * step;
}

/** `values` reach past the limits, which are among the rules. */
function byListing(values, count) {
  const plans = list(count, () => values).reduce(
    (heads, tails) => heads.flatMap((head) => tails.map((tail) => [...head, tail])),
    [[]],
  );
  return ({ figure, sign, plan, step }, rules, goals) =>
    plans.some(
      (x) =>
        sign * (figure.at(x) - figure.at(plan)) >= step - 1e-9 &&
        rules.every(({ at }) => at(x) <= 1e-9) &&
        goals.every(({ at }) => at(x) >= at(plan) - 1e-9),
    );
}

const SHAPES = ['linear', 'curved', 'product', 'ratio', 'max'];

test('on linear plans, what is named is enough, and is needed', { tags: 'slow' }, async () => {
  const counts = await verdictsOf(40, { count: 5, shapes: ['linear'] }, byLp);
  expect(counts).toMatchObject({ possible: 0, unknown: 0 });
  expect(Math.min(counts.blocked, counts.costly, counts.free)).toBeGreaterThan(3);
});

test('in whole numbers, every verdict is that of listing all plans', { tags: 'slow' }, async () => {
  const kind = { count: 3, type: 'integer', shapes: SHAPES };
  const counts = await verdictsOf(25, kind, byListing(evenly(-3, 7, 10), 3));
  expect(counts).toMatchObject({ possible: 0, unknown: 0 });
  expect(Math.min(counts.blocked, counts.costly)).toBeGreaterThan(20);
});

test(
  'with curves and ratios, no plan on a fine grid belies a reason',
  { tags: 'slow' },
  async () => {
    const grid = byListing(evenly(-1, 5, 120), 2);
    const counts = await verdictsOf(25, { count: 2, shapes: SHAPES }, grid, {
      findsEveryMove: false,
    });
    expect(counts.possible + counts.unknown).toBeLessThan(5);
    expect(Math.min(counts.blocked, counts.costly)).toBeGreaterThan(20);
  },
);
