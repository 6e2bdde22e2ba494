// Optimisation-based bound tightening: min xⱼ and max xⱼ over the region, as LPs that differ only in their cost.
import { zeros } from '../../common/arithmetic';
import { isLate } from '../budget';
import { impliedBox } from '../region/implied-box';
import { inward, relaxed } from '../region/lattice';
import { copyOfBox } from '../region/region';
import type { Box, Region } from '../types';
import { openLp } from './lp';

/**
 * The least and greatest value of each of `variables` in a region that is not empty, by two LPs each.
 * A whole number's are rounded inwards. Others keep their bounds. What the rows imply will do after the deadline, or where an LP fails.
 */
export function extentOf(region: Region, variables: number[], deadline?: number): Box {
  const box = copyOfBox(region);
  if (region.rows.length === 0 || variables.length === 0) return box;
  const implied = impliedBox(region);
  const seenAt = { lower: new Set<number>(), upper: new Set<number>() };
  const noCost = zeros(box.lower.length);
  const solver = openLp({ ...relaxed(region), cost: noCost }, 'highs');
  try {
    for (const side of ['upper', 'lower'] as const) {
      for (const j of variables) {
        if (seenAt[side].has(j)) continue;
        const isSkipped = isLate(deadline) && Number.isFinite(implied[side][j]);
        const cost = noCost.with(j, side === 'lower' ? 1 : -1);
        const result = isSkipped ? null : solver.trySolve({ cost });
        if (!result) box[side][j] = implied[side][j];
        if (result?.status !== 'optimal') continue;
        box[side][j] = inward(result.x[j], region.steps[j], side);
        // A variable seen at its own bound needs no program of its own.
        for (const k of variables) {
          if (result.x[k] === region.lower[k]) seenAt.lower.add(k);
          if (result.x[k] === region.upper[k]) seenAt.upper.add(k);
        }
      }
    }
  } finally {
    solver.dispose();
  }
  return { lower: box.lower.map((lower, j) => Math.min(lower, box.upper[j])), upper: box.upper };
}
