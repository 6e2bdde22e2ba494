import { extentOf } from '../optimize/linear/extent';
import { impliedBox } from '../optimize/region';
import { scaleRegion, type Scaling, unscalePoint } from '../optimize/scaling';
import type { Problem } from '../problem/types';
import { regionOf } from './region';
import type { Analysis } from './types';

/** Up to this many variables times constraints, two LPs for each variable are affordable. */
const EXACT_SIZE = 100_000;

/** Each variable's extent on S. Where it has no end, the span reaches well past the ideals. */
export function rangesOf(
  problem: Problem,
  scaling: Scaling,
  ideals: number[][],
  deadline: number,
): Analysis['ranges'] {
  const unscaled = regionOf(problem);
  const region = scaleRegion(scaling, unscaled);
  const exact = region.lower.length * region.rows.length <= EXACT_SIZE;
  const box = exact ? extentOf(region, [...region.lower.keys()], deadline) : impliedBox(region);
  const [lower, upper] = [box.lower, box.upper].map((side) =>
    unscalePoint(scaling, side, unscaled),
  );

  return Object.fromEntries(
    problem.variables.map(({ name }, j) => {
      const known = [...ideals.map((x) => x[j]), lower[j], upper[j]].filter(Number.isFinite);
      const [low, high] = [Math.min(...known), Math.max(...known)];
      const reach = Math.max(high - low, Math.abs(low), Math.abs(high)) || scaling.unit[j];
      const step = 10 ** Math.floor(Math.log10(reach));
      const rounded = (steps: number): number => Number((steps * step).toPrecision(12)) + 0;
      return [
        name,
        [
          Number.isFinite(lower[j]) ? low : rounded(Math.floor((low - reach) / step)),
          Number.isFinite(upper[j]) ? high : rounded(Math.ceil((high + reach) / step)),
        ],
      ];
    }),
  );
}
