// Small seeded problems with many awkward features at once, and their optima by enumeration. A model is
// made in plain numbers near zero, where it is easy to enumerate. `written` then states it as a user
// might: with other zeros and units, and with enough bystanders to reach the solvers for larger problems.
import { checkProblem } from '@/lib/problem/check';
import { list, seeded } from '@/test/support/seeded';
import { costAt, halfSpaces, stationaryPoints } from './brute-force';
import { dot } from './random-problem';

/** How many variables of each kind a model has, as [least, most], and the shapes of its objectives. */
export const KINDS = {
  continuous: { wholes: [0, 0], others: [3, 4], shapes: ['nonconvex', 'nonconvex', 'convex'] },
  whole: { wholes: [3, 5], others: [0, 0], shapes: ['linear', 'convex', 'nonconvex'] },
  mixed: { wholes: [2, 3], others: [1, 2], shapes: ['linear', 'convex', 'nonconvex'] },
  // So many that the search turns to the objective's own axes.
  rotated: { wholes: [7, 7], others: [0, 0], shapes: ['saddle'], widest: 2 },
};
const TARGET = 1e5;

export function awkwardModel(seed, kind) {
  const random = seeded(seed);
  const { wholes, others, shapes, widest = 4 } = KINDS[kind];
  const shape = random.pick(shapes);
  const variables = [
    ...list(random.whole(...wholes), () => {
      const high = random.chance(0.5) ? 1 : random.whole(2, widest);
      return { whole: true, low: 0, high, known: random.whole(0, high) };
    }),
    ...list(random.whole(...others), () => {
      const high = random.whole(4, 30);
      return { whole: false, low: 0, high, known: random.whole(0, high) };
    }),
  ];
  const model = { variables, rows: [], parties: [] };
  const features = [target, corner, fixed, switches, budget, free].filter(() => random.chance(0.4));
  const named = features.filter((feature) => feature(model, random)).map(({ name }) => name);
  // A nonconvex objective is refused unless all its curved variables have limits.
  if (shape === 'nonconvex' || shape === 'saddle')
    for (const variable of variables) if (variable.target) variable.high = TARGET;
  addRules(model, random);
  model.parties = list(2, () => objective(model, random, shape));
  return { ...model, about: [shape, ...named].join(', ') };
}

/** A variable that no feature has taken yet. Features only ever move the known plan before rules are made to hold at it. */
function take({ variables }, random, suits) {
  const open = variables.filter((variable) => !variable.taken && suits(variable));
  return open.length > 0 ? Object.assign(random.pick(open), { taken: true }) : undefined;
}

function addRow({ variables, rows }, terms, lower, upper) {
  const a = variables.map((variable) => terms.find(([each]) => each === variable)?.[1] ?? 0);
  rows.push({ a, lower, upper });
}

const isYesOrNo = ({ whole, high }) => whole && high === 1;

/** It may go as far as twice its target, which `written` moves from 0 to 100,000. */
function target(model, random) {
  const variable = take(model, random, (each) => !isYesOrNo(each));
  const high = random.pick([TARGET, Infinity]);
  return variable && Object.assign(variable, { low: -TARGET, high, known: 0, target: true });
}

/** A rule that only one corner of two variables' limits can meet. */
function corner(model, random) {
  const [first, second] = list(2, () => take(model, random, () => true));
  if (!second) return false;
  [first.known, second.known] = [0, second.high];
  const terms = [
    [first, random.whole(10_001, 39_999) / 10_000],
    [second, -1],
  ];
  addRow(model, terms, -Infinity, -second.high);
  return true;
}

function fixed(model, random) {
  const variable = take(model, random, () => true);
  return variable && Object.assign(variable, { low: variable.known, high: variable.known });
}

