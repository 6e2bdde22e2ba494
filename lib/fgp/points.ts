// A plan has two forms: a `Point`, by name, which is stored and sent, and a vector in the order of the variables.
import { unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import type { Point, Problem } from '../problem/types';

/** Refuses a variable that has no number. `source` says where the numbers are from. */
export function toVector(
  { variables }: Problem,
  point: Point,
  source: 'point' | 'analysis' = 'point',
): number[] {
  return variables.map(({ name }) => {
    const value = own(point, name);
    if (Number.isFinite(value)) return value!;
    throw new ParleyError('invalid', `The ${source} has no number for ${quote(name)}.`, source);
  });
}

export function toPoint({ variables }: Problem, x: readonly number[]): Point {
  // With no prototype, `__proto__` is a name like any other, and thousands of names are added quickly.
  const point: Point = Object.create(null);
  variables.forEach(({ name }, j) => (point[name] = unsignedZero(x[j])));
  return Object.setPrototypeOf(point, Object.prototype);
}

/** Exact, because a round gives proposals that differ by solver noise the very same point. */
export function samePoint(a: Point, b: Point): boolean {
  return Object.entries(a).every(([name, value]) => own(b, name) === value);
}
