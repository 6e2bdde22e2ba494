// What every round of an analysed problem minimises, as plain quadratics. For each goal i, with its ideal xᵢ*:
//   loss       1 − μᵢ = 1 − μᵢ(xᵢ*) + (costᵢ(x) − costᵢ(xᵢ*)) / |Tᵢ − Wᵢ|
//   shortfall  dᵢ = 1 − ξᵢ
// Solvers get them in the scaled variables y = (x − origin) / unit, so that no result depends on a unit or a zero.
import {
  flatPart,
  hasSteps,
  isConvex,
  type Region,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  scalingNear,
} from '../../optimize';
import { plus, type Quadratic, times, valueOf } from '../../common/quadratic';
import { clamp, sum, zeros } from '../../common/arithmetic';
import type { Point, Problem } from '../../problem/types';
import { costsOf } from '../costs';
import { goalAnalyses } from '../goal-analyses';
import {
  type AnalysedProblem,
  membershipAtBest,
  membershipSpan,
  scorerOf,
  shortfallOf,
} from '../score';
import { toVector } from '../points';
import type { Analysis, Scores } from '../types';
import { weightsOf } from '../weights';
import type { DemandEnd } from './demands';

/** What a round minimises, and where. */
export interface RoundFunctions {
  /** S. */
  region: Region;
  /** 1 − μ for each goal. */
  losses: Quadratic[];
  /** 1 − ξ for each goal, with no weight. */
  shortfalls: Quadratic[];
}

/** An analysed problem as the solvers see it: scaled, and with the mean of the ideals as its origin. */
export interface ScaledProblem extends AnalysedProblem, RoundFunctions {
  /** v for each goal. */
  weights: number[];
  /** Each goal's loss at its ideal: 0, or less where its target is short of its best. */
  leastLosses: number[];
  scaling: Scaling;
  /** The demands that it is under, which are the last rows of its region. See asks.ts. */
  demandEnds: DemandEnd[];
  /** The same functions in the problem's own units, for checking answers. */
  unscaled: RoundFunctions;
  /** The width of each variable's range, in its own unit. */
  unscaledWidths: number[];
  /** Each variable's scale: the width of its range, in scaled units. */
  widths: number[];
  /** Whether every loss is convex. */
  convex: boolean;
  /** Whether some variables take only whole numbers. */
  whole: boolean;
  /** The goals' ideals, scaled. */
  ideals: number[][];
  /** Whether different decisions might give everyone the same outcomes. */
  indifferent: boolean;
  /** The losses at a scaled point, which must not change afterwards. */
  lossesAt(y: readonly number[]): number[];
  /** The scores of a plan in the problem's own units. */
  score(x: readonly number[]): Scores;
}

/** A point in scaled units, and whether the search for it ran to its end. */
export interface Found {
  y: number[];
  proved: boolean;
}

/** A range counts as no narrower and no wider than this, in scaled units. */
export const WIDTH = { least: 1e-2, most: 1e3 };

export function scaledProblemOf(problem: Problem, analysis: Analysis): ScaledProblem {
  const score = scorerOf({ problem, analysis });
  const { region, costs } = costsOf(problem);
  const analyses = goalAnalyses(analysis);
  const ideals = analyses.map(({ point }) => toVector(problem, point));
  const spans = problem.goals.map((goal, i) => Math.abs(membershipSpan(goal, analyses[i])));
  const leastLosses = analyses.map((analysed) => 1 - membershipAtBest(analysed));
  const losses = costs.map((cost, i) =>
    plus(times(plus(cost, -valueOf(cost, ideals[i])), 1 / spans[i]), leastLosses[i]),
  );
  const shortfalls = analyses.map((analysed) => shortfallOf(problem, analysed));

  // Written as a step from the first ideal, so that a value which all ideals share is kept exactly.
  const mean = ideals[0].map(
    (first, j) => first + sum(ideals.map((x) => x[j] - first)) / ideals.length,
  );
  const scaling = scalingNear(region, mean, losses);
  /** Exactly the least loss at the goal's ideal, which adding up terms of real size would miss. */
  const scaled = (q: Quadratic, i: number): Quadratic => {
    const varying = { ...scaleQuadratic(scaling, q), constant: 0 };
    return plus(varying, leastLosses[i] - valueOf(varying, scalePoint(scaling, ideals[i])));
  };
  const functions = {
    region: scaleRegion(scaling, region),
    losses: losses.map(scaled),
    shortfalls: shortfalls.map(scaled),
  };

  const flat = functions.losses.reduce(
    (part, loss) => flatPart(part, loss, zeros(mean.length)),
    functions.region,
  );
  const ranges = Object.entries(analysis.ranges).map(([name, [low, high]]) => [name, high - low]);
  const unscaledWidths = toVector(problem, Object.fromEntries(ranges), 'analysis');
  const widths = unscaledWidths.map((width, j) =>
    clamp(width / scaling.unit[j] || 1, WIDTH.least, WIDTH.most),
  );
  return {
    ...functions,
    problem,
    analysis,
    weights: weightsOf(problem.file).map(({ overall }) => overall),
    leastLosses,
    scaling,
    unscaled: { region, losses, shortfalls },
    demandEnds: [],
    unscaledWidths,
    widths,
    convex: functions.losses.every(isConvex),
    whole: hasSteps(region),
    ideals: ideals.map((x) => scalePoint(scaling, x)),
    indifferent: flat.lower.some((lower, j) => lower < flat.upper[j]),
    lossesAt: rememberingValues(functions.losses),
    score,
  };
}

export function scaledPointOf({ problem, scaling }: ScaledProblem, point: Point): number[] {
  return scalePoint(scaling, toVector(problem, point));
}

/** A round compares the same few points again and again, and a dense objective is slow to evaluate. */
function rememberingValues(functions: Quadratic[]): (y: readonly number[]) => number[] {
  const known = new WeakMap<readonly number[], number[]>();
  return (y) => {
    if (!known.has(y))
      known.set(
        y,
        functions.map((q) => valueOf(q, y)),
      );
    return known.get(y)!;
  };
}
