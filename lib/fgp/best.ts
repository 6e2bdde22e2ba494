// Step 1: each party's global best, and among its best points the one that is best for the others.
import { isConvex, levelPart } from '../optimize/curvature';
import { findConflict } from '../optimize/linear/conflict';
import { solveLp } from '../optimize/linear/lp';
import { minimise } from '../optimize/minimise';
import { solveQp } from '../optimize/qp';
import {
  largestCoefficient,
  magnitudeOf,
  plus,
  times,
  valueOf,
  zeros,
} from '../optimize/quadratic';
import { within } from '../optimize/region';
import { scaleQuadratic, scaleRegion, type Scaling, unscalePoint } from '../optimize/scaling';
import type { Minimum, Quadratic, Region } from '../optimize/types';
import type { Problem } from '../problem/types';
import { emptyRegion, needsLimit } from './refusals';
import { costOf, regionOf } from './region';
import { WORK } from './tolerances';
import type { Progress } from './types';

export interface Best {
  x: number[];
  proved: boolean;
  /** How much better the true best could be, in the objective's unit. */
  gap: number;
}

/** The share of the work that goes to the bests themselves, as against choosing among ties. */
const MAIN_SHARE = 0.9;
/** Rounding lets a point slide a little from a curved optimum, so only a gain of this share shows another optimum. */
const FAR = 1e-3;

function sizeAt(cost: Quadratic, x: number[]): number {
  return 0.1 + magnitudeOf(cost, x);
}

export function findBests(
  problem: Problem,
  scaling: Scaling,
  deadline: number,
  report: (progress: Progress) => void,
): Best[] {
  const { parties } = problem;
  const unscaled = regionOf(problem);
  const region = scaleRegion(scaling, unscaled);
  const feasible = solveLp({ ...region, cost: zeros(region.lower.length) });
  if (feasible.status !== 'optimal') throw emptyRegion(problem, findConflict(region));

  const scaled = parties.map((party) => ({
    ...scaleQuadratic(scaling, costOf(party)),
    constant: 0,
  }));
  const sizes = scaled.map(({ linear, products }) => largestCoefficient(linear, products) || 1);
  const costs = scaled.map((cost, i) => times(cost, 1 / sizes[i]));
  const convex = costs.map(isConvex);

  // The quick ones go first, so that a refusal does not wait for a long search, and the long ones share what time is left.
  const order = [...parties.keys()].sort((a, b) => Number(convex[b]) - Number(convex[a]));
  const minima = new Array<Minimum>(parties.length);
  order.forEach((i, turn) => {
    const message = `Finding the best outcome for ${parties[i].name}`;
    const onProgress = (done: number): void =>
      report({ message, fraction: (MAIN_SHARE * (turn + done)) / parties.length });
    onProgress(0);
    const now = performance.now();
    const budget = {
      work: WORK.best,
      deadline: now + (deadline - now) / (convex[i] ? 1 : parties.length - turn),
    };
    const result = solveQp(region, costs[i], { start: feasible.x, budget, onProgress });
    if (result.status === 'unbounded') throw needsLimit(problem, i, result.variable, result.side);
    if (result.status === 'optimal') minima[i] = result;
  });

  report({ message: 'Comparing the parties’ ideals', fraction: MAIN_SHARE });
  return minima.map(({ value, bound, proved }, i) => ({
    x: unscalePoint(
      scaling,
      bestForOthers({ region, costs, convex, minima, deadline }, i),
      unscaled,
    ),
    proved,
    gap: Math.max(0, value - bound) * sizes[i],
  }));
}

interface Costs {
  region: Region;
  costs: Quadratic[];
  convex: boolean[];
  minima: Minimum[];
  deadline: number;
}

/** Takes the other parties in order, each time among the points that keep what the earlier ones have. */
function bestForOthers({ region, costs, convex, minima, deadline }: Costs, own: number): number[] {
  let { x } = minima[own];
  // While costs are convex, `optima` is exactly the points that keep them all. From the first that is not, they are `kept` as caps.
  let optima = within(region, minima[own].ties);
  const budget = { work: WORK.amongBests, deadline };
  const kept: Quadratic[] = [];
  for (const i of [own, ...[...costs.keys()].filter((other) => other !== own)]) {
    const cost = costs[i];
    const gains = (value: number, least: number): boolean =>
      value < valueOf(cost, x) - least * sizeAt(cost, x);
    const slide = (): void => {
      const part = kept.reduce((narrowed, q) => levelPart(narrowed, q, x), optima);
      const result = solveQp(part, cost, { start: x, budget });
      if (result.status === 'optimal' && gains(result.value, 1e-12)) x = result.x;
    };
    if (i !== own && gains(minima[i].value, 1e-12)) slide();
    if (kept.length > 0 && gains(minima[i].value, FAR)) {
      // A nonconvex cost can have other best points, far from this one.
      const caps = kept.map((q) => plus(q, -valueOf(q, x)));
      const far = minimise(
        optima,
        { terms: [cost], caps, floor: minima[i].value },
        { start: x, budget, gap: FAR * sizeAt(cost, x) },
      );
      if (gains(far.value, FAR)) x = far.x;
    }
    if (kept.length === 0 && convex[i]) optima = levelPart(optima, cost, x);
    else kept.push(cost);
  }
  return x;
}
