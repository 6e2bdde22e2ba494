import { own } from '../common/own-keys';
import { flatPart, isConvex } from '../optimize/curvature';
import { dot, gradientOf, plus, sum, termsOf, times, valueOf, zeros } from '../optimize/quadratic';
import { clamp } from '../optimize/region';
import {
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  scaleTerms,
  type Scaling,
} from '../optimize/scaling';
import type { Box, Quadratic, Region } from '../optimize/types';
import { fitUnits } from '../optimize/units';
import type { Problem } from '../problem/types';
import { costOf, regionOf } from './region';
import { membershipSpan, toVector } from './score';
import type { Analysis } from './types';

/** An analysed problem as the solvers see it: scaled, and with the mean of the ideals as its origin. */
export interface ScaledProblem {
  problem: Problem;
  analysis: Analysis;
  scaling: Scaling;
  /** The variables' own `min` and `max`, unscaled. */
  limits: Box;
  /** S. */
  region: Region;
  /** Each variable's scale: the width of its range, in scaled units. */
  widths: number[];
  /** 1 - μ for each party. */
  losses: Quadratic[];
  /** d = 1 - ξ for each party. */
  shortfalls: Quadratic[];
  /** Whether every loss is convex. */
  convex: boolean;
  /** Whether different decisions might give everyone the same outcomes. */
  indifferent: boolean;
}

/** A point in scaled units, and whether the search for it ran to its end. */
export interface Found {
  y: number[];
  proved: boolean;
}

/** A unit step in any variable changes nobody's μ by much more than this. */
const STEEPEST = 16;

/** For each variable, about the inverse of the shortest step from `x` that changes one of the functions by 1. */
function steepnessAt(functions: Quadratic[], x: number[]): number[] {
  const steepness = zeros(x.length);
  for (const q of functions) {
    gradientOf(q, x).forEach(
      (slope, j) => (steepness[j] = Math.max(steepness[j], Math.abs(slope))),
    );
    for (const { first, second, coefficient } of q.products) {
      if (first === second)
        steepness[first] = Math.max(steepness[first], Math.sqrt(STEEPEST * Math.abs(coefficient)));
    }
  }
  return steepness;
}

export function scaledProblemOf(problem: Problem, analysis: Analysis): ScaledProblem {
  const limits = regionOf(problem);
  const costs = problem.parties.map(costOf);
  const ideals = analysis.parties.map(({ point }) => toVector(problem, point));
  const ranges = problem.variables.map(({ name }) => own(analysis.ranges, name) ?? [0, 0]);
  const spreads = ranges.map(([low, high], j) => {
    const spread = Math.max(...ideals.map((x) => x[j])) - Math.min(...ideals.map((x) => x[j]));
    return spread > 1e-12 * (high - low) + 1e-9 * Math.abs(ideals[0][j]) ? spread : 0;
  });
  const extent = {
    lower: ranges.map(([low]) => low),
    upper: ranges.map(([, high]) => high),
    rows: limits.rows,
  };
  const origin = ranges.map(
    (_, j) => ideals[0][j] + sum(ideals.map((x) => x[j] - ideals[0][j])) / ideals.length,
  );
  const spans = problem.parties.map((party, i) =>
    Math.abs(membershipSpan(party, analysis.parties[i])),
  );
  const steepness = steepnessAt(
    costs.map((cost, i) => times(cost, 1 / spans[i])),
    origin,
  );
  const scaling = {
    origin,
    unit: fitUnits(extent, costs, spreads).map((unit, j) =>
      Math.min(unit, 2 ** Math.round(Math.log2(STEEPEST / steepness[j]))),
    ),
  };
  const region = scaleRegion(scaling, limits);

  const losses = costs.map((_, i) => {
    const cost = { ...scaleQuadratic(scaling, costs[i]), constant: 0 };

    return times(plus(cost, -valueOf(cost, scalePoint(scaling, ideals[i]))), 1 / spans[i]);
  });
  const shortfalls = analysis.parties.map(({ slopes }, i) => {
    const linear = scaleTerms(scaling, termsOf(toVector(problem, slopes).map((slope) => -slope)));
    return { constant: -dot(linear, scalePoint(scaling, ideals[i])), linear, products: [] };
  });
  const flat = losses.reduce((part, loss) => flatPart(part, loss, scaling.origin), region);
  return {
    problem,
    analysis,
    scaling,
    limits,
    region,
    widths: ranges.map(([low, high], j) => clamp((high - low) / scaling.unit[j] || 1, 1e-2, 1e3)),
    losses,
    shortfalls,
    convex: losses.every(isConvex),
    indifferent: flat.lower.some((lower, j) => lower < flat.upper[j]),
  };
}
