// Step 5: preference bounds narrow S.
import { own } from '../common/records';
import { scalePoint } from '../optimize/scaling';
import type { Box, Region } from '../optimize/types';
import type { Bounds, Problem } from '../problem/types';
import type { Setting } from './setting';

export interface Narrowed {
  /** The tighter of each limit and bound, unscaled. A lower side may be above its upper. */
  box: Box;
  region: Region;
}

export function narrow({ problem, scaling, limits, region }: Setting, bounds: Bounds): Narrowed {
  const box = { lower: [...limits.lower], upper: [...limits.upper] };
  problem.variables.forEach(({ name }, j) => {
    const interval = own(bounds, name);
    if (!interval) return;
    box.lower[j] = Math.max(box.lower[j], interval[0] ?? -Infinity);
    box.upper[j] = Math.min(box.upper[j], interval[1] ?? Infinity);
  });
  return {
    box,
    region: { lower: scalePoint(scaling, box.lower), upper: scalePoint(scaling, box.upper), rows: region.rows },
  };
}

/** The bounds that a problem file gives as `prefer`. */
export function preferredBounds({ variables }: Problem): Bounds {
  return Object.fromEntries(variables.flatMap(({ name, prefer }) => (prefer ? [[name, prefer]] : [])));
}
