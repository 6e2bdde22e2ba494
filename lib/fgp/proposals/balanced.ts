// Balanced, the plan that Parley suggests: Model II with true satisfaction in place of its tangent, which is the max–min
// operator of Zimmermann (1978) with a second phase that makes it Pareto efficient.
//   maximise min μᵢ(x) within the bounds, and then Σ μᵢ(x)
// With walk-aways it does so for the gains of walk-aways.ts, among the plans that meet them all.
import { around, minimiseRatios, type WarmStart } from '../../optimize';
import { sum } from '../../common/arithmetic';
import {
  excessesOf,
  type Fairest,
  fairestAt,
  type Fairness,
  minimiseRelativeLosses,
  relativeLossesAt,
} from './fairest';
import { nearestToMeanIdeal } from '../round/indifference';
import type { RoundContext } from '../round/round-context';
import { AT_FLOOR, FLOOR_ROOM, LEVEL } from '../tolerances';
import { proposalBudget } from '../budgets';
import { type Floors, surplusAbove } from './walk-aways';

export interface Balanced extends Fairest {
  meetsWalkAways?: boolean;
}

/** It is no worse than any of the `known` points. Walk-aways that can't all be met are ignored. */
export function balanced(
  round: RoundContext,
  known: number[][],
  floors: Floors | null = null,
): Balanced {
  const plain = (): Fairest => fairestFrom(round, {}, known, round.warmStarts.balanced);
  if (!floors) return plain();
  const shared = fairestAbove(round, floors, floors.map(surplusAbove), known);
  if ('y' in shared) return { ...shared, meetsWalkAways: true };
  const fallback = plain();
  return { ...fallback, proved: fallback.proved && shared.proved, meetsWalkAways: false };
}

/**
 * Shares what lies above the floors, by `scales`. If no plan was found that meets them, it says
 * whether there is surely none.
 */
export function fairestAbove(
  round: RoundContext,
  floors: Floors,
  scales: number[],
  known: number[][],
): Fairest | { proved: boolean } {
  const { losses, lossesAt, leastLosses, convex } = round.scaledProblem;
  const ceilings = floors.map((floor) => 1 - floor);
  const excessAt = (y: number[]): number =>
    Math.max(...lossesAt(y).map((loss, i) => loss - ceilings[i]));

  // Sharing the surplus usually meets every floor by itself.
  const isShared = scales.some((scale) => scale > 0);
  const warmStart = scales.includes(0) ? undefined : round.warmStarts.balanced;
  const free = isShared ? fairestFrom(round, { scales }, known, warmStart) : undefined;
  if (free && excessAt(free.y) <= AT_FLOOR) return free;

  const candidates = free ? [...known, free.y] : known;
  const nearest = minimiseRatios(
    round.region,
    {
      terms: excessesOf({ ceilings }, losses),
      floor: Math.max(...ceilings.map((ceiling, i) => leastLosses[i] - ceiling)),
      convex,
    },
    {
      start: candidates.reduce((a, b) => (excessAt(b) < excessAt(a) ? b : a)),
      budget: proposalBudget(round.region),
      gap: AT_FLOOR,
    },
  );
  const excess = excessAt(nearest.x);
  if (excess > AT_FLOOR) return { proved: nearest.proved || nearest.bound > AT_FLOOR };
  if (!isShared) return { y: nearest.x, proved: true, gapAt: () => 0, isMatchedBy: () => false };

  const room = Math.max(0, excess + FLOOR_ROOM);
  const starts = [nearest.x, ...known.filter((y) => excessAt(y) <= room)];
  const capped = fairestFrom(
    round,
    { scales, ceilings: ceilings.map((ceiling) => ceiling + room) },
    starts,
  );
  const meetsFloors = (others: number[]): boolean =>
    others.every((loss, i) => loss <= ceilings[i] + AT_FLOOR);
  return { ...capped, isMatchedBy: (others) => capped.isMatchedBy(others) && meetsFloors(others) };
}

function fairestFrom(
  round: RoundContext,
  fairness: Fairness,
  known: number[][],
  warmStart?: WarmStart,
): Fairest {
  const { scaledProblem } = round;
  const worstAt = (y: number[]): number =>
    Math.max(...relativeLossesAt(fairness, scaledProblem.lossesAt(y)));
  const totalAt = (y: number[]): number =>
    sum(relativeLossesAt(fairness, scaledProblem.lossesAt(y)));
  const start = known.reduce((best, y) => {
    const gain = worstAt(best) - worstAt(y);
    return gain > LEVEL || (gain >= -LEVEL && totalAt(y) < totalAt(best) - LEVEL) ? y : best;
  });

  const found = minimiseRelativeLosses(round, fairness, start, warmStart);
  // Many points can share both the least μ and the sum. If the start is one, there is no need for another.
  const startServes =
    worstAt(start) <= worstAt(found.x) + LEVEL && totalAt(start) <= totalAt(found.x) + LEVEL;
  const y = startServes
    ? start
    : nearestToMeanIdeal(scaledProblem, around(round.region, found), found.x);
  return fairestAt(round, fairness, found, y);
}
