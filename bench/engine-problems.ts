import { checkProblem } from '@/lib/problem/check';
import type { Bounds, Problem } from '@/lib/problem/types';
import { list, seeded } from '@/test/support/seeded';

/** Two concave profits over `size` activities, and half as many resources, each shared by five activities picked at random. */
export function sparseProblem(size: number): Problem {
  const random = seeded(size);
  const profit = (): string =>
    list(size, (j) => `${random.whole(4, 20)} x${j} - ${random.whole(5, 20) / 10} x${j}^2`).join(
      ' + ',
    );
  return checkProblem({
    title: `${size} activities`,
    parties: [
      { id: 'upper', level: 'upper', maximize: profit() },
      { id: 'lower', level: 'lower', maximize: profit() },
    ],
    variables: list(size, (j) => ({ name: `x${j}`, owner: j % 2 ? 'lower' : 'upper', max: 10 })),
    constraints: list(Math.ceil(size / 2), () => ({
      rule: `${list(5, () => `${random.whole(1, 9)} x${random.whole(0, size - 1)}`).join(' + ')} <= ${random.whole(40, 120)}`,
    })),
  });
}

/** Successive bounds of a negotiation in which each step changes one variable's. */
export function changes({ variables }: Problem, count: number): Bounds[] {
  const random = seeded(count);
  let bounds: Bounds = {};
  return list(count, () => {
    bounds = { ...bounds, [random.pick(variables).name]: [random.next(), 2 + 6 * random.next()] };
    return bounds;
  });
}

/** An indefinite objective over the unit box, with the coefficients and density of Burer's BoxQP instances. */
export function boxProblem(size: number): Problem {
  const random = seeded(size);
  const products = list(size, (i) =>
    list(i + 1, (j) => (random.chance(0.6) ? [`(${random.whole(-50, 50)}) x${i} x${j}`] : [])),
  ).flat(2);
  return checkProblem({
    title: `Box of ${size}`,
    parties: [
      {
        id: 'upper',
        level: 'upper',
        maximize: [...products, ...list(size, (j) => `(${random.whole(-100, 100)}) x${j}`)].join(
          ' + ',
        ),
      },
      { id: 'lower', level: 'lower', maximize: 'x0' },
    ],
    variables: list(size, (j) => ({ name: `x${j}`, owner: 'upper', max: 1 })),
    constraints: [],
  });
}
