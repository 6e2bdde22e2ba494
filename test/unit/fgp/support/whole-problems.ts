// Small seeded problems in whole numbers, and every plan of them.
import { valueOf } from '@/lib/common/quadratic';
import { checkProblem } from '@/lib/problem/check';
import { list, seeded } from '@/test/support/seeded';

export const SHAPES = ['linear', 'convex', 'nonconvex'];

/** `continuous` variables come last. Small coefficients make many ties. With `ratios`, most goals get a divisor. */
export function wholeProblem(seed, { shape, continuous = 0, most = 5, ratios = false }) {
  const random = seeded(seed);
  const ids = list(random.pick([2, 2, 3]), (i) => `p${i}`);
  const size = random.pick([2, 9]);
  const wholes = list(random.whole(2, continuous ? 3 : 4), () =>
    random.chance(0.4)
      ? { type: 'binary' }
      : { type: 'integer', min: random.pick([0, 0, -2, 0.5]), max: random.whole(2, most) },
  );
  const variables = [...wholes, ...list(continuous, () => ({ max: random.whole(2, 9) }))].map(
    (variable, j) => ({ name: `x${j}`, owner: ids[j % ids.length], ...variable }),
  );
  const names = variables.map(({ name }) => name);
  const sum = (low, high) =>
    names.map((name) => `(${random.whole(low, high)}) ${name}`).join(' + ');
  const curve = {
    linear: () => '0',
    convex: () => list(2, () => `(${sum(-1, 2)} - ${random.whole(0, 9)})^2`).join(' + '),
    nonconvex: () => `(${sum(-2, 2)}) (${sum(-1, 1)})`,
  }[shape];
  const divisor = () =>
    shape !== 'linear' && random.chance(0.4)
      ? `1 + (${sum(-1, 1)})^2`
      : `1 + ${names.map((name, j) => `${j ? random.whole(0, 2) : 1} (${name} + 2)`).join(' + ')}`;
  const parties = ids.map((id, i) => {
    const plain = `${sum(-size, size)} + ${curve()}`;
    const cost = ratios && (i === 0 || random.chance(0.7)) ? `(${plain}) / (${divisor()})` : plain;
    const offset = random.pick([0, 500]);
    const aim = random.chance(0.5)
      ? { minimize: `${offset} + ${cost}` }
      : { maximize: `${offset} - (${cost})` };
    return { id, level: i === 0 ? 'upper' : 'lower', ...aim };
  });
  const constraints = list(random.whole(1, 3), () => ({
    rule: `${sum(-1, 4)} <= ${random.whole(12, 24)}.5`,
  }));
  if (random.chance(0.3)) constraints.push({ rule: `${names.at(-1)} <= 2 + 1000000 (x0 + 2)` });
  if (random.chance(0.3)) constraints.push({ rule: `2 x0 + 3 x1 >= ${random.whole(1, 5)}` });

  const bounds = {};
  for (const name of names.filter(() => random.chance(0.4))) {
    const low = random.whole(-2, 5) / 4;
    bounds[name] = [low, random.chance(0.3) ? null : low + random.whole(1, 12) / 4];
  }
  return { problem: checkProblem({ title: 'Whole', parties, variables, constraints }), bounds };
}

/** Every choice of the whole numbers within their limits. */
export function wholeChoices({ variables }) {
  return variables
    .filter(({ type }) => type)
    .reduce(
      (choices, { min, max }) =>
        choices.flatMap((x) => list(max - min + 1, (k) => [...x, min + k])),
      [[]],
    );
}

export const meets = ({ terms, lower, upper }, x) => {
  const total = valueOf({ constant: 0, linear: terms, products: [] }, x);
  return total >= lower - 1e-7 && total <= upper + 1e-7;
};

export const isWithin = ({ variables }, bounds, x) =>
  x.every((value, j) => {
    const [low, high] = bounds[variables[j].name] ?? [];
    return value >= (low ?? -Infinity) && value <= (high ?? Infinity);
  });

/** Of a problem with whole numbers alone. */
export const everyPlan = (problem) =>
  wholeChoices(problem).filter((x) => problem.constraints.every((rule) => meets(rule, x)));
