// Minimises the largest of some ratios, under caps on others, by the levels of levels.ts.
import { plus, times } from '../../common/quadratic';
import { asRatio, divisorAt, hasDivisor, type Ratio } from '../../common/ratio';
import { minimise } from '../minimise';
import { impliedBox } from '../region/implied-box';
import { rangeOver } from '../region/intervals';
import { normalRow } from '../region/region';
import { LEVELS } from '../tolerances';
import type { Minimum, RatioObjective, Region, Search } from '../types';
import { descendLevels, largestAt, type LevelSolver, standInsAt } from './levels';

/** A divisor with no limit is taken to stay within this many times its value at the start. */
const FARTHEST = 1e3;

/** Where no term has a divisor, this is one call of `minimise`. The ratios must be bounded below. */
export function minimiseRatios(
  region: Region,
  objective: RatioObjective,
  search: Search & { start: number[] },
): Minimum {
  const { terms, caps = [], floor } = objective;
  if (!terms.some(hasDivisor))
    return minimise(region, { ...standInsAt(objective, search.start, 0), floor }, search);

  const limited = withDivisorsLimited(region, terms, search.start);
  const solve: LevelSolver = (standIns, settings) => {
    // A stand-in falls further than its ratio where the divisor grows.
    const level = largestAt(terms, settings.start);
    const growths = terms.map((term, i) => limited.mosts[i] / divisorAt(term, settings.start));
    const lowest =
      floor === undefined ? floor : floor - Math.max(0, level - floor) * (Math.max(...growths) - 1);
    return minimise(limited.region, { ...standIns, floor: lowest }, settings);
  };
  const capped = { ...objective, caps: [...caps, ...limited.caps] };
  const found = descendLevels(limited.region, capped, search, solve);
  const { multipliers } = found;
  return {
    ...found,
    proved: found.proved && !limited.holdsBack(found.x),
    multipliers: multipliers && {
      ...multipliers,
      capWeights: multipliers.capWeights.slice(0, caps.length),
      rowDuals: multipliers.rowDuals.slice(0, region.rows.length),
    },
  };
}

export interface Limited {
  /** With a last row for each linear divisor that had no limit. */
  region: Region;
  /** One for each curved divisor that had none. */
  caps: Ratio[];
  /** What each term's divisor can reach. */
  mosts: number[];
  holdsBack(x: number[]): boolean;
}

/** N − λD can fall without end where D can rise without end, even though the ratio doesn't. */
export function withDivisorsLimited(region: Region, terms: Ratio[], start: number[]): Limited {
  const box = impliedBox(region);
  const reaches = terms.map(({ divisor }) => (divisor ? rangeOver(box, divisor)[1] : 1));
  const mosts = reaches.map((reach, i) =>
    reach < Infinity ? reach : FARTHEST * divisorAt(terms[i], start),
  );
  const unlimited = [...terms.keys()].filter((i) => reaches[i] === Infinity);
  const excesses = unlimited.map((i) => plus(times(terms[i].divisor!, 1 / mosts[i]), -1));
  const rows = excesses
    .filter(({ products }) => products.length === 0)
    .map(({ linear, constant }) => normalRow(linear, -Infinity, -constant));
  return {
    region: { ...region, rows: [...region.rows, ...rows] },
    caps: excesses.filter(({ products }) => products.length > 0).map(asRatio),
    mosts,
    holdsBack: (x) => unlimited.some((i) => divisorAt(terms[i], x) > LEVELS.atLimit * mosts[i]),
  };
}
