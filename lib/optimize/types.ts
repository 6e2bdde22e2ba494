// The problems that this folder solves, and their answers. The most general is
//   minimise maxᵢ fᵢ(x), or Σ φᵢ(fᵢ(x)),  subject to  gₖ(x) ≤ 0,  b ≤ Ax ≤ B,  l ≤ x ≤ u,
// where the terms f and the caps g are quadratic, the curves φ rise, and some xⱼ may be whole numbers.
// Everything minimises, and expects data of about unit size: see prepare/scaling.ts.
import type { LinearTerm, Quadratic } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import type { Budget } from './budget';

/** `lower <= sum of terms <= upper`, naming no variable twice. A missing side is infinite. */
export interface Row {
  terms: LinearTerm[];
  lower: number;
  upper: number;
  /**
   * Set on a rule of the problem itself: how far rounding may have moved its sides. Whole numbers get
   * no other tolerance from it. A row that a search adds has none, and holds to the usual tolerance.
   */
  rounding?: number;
}

export interface Box {
  lower: number[];
  upper: number[];
}

export interface Region extends Box {
  rows: Row[];
  /**
   * A variable with a step above 0 takes only its multiples, and so do its sides: a whole number, once
   * scaled. Empty if there is none. Columns past its end are continuous. See region/lattice.ts.
   */
  steps: readonly number[];
}

export interface LinearProgram extends Region {
  cost: number[];
}

export type Side = 'lower' | 'upper';

/**
 * A dual is the change in the optimum as the side that binds rises: positive at a lower side, and
 * negative at an upper.
 */
export interface Duals {
  rowDuals: number[];
  columnDuals: number[];
}

export interface LpOptimum extends Duals {
  status: 'optimal';
  x: number[];
  value: number;
}

export type LpResult = LpOptimum | { status: 'infeasible' } | { status: 'unbounded' };

/** A smooth, rising function of one number. */
export interface Curve {
  value(y: number): number;
  slope(y: number): number;
  curvature(y: number): number;
}

/** Minimise the largest of `terms` or, given convex `curves`, the sum of `curves[i](terms[i])`. */
export interface Objective {
  terms: Quadratic[];
  curves?: Curve[];
  /** Each must be at most zero. */
  caps?: Quadratic[];
  /**
   * No term falls below this in the region. Saying so lets a search work where variables have no limits.
   * A term of a curve may fall below it if the curve is least there, and then counts as being on it.
   */
  floor?: number;
  /** Whether all terms and caps are convex, to save finding out. */
  convex?: boolean;
}

/** The same, in ratios: see fractional/. */
export interface RatioObjective extends Pick<Objective, 'floor'> {
  terms: Ratio[];
  caps?: Ratio[];
  /** Whether every numerator is convex and every divisor linear, so that each level is a convex problem. */
  convex?: boolean;
}

export interface Search {
  /** A point known to be feasible. The answer is never worse. */
  start?: number[];
  budget?: Budget;
  /** A nonconvex search stops once nothing can be better by this much. */
  gap?: number;
  /** Asks for `Minimum.ties`, around the points that are within this of the best. */
  tie?: number;
  /** For a search in whole numbers: only points below this are wanted. */
  cutoff?: number;
  /** For a search in whole numbers that may be hard: HiGHS goes first, and not our own quicker but weaker tree. */
  highsFirst?: boolean;
  warmStart?: WarmStart;
  /** Told now and then how much of the first gap is closed, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Holds the last answer of a series of like searches. A convex search starts there, and replaces it. */
export interface WarmStart {
  last?: Minimum;
}

/** Lagrange multipliers: the minimum also minimises the terms and caps, summed with these weights. */
export interface Multipliers extends Duals {
  weights: number[];
  capWeights: number[];
}

export interface Minimum {
  x: number[];
  value: number;
  /** No feasible point is below this. */
  bound: number;
  proved: boolean;
  /** Only where the terms and caps were found to be convex. */
  multipliers?: Multipliers;
  /** After a nonconvex or whole-number search, a box around the points that might be as good as `x`. */
  ties?: Box;
}

export type QpResult =
  | ({ status: 'optimal' } & Minimum)
  | { status: 'infeasible' }
  /** The search ended before it found a point in whole numbers, or showed that there is none. */
  | { status: 'unfinished' }
  /** `variable` needs a limit on `side`, for the minimum to be finite or for a nonconvex search to prove it. */
  | { status: 'unbounded'; variable: number; side: Side };

export interface LeximinObjective extends RatioObjective {
  floor: number;
  /** For each term, how much of it is a large change. Small gains are told from rounding by this. */
  sizes: number[];
}
