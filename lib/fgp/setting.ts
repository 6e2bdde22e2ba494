import { own } from '../common/records';
import { flatPart, isConvex } from '../optimize/curvature';
import { dot, plus, sum, termsOf, times, valueOf } from '../optimize/quadratic';
import { scalePoint, scaleQuadratic, scaleRegion, scaleTerms, type Scaling } from '../optimize/scaling';
import type { Box, Quadratic, Region } from '../optimize/types';
import { fitUnits } from '../optimize/units';
import type { Problem } from '../problem/types';
import { costOf, regionOf } from './region';
import { membershipSpan, toVector } from './score';
import type { Analysis } from './types';

/** An analysed problem as the solvers see it: scaled, and with the mean of the ideals as its origin. */
export interface Setting {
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

export function settingOf(problem: Problem, analysis: Analysis): Setting {
  const limits = regionOf(problem);
  const costs = problem.parties.map(costOf);
  const ideals = analysis.parties.map(({ point }) => toVector(problem, point));
  const ranges = problem.variables.map(({ name }) => own(analysis.ranges, name) ?? [0, 0]);
  const spreads = ranges.map(([low, high], j) => {
    const spread = Math.max(...ideals.map((x) => x[j])) - Math.min(...ideals.map((x) => x[j]));
    return spread > 1e-12 * (high - low) + 1e-9 * Math.abs(ideals[0][j]) ? spread : 0;
  });
  const extent = { lower: ranges.map(([low]) => low), upper: ranges.map(([, high]) => high), rows: limits.rows };
  const scaling = {
    origin: ranges.map((_, j) => ideals[0][j] + sum(ideals.map((x) => x[j] - ideals[0][j])) / ideals.length),
    unit: fitUnits(extent, costs, spreads),
  };
  const region = scaleRegion(scaling, limits);

  const losses = problem.parties.map((party, i) => {
    const cost = { ...scaleQuadratic(scaling, costs[i]), constant: 0 };
    const span = Math.abs(membershipSpan(party, analysis.parties[i]));
    return times(plus(cost, -valueOf(cost, scalePoint(scaling, ideals[i]))), 1 / span);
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
    widths: ranges.map(([low, high], j) =>
      (high - low) / scaling.unit[j] > 1e-9 ? (high - low) / scaling.unit[j] : 1,
    ),
    losses,
    shortfalls,
    convex: losses.every(isConvex),
    indifferent: flat.lower.some((lower, j) => lower < flat.upper[j]),
  };
}
