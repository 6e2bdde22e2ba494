import { unsignedZero } from '../common/arithmetic';
import { own } from '../common/own-keys';
import type { Point, Problem } from '../problem/types';

export function toVector({ variables }: Problem, point: Point): number[] {
  return variables.map(({ name }) => own(point, name) ?? 0);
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
