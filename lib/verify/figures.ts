// The method's figures, worked out a second time from docs/method.md, so that a fault in lib/fgp's is caught here.
//   μ = 1 − (B − Z) / (B − W)      ξ = 1 + ∇μ(x*)·(x − x*)      L2 = √Σ(1 − c)²
import { sum } from '../common/arithmetic';
import { AT_BEST } from '../fgp/tolerances';
import type { Analysis, GoalAnalysis } from '../fgp/types';
import type { Goal, Problem } from '../problem/types';

/** What a record measures one goal by. */
export interface Yardstick {
  goal: Goal;
  /** The goal's row and column in the payoff matrix. */
  index: number;
  stated: GoalAnalysis;
  ideal: number[];
  slopes: number[];
}

/** 1 where more is better, and −1 where less is. */
export const signOf = ({ sense }: Goal): number => (sense === 'maximize' ? 1 : -1);

/** B − W, or with no conflict the stated span. A record with none keeps the scale that it was made with. */
export function spanOf({ goal, stated }: Yardstick): number {
  const { best, worst, noConflict, span = Math.max(1, Math.abs(best)) } = stated;
  return noConflict ? signOf(goal) * span : best - worst;
}

/** μ, unclipped. */
export function satisfactionOf(yardstick: Yardstick, outcome: number): number {
  return 1 - (yardstick.stated.best - outcome) / spanOf(yardstick);
}

export function satisfactionAt(yardstick: Yardstick, x: number[]): number {
  return satisfactionOf(yardstick, yardstick.goal.objective.valueAt(x));
}

/** ξ. */
export function linearEstimateAt({ ideal, slopes }: Yardstick, x: number[]): number {
  return slopes.reduce((xi, slope, j) => xi + slope * (x[j] - ideal[j]), 1);
}

/** L2. A ratio B/Z stops at 1, since an outcome can pass a best that was not proved. */
export function distanceAt(
  yardsticks: Yardstick[],
  basis: Analysis['distanceBasis'],
  x: number[],
): number {
  const closeness = (yardstick: Yardstick): number => {
    if (basis === 'membership') return satisfactionAt(yardstick, x);
    const { goal, stated } = yardstick;
    const outcome = goal.objective.valueAt(x);
    if (goal.sense === 'maximize') return outcome / stated.best;
    return outcome > stated.best ? stated.best / outcome : 1;
  };
  return Math.sqrt(sum(yardsticks.map((each) => (1 - closeness(each)) ** 2)));
}

export function todaysPoint({ variables }: Problem): number[] | undefined {
  const x = variables.flatMap(({ current }) => current ?? []);
  return x.length > 0 ? x : undefined;
}

/**
 * The μ of a walk-away, or else of today's plan, or else −∞. Only a walk-away can pass 1, and only a
 * best that isn't proved.
 */
export function floorOf(yardstick: Yardstick, walkAway?: number, today?: number[]): number {
  if (walkAway === undefined)
    return today ? Math.min(1, satisfactionAt(yardstick, today)) : -Infinity;
  const floor = satisfactionOf(yardstick, walkAway);
  return !yardstick.stated.proved && floor > 1 + AT_BEST ? floor : Math.min(1, floor);
}

/** (μ − r) / (1 − r), with r = max(0, floor), for the goals that have anything above their floor. */
export function gainsOf(satisfactions: number[], floors: number[]): number[] {
  return satisfactions.flatMap((mu, i) => {
    const origin = Math.max(0, floors[i]);
    return origin < 1 - AT_BEST ? (mu - origin) / (1 - origin) : [];
  });
}
