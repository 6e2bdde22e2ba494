// Putting whole numbers into the rows. A solver's tolerance is a share of a row's largest coefficient, so
// in x ≤ 1 000 000 000 y it would let x reach 10 at y = 0, and a budget of a billion be overspent. What is
// left of a row once its whole numbers have values is therefore judged exactly, and scaled afresh.
import {
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  roundingOfSum,
} from '../../common/quadratic';
import { FEASIBLE, PINNED } from '../tolerances';
import type { Box, Region, Row } from '../types';
import { impliedBox } from './implied-box';
import { rangeOver } from './intervals';
import { hasSteps, onSteps, wholeVariables } from './lattice';
import { copyOfBox, rowTimes, shiftedRow, withFixed } from './region';

/** A row that a search added is magnified by no more than this, or its rounding would show. */
const MOST_MAGNIFIED = 1e6;

const NEVER: Row = { terms: [], lower: 1, upper: 0 };

export function neverHolds({ lower, upper }: Row): boolean {
  return lower > upper;
}

/** The slice nearest to `x`. Rows and columns keep their places. A continuous region is its own slice. */
export function sliceAt<T extends Region>(region: T, x: readonly number[]): T {
  if (!hasSteps(region)) return region;
  const held = withFixed(region, wholeVariables(region), onSteps(region, x));
  return { ...region, ...withFixedPutIn(held), steps: [] };
}

/** The same region, with no fixed whole number in a row that has other variables. */
export function withFixedPutIn(region: Region): Region {
  const { lower, upper, steps } = region;
  const isFixed = ({ variable }: LinearTerm): boolean =>
    steps[variable] > 0 && lower[variable] === upper[variable];
  const box = copyOfBox(region);
  let implied: Box | undefined;

  const rows = region.rows.map((row) => {
    const isRule = row.rounding !== undefined;
    if (!row.terms.some(({ variable }) => steps[variable])) return row;
    const fixed = row.terms.filter(isFixed);
    const free = row.terms.filter((term) => !isFixed(term));
    if (!isRule && (fixed.length === 0 || free.length === 0)) return row;
    const factor = 1 / (largestCoefficient(free) || 1);
    const rest = shiftedRow(row, fixed, lower, free);
    if (!isRule) return rowTimes(rest, Math.min(MOST_MAGNIFIED, factor));

    const rule = rowTimes(rest, factor);
    // Such a side is as good as unknown, unless it is where the other rules stop the variables.
    if (rule.rounding! > PINNED && free.length > 0) {
      implied ??= impliedBox({
        ...region,
        rows: region.rows.filter((r) => !r.terms.some(isFixed)),
      });
      return judged(judged(rule, region, box), { ...region, ...implied });
    }
    return judged(rule, region, box);
  });
  return { ...box, rows, steps };
}

/**
 * A rule that can't hold in the region's box never does. One that only just can, within rounding, has
 * its side put exactly there, and pins its variables in `pinned`.
 */
export function judged(rule: Row, region: Region, pinned?: Box): Row {
  if (neverHolds(rule)) return rule;
  const { terms } = rule;
  const [least, most] = rangeOver(region, linearFunction(terms));
  const noise = (sign: number): number => rule.rounding! + noiseAtCorner(terms, region, sign);
  const sign = rule.upper - least <= most - rule.lower ? 1 : -1;
  const room = sign > 0 ? rule.upper - least : most - rule.lower;
  if (room === Infinity || room > noise(sign)) return rule;
  if (room < -noise(sign)) return NEVER;

  for (const { variable, coefficient } of pinned ? terms : []) {
    const side = sign * coefficient > 0 ? region.lower[variable] : region.upper[variable];
    const { lower, upper } = pinned!;
    // Two rules that pin it to opposite sides leave it none, unless those sides are only a margin apart.
    const isSliver = region.upper[variable] - region.lower[variable] <= FEASIBLE;
    if (!region.steps[variable] && isSliver && lower[variable] === upper[variable]) continue;
    lower[variable] = Math.max(lower[variable], side);
    upper[variable] = Math.min(upper[variable], side);
  }
  return sign > 0
    ? { ...rule, lower: Math.min(rule.lower, least), upper: least }
    : { ...rule, lower: most, upper: Math.max(rule.upper, most) };
}

/** How far out the least of `sign * terms` over the box may be. */
function noiseAtCorner(terms: LinearTerm[], { lower, upper, steps }: Region, sign: number): number {
  let size = 0;
  let noise = 0;
  for (const { variable, coefficient } of terms) {
    size += Math.abs(coefficient * (sign * coefficient > 0 ? lower : upper)[variable]);
    if (!steps[variable]) noise += PINNED * Math.abs(coefficient);
  }
  return noise + roundingOfSum(terms.length, 2 * size);
}
