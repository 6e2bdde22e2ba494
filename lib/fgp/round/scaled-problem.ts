// What every round of an analysed problem minimises. For each goal i, with its ideal xᵢ*:
//   loss       1 − μᵢ = 1 − μᵢ(xᵢ*) + (costᵢ(x) − costᵢ(xᵢ*)) / |Tᵢ − Wᵢ|
//   shortfall  dᵢ = 1 − ξᵢ
// Solvers get them in the scaled variables y = (x − origin) / unit, so that no result depends on a unit or a zero.
import {
  flatPart,
  hasSteps,
  hasConvexLevels,
  type Region,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  scalingNear,
} from '../../optimize';
import { plus, type Quadratic, valueOf } from '../../common/quadratic';
import { divisorAt, partsOf, type Ratio, ratioAt, rescaled, standInAt } from '../../common/ratio';
import { clamp, sum, zeros } from '../../common/arithmetic';
import { settled } from '../../problem/hidden-columns';
import type { Point, Problem } from '../../problem/types';
import { checkedCostsOf } from '../analysis/divisors';
import { goalAnalyses } from '../goal-analyses';
import {
  type AnalysedProblem,
  membershipAtBest,
  membershipSpan,
  scorerOf,
  shortfallOf,
} from '../score';
import { rangeBoxOf, toVector } from '../points';
import type { Analysis, Scores, DemandSide } from '../types';
import { weightsOf } from '../weights';
import type { DemandCell } from '../../problem/demands';

/** A demand's least or its most. */
export interface DemandEnd extends Omit<DemandSide, 'at'> {
  /** The demand's place in its party's list. */
  index: number;
  /** In the problem's own units. */
  cells: DemandCell<Ratio>[];
}

/** What a round minimises, and where. */
interface RoundFunctions {
  /** S. */
  region: Region;
  /** 1 − μ for each goal. */
  losses: Ratio[];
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
  /** Whether the plans within any level of any loss are a convex set. A sum of losses that have divisors is still not convex. */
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

/** If the problem has a ratio or hidden columns, the solvers must be loaded. */
export function scaledProblemOf(problem: Problem, analysis: Analysis): ScaledProblem {
  const score = scorerOf({ problem, analysis });
  const { region, costs } = checkedCostsOf(problem);
  const analyses = goalAnalyses(analysis);
  const ideals = analyses.map(({ point }) => toVector(problem, point));
  const spans = problem.goals.map((goal, i) => Math.abs(membershipSpan(goal, analyses[i])));
  const leastLosses = analyses.map((analysed) => 1 - membershipAtBest(analysed));
  const losses = costs.map((cost, i) =>
    rescaled(rescaled(cost, ratioAt(cost, ideals[i]), 1 / spans[i]), -leastLosses[i]),
  );
  const shortfalls = analyses.map((analysed) => shortfallOf(problem, analysed));

  // Written as a step from the first ideal, so that a value which all ideals share is kept exactly.
  const mean = ideals[0].map(
    (first, j) => first + sum(ideals.map((x) => x[j] - first)) / ideals.length,
  );
  const scaling = scalingNear(
    region,
    mean,
    losses.map((loss, i) => standInAt(loss, ideals[i])),
  );
  /** Exactly the least loss at the goal's ideal, which adding up terms of real size would miss. */
  const scaled = (q: Quadratic, i: number, divisor = 1): Quadratic => {
    const varying = { ...scaleQuadratic(scaling, q), constant: 0 };
    return plus(
      varying,
      leastLosses[i] * divisor - valueOf(varying, scalePoint(scaling, ideals[i])),
    );
  };
  const functions = {
    region: scaleRegion(scaling, region),
    losses: losses.map((loss, i) => ({
      ...loss,
      divisor: loss.divisor && scaleQuadratic(scaling, loss.divisor),
      numerator: scaled(loss.numerator, i, divisorAt(loss, ideals[i])),
    })),
    shortfalls: shortfalls.map((shortfall, i) => scaled(shortfall, i)),
  };

  const flat = functions.losses
    .flatMap(partsOf)
    .reduce((part, q) => flatPart(part, q, zeros(mean.length)), functions.region);
  const { lower, upper } = rangeBoxOf(problem, analysis);
  const unscaledWidths = upper.map((high, j) => high - lower[j]);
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
    convex: functions.losses.every(hasConvexLevels),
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

/** A search may leave a hidden column off its true value, where that costs it nothing. */
export function settledPoint({ problem, scaling }: ScaledProblem, y: number[]): number[] {
  if (problem.extremes.length === 0) return y;
  const decisions = y.slice(0, problem.variables.length);
  const x = decisions.map((value, j) => scaling.origin[j] + scaling.unit[j] * value);
  return [...decisions, ...scalePoint(scaling, settled(problem, x)).slice(decisions.length)];
}

/** A round compares the same few points again and again, and a dense objective is slow to evaluate. */
function rememberingValues(functions: Ratio[]): (y: readonly number[]) => number[] {
  const known = new WeakMap<readonly number[], number[]>();
  return (y) => {
    if (!known.has(y))
      known.set(
        y,
        functions.map((loss) => ratioAt(loss, y)),
      );
    return known.get(y)!;
  };
}
