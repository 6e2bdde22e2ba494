// A sum of ratios has no single level to search at, and may have many local minima. So each ratio N / D gets two
// columns, its height t above the floor f and its divisor d:
//   N − f D ≤ t d,   d = D   (d ≤ D where D is curved, which is enough since t ≥ 0)
// Then f + t is at least the ratio, and equals it at a minimum. That leaves one product for each ratio, however many
// variables there are, for the spatial branch and bound to split (Benson, 2002).
import { linearFunction, type Quadratic, times, weightedSum } from '../../common/quadratic';
import { divisorAt, excessOver, type Ratio, ratioAt, standInAt } from '../../common/ratio';
import { impliedBox } from '../region/implied-box';
import { rangeOver } from '../region/intervals';
import { normalRow } from '../region/region';
import type { Minimum, RatioObjective, Region } from '../types';
import { withDivisorsLimited } from './minimise';

export interface Lifted {
  region: Region;
  /** One for each ratio. */
  terms: Quadratic[];
  caps: Quadratic[];
  start: number[];
  /** The answer without the new columns. */
  lowered(found: Minimum): Minimum;
}

/** A ratio that is below `floor` counts as on it. Points at which a ratio is above its `ceilings` are left out. */
export function lifted(
  given: Region,
  { terms, caps = [], floor }: RatioObjective & { floor: number },
  ceilings: number[],
  start: number[],
): Lifted {
  const limited = withDivisorsLimited(given, terms, start);
  const box = impliedBox(given);
  const region = { ...limited.region, lower: [...given.lower], upper: [...given.upper] };
  const allCaps = [...caps, ...limited.caps].map((cap) => standInAt(cap, start, 0));
  const x = [...start];
  const addColumn = (lower: number, value: number, upper: number): number => {
    region.lower.push(Math.min(lower, value));
    region.upper.push(Math.max(upper, value));
    return x.push(value) - 1;
  };

  const lift = (ratio: Ratio, i: number): Quadratic => {
    if (!ratio.divisor) return ratio.numerator;
    // The divisor is measured in its value at the start.
    const unit = divisorAt(ratio, start);
    const least = Math.max(ratio.leastDivisor ?? 0, rangeOver(box, ratio.divisor)[0]);
    const t = addColumn(0, Math.max(0, ratioAt(ratio, start) - floor), ceilings[i] - floor);
    const d = addColumn(least / unit, 1, limited.mosts[i] / unit);
    const spare = weightedSum([column(d), ratio.divisor], [1, -1 / unit]);
    if (spare.products.length > 0) allCaps.push(spare);
    else region.rows.push(normalRow(spare.linear, -spare.constant, -spare.constant));
    const above = times(excessOver(ratio, floor), 1 / unit);
    const product = { first: t, second: d, coefficient: -1 };
    allCaps.push({ ...above, products: [...above.products, product] });
    return column(t, floor);
  };

  return {
    region,
    terms: terms.map(lift),
    caps: allCaps,
    start: x,
    lowered: ({ x: all, value, bound, proved }) => {
      const found = all.slice(0, start.length);
      return { x: found, value, bound, proved: proved && !limited.holdsBack(found) };
    },
  };
}

function column(variable: number, constant = 0): Quadratic {
  return linearFunction([{ variable, coefficient: 1 }], constant);
}