/** A quantity that is off unless a yes-or-no is on, or unless it is off. */
function switches(model, random) {
  const yes = take(model, random, isYesOrNo);
  const quantity = yes && take(model, random, (each) => !isYesOrNo(each));
  if (!quantity) return false;
  const multiplier = random.pick([1e6, 1e9, 1e9, 1e12]);
  yes.known = random.whole(0, 1);
  const terms = [
    [quantity, 1],
    [yes, yes.known ? -multiplier : multiplier],
  ];
  addRow(model, terms, -Infinity, yes.known ? 0 : multiplier);
  // Then only its cost keeps it from the multiplier.
  if (!quantity.whole && random.chance(0.5))
    Object.assign(quantity, { high: Infinity, dear: true });
  else quantity.limitedByRules = true;
  return true;
}

/** One plan overspends it by 1. */
function budget(model, random) {
  const items = model.variables.filter(({ whole, target }) => whole && !target);
  if (items.length < 2) return false;
  const size = random.pick([1e8, 1e8, 1e11]);
  // Shifted, its terms would have more digits than a number holds.
  if (size > 1e8) for (const item of items) item.staysAtZero = true;
  const terms = items.map((item) => [item, random.whole(size, 3 * size)]);
  const spent = (plan) => terms.reduce((total, [item, price]) => total + price * plan(item), 0);
  const known = spent((item) => item.known);
  const over = spent((item) => (random.chance(0.8) ? item.high : item.known));
  addRow(model, terms, -Infinity, Math.max(known, over - 1));
  return true;
}

function free(model, random) {
  const variable = take(model, random, (each) => !isYesOrNo(each));
  return variable && Object.assign(variable, { limitedByRules: true });
}

function addRules({ variables, rows }, random) {
  const known = variables.map((variable) => variable.known);
  for (let count = random.whole(1, 2); count > 0; count--) {
    const a = variables.map(() => (random.chance(0.3) ? 0 : random.whole(-4, 5)));
    if (a.every((coefficient) => coefficient === 0)) continue;
    const at = dot(a, known);
    const isEquation = random.chance(0.2);
    rows.push({
      a,
      lower: isEquation ? at : -Infinity,
      upper: isEquation ? at : at + random.whole(0, 12),
      repeated: random.chance(0.3),
    });
  }
}

/** c·x + xᵀQx, to be minimised. */
function objective({ variables }, random, shape) {
  const isCurved = (j) => !variables[j].target && !variables[j].dear;
  const direction = () => variables.map((_, j) => (isCurved(j) ? random.whole(-2, 2) : 0));
  const weights = { linear: [], convex: [1, 1], nonconvex: [1, -1, -1], saddle: [1, 1, 1, 1, -1] };
  const squares = weights[shape].map((weight) => ({ weight, along: direction() }));
  const Q = variables.map((variable, i) =>
    variables.map((_, j) => {
      if (i === j && variable.target) return random.whole(5, 9);
      return squares.reduce((sum, { weight, along }) => sum + weight * along[i] * along[j], 0);
    }),
  );
  const c = variables.map(({ dear }) => {
    if (dear) return random.whole(1, 20);
    return random.chance(0.2) ? 0 : random.whole(-20, 20);
  });
  return { c, Q, constant: random.pick([0, 0, 700]) };
}

/** Where there are both kinds, the upper level has the whole numbers, so that it has a best first move. */
export function leads({ variables }, j) {
  return variables.every(({ whole }) => whole === variables[0].whole)
    ? j % 2 === 0
    : variables[j].whole;
}

/** A whole number with a target is tried this far from it. `leastOf` fails if that could be too little. */
const WINDOW = 40;

/** Every plan that could be some party's best: each choice of whole numbers, with each stationary point of the rest. */
export function candidates(model, party) {
  const { variables } = model;
  const rest = [...variables.keys()].filter((j) => !variables[j].whole);
  const values = ({ whole, target, low, high }) => {
    if (!whole) return [0];
    return target ? list(2 * WINDOW + 1, (k) => k - WINDOW) : list(high - low + 1, (k) => low + k);
  };
  const choices = variables.reduce(
    (partial, variable) => partial.flatMap((x) => values(variable).map((value) => [...x, value])),
    [[]],
  );
  return choices.flatMap((x) => {
    const part = (row) => rest.map((j) => row[j]);
    const spaces = halfSpaces({
      lower: rest.map((j) => variables[j].low),
      upper: rest.map((j) => variables[j].high),
      rows: model.rows.map(({ a, lower, upper }) => ({
        a: part(a),
        lower: lower - dot(a, x),
        upper: upper - dot(a, x),
      })),
    });
    const isEmpty = ({ a }) => a.every((coefficient) => coefficient === 0);
    if (spaces.some((space) => isEmpty(space) && space.b < -1e-9)) return [];
    const cost = {
      c: rest.map((j) => party.c[j] + 2 * dot(party.Q[j], x)),
      Q: rest.map((j) => part(party.Q[j])),
    };
    const sides = spaces.filter((space) => !isEmpty(space));
    return stationaryPoints(sides, cost).map((y) =>
      x.map((value, j) => y[rest.indexOf(j)] ?? value),
    );
  });
}

