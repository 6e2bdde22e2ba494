import { own } from '../common/own-keys';
import type { Point } from '../problem/types';

/** Exact, because a round gives proposals that differ by solver noise the very same point. */
export function samePoint(a: Point, b: Point): boolean {
  return Object.entries(a).every(([name, value]) => own(b, name) === value);
}
