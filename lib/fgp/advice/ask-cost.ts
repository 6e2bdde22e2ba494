// What one bound or demand costs: the suggested plan's outcomes with it, against those of the round without it.
import { pickKeys } from '../../common/own-keys';
import { suggestedIn } from '../proposals/suggested';
import type { ScaledProblem } from '../round/scaled-problem';
import type { ByGoal, Outcomes, Positions, RoundSolver } from '../types';

/** A party's bounds on one decision, or one of its demands, by its place in that party's list. */
export type Ask = { variable: string } | { demand: number };

export interface SuggestedOutcomes extends Outcomes {
  proved: boolean;
}

/** With no ask named, it has only `convex`. */
export interface AskCost {
  /** Whether an ask that the plan doesn't reach is sure to cost nothing. Otherwise it may cut off a distant plan. */
  convex: boolean;
  /** Null in a deadlock. */
  now?: ByGoal | null;
  without?: ByGoal | null;
  /** Whether both plans are proved to be the fairest. */
  proved?: boolean;
}

export function withoutAsk(positions: Positions, party: string, ask: Ask): Positions {
  const { bounds, demands = {} } = positions;
  if ('variable' in ask)
    return { ...positions, bounds: pickKeys(bounds, (name) => name !== ask.variable) };
  const left = { ...demands, [party]: demands[party].toSpliced(ask.demand, 1) };
  return { ...positions, demands: pickKeys(left, (id) => left[id].length > 0) };
}

/** Null in a deadlock. */
export function suggestedOutcomes(
  rounds: RoundSolver,
  { bounds, ...asks }: Positions,
): SuggestedOutcomes | null {
  const plan = suggestedIn(rounds.solve(bounds, asks));
  return plan ? { values: plan.values, proved: plan.proved } : null;
}

export const isConvexProblem = ({ convex, whole }: ScaledProblem): boolean => convex && !whole;
