// An objective's value, maxᵢ fᵢ(x) or Σ φᵢ(fᵢ(x)), and whether a point meets the region and the caps gₖ(x) ≤ 0.
import { sum } from '../common/arithmetic';
import { magnitudeOf, type Quadratic, valueOf } from '../common/quadratic';
import { violation } from './region/region';
import { FEASIBLE, SAME_VALUE, WITHIN_CAP } from './tolerances';
import type { Objective, Region } from './types';

export function termValues(
  { terms, curves, floor = -Infinity }: Objective,
  x: ArrayLike<number>,
): number[] {
  return terms.map((term) => (curves ? Math.max(floor, valueOf(term, x)) : valueOf(term, x)));
}

export function objectiveValue(objective: Objective, x: ArrayLike<number>): number {
  const { curves } = objective;
  const values = termValues(objective, x);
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

export function admits(region: Region, { caps = [] }: Objective, x: ArrayLike<number>): boolean {
  return (
    violation(region, x) <= FEASIBLE &&
    caps.every((cap) => valueOf(cap, x) <= WITHIN_CAP * (1 + magnitudeOf(cap, x)))
  );
}

export function mapFunctions(objective: Objective, change: (q: Quadratic) => Quadratic): Objective {
  return { ...objective, terms: objective.terms.map(change), caps: objective.caps?.map(change) };
}

/** Whether it minimises one quadratic as it stands, perhaps under caps. */
export function isLoneTerm({ terms, curves }: Objective): boolean {
  return terms.length === 1 && !curves;
}
