import { sum } from '../common/arithmetic';
import { magnitudeOf, type Quadratic, valueOf } from '../common/quadratic';
import { violation } from './region/region';
import type { Objective, Region } from './types';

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
