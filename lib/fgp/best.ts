// Step 1: each party's global best, and among its best points the one that is best for the others.
import { isConvex } from '../optimize/curvature';
import { isLate } from '../optimize/goal';
import { conflictIn } from '../optimize/integer/conflict';
import { hasSteps, relaxed } from '../optimize/lattice';
import { feasiblePoint } from '../optimize/linear/lp';
import { solveQp } from '../optimize/qp';
import { largestCoefficient, magnitudeOf, times, valueOf } from '../optimize/quadratic';
import { scaleQuadratic, scaleRegion, unscalePoint, unscaleRowDuals } from '../optimize/scaling';
import type { Minimum } from '../optimize/types';
import type { Problem } from '../problem/types';
import { bestForOthers, bestForOthersInWholeNumbers, type ScaledCosts } from './best-for-others';
import type { Costs } from './costs';
import { lowerBound, meetsRows } from './proof';
import { emptyRegion, needsLimit, noPlanFound } from './refusals';
import { PROVED_BEST, WORK } from './tolerances';
import type { Progress } from './types';
import { TIED } from '../optimize/global/incumbent';

export interface Best {
  x: number[];
  proved: boolean;
  /** How much better the true best could be, in the objective's unit. */
  gap: number;
  outOfTime?: boolean;
}

/** The share of the work that goes to the bests themselves, as against choosing among ties. */
const MAIN_SHARE = 0.9;

export function findBests(
  problem: Problem,
  own: Costs,
  deadline: number,
  report: (progress: Progress) => void,
): Best[] {
  const { parties } = problem;
  const region = scaleRegion(own.scaling, own.region);
  const anyPoint = feasiblePoint(relaxed(region));
  if (!anyPoint) throw emptyRegion(problem, conflictIn(region));
  // In whole numbers, the first party's search finds the first point.
  let start = hasSteps(region) ? undefined : anyPoint;

  const unnormalised = own.costs.map((cost) => ({
    ...scaleQuadratic(own.scaling, cost),
    constant: 0,
  }));
  const sizes = unnormalised.map(
    ({ linear, products }) => largestCoefficient(linear, products) || 1,
  );
  const costs = unnormalised.map((cost, i) => times(cost, 1 / sizes[i]));
  const convex = costs.map(isConvex);

  // The quick ones go first, so that a refusal does not wait for a long search, and the long ones share what time is left.
  const order = [...parties.keys()].sort((a, b) => Number(convex[b]) - Number(convex[a]));
  const minima = new Array<Minimum>(parties.length);
  const ranOut = parties.map(() => false);
  order.forEach((i, turn) => {
    const message = `Finding the best outcome for ${parties[i].name}`;
    const onProgress = (done: number): void =>
      report({ message, fraction: (MAIN_SHARE * (turn + done)) / parties.length });
    onProgress(0);
    const now = performance.now();
    const sharers = convex[i] && !hasSteps(region) ? 1 : parties.length - turn;
    const budget = { work: WORK.best, deadline: now + (deadline - now) / sharers };
    const result = solveQp(region, costs[i], { start, budget, onProgress, tie: TIED });
    if (result.status === 'unbounded') throw needsLimit(problem, i, result.variable, result.side);
    if (result.status === 'infeasible') throw emptyRegion(problem, conflictIn(region));
    if (result.status !== 'optimal') throw noPlanFound('the constraints');
    minima[i] = result;
    start ??= result.x;
    ranOut[i] = !minima[i].proved && isLate(budget.deadline);
  });

  report({ message: 'Comparing the parties’ ideals', fraction: MAIN_SHARE });
  const scaled: ScaledCosts = { region, costs, convex, minima };
  const choose = hasSteps(region) ? bestForOthersInWholeNumbers : bestForOthers;
  return minima.map((minimum, i): Best => {
    const ideal = ranOut[i] ? { y: minimum.x, outOfTime: true } : choose(scaled, i, deadline);
    const x = unscalePoint(own.scaling, ideal.y, own.region);
    const checked = checkedInOwnUnits(own, i, x, minimum, sizes[i], convex[i]);
    // An ideal that wasn't compared with its equals may give the others the wrong worsts.
    return ideal.outOfTime ? { ...checked, proved: false, outOfTime: true } : checked;
  });
}

/** `size` is what the party's cost was divided by for the solver. */
function checkedInOwnUnits(
  own: Costs,
  party: number,
  x: number[],
  found: Minimum,
  size: number,
  convex: boolean,
): Best {
  const { region, scaling } = own;
  const cost = own.costs[party];
  let bound = valueOf(cost, scaling.origin) + size * found.bound;
  if (convex && found.multipliers) {
    const rowDuals = unscaleRowDuals(scaling, region.rows, found.multipliers.rowDuals).map(
      (dual) => dual * size,
    );
    const at = unscalePoint(scaling, found.x, region);
    bound = lowerBound(region, [cost], { x: at, weights: [1], rowDuals }, scaling.unit);
  }
  const gap = Math.max(0, valueOf(cost, x) - bound);
  const typical = x.map((value, j) => Math.max(Math.abs(value), scaling.unit[j]));
  const isClose = gap <= PROVED_BEST * magnitudeOf(cost, typical);
  return { x, proved: found.proved && isClose && meetsRows(region, x, scaling.unit), gap };
}
