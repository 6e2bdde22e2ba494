// Balanced, the plan that Parley suggests: Model II with true satisfaction in place of its tangent, which is the max–min
// operator of Zimmermann (1978), carried through to the last goal (Dubois and Fortemps, 1999).
//   within the bounds, make the largest shortfall sᵢ as small as it can be, then the next largest, and so on
// sharing.ts has the rules that give the shortfalls, and the floors that must be kept.
import { around, minimiseRatios, type WarmStart } from '../../optimize';
import {
  excessesOf,
  type Fairest,
  fairestAt,
  type Fairness,
  leximinOfRelativeLosses,
  relativeLossesAt,
} from './fairest';
import { nearestToMeanIdeal } from '../round/indifference';
import type { RoundContext } from '../round/round-context';
import { AT_FLOOR, FLOOR_ROOM, LEVEL, WORTH_IMPROVING } from '../tolerances';
import { proposalBudget } from '../budgets';
import { gainsOn, servingEveryGoal, type Sharing, shortfallsOf } from './sharing';

export interface Balanced extends Fairest {
  /** Its place among the rules. */
  rule: number;
}

/** No plan was found that meets the floors. If that is `proved`, there is none. */
interface Unmet {
  proved: boolean;
}

/** By the first of the rules whose floors can be met. The last must have none. It is no worse than any `known` point. */
export function balanced(round: RoundContext, rules: Sharing[], known: number[][]): Balanced {
  let proved = true;
  for (let rule = 0; ; rule++) {
    const found = fairestAbove(round, rules[rule], known);
    proved &&= found.proved;
    if ('y' in found) return { ...found, proved, rule };
  }
}

/** The fairest plan by one rule. The `known` points are within the bounds, and there must be one. */
export function fairestAbove(
  round: RoundContext,
  sharing: Sharing,
  known: number[][],
): Fairest | Unmet {
  const { losses, lossesAt, leastLosses, convex } = round.scaledProblem;
  const { floors, reference, scales } = servingEveryGoal(round.scaledProblem, sharing);
  const ceilings = floors.map((floor) => 1 - floor);
  const excessOf = (others: number[]): number =>
    Math.max(...others.map((loss, i) => loss - ceilings[i]));
  const excessAt = (y: number[]): number => excessOf(lossesAt(y));
  const keepingFloors = (found: Fairest): Fairest => ({
    ...found,
    isMatchedBy: (others) => found.isMatchedBy(others) && excessOf(others) <= AT_FLOOR,
  });

  // The fairest plan of all usually meets every floor by itself.
  const isShared = scales.some((scale) => scale > 0);
  const warmStart = scales.includes(0) ? undefined : round.warmStarts.balanced;
  const lowestMet = ceilings.map((ceiling) => ceiling + AT_FLOOR);
  const wanted = Math.max(...relativeLossesAt({ reference, scales }, lowestMet));
  const free = isShared && fairestFrom(round, { reference, scales }, known, { warmStart, wanted });
  if (free && excessAt(free.y) <= AT_FLOOR) return keepingFloors(free);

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
  const capped = { reference, scales, ceilings: ceilings.map((ceiling) => ceiling + room) };
  return keepingFloors(fairestFrom(round, capped, starts));
}

function fairestFrom(
  round: RoundContext,
  fairness: Fairness & Omit<Sharing, 'floors'>,
  known: number[][],
  settings: { warmStart?: WarmStart; wanted?: number } = {},
): Fairest {
  const { scaledProblem } = round;
  const gains = (y: number[], other: number[]): number[] =>
    gainsOn(
      shortfallsOf(fairness, scaledProblem.lossesAt(y)),
      shortfallsOf(fairness, scaledProblem.lossesAt(other)),
    );
  const isFairer = (y: number[], other: number[]): boolean =>
    y !== other && (gains(y, other).find((gain) => Math.abs(gain) > LEVEL) ?? 0) > 0;
  const start = known.reduce((best, y) => (isFairer(y, best) ? y : best));

  const found = leximinOfRelativeLosses(round, fairness, { ...settings, start });
  // Many points can share every level. If the start is one, there is no need for another.
  // It may even be the fairer, for a goal so light that the search took its shortfall for rounding.
  const deciding = gains(start, found.x).find((gain) => gain < -LEVEL || gain > WORTH_IMPROVING);
  const startServes = deciding === undefined || deciding > 0;
  const y = startServes
    ? start
    : nearestToMeanIdeal(scaledProblem, around(round.region, found), found.x);
  return fairestAt(round, fairness, found, y);
}
