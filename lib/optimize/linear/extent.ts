import { zeros } from '../quadratic';
import { impliedBox } from '../region';
import type { Box, Region } from '../types';
import { openLp } from './lp';

/** The least and greatest value of each of `variables` in a region that is not empty. Others keep their bounds. */
export function extentOf(region: Region, variables: number[], deadline = Infinity): Box {
  const box = { lower: [...region.lower], upper: [...region.upper] };
  if (region.rows.length === 0 || variables.length === 0) return box;
  const implied = impliedBox(region);
  const reached = { lower: new Set<number>(), upper: new Set<number>() };
  const solver = openLp({ ...region, cost: zeros(box.lower.length) }, 'highs');
  try {
    for (const side of ['upper', 'lower'] as const) {
      for (const j of variables) {
        if (reached[side].has(j)) continue;
        const late = performance.now() > deadline && Number.isFinite(implied[side][j]);
        if (late) box[side][j] = implied[side][j];
        const result = late
          ? null
          : solver.solve({ cost: zeros(box.lower.length).with(j, side === 'lower' ? 1 : -1) });
        if (result?.status !== 'optimal') continue;
        box[side][j] = result.x[j];
        // A variable seen at its own bound needs no program of its own.
        for (const k of variables) {
          if (result.x[k] === region.lower[k]) reached.lower.add(k);
          if (result.x[k] === region.upper[k]) reached.upper.add(k);
        }
      }
    }
  } finally {
    solver.dispose();
  }
  return { lower: box.lower.map((lower, j) => Math.min(lower, box.upper[j])), upper: box.upper };
}
