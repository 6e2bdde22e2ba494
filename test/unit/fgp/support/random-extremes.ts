import { list, seeded } from '@/test/support/seeded';

export const NAMES = ['x', 'y', 'z'];
export const MOST = 4;

/**
 * Random formulas with max, min and abs. Each has its `text`, its value `at` a point, and `byHand`, the same with a
 * variable for each call. Those variables and their rules, with a guessed multiplier, gather in `written`.
 */
export function randomFormulas(seed) {
  const random = seeded(seed);
  const written = { variables: [], rules: [] };

  function sumOf(parts, number = 0) {
    const factors = parts.map(() => random.pick([-3, -2, -1, 1, 2, 3]));
    const joined = (key) =>
      [...parts.map((part, i) => `${factors[i]} ${part[key]}`), number].join(' + ');
    return {
      text: joined('text'),
      byHand: joined('byHand'),
      at: (point) => parts.reduce((total, part, i) => total + factors[i] * part.at(point), number),
    };
  }
  const variable = (name) => ({ text: name, byHand: name, at: (point) => point[name] });
  const some = () => NAMES.filter((_, j) => j === seed % 3 || random.chance(0.5)).map(variable);
  const linear = () => sumOf(some(), random.whole(-4, 4));

  function call(depth) {
    const kind = random.pick(['max', 'min', 'abs']);
    const first = depth > 0 && random.chance(0.3) ? sumOf([...some(), call(depth - 1)]) : linear();
    const others = list(random.pick([1, 1, 2]), () =>
      random.chance(0.4) ? sumOf([], random.whole(0, 3)) : linear(),
    );
    const operands = kind === 'abs' ? [first] : [first, ...others];
    const name = `t_${written.variables.length}`;
    const sides = operands.map(({ byHand }) => `(${byHand})`);
    if (kind === 'abs') sides.push(`(-${sides[0]})`);
    const [covers, meets] = kind === 'min' ? ['<=', '>= -'] : ['>=', '<='];
    written.variables.push(
      { name, min: -500, max: 500 },
      ...sides.map((_, i) => ({ name: `${name}_${i}`, type: 'binary' })),
    );
    written.rules.push(
      ...sides.map((side) => `${name} ${covers} ${side}`),
      ...sides.map((side, i) => `${name} - ${side} ${meets} 1000 (1 - ${name}_${i})`),
      `${sides.map((_, i) => `${name}_${i}`).join(' + ')} = 1`,
    );
    return {
      text: `${kind}(${operands.map(({ text }) => text).join(', ')})`,
      byHand: name,
      at: (point) => Math[kind](...operands.map(({ at }) => at(point))),
    };
  }

  const formula = () => sumOf([...some(), call(1)]);

  /** It holds at `point`. */
  function limited(point) {
    const quantity = formula();
    const value = quantity.at(point);
    const [min, max] = random.pick([
      [value - random.whole(0, 3), undefined],
      [undefined, value + random.whole(0, 3)],
      [undefined, value + random.whole(0, 3)],
      [value - 3, value + 2],
    ]);
    const rule = (key) => [min, quantity[key], max].filter((it) => it !== undefined).join(' <= ');
    const holds = (at) => !(quantity.at(at) < min - 1e-6 || quantity.at(at) > max + 1e-6);
    return {
      demand: { on: quantity.text, min, max },
      text: rule('text'),
      byHand: rule('byHand'),
      holds,
    };
  }
  const point = () => Object.fromEntries(NAMES.map((name) => [name, random.whole(0, MOST)]));
  return { random, written, formula, limited, point, call };
}
