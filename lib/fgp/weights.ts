// How much each goal counts, and what its party makes of a plan. It reads no algebra, so pages can use it freely.
//   u = the goal's weight ÷ the largest among its party's goals
//   v = u × its party's weight ÷ the largest party's
// Every party's first priority has u = 1, so a party can rank its own goals but can't raise itself.
//   a party's satisfaction = 1 − max u (1 − μ), over its goals
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import { goalsIn } from '../problem/goals';
import type { ProblemFile } from '../problem/types';
import type { ByGoal, ByParty } from './types';
import { expanded } from '../problem/expanded';

export interface GoalWeight {
  id: string;
  party: string;
  /** As the file or its party gave it. */
  priority: number;
  /** u. */
  withinParty: number;
  /** v. */
  overall: number;
}

/** In the order of the goals. `priorities` stand in place of the file's weights of those goals. */
export function weightsOf(file: ProblemFile, priorities: ByGoal = {}): GoalWeight[] {
  const goals = goalsIn(file).map(({ id, party, weight }) => ({
    id,
    party,
    priority: own(priorities, id) ?? weight,
  }));
  const heaviest = Math.max(...expanded(file).parties.map(({ weight = 1 }) => weight));
  return expanded(file).parties.flatMap(({ id, weight = 1 }) => {
    const theirs = goals.filter(({ party }) => party === id);
    const first = Math.max(...theirs.map(({ priority }) => priority));
    return theirs.map((goal) => {
      const withinParty = goal.priority / first;
      return { ...goal, withinParty, overall: (withinParty * weight) / heaviest };
    });
  });
}

/** The goals that weigh too little beside their party's first priority for the solvers to tell. */
export function tooSlight(weights: GoalWeight[]): GoalWeight[] {
  return weights.filter(
    ({ withinParty }) => withinParty < (1 - Number.EPSILON) / LIMITS.weightRatio,
  );
}

/** Unclipped, from each goal's unclipped μ or ξ. A party is left out if any of its goals is. */
export function partySatisfactions(weights: GoalWeight[], satisfactions: ByGoal): ByParty {
  const least = new Map<string, number>();
  for (const { id, party, withinParty } of weights) {
    const mu = own(satisfactions, id) ?? NaN;
    // A sole goal's figure stays its party's to the last digit.
    const weighted = withinParty === 1 ? mu : 1 - withinParty * (1 - mu);
    least.set(party, Math.min(least.get(party) ?? Infinity, weighted));
  }
  return Object.fromEntries([...least].filter(([, figure]) => !Number.isNaN(figure)));
}
