import { isConvex } from './prepare/curvature';
import { magnitudeOf, type Quadratic, valueOf } from '../common/quadratic';
import { sum } from '../common/arithmetic';
import { violation } from './region/region';
import type { Budget, Objective, Region } from './types';

/** How far a point may breach a scaled row or bound. */
export const FEASIBLE = 1e-8;
/** How far it may breach a cap, relative to the cap's terms. A curved cap lets it slide by the square root of this. */
const WITHIN_CAP = 1e-10;
/** Two values of an objective that differ by less than this share are equal. */
const SAME_VALUE = 1e-9;

export function objectiveValue({ terms, curves }: Objective, x: ArrayLike<number>): number {
  const values = terms.map((term) => valueOf(term, x));
  return curves ? sum(values.map((value, i) => curves[i].value(value))) : Math.max(...values);
}

/** How much of a difference from this value of an objective is rounding. */
export function noiseIn(value: number): number {
  return SAME_VALUE * (1 + Math.abs(value));
}

/** The terms, then the caps. */
export function functionsOf({ terms, caps = [] }: Objective): Quadratic[] {
  return [...terms, ...caps];
}

export function isConvexObjective(objective: Objective): boolean {
  return objective.convex ?? functionsOf(objective).every(isConvex);
}

export function admits(region: Region, { caps = [] }: Objective, x: ArrayLike<number>): boolean {
  return (
    violation(region, x) <= FEASIBLE &&
    caps.every((cap) => valueOf(cap, x) <= WITHIN_CAP * (1 + magnitudeOf(cap, x)))
  );
}

export function isLate(deadline = Infinity): boolean {
  return deadline < Infinity && performance.now() > deadline;
}

export function isSpent({ work, deadline }: Budget): boolean {
  return work <= 0 || isLate(deadline);
}
