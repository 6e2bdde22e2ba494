// The pairs λₖ × slackₖ = 0 at a node of complementarity.ts. A node is a box: a pair is decided by fixing its column
// at the limit, or its multipliers at zero.
import { dot } from '../../common/quadratic';
import { impliedBox } from '../region/implied-box';
import { copyOfBox } from '../region/region';
import { BILEVEL } from '../tolerances';
import type { Box } from '../types';
import type { Conditions, Pair } from './optimality';

export function slackOf({ terms, limit }: Pair, x: readonly number[]): number {
  return Math.abs(dot(terms, x) - limit);
}

export function multiplierOf({ multipliers }: Pair, x: readonly number[]): number {
  return multipliers.reduce((total, multiplier) => total + x[multiplier], 0);
}

export function isTight({ column, limit }: Pair, { lower, upper }: Box): boolean {
  return lower[column] === limit && upper[column] === limit;
}

export function openPairs({ pairs }: Conditions, box: Box): Pair[] {
  return pairs.filter(
    (pair) => !isTight(pair, box) && pair.multipliers.some((column) => box.upper[column] > 0),
  );
}

/** The box with each of `pairs` decided. A column fixed at one limit cannot also be at its other. */
export function decide(box: Box, pairs: Pair[], tight: (pair: Pair) => boolean): Box {
  const { lower, upper } = copyOfBox(box);
  for (const pair of pairs) {
    const { column, limit, multipliers } = pair;
    if (tight(pair) && lower[column] < upper[column]) {
      lower[column] = limit;
      upper[column] = limit;
    } else {
      for (const multiplier of multipliers) upper[multiplier] = 0;
    }
  }
  return { lower, upper };
}

/** Decides the pairs that the rows leave no choice about. */
export function propagate(conditions: Conditions, box: Box): Box {
  const { lower, upper } = impliedBox({ ...conditions, ...box }, 4);
  const neverTight = ({ column, limit }: Pair): boolean =>
    Math.max(lower[column] - limit, limit - upper[column]) >
    BILEVEL.negligible * (1 + Math.abs(limit));
  const forced = openPairs(conditions, box).filter(
    (pair) => neverTight(pair) || multiplierOf(pair, lower) > BILEVEL.negligible,
  );
  if (forced.length === 0) return box;
  return propagate(
    conditions,
    decide(box, forced, (pair) => !neverTight(pair)),
  );
}
