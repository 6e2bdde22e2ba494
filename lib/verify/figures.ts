// The method's figures, worked out a second time from docs/method.md, so that a fault in lib/fgp's is caught here.
// T is the outcome that counts as 100%, which is the best unless a target is stated.
//   μ = 1 − (T − Z) / (T − W)      ξ = μ(x*) + ∇μ(x*)·(x − x*)      L2 = √Σ(1 − c)²
//   u = a goal's weight ÷ its party's largest      v = u × its party's weight ÷ the largest party's
import { sum } from '../common/arithmetic';
import { own } from '../common/own-keys';
import type { Analysis, ByGoal, GoalAnalysis } from '../fgp/types';
import { goalsIn } from '../problem/goals';
import type { Goal, Problem, WrittenGoal } from '../problem/types';
import { expanded } from '../problem/expanded';

/** What a record measures one goal by. */
export interface Yardstick {
  goal: Goal;
  /** The goal's row and column in the payoff matrix. */
  index: number;
  /** As the problem states them. */
  levels: Pick<WrittenGoal, 'target' | 'worst'>;
  stated: GoalAnalysis;
  /** Like `slopes`, for each decision and then each max or min. */
  ideal: number[];
  slopes: number[];
}

/** Each list is in the order of the goals. */
export interface Weights {
  /** u. */
  withinParty: number[];
  /** v. */
  overall: number[];
}

/** 1 where more is better, and −1 where less is. */
export const signOf = ({ sense }: Goal): number => (sense === 'maximize' ? 1 : -1);

/** T. An analysis from before there were targets has none. */
const targetOf = ({ stated: { best, target = best } }: Yardstick): number => target;

/** T − W, or with no conflict the stated span. A record with none keeps the scale that it was made with. */
export function spanOf(yardstick: Yardstick): number {
  const { best, worst, noConflict, span = Math.max(1, Math.abs(best)) } = yardstick.stated;
  return noConflict ? signOf(yardstick.goal) * span : targetOf(yardstick) - worst;
}

/** μ, unclipped. */
export function satisfactionOf(yardstick: Yardstick, outcome: number): number {
  return 1 - (targetOf(yardstick) - outcome) / spanOf(yardstick);
}

export function satisfactionAt(yardstick: Yardstick, x: number[]): number {
  return satisfactionOf(yardstick, yardstick.goal.objective.valueAt(x));
}

/** μ(x*), which is 1 unless the best is beyond a target. */
export function satisfactionAtBest(yardstick: Yardstick): number {
  return satisfactionOf(yardstick, yardstick.stated.best);
}

/** ξ. */
export function linearEstimateAt(yardstick: Yardstick, x: number[]): number {
  const { ideal, slopes } = yardstick;
  return slopes.reduce(
    (xi, slope, j) => xi + slope * (x[j] - ideal[j]),
    satisfactionAtBest(yardstick),
  );
}

/** L2. Beating a target is no distance. A ratio B/Z stops at 1 too, since an outcome can pass a best that was not proved. */
export function distanceAt(
  yardsticks: Yardstick[],
  basis: Analysis['distanceBasis'],
  x: number[],
): number {
  const closeness = (yardstick: Yardstick): number => {
    const { goal, levels, stated } = yardstick;
    if (basis === 'membership')
      return Math.min(levels.target === undefined ? Infinity : 1, satisfactionAt(yardstick, x));
    const outcome = goal.objective.valueAt(x);
    if (goal.sense === 'maximize') return outcome / stated.best;
    return outcome > stated.best ? stated.best / outcome : 1;
  };
  return Math.sqrt(sum(yardsticks.map((each) => (1 - closeness(each)) ** 2)));
}

/** `priorities` are the weights that were set in the room. */
export function weightsIn({ file }: Problem, priorities: ByGoal = {}): Weights {
  const goals = goalsIn(file);
  const given = goals.map(({ id, weight }) => own(priorities, id) ?? weight);
  const ofParties = new Map(expanded(file).parties.map(({ id, weight = 1 }) => [id, weight]));
  const heaviestParty = Math.max(...ofParties.values());
  const withinParty = goals.map(
    ({ party }, i) => given[i] / Math.max(...given.filter((_, k) => goals[k].party === party)),
  );
  const overall = goals.map(
    ({ party }, i) => (withinParty[i] * ofParties.get(party)!) / heaviestParty,
  );
  return { withinParty, overall };
}

/** 1 − max u (1 − μ) over one party's goals, unclipped. */
export function partySatisfactionOf(
  partysGoals: { index: number; mu: number }[],
  { withinParty }: Weights,
): number {
  return 1 - Math.max(...partysGoals.map(({ index, mu }) => withinParty[index] * (1 - mu)));
}
