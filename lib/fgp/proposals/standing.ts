// Ranks plans as Balanced does: by the first of its rules whose floors they meet, then by that rule's largest
// shortfall, then by the next largest, and so on.
import type { ScaledProblem } from '../round/scaled-problem';
import { membershipsOf } from '../score';
import { AT_FLOOR, SAME_SATISFACTION } from '../tolerances';
import type { ByGoal } from '../types';
import { relativeLossesAt } from './fairest';
import { servingEveryGoal, sharingRules } from './sharing';

export interface Standing {
  /** Its place in `sharingRules`. */
  rule: number;
  /** Largest first. `unit` is what a whole satisfaction of that goal is worth, or 1 if that is more. */
  shortfalls: { value: number; unit: number }[];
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
  const scales = sharing.scales.filter((scale) => scale > 0);
  const losses = satisfactions.map((mu) => 1 - mu);
  const shortfalls = relativeLossesAt(sharing, losses).map((value, i) => ({
    value,
    unit: Math.min(1, 1 / scales[i]),
  }));
  return { rule, shortfalls: shortfalls.sort((a, b) => b.value - a.value) };
}

/** How much better `plan` is at each rank, in satisfaction. */
function gainsOn(plan: Standing, other: Standing): number[] {
  return plan.shortfalls.map(({ value, unit }, rank) => {
    const theirs = other.shortfalls[rank];
    return (theirs.value - value) / Math.min(unit, theirs.unit);
  });
}

/** For sorting. It is 0 for plans that differ only by the solvers' doing. */
export function fairestFirst(a: Standing, b: Standing): number {
  if (a.rule !== b.rule) return a.rule - b.rule;
  return gainsOn(b, a).find((gain) => Math.abs(gain) > SAME_SATISFACTION) ?? 0;
}

/** Whether `plan` meets an earlier rule, or gains more than `margin` at some rank and loses at none before it. */
export function isFairerBy(plan: Standing, other: Standing, margin: number): boolean {
  if (plan.rule !== other.rule) return plan.rule < other.rule;
  const deciding = gainsOn(plan, other).find((gain) => gain > margin || gain < -SAME_SATISFACTION);
  return deciding !== undefined && deciding > 0;
}
