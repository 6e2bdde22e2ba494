// Ranks plans as Balanced does: by the first of its rules whose floors they meet, then by that rule's largest
// shortfall, then by the next largest, and so on.
import type { ScaledProblem } from '../round/scaled-problem';
import { membershipsOf } from '../score';
import { AT_FLOOR, SAME_SATISFACTION } from '../tolerances';
import type { ByGoal } from '../types';
import { gainsOn, servingEveryGoal, sharingRules, type Shortfall, shortfallsOf } from './sharing';

export interface Standing {
  /** Its place in `sharingRules`. */
  rule: number;
  shortfalls: Shortfall[];
}

/** Of the plan with these outcomes. */
export function standingOf(
  scaledProblem: ScaledProblem,
  values: ByGoal,
  walkAways?: ByGoal,
): Standing {
  const satisfactions = membershipsOf(scaledProblem, values);
  const rules = sharingRules(scaledProblem, walkAways);
  // Balanced itself may be a hair under a floor that it meets.
  const rule = rules.findIndex(({ floors }) =>
    floors.every((floor, i) => satisfactions[i] >= floor - 2 * AT_FLOOR),
  );
  const sharing = servingEveryGoal(scaledProblem, rules[rule]);
  const losses = satisfactions.map((mu) => 1 - mu);
  return { rule, shortfalls: shortfallsOf(sharing, losses) };
}

/** For sorting. It is 0 for plans that differ only by the solvers' doing. */
export function fairestFirst(a: Standing, b: Standing): number {
  if (a.rule !== b.rule) return a.rule - b.rule;
  return (
    gainsOn(b.shortfalls, a.shortfalls).find((gain) => Math.abs(gain) > SAME_SATISFACTION) ?? 0
  );
}

/** Whether `plan` meets an earlier rule, or gains more than `margin` at some rank and loses at none before it. */
export function isFairerBy(plan: Standing, other: Standing, margin: number): boolean {
  if (plan.rule !== other.rule) return plan.rule < other.rule;
  const deciding = gainsOn(plan.shortfalls, other.shortfalls).find(
    (gain) => gain > margin || gain < -SAME_SATISFACTION,
  );
  return deciding !== undefined && deciding > 0;
}
