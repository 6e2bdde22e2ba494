// Fractional programming:  minimise N(x) / D(x)  over a region that may be empty or unbounded, as qp.ts does for a
// polynomial. Where the region has no end, N − λD may fall along a ray d on which the ratio only tends to a limit,
//   (∇N·d) / (∇D·d).
// That limit is then the next level. If no point reaches the last such level, the minimum is never reached.
import { powerOfTwo } from '../../common/arithmetic';
import {
  dot,
  gradientOf,
  largestCoefficient,
  linearFunction,
  magnitudeOf,
  type Quadratic,
  termsOf,
  times,
  valueOf,
} from '../../common/quadratic';
import { type Ratio, ratioAt, rescaled, standInAt } from '../../common/ratio';
import { DEFAULT_WORK, isSpent } from '../budget';
import { wholePoint } from '../integer/search';
import { feasiblePoint } from '../linear/lp';
import { noiseIn } from '../objective';
import { isConvex } from '../prepare/curvature';
import { presolve } from '../prepare/presolve';
import { solveQp } from '../qp';
import { hasSteps, inward, relaxed } from '../region/lattice';
import { within } from '../region/region';
import { CANCELLED_COST } from '../tolerances';
import type { Minimum, QpResult, Region, Search } from '../types';
import { missingLimit, type Unlimited } from '../unbounded';
import { descendLevels, type LevelSolver } from './levels';

/** `towards` is what the ratio tends to as that variable moves, where that is known. It may be −Infinity. */
export type RatioResult = QpResult & { towards?: number };

type Started = Search & { start: number[] };

/** Each ray that is followed is steeper than the last, and there are few. */
const MOST_RAYS = 50;
/** Where a curved divisor hides the limit, a first search keeps within this far of the start. */
const NEARBY = 1e3;

/** A search is repeated from its answer if the ratio's slopes there are this many times smaller than at its start. */
const MOST_SHRINKING = 64;

/** Whether every set on which the ratio is below some level is convex. */
export function hasConvexLevels({ numerator, divisor }: Ratio): boolean {
  return !divisor?.products.length && isConvex(numerator);
}

/** The ratio may be of any size. Its `multipliers` are those of its stand-in at the minimum. */
export function solveRatio(region: Region, ratio: Ratio, search: Search = {}): RatioResult {
  if (!ratio.divisor) return solveQp(region, ratio.numerator, search);
  const first = search.start ?? anyPoint(region, search);
  if (typeof first === 'string') return { status: first };
  const start = belowRays(region, ratio, { ...search, start: first });
  return Array.isArray(start)
    ? { status: 'optimal', ...descend(region, ratio, { ...search, start }) }
    : start;
}

function anyPoint(region: Region, { budget }: Search): number[] | 'infeasible' | 'unfinished' {
  if (hasSteps(region)) return wholePoint(region, budget ?? { work: DEFAULT_WORK });
  return feasiblePoint(region) ?? 'infeasible';
}

/** Its tolerances suit a ratio of about unit size, so it divides by the size of its slopes. */
function descend(region: Region, ratio: Ratio, search: Started): Minimum {
  const size = sizeOf(standInAt(ratio, search.start));
  const objective = { terms: [rescaled(ratio, 0, 1 / size)], convex: hasConvexLevels(ratio) };
  const solve: LevelSolver = ({ terms }, settings) => minimumOfAnySize(region, terms[0], settings);
  const gap = search.gap && search.gap / size;
  const found = minimumTimes(descendLevels(region, objective, { ...search, gap }, solve), size);
  const wasCoarse = sizeOf(standInAt(ratio, found.x)) * MOST_SHRINKING < size;
  const canGoOn = objective.convex || !search.budget || !isSpent(search.budget);
  return wasCoarse && canGoOn ? descend(region, ratio, { ...search, start: found.x }) : found;
}

function sizeOf({ linear, products }: Quadratic): number {
  return powerOfTwo(largestCoefficient(linear, products) || 1);
}

