// Parley's step 1, where a goal has many best points: its ideal is the one that is best for the others. This is
// lexicographic optimisation (Ehrgott, 2005, section 5.1). The other goals i are taken in order:
//   minimise costᵢ(x) subject to costₖ(x) ≤ costₖ(y), for the goal itself and each k before i,
// where y is the point so far. The paper doesn't say which best point to take.
import {
  around,
  FEASIBLE,
  hasSteps,
  inSameSlice,
  isLate,
  isOneSlice,
  minimiseRatios,
  type Minimum,
  noWorsePart,
  type Region,
  sliceAt,
  solveRatio,
  violation,
} from '../../optimize';
import { curvedVariables, magnitudeOf } from '../../common/quadratic';
import { partsOf, type Ratio, ratioAt, rescaled, standInAt } from '../../common/ratio';
import { WORK } from '../budgets';
import { AMONG_BESTS } from '../tolerances';

const { realGain, farGain, asGood, wholeGain } = AMONG_BESTS;

export interface ScaledCosts {
  region: Region;
  costs: Ratio[];
  convex: boolean[];
  /** The least of each cost on S. */
  leasts: number[];
  /** A point at which it is reached, if one is known. It need not be in the region, which may be only a part of S. */
  bests: (number[] | undefined)[];
}

/** A scaled cost has at least this size, even at the origin. */
const LEAST_COST_SIZE = 0.1;

export interface Ideal {
  y: number[];
  outOfTime: boolean;
}

function sizeAt(cost: Ratio, y: number[]): number {
  return LEAST_COST_SIZE + magnitudeOf(standInAt(cost, y), y);
}

export function bestForEachInTurn(
  scaled: ScaledCosts,
  goal: number,
  minimum: Minimum,
  deadline: number,
): Ideal {
  const choose = hasSteps(scaled.region) ? bestForOthersInWholeNumbers : bestForOthers;
  return choose(scaled, goal, minimum, deadline);
}

function bestForOthers(
  { region, costs, convex, leasts }: ScaledCosts,
  goal: number,
  minimum: Minimum,
  deadline: number,
): Ideal {
  let y = minimum.x;
  const sizeOf = (cost: Ratio): number => sizeAt(cost, y);
  const gains = (cost: Ratio, value: number, share: number): boolean =>
    value < ratioAt(cost, y) - share * sizeOf(cost);

  // While costs are convex, `optima` is exactly the points that keep them all. From the first that is not,
  // they are `kept` as caps.
  let optima = around(region, minimum);
  const kept: Ratio[] = [];
  const keep = (i: number): void => {
    if (kept.length === 0 && convex[i]) optima = noWorsePart(optima, costs[i], y);
    else kept.push(costs[i]);
  };
  keep(goal);

  const budget = { work: WORK.amongBests, deadline };
  for (const [i, cost] of costs.entries()) {
    if (i === goal) continue;
    const least = leasts[i];
    if (gains(cost, least, realGain)) {
      const level = kept.reduce((part, q) => noWorsePart(part, q, y), optima);
      const slid = solveRatio(level, cost, { start: y, budget });
      if (slid.status === 'optimal' && gains(cost, slid.value, realGain)) y = slid.x;
      if (slid.status === 'optimal' && !slid.proved && isLate(deadline))
        return { y, outOfTime: true };
    }
    if (kept.length > 0 && gains(cost, least, farGain)) {
      // A nonconvex cost can have other best points, far from this one.
      const caps = kept.map((q) => rescaled(q, ratioAt(q, y)));
      const search = { start: y, budget, gap: farGain * sizeOf(cost) };
      const far = minimiseRatios(optima, { terms: [cost], caps, floor: least }, search);
      if (gains(cost, far.value, farGain)) y = far.x;
    }
    keep(i);
  }
  return { y, outOfTime: false };
}

/** Searches under caps choose the whole numbers, and the continuous rule places the point in their slice. */
function bestForOthersInWholeNumbers(
  scaled: ScaledCosts,
  goal: number,
  minimum: Minimum,
  deadline: number,
): Ideal {
  const { region, costs, leasts, bests } = scaled;
  const inSliceOf = (start: number[]): number[] => {
    const slice = sliceAt(region, start);
    const own = solveRatio(slice, costs[goal], {
      start,
      budget: { work: WORK.amongBests, deadline },
    });
    if (own.status !== 'optimal') return start;
    return bestForOthers({ ...scaled, region: slice }, goal, own, deadline).y;
  };

  let y = inSliceOf(minimum.x);
  const sizeOf = (cost: Ratio): number => sizeAt(cost, y);
  const optima = around(region, minimum);
  if (isOneSlice(optima)) return { y, outOfTime: false };
  const kept = [costs[goal]];
  let outOfTime = false;
  const budget = { work: WORK.amongWholeBests, deadline };
  for (const [i, cost] of costs.entries()) {
    if (i === goal) continue;
    const canGain = (share: number): boolean => leasts[i] < ratioAt(cost, y) - share * sizeOf(cost);
    const search = (part: Region, caps: Ratio[], share: number): void => {
      const found = minimiseRatios(
        part,
        { terms: [cost], caps },
        { start: y, budget, gap: share * sizeOf(cost) },
      );
      if (!inSameSlice(region, found.x, y)) y = inSliceOf(found.x);
      outOfTime ||= !found.proved && isLate(deadline);
    };
    // That goal's own best often leaves the earlier ones untouched, which saves searching for it again.
    const best = bests[i];
    if (best && canGain(wholeGain) && violation(region, best) <= FEASIBLE) {
      const theirs = inSliceOf(best);
      const keepsAll = kept.every((q) => ratioAt(q, theirs) <= ratioAt(q, y) + asGood * sizeOf(q));
      if (keepsAll && ratioAt(cost, theirs) < ratioAt(cost, y)) y = theirs;
    }
    // Then with all that is curved held, which is exact and needs no caps.
    if (canGain(wholeGain))
      search(
        kept.reduce((part, q) => noWorsePart(part, q, y), optima),
        [],
        wholeGain,
      );
    const curved = curvedVariables(kept.flatMap(partsOf).flatMap(({ products }) => products));
    // A cap on continuous squares lets a point slide by the root of its slack, which would pass for a gain.
    const share = curved.every((j) => region.steps[j]) ? wholeGain : farGain;
    if (curved.length > 0 && canGain(share))
      search(
        optima,
        kept.map((q) => rescaled(q, ratioAt(q, y) + asGood * sizeOf(q))),
        share,
      );
    kept.push(cost);
  }
  return { y, outOfTime };
}
