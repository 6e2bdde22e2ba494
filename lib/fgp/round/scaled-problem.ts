import { own } from '../../common/own-keys';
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
import {
  dot,
  linearFunction,
  plus,
  type Quadratic,
  termsOf,
  times,
  valueOf,
} from '../../common/quadratic';
import { clamp, sum, zeros } from '../../common/arithmetic';
import type { Problem } from '../../problem/types';
import { costsOf } from '../costs';
import { membershipSpan, scorerOf } from '../score';
import { toVector } from '../points';
import type { Analysis, Scores } from '../types';

/** What a round minimises, and where. */
export interface RoundFunctions {
  /** S. */
  region: Region;
  /** 1 − μ for each party. */
  losses: Quadratic[];
  /** d = 1 − ξ for each party. */
  shortfalls: Quadratic[];
}

/** An analysed problem as the solvers see it: scaled, and with the mean of the ideals as its origin. */
export interface ScaledProblem extends RoundFunctions {
  problem: Problem;
  analysis: Analysis;
  scaling: Scaling;
  /** The same goals in the problem's own units, for checking answers. */
  unscaled: RoundFunctions;
  /** Each variable's scale: the width of its range, in scaled units. */
  widths: number[];
  /** Whether every loss is convex. */
  convex: boolean;
  /** Whether some variables take only whole numbers. */
  whole: boolean;
  /** The parties' ideals, scaled. */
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
const WIDTH = { least: 1e-2, most: 1e3 };

export function scaledProblemOf(problem: Problem, analysis: Analysis): ScaledProblem {
  const { region, costs } = costsOf(problem);
  const ideals = analysis.parties.map(({ point }) => toVector(problem, point));
  const spans = problem.parties.map((party, i) =>
    Math.abs(membershipSpan(party, analysis.parties[i])),
  );
  const losses = costs.map((cost, i) => times(plus(cost, -valueOf(cost, ideals[i])), 1 / spans[i]));
  const shortfalls = analysis.parties.map(({ slopes }, i) => {
    const terms = termsOf(toVector(problem, slopes).map((slope) => -slope));
    return linearFunction(terms, -dot(terms, ideals[i]));
  });

  // Written as a step from the first ideal, so that a value which all ideals share is kept exactly.
  const mean = ideals[0].map(
    (first, j) => first + sum(ideals.map((x) => x[j] - first)) / ideals.length,
  );
  const scaling = scalingNear(region, mean, losses);
  /** Exactly zero at the party's ideal, which adding up terms of real size would miss. */
  const scaled = (q: Quadratic, i: number): Quadratic => {
    const varying = { ...scaleQuadratic(scaling, q), constant: 0 };
    return plus(varying, -valueOf(varying, scalePoint(scaling, ideals[i])));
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
  const widths = problem.variables.map(({ name }, j) => {
    const [low, high] = own(analysis.ranges, name) ?? [0, 0];
    return clamp((high - low) / scaling.unit[j] || 1, WIDTH.least, WIDTH.most);
  });
  return {
    ...functions,
    problem,
    analysis,
    scaling,
    unscaled: { region, losses, shortfalls },
    widths,
    convex: functions.losses.every(isConvex),
    whole: hasSteps(region),
    ideals: ideals.map((x) => scalePoint(scaling, x)),
    indifferent: flat.lower.some((lower, j) => lower < flat.upper[j]),
    lossesAt: rememberingValues(functions.losses),
    score: scorerOf(problem, analysis),
  };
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
