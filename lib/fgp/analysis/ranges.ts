// Each variable's range, from min xⱼ to max xⱼ over S, by two LPs or else by bound propagation. It is the track of the
// variable's slider, and the scale against which changes to it are measured.
import { type Box, extentOf, impliedBox, scaleRegion, unscalePoint } from '../../optimize';
import { unsignedZero } from '../../common/arithmetic';
import type { Costs } from '../costs';

/** Up to this many variables times constraints, two LPs for each variable are affordable. */
const EXACT_SIZE = 100_000;
/** Ideals nearer to zero than this share of the variable's typical size say nothing about its range. */
const LEAST_REACH = 1 / 64;

/** Each variable's extent on S. Where it has no end, the range reaches well past the ideals. */
export function rangesOf({ region, scaling }: Costs, ideals: number[][], deadline: number): Box {
  const scaled = scaleRegion(scaling, region);
  const isAffordable = scaled.lower.length * scaled.rows.length <= EXACT_SIZE;
  const extent = isAffordable
    ? extentOf(scaled, [...scaled.lower.keys()], deadline)
    : impliedBox(scaled);
  const lower = unscalePoint(scaling, extent.lower, region);
  const upper = unscalePoint(scaling, extent.upper, region);

  for (let j = 0; j < lower.length; j++) {
    const known = [...ideals.map((x) => x[j]), lower[j], upper[j]].filter(Number.isFinite);
    const low = Math.min(...known);
    const high = Math.max(...known);
    const seen = Math.max(high - low, Math.abs(low), Math.abs(high));
    const hasOwnLimit = [region.lower[j], region.upper[j]].some(
      (side) => side && Number.isFinite(side),
    );
    const reach = hasOwnLimit || seen >= LEAST_REACH * scaling.unit[j] ? seen : scaling.unit[j];
    const step = 10 ** Math.floor(Math.log10(reach));
    const inSteps = (count: number): number => unsignedZero(Number((count * step).toPrecision(12)));
    lower[j] = Number.isFinite(lower[j]) ? low : inSteps(Math.floor((low - reach) / step));
    upper[j] = Number.isFinite(upper[j]) ? high : inSteps(Math.ceil((high + reach) / step));
  }
  return { lower, upper };
}
