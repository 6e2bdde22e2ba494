// Bound propagation (Savelsbergh, 1994). If Σ aⱼxⱼ ≤ b, and m is the least that the other terms can
// add up to in the box, then aⱼxⱼ ≤ b − m.
import { clamp } from '../../common/arithmetic';
import { linearFunction, type LinearTerm, magnitudeOf, ROUNDING } from '../../common/quadratic';
import type { Box, Region } from '../types';
import { inward } from './lattice';
import { copyOfBox } from './region';

const PASSES = 8;
/** A variable is pinned if it can't move by this many times the rounding in one of its rows. */
const WITHIN_ROUNDING = 100;

/** A box around the region, from what each row implies for its variables. Cheap, but not the tightest. */
export function impliedBox(region: Region, passes = PASSES): Box {
  const box = copyOfBox(region);
  for (let pass = 0; pass < passes; pass++) {
    let changed = false;
    for (const { terms, lower, upper, rounding = 0 } of region.rows) {
      if (upper < Infinity && tighten(box, region.steps, terms, 1, upper + rounding))
        changed = true;
      if (lower > -Infinity && tighten(box, region.steps, terms, -1, rounding - lower))
        changed = true;
    }
    if (!changed) break;
  }
  return box;
}

/** The implied box, but with no width at all for a variable that the rules leave only rounding to move in. */
export function reachOf(region: Region): Box {
  const { lower, upper } = impliedBox(region);
  const point = lower.map((low, j) => clamp(0, low, upper[j]));
  for (const { terms, rounding = 0 } of region.rows) {
    const noise = rounding + ROUNDING * magnitudeOf(linearFunction(terms), point);
    for (const { variable: j, coefficient } of terms) {
      const isNarrowed = lower[j] > region.lower[j] || upper[j] < region.upper[j];
      const effect = Math.abs(coefficient) * (upper[j] - lower[j]);
      if (!isNarrowed || region.steps[j] || effect > WITHIN_ROUNDING * noise) continue;
      if (upper[j] === region.upper[j]) lower[j] = upper[j];
      else upper[j] = lower[j];
    }
  }
  return { lower, upper };
}

function leastOf({ lower, upper }: Box, variable: number, coefficient: number): number {
  return coefficient * (coefficient > 0 ? lower[variable] : upper[variable]);
}

/** Narrows the box by `sign * terms <= limit`, and says whether it did. */
function tighten(
  box: Box,
  steps: Region['steps'],
  terms: LinearTerm[],
  sign: number,
  limit: number,
): boolean {
  let room = limit;
  let size = Math.abs(limit);
  let infiniteTerms = 0;
  for (const { variable, coefficient } of terms) {
    const least = leastOf(box, variable, sign * coefficient);
    if (least === -Infinity) {
      infiniteTerms++;
    } else {
      room -= least;
      size += Math.abs(least);
    }
  }
  if (infiniteTerms > 1) return false;

  const { lower, upper } = box;
  let changed = false;
  for (const term of terms) {
    const j = term.variable;
    const coefficient = sign * term.coefficient;
    const least = leastOf(box, j, coefficient);
    // A term that can fall without end leaves all the others free.
    if (infiniteTerms === 1 && least > -Infinity) continue;
    const ownRoom = infiniteTerms === 1 ? room : room + least;
    // The margin keeps rounding from cutting off a feasible point.
    const reach = (ownRoom + ROUNDING * size) / coefficient;
    const edge = inward(reach, steps[j], coefficient > 0 ? 'upper' : 'lower');
    if (coefficient > 0 && edge < upper[j]) {
      upper[j] = Math.max(edge, lower[j]);
      changed = true;
    } else if (coefficient < 0 && edge > lower[j]) {
      lower[j] = Math.min(edge, upper[j]);
      changed = true;
    }
  }
  return changed;
}
