// How Balanced shares, under each version of the rules. t is a goal's μ in today's plan, and v is its weight.
//
// Method 3 makes the largest shortfall s as small as it can be, then the next largest, and so on:
//   with no plan for today          s = v (1 − μ)
//   where today can be matched      s = −(μ − t) / (v (1 − t)), with every μ ≥ t
//   where it can't                  s = v (min(1, t) − μ)
//
// Methods 1 and 2 made the largest as small as it could be, and then the sum. A goal's floor f was t, or in method 1 the
// μ of its walk-away:
//   where the floors can be met     s = −(μ − r) / (1 − r), with r = max(0, f) and every μ ≥ f
//   otherwise                       s = −μ
import { AT_BEST } from '../fgp/tolerances';
import { satisfactionAt, satisfactionAtBest, satisfactionOf, type Yardstick } from './figures';

/** A goal's shortfall is `rate × (origin − μ)`. */
export interface Share {
  goal: number;
  origin: number;
  rate: number;
}

/** A goal with nothing above its origin just keeps its floor. */
const hasSurplus = (origin: number): boolean => origin < 1 - AT_BEST;

/**
 * The μ of a walk-away, or else of today's plan, or else −∞. It is no more than that of the best, unless a walk-away
 * passes a best that isn't proved.
 */
export function floorOf(yardstick: Yardstick, walkAway?: number, today?: number[]): number {
  const most = satisfactionAtBest(yardstick);
  if (walkAway === undefined)
    return today ? Math.min(most, satisfactionAt(yardstick, today)) : -Infinity;
  const floor = satisfactionOf(yardstick, walkAway);
  return !yardstick.stated.proved && floor > most + AT_BEST ? floor : Math.min(most, floor);
}

/** For method 3. `todays` has each t, or −∞ where there is no plan for today. */
export function sharesByLeximin(weights: number[], todays: number[], isMatched: boolean): Share[] {
  return todays.flatMap((today, goal) => {
    const weight = weights[goal];
    if (today === -Infinity) return { goal, origin: 1, rate: weight };
    if (!isMatched) return { goal, origin: Math.min(1, today), rate: weight };
    return hasSurplus(today) ? { goal, origin: today, rate: 1 / (weight * (1 - today)) } : [];
  });
}

/** For methods 1 and 2. */
export function sharesByLeastThenSum(floors: number[], areMet: boolean): Share[] {
  return floors.flatMap((floor, goal) => {
    const origin = areMet ? Math.max(0, floor) : 0;
    return hasSurplus(origin) ? { goal, origin, rate: 1 / (1 - origin) } : [];
  });
}

export function shortfallOf({ goal, origin, rate }: Share, satisfactions: number[]): number {
  return rate * (origin - satisfactions[goal]);
}
