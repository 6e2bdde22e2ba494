import { isConvex } from './curvature';
import { magnitudeOf, sum, valueOf } from './quadratic';
import { violation } from './region';
import type { Budget, Goal, Region } from './types';

/** How far a point may breach a scaled row or bound. */
export const FEASIBLE = 1e-8;

export function goalValue({ terms, curves }: Goal, x: ArrayLike<number>): number {
  const values = terms.map((term) => valueOf(term, x));
  return curves ? sum(values.map((value, i) => curves[i].value(value))) : Math.max(...values);
}

export function isConvexGoal({ terms, caps = [], convex }: Goal): boolean {
  return convex ?? [...terms, ...caps].every(isConvex);
}

export function admits(region: Region, { caps = [] }: Goal, x: ArrayLike<number>): boolean {
  return (
    violation(region, x) <= FEASIBLE &&
    caps.every((cap) => valueOf(cap, x) <= 1e-10 * (1 + magnitudeOf(cap, x)))
  );
}

export function isSpent({ work, deadline = Infinity }: Budget): boolean {
  return work <= 0 || performance.now() > deadline;
}
