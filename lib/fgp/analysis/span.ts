// Parley's step 3, for a goal with no conflict: how much its outcome varies over S. With Δ = x − ideal,
//   cost(x) − cost(ideal) = gradient·Δ + (its products, of Δ).
// The span is the most that the first part reaches on S, by an LP, plus the most that each product
// reaches within the variables' ranges. That is exactly best − worst for a linear objective, and no less
// for a quadratic one, whose true worst is hard to find. It follows the objective's unit, and ignores
// its constant. For a ratio it is the way from the ideal to the worst plan that a short search finds.
import {
  type Box,
  rangeOver,
  relaxed,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  solveLp,
  solveRatio,
} from '../../optimize';
import {
  CANCELLED_SLOPE,
  dot,
  gradientOf,
  largestCoefficient,
  magnitudeOf,
  type Quadratic,
  termsOf,
} from '../../common/quadratic';
import { mapParts, type Ratio, ratioAt, rescaled, standInAt } from '../../common/ratio';
import { WORK } from '../budgets';
import type { Costs } from '../costs';
import { NO_CONFLICT } from '../tolerances';

export function spanOf(unscaled: Costs, ranges: Box, goal: number, ideal: number[]): number {
  const cost = unscaled.costs[goal];
  const standIn = standInAt(cost, ideal);
  const span = cost.divisor
    ? riseOfRatio(unscaled, ranges, cost, ideal)
    : riseOfPolynomial(unscaled, ranges, standIn, ideal);

  // An outcome that is the same all over S needs only a span that dwarfs its rounding.
  const farCorner = ranges.upper.map((high, j) => Math.max(high, -ranges.lower[j]));
  const size = cost.divisor ? Math.abs(ratioAt(cost, ideal)) : magnitudeOf(standIn, farCorner);
  return span > NO_CONFLICT * size ? span : size || 1;
}

function riseOfRatio(
  { region, scaling }: Costs,
  ranges: Box,
  cost: Ratio,
  ideal: number[],
): number {
  const fall = mapParts(rescaled(cost, 0, -1), (part) => scaleQuadratic(scaling, part));
  const start = scalePoint(scaling, ideal);
  const worst = solveRatio(scaleRegion(scaling, { ...region, ...ranges }), fall, {
    start,
    budget: { work: WORK.span },
  });
  return worst.status === 'optimal' ? ratioAt(fall, start) - worst.value : 0;
}

function riseOfPolynomial(
  { region, scaling }: Costs,
  ranges: Box,
  cost: Quadratic,
  ideal: number[],
): number {
  const steps = {
    lower: ranges.lower.map((low, j) => low - ideal[j]),
    upper: ranges.upper.map((high, j) => high - ideal[j]),
  };
  const [, curvedRise] = rangeOver(steps, { constant: 0, linear: [], products: cost.products });

  const slopes = gradientOf(cost, ideal, CANCELLED_SLOPE).map(
    (slope, j) => slope * scaling.unit[j],
  );
  const steepest = largestCoefficient(termsOf(slopes)) || 1;
  const farthest = solveLp({
    ...scaleRegion(scaling, { ...relaxed(region), ...ranges }),
    cost: slopes.map((slope) => -slope / steepest),
  });
  const from = scalePoint(scaling, ideal);
  const step = farthest.status === 'optimal' ? farthest.x.map((y, j) => y - from[j]) : [];
  const straightRise = step.length > 0 ? dot(termsOf(slopes), step) : 0;
  return straightRise + curvedRise;
}
