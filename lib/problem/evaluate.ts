import type { Quadratic } from '../common/quadratic';

export function valueAt({ constant, linear, products }: Quadratic, x: ArrayLike<number>): number {
  let value = constant;
  for (const { variable, coefficient } of linear) value += coefficient * x[variable];
  for (const { first, second, coefficient } of products)
    value += coefficient * x[first] * x[second];
  return value;
}

export function gradientAt({ linear, products }: Quadratic, x: ArrayLike<number>): number[] {
  const gradient = new Array<number>(x.length).fill(0);
  for (const { variable, coefficient } of linear) gradient[variable] += coefficient;
  for (const { first, second, coefficient } of products) {
    gradient[first] += coefficient * x[second];
    gradient[second] += coefficient * x[first];
  }
  return gradient;
}