/** A stand-in's slopes shrink as the divisor grows. */
function minimumOfAnySize(region: Region, q: Quadratic, search: Started): Minimum {
  const size = sizeOf(q);
  const gap = search.gap && search.gap / size;
  const varying = times({ ...q, constant: 0 }, 1 / size);
  const found = solveQp(region, varying, { ...search, gap, warmStart: undefined });
  if (found.status !== 'optimal')
    return { x: search.start, value: valueOf(q, search.start), bound: -Infinity, proved: false };
  const { value, bound, ...rest } = minimumTimes(found, size);
  return { ...rest, value: value + q.constant, bound: bound + q.constant };
}

/** The minimum of a lone term, as that of `factor` times the term. */
export function minimumTimes(found: Minimum, factor: number): Minimum {
  const { value, bound, multipliers } = found;
  return {
    ...found,
    value: value * factor,
    bound: bound * factor,
    multipliers: multipliers && {
      ...multipliers,
      rowDuals: multipliers.rowDuals.map((dual) => dual * factor),
      columnDuals: multipliers.columnDuals.map((dual) => dual * factor),
    },
  };
}

/** A point at which the ratio is no higher than it tends to along any ray. From there on, every stand-in has a minimum. */
function belowRays(region: Region, ratio: Ratio, search: Started): number[] | RatioResult {
  let x = search.start;
  let level = ratioAt(ratio, x);
  let followed: Unlimited | undefined;
  let triedNearby = false;
  for (let count = 0; count < MOST_RAYS; count++) {
    const unlimited = unlimitedIn(region, standInAt(ratio, x, level));
    if (!unlimited) break;
    const { variable, side, ray } = unlimited;
    const towards = ray && limitAlong(ratio, x, ray);
    if (towards !== undefined && towards > -Infinity) {
      if (!(towards < level)) break;
      [level, followed] = [towards, unlimited];
    } else if (towards === undefined && !triedNearby) {
      triedNearby = true;
      x = descend(nearby(region, x), ratio, { ...search, start: x }).x;
      level = Math.min(level, ratioAt(ratio, x));
    } else return { status: 'unbounded', variable, side, towards };
  }
  if (!followed || ratioAt(ratio, x) <= level) return x;

  const standIn = standInAt(ratio, x, level);
  const found = minimumOfAnySize(region, standIn, { ...search, start: x });
  const size = sizeOf(standIn);
  const isReached = found.value - level <= size * noiseIn(magnitudeOf(standIn, found.x) / size);
  const { variable, side } = followed;
  return isReached ? found.x : { status: 'unbounded', variable, side, towards: level };
}

function unlimitedIn(region: Region, q: Quadratic): Unlimited | null {
  const reduced = presolve(relaxed(region), { terms: [times(q, 1 / sizeOf(q))] });
  const found = missingLimit(reduced.region, reduced.objective.terms[0], reduced.objective.convex);
  if (!found) return null;
  const moving = reduced.reduce([...region.lower.keys()]);
  const steps = new Map(found.ray?.map((step, k) => [moving[k], step]));
  const ray = found.ray && region.lower.map((_, j) => steps.get(j) ?? 0);
  return { ...found, variable: moving[found.variable], ray };
}

/** Unknown if the divisor curves along the ray. */
function limitAlong({ numerator, divisor }: Ratio, x: number[], ray: number[]): number | undefined {
  const isNil = (q: Quadratic): boolean =>
    Math.abs(valueOf(q, ray)) <= CANCELLED_COST * magnitudeOf(q, ray);
  if (!isNil({ constant: 0, linear: [], products: divisor!.products })) return undefined;
  const [above, below] = [numerator, divisor!].map((q) => termsOf(gradientOf(q, x)));
  if (isNil(linearFunction(below))) return -Infinity;
  return isNil(linearFunction(above)) ? 0 : dot(above, ray) / dot(below, ray);
}

function nearby(region: Region, x: number[]): Region {
  const sides = (side: 'lower' | 'upper', step: number): number[] =>
    region[side].map((limit, j) =>
      Number.isFinite(limit) ? limit : inward(x[j] + step, region.steps[j], side),
    );
  return within(region, { lower: sides('lower', -NEARBY), upper: sides('upper', NEARBY) });
}
