// The frontier of two goals a and b among many, in the losses fᵢ = 1 − μᵢ:
//   minimise (f_a(x), f_b(x)) subject to fᵢ(x) ≤ fᵢ(x⁰) for every other goal i,
// which is the ε-constraint method (Ehrgott, 2005, section 4.1) with its levels taken from a plan x⁰. With no x⁰ the
// other goals are left out, and the curve is the outer limit of what the two can have.
import { ParleyError } from '../../../common/errors';
import { partsOf, type Ratio, rescaled } from '../../../common/ratio';
import { didYouMean, quote } from '../../../common/wording';
import {
  FEASIBLE,
  hasConvexLevels,
  largestAt,
  minimiseRatios,
  normalRow,
  type Region,
  violation,
} from '../../../optimize';
import type { Problem } from '../../../problem/types';
import { proposalBudget } from '../../budgets';
import { goalAnalyses } from '../../goal-analyses';
import { type ScaledProblem, scaledPointOf } from '../../round/scaled-problem';
import { membership } from '../../score';
import { AT_FLOOR, PROPOSAL_GAP } from '../../tolerances';
import type { GoalPair } from '../types';
import { traceCurve } from './curve';
import { EfficientPoints, type Sample, startIn, type Traced } from './efficient';

/** A curve is traced to a share of its own extent, but one that is shorter than this in μ needs no more detail. */
const LEAST_EXTENT = 0.01;

/** The places of the two among the problem's goals. Refuses what is not a pair of them. */
function placesOf({ goals }: Problem, pair: GoalPair): number[] {
  const ids = goals.map(({ id }) => id);
  const refuse = (message: string, field: keyof GoalPair): never => {
    throw new ParleyError('invalid', message, field);
  };
  const [first, second] = (['first', 'second'] as const).map((field) => {
    const id = pair[field];
    if (typeof id !== 'string') refuse(`Name the ${field} of the two goals.`, field);
    if (!ids.includes(id)) refuse(`There is no goal ${quote(id)}.${didYouMean(id, ids)}`, field);
    return ids.indexOf(id);
  });
  if (first === second) refuse('A trade-off needs two different goals.', 'second');
  if (pair.level !== undefined && !Number.isFinite(pair.level))
    refuse('The level must be a number.', 'level');
  return [first, second];
}

export function tracePair(
  scaledProblem: ScaledProblem,
  region: Region,
  pair: GoalPair,
  work: number,
): Traced {
  const { problem, analysis, losses, lossesAt, ideals } = scaledProblem;
  const places = placesOf(problem, pair);
  const held = pair.hold && scaledPointOf(scaledProblem, pair.hold);
  const caps = held
    ? losses.flatMap((loss, i) =>
        places.includes(i) ? [] : rescaled(loss, lossesAt(held)[i] + AT_FLOOR),
      )
    : [];
  const start = held && violation(region, held) <= FEASIBLE ? held : startUnder(region, caps);
  if (!Array.isArray(start)) return { segments: [], proved: start !== 'unfinished' };

  const points = pointsUnder(scaledProblem, places, region, caps, work);
  // A search that is cut short is no worse than its start, so it starts from the goal's ideal where that is allowed.
  const bestFor = (k: number): Sample => {
    const ideal = ideals[places[k]];
    const isAllowed = violation(region, ideal) <= FEASIBLE && largestAt(caps, ideal) <= 0;
    return points.bestFor(k, isAllowed ? ideal : start);
  };
  const best = bestFor(0);
  if (pair.level === undefined) {
    const segments = traceCurve(points, [best, bestFor(1)], LEAST_EXTENT);
    return { segments, proved: points.proved };
  }

  const [first] = places;
  const wanted = 1 - membership(problem.goals[first], goalAnalyses(analysis)[first], pair.level);
  if (best.losses[0] > wanted + PROPOSAL_GAP) return { segments: [], proved: points.proved };
  const atLevel = rescaled(losses[first], Math.max(wanted, best.losses[0]) + AT_FLOOR);
  const reaching = pointsUnder(scaledProblem, places, region, [...caps, atLevel], work);
  const found = reaching.bestFor(1, best.y);
  return { segments: [[found]], proved: points.proved && reaching.proved };
}

const isLinear = (cap: Ratio): boolean =>
  partsOf(cap).every(({ products }) => products.length === 0);

/** A divisor is above 0, so a cap holds where its numerator is at most 0. If that is linear, it is one more row. */
function pointsUnder(
  scaledProblem: ScaledProblem,
  places: number[],
  region: Region,
  caps: Ratio[],
  work: number,
): EfficientPoints {
  const rows = caps
    .filter((cap) => isLinear(cap) && cap.numerator.linear.length > 0)
    .map(({ numerator }) => normalRow(numerator.linear, -Infinity, -numerator.constant));
  const curved = caps.filter((cap) => !isLinear(cap));
  const losses = places.map((i) => scaledProblem.losses[i]);
  const goals = {
    losses,
    leastLosses: places.map((i) => scaledProblem.leastLosses[i]),
    convex: [...losses, ...curved].every(hasConvexLevels),
    whole: scaledProblem.whole,
    caps: curved.length > 0 ? curved : undefined,
  };
  return new EfficientPoints(goals, { ...region, rows: [...region.rows, ...rows] }, work);
}

/** For where the plan that is held lies outside the region, or there is none. */
function startUnder(region: Region, caps: Ratio[]): ReturnType<typeof startIn> {
  const start = startIn(region);
  if (!Array.isArray(start) || largestAt(caps, start) <= 0) return start;
  const { x, value, proved } = minimiseRatios(
    region,
    { terms: caps, convex: caps.every(hasConvexLevels) },
    { start, budget: proposalBudget(region), gap: PROPOSAL_GAP },
  );
  if (value <= 0) return x;
  return proved ? 'none' : 'unfinished';
}
