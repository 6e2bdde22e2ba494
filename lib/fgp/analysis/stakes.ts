// How exactly each best must be known. Its own size |B| sets L2, and the span |B − W| sets μ, so an error is judged
// against what is at stake:
//   size = min(|B|, 10 |B − W|)
// The objective's terms have no say, since they depend on where each variable's zero lies.
import { reachOf } from '../../optimize';
import { CANCELLED_SLOPE, gradientOf, type Quadratic } from '../../common/quadratic';
import { standInAt } from '../../common/ratio';
import { sum } from '../../common/arithmetic';
import type { Problem } from '../../problem/types';
import type { Costs } from '../costs';
import { NO_CONFLICT, PROVED_BEST } from '../tolerances';

/** In the unit of one goal's objective. */
export interface Stake {
  /** A difference of this size matters in full. */
  size: number;
  /** The search goes on until the best is known to within this. */
  aim: number;
  /** It counts as proved within this. */
  tolerance: number;
  /** What it loses at the others' ideals, or 0 with no conflict. */
  span: number;
}

/** μ is needed to one digit fewer than the best itself. */
const SPANS = 10;
/**
 * A size counts as at least this share of the least that any variable does. A best of 0 is no measure
 * at all, and gets the larger share.
 */
const LEAST_SIZE = { ofZero: 1e-3, ofOthers: 1e-6 };
/** Where that sets the aim, a search that comes within this many times it has done enough. */
const NEAR_ENOUGH = 100;

export function stakesAt({ goals }: Problem, unscaled: Costs, ideals: number[][]): Stake[] {
  const { region, scaling } = unscaled;
  const { lower, upper } = reachOf(region);
  const moves = lower.map((low, j) => {
    const typical = Math.max(
      scaling.unit[j],
      ...ideals.map((x) => Math.abs(x[j] - scaling.origin[j])),
    );
    return Math.min(upper[j] - low, region.steps[j] || typical);
  });
  return goals.map(({ objective }, i) => {
    const best = objective.valueAt(ideals[i]);
    const apart = Math.max(...ideals.map((x) => Math.abs(objective.valueAt(x) - best)));
    const noise = Math.max(...ideals.map((x) => objective.roundingAt(x)));
    const span = apart > Math.max(noise, NO_CONFLICT * Math.abs(best)) ? apart : 0;
    const cost = standInAt(unscaled.costs[i], ideals[i]);
    const effects = effectsOf(cost, ideals[i], moves).filter(Boolean);
    const finest = effects.reduce((a, b) => Math.min(a, b), Infinity);
    const isZero = Math.abs(best) <= noise + PROVED_BEST * LEAST_SIZE.ofOthers * finest;
    const least = finest * (isZero ? LEAST_SIZE.ofZero : LEAST_SIZE.ofOthers);
    const matters = Math.min(Math.abs(best), SPANS * (span || sum(effects)));
    const size = Math.max(matters, least);
    const tolerance = PROVED_BEST * Math.max(matters, NEAR_ENOUGH * least);
    return { size, aim: PROVED_BEST * size, tolerance, span };
  });
}

/** For each variable, about how much its typical move from `x` changes the cost. */
function effectsOf(cost: Quadratic, x: number[], moves: number[]): number[] {
  const effects = gradientOf(cost, x, CANCELLED_SLOPE).map(
    (slope, j) => Math.abs(slope) * moves[j],
  );
  for (const { first, second, coefficient } of cost.products) {
    const effect = Math.abs(coefficient) * moves[first] * moves[second];
    effects[first] = Math.max(effects[first], effect);
    effects[second] = Math.max(effects[second], effect);
  }
  return effects;
}
