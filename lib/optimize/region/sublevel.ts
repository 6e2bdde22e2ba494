// Where a quadratic can be below a limit. Write it as Σ pⱼ(xⱼ), with pⱼ = aⱼxⱼ² + gⱼxⱼ, plus its cross
// products. If every other part is at its least in the box, pⱼ may rise above its own least only by what
// is left of the limit. That bounds xⱼ wherever pⱼ is convex.
import { clamp, sum, zeros } from '../../common/arithmetic';
import { addTerms, type Quadratic } from '../../common/quadratic';
import { LAST_DIGITS } from '../tolerances';
import type { Box, Region } from '../types';
import { rangeOver } from './intervals';
import { inward } from './lattice';
import { copyOfBox } from './region';

/** A box around the points of the region's box at which `q` is at most `limit`. */
export function boxBelow(region: Region, q: Quadratic, limit: number): Box {
  const box = copyOfBox(region);
  const { lower, upper } = region;
  const slopes = zeros(lower.length);
  const squares = zeros(lower.length);
  addTerms(slopes, q.linear, 1);
  for (const { first, second, coefficient } of q.products) {
    if (first === second) squares[first] = coefficient;
  }
  const crossed = q.products.filter(({ first, second }) => first !== second);
  const [leastCrossed] = rangeOver(region, { constant: q.constant, linear: [], products: crossed });
  const leasts = slopes.map((slope, j) => leastOfPart(squares[j], slope, lower[j], upper[j]));
  const parts = [limit, -leastCrossed, ...leasts.map((least) => -least)];
  const room = Math.max(0, sum(parts)) + LAST_DIGITS * sum(parts.map(Math.abs));
  if (!(room < Infinity)) return box;

  slopes.forEach((slope, j) => {
    const [low, high] = whereAtMost(squares[j], slope, leasts[j] + room);
    box.lower[j] = clamp(inward(low, region.steps[j], 'lower'), lower[j], upper[j]);
    box.upper[j] = clamp(inward(high, region.steps[j], 'upper'), box.lower[j], upper[j]);
  });
  return box;
}

function leastOfPart(square: number, slope: number, low: number, high: number): number {
  if (square === 0) return slope === 0 ? 0 : slope * (slope > 0 ? low : high);
  const at = (x: number): number => x * (square * x + slope);
  return square > 0 ? at(clamp(-slope / (2 * square), low, high)) : Math.min(at(low), at(high));
}

/** The interval on which square × x² + slope × x is at most `most`, or every x if that is no interval. */
function whereAtMost(square: number, slope: number, most: number): [number, number] {
  if (square < 0 || (square === 0 && slope === 0)) return [-Infinity, Infinity];
  // The form of the two roots that cancels nothing. With no square, the far one is infinite.
  const root = Math.sqrt(Math.max(0, slope ** 2 + 4 * square * most));
  const half = -(slope + (slope < 0 ? -root : root)) / 2;
  const ends = [half / square, -most / half || 0];
  return [Math.min(...ends), Math.max(...ends)];
}