/** The least cost, and the plans that have it. */
export function leastOf(model, party, plans = candidates(model, party)) {
  const costs = plans.map((x) => costAt(party, x));
  const least = costs.reduce((a, b) => Math.min(a, b));
  const best = plans.filter((_, k) => costs[k] < least + 1e-7);
  const isAtEdge = (x) =>
    model.variables.some(({ whole, target }, j) => whole && target && Math.abs(x[j]) > WINDOW - 5);
  if (best.some(isAtEdge)) throw new Error('The window around a target is too narrow.');
  return { value: least + party.constant, plans: best };
}

/**
 * The model as a problem, and a way back from its plans to the model's. With `disguised`, variables get
 * other zeros and units. `bystanders` are variables that nobody has a quarrel about.
 */
export function written(model, seed, { disguised = false, bystanders = 0 } = {}) {
  const random = seeded(seed + 1e6);
  const frames = model.variables.map((variable) => {
    const shift = variable.target ? TARGET : 0;
    if (!disguised || isYesOrNo(variable) || variable.staysAtZero) return { shift, unit: 1 };
    const unit = variable.whole ? 1 : random.pick([1, 1e-3, 0.3, 1000]);
    return { shift: unit * random.pick([shift, -1000, 1e4, TARGET]), unit };
  });
  const plain = frames.map(({ shift, unit }, j) => `((x${j} - (${shift})) / ${unit})`);
  const sum = (a) => a.map((coefficient, j) => `(${coefficient}) * ${plain[j]}`).join(' + ');
  const side = (value, j) =>
    Number.isFinite(value) ? frames[j].shift + frames[j].unit * value : null;

  const rules = model.rows.flatMap(({ a, lower, upper, repeated }) =>
    (repeated ? [1, 3] : [1]).map(
      (times) => `${times} * (${sum(a)}) ${lower === upper ? '=' : '<='} ${times * upper}`,
    ),
  );
  const variables = model.variables.map(({ whole, low, high, limitedByRules }, j) => {
    if (limitedByRules) rules.push(`${low} <= ${plain[j]} <= ${high}`);
    const [min, max] = limitedByRules ? [null, null] : [side(low, j), side(high, j)];
    return {
      name: `x${j}`,
      owner: leads(model, j) ? 'p0' : 'p1',
      min,
      max,
      ...(whole && { type: 'integer' }),
    };
  });

  // Each is best at 0. One loose rule ties them all to the model, so that they can't be solved apart.
  const others = list(bystanders, (k) => `b${k}`);
  variables.push(...[...others, 'unused'].map((name) => ({ name, owner: 'p1', max: 5 })));
  const tied = model.variables.findIndex(({ high }) => high < TARGET);
  if (bystanders > 0 && tied >= 0) rules.push(`${plain[tied]} + ${others.join(' + ')} <= 200`);

  const parties = model.parties.map(({ c, Q, constant }, i) => {
    const curved = Q.flatMap((row, j) => (row.some(Boolean) ? `${plain[j]} * (${sum(row)})` : []));
    const minimize = [sum(c), ...curved, ...others, constant].join(' + ');
    return { id: `p${i}`, level: i === 0 ? 'upper' : 'lower', minimize };
  });
  return {
    problem: checkProblem({ title: 'Awkward', parties, variables, constraints: rules }),
    plainly: (point) => frames.map(({ shift, unit }, j) => (point[`x${j}`] - shift) / unit),
  };
}
