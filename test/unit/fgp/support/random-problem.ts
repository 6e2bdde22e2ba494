import { checkProblem } from '@/lib/problem/check';
import { list, seeded } from '@/test/support/seeded';

export const dot = (a, b) => a.reduce((total, value, j) => total + value * b[j], 0);

/** Something to minimise: c·x + xᵀQx. Small whole numbers make ties and degenerate corners common. */
function randomCost(random, shape, inside) {
  const n = inside.length;
  let c = list(n, () => (random.chance(0.2) ? 0 : random.whole(-20, 8)));
  const rank = { linear: 0, flat: random.whole(1, n - 1) }[shape] ?? n + 1;
  const roots = list(rank, () => list(n, () => random.whole(-2, 2)));
  const signs = roots.map(() => (shape === 'nonconvex' && random.chance(0.5) ? -0.5 : 0.5));
  const Q = list(n, (i) =>
    list(n, (j) => roots.reduce((total, root, k) => total + signs[k] * root[i] * root[j], 0)),
  );
  if (shape === 'linear' && random.chance(0.5)) c = list(n, () => random.whole(-1, 1));
  if (shape === 'interior')
    c = Q.map(
      (row) =>
        -2 *
        dot(
          row,
          inside.map((x) => x + random.whole(-1, 1) / 4),
        ),
    );
  return { c, Q };
}

/** A small problem as matrices. Its region is bounded and holds `inside`. */
export function randomModel(
  seed,
  { shapes = ['convex', 'linear', 'flat', 'interior', 'nonconvex'], size = 4 } = {},
) {
  const random = seeded(seed);
  const n = random.whole(2, size);
  const inside = list(n, () => random.whole(1, 6) / 2);
  const lower = inside.map((x) => random.pick([0, 0, 0, 0, 0, 0, -2, -2, x]));
  const upper = inside.map((x, j) =>
    lower[j] === x && random.chance(0.5)
      ? x
      : random.pick([Infinity, Math.ceil(x) + random.whole(0, 3)]),
  );
  const rows = list(random.whole(0, 3), () => {
    const a = list(n, () => random.whole(-2, 4));
    const at = dot(a, inside);
    if (random.chance(0.12)) return { a, lower: at, upper: at };
    return random.chance(0.75)
      ? { a, lower: -Infinity, upper: Math.ceil(at) + random.whole(0, 5) }
      : { a, lower: Math.floor(at) - random.whole(0, 4), upper: Infinity };
  });
  if (upper.includes(Infinity)) {
    const a = list(n, () => random.whole(1, 3));
    rows.push({ a, lower: -Infinity, upper: Math.ceil(dot(a, inside)) + random.whole(0, 6) });
  }
  const common = random.chance(0.5) && random.pick(shapes);
  const parties = list(random.pick([2, 2, 2, 2, 3, 3, 4, 8]), () => ({
    ...randomCost(random, common || random.pick(shapes), inside),
    sign: random.pick([1, -1]),
    constant: random.pick([0, 0, 60, 150, 500]),
  }));
  const prefer = inside.map((x) => {
    const low = x - random.whole(-1, 8) / 2;
    const high = random.chance(0.05) ? low : Math.max(low, x + random.whole(-1, 8) / 2);
    return [random.chance(0.35) ? null : low, random.chance(0.35) ? null : high];
  });
  return { lower, upper, rows, parties, prefer };
}

/** The same, with a divisor for most parties. Each is above 0 all over the region. */
export function ratioModel(seed, { curved = false } = {}) {
  const shapes = curved ? ['convex', 'nonconvex', 'linear'] : ['linear'];
  const model = randomModel(seed, { shapes, size: curved ? 3 : 4 });
  const random = seeded(seed + 1000);
  const n = model.lower.length;
  const parties = model.parties.slice(0, 4).map((party, i) => {
    if (i > 0 && random.chance(0.25)) return party;
    const c = list(n, (j) => random.whole(j === i % n ? 1 : 0, 3));
    const root = list(n, () => (curved && i % 2 ? random.whole(-1, 1) : 0));
    const Q = root.map((a) => root.map((b) => a * b));
    const least = random.pick([0.5, 1, 10]);
    const constant = least - dot(c, model.lower);
    return { ...party, divisor: { c, Q, constant } };
  });
  return { ...model, parties };
}

/** The model as a checked problem, with variable j written as `units[j] * x + shifts[j]` and the like for objectives and rows. */
export function toProblem(model, { units = [], shifts = [], worths = [], rowUnits = [] } = {}) {
  const convert = (x, j) =>
    x === null || !Number.isFinite(x) ? null : x * (units[j] ?? 1) + (shifts[j] ?? 0);
  const name = (j) => (shifts[j] ? `(x${j} - (${shifts[j]}))` : `x${j}`);
  const linear = (a, factor) =>
    a.map((value, j) => `(${(factor * value) / (units[j] ?? 1)}) * ${name(j)}`).join(' + ');
  const quadratic = ({ c, Q }, factor) => {
    const products = Q.map((row, j) => `${name(j)} * (${linear(row, factor / (units[j] ?? 1))})`);
    return [linear(c, factor), ...products].join(' + ');
  };
  return checkProblem({
    title: 'Random',
    parties: model.parties.map(({ sign, constant, divisor, ...cost }, i) => {
      const varying = quadratic(cost, sign * (worths[i] ?? 1));
      const goal = divisor
        ? `(${varying}) / (${quadratic(divisor, 1)} + (${divisor.constant}))`
        : varying;
      const text = `${goal} + (${constant * (worths[i] ?? 1)})`;
      return {
        id: `p${i}`,
        level: i === 0 ? 'upper' : 'lower',
        [sign > 0 ? 'minimize' : 'maximize']: text,
      };
    }),
    variables: model.lower.map((low, j) => ({
      name: `x${j}`,
      owner: `p${j % model.parties.length}`,
      min: convert(low, j),
      max: convert(model.upper[j], j),
      prefer: model.prefer[j].map((side) => convert(side, j)),
    })),
    constraints: model.rows.map(({ a, lower, upper }, i) => {
      const factor = rowUnits[i] ?? 1;
      const [relation, side] =
        lower === upper ? ['=', upper] : upper < Infinity ? ['<=', upper] : ['>=', lower];
      return { name: `c${i}`, rule: `${linear(a, factor)} ${relation} ${side * factor}` };
    }),
  });
}
