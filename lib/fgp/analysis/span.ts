// Parley's step 3, for a goal with no conflict: how much its outcome varies over S. With Δ = x − ideal,
//   cost(x) − cost(ideal) = gradient·Δ + (its products, of Δ).
// The span is the most that the first part reaches on S, by an LP, plus the most that each product
// reaches within the variables' ranges. That is exactly best − worst for a linear objective, and no less
// for a quadratic one, whose true worst is hard to find. It follows the objective's unit, and ignores
// its constant.
import { type Box, rangeOver, relaxed, scalePoint, scaleRegion, solveLp } from '../../optimize';
import {
  CANCELLED_SLOPE,
  dot,
  gradientOf,
  largestCoefficient,
  magnitudeOf,
  termsOf,
} from '../../common/quadratic';
import type { Costs } from '../costs';
import { NO_CONFLICT } from '../tolerances';

export function spanOf(
  { region, costs, scaling }: Costs,
  ranges: Box,
  goal: number,
  ideal: number[],
): number {
  const cost = costs[goal];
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

  // An outcome that is the same all over S needs only a span that dwarfs its rounding.
  const farCorner = ranges.upper.map((high, j) => Math.max(high, -ranges.lower[j]));
  const size = magnitudeOf(cost, farCorner);
  const span = straightRise + curvedRise;
  return span > NO_CONFLICT * size ? span : size || 1;
}
