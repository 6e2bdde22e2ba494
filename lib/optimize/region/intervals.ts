// Interval arithmetic (Moore, 1966): the least and the most that a function could be in a box, term by term.
// A product xᵢxⱼ lies between the least and the most of its values at the four corners.
import type { Quadratic } from '../../common/quadratic';
import type { Box } from '../types';

export type Range = [least: number, most: number];

/** Zero times an infinite side is zero. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export function productRange({ lower, upper }: Box, first: number, second: number): Range {
  const corners = [
    times(lower[first], lower[second]),
    times(lower[first], upper[second]),
    times(upper[first], lower[second]),
    times(upper[first], upper[second]),
  ];
  const least = Math.min(...corners);
  return [first === second ? Math.max(0, least) : least, Math.max(...corners)];
}

export function rangeOver(box: Box, { constant, linear, products }: Quadratic): Range {
  let least = constant;
  let most = constant;
  const add = (coefficient: number, [low, high]: Range): void => {
    least += coefficient * (coefficient > 0 ? low : high);
    most += coefficient * (coefficient > 0 ? high : low);
  };
  for (const { variable, coefficient } of linear)
    add(coefficient, [box.lower[variable], box.upper[variable]]);
  for (const { first, second, coefficient } of products)
    add(coefficient, productRange(box, first, second));
  return [least, most];
}
