// What a report holds the plan against: today, or else no deal, or else each goal's target.
import { type DisplayGoal, type DisplayModel, isOpenGoal } from '@/lib/display/display-model';
import { changeIn, outcomeText } from '@/lib/display/figures';
import { noDealIn } from '@/lib/display/outcomes';
import type { KnownOutcomes, View } from '@/lib/negotiation/types';
import type { Point } from '@/lib/problem/types';

export interface Yardstick {
  heading: string;
  /** To follow "against" or "better than". */
  name: string;
  outcomes: KnownOutcomes;
  textOf(goal: DisplayGoal): string;
  /** Targets are no plan. */
  point?: Point;
}

export function yardstickOf(record: Pick<View, 'stackelberg'>, { goals }: DisplayModel): Yardstick {
  const noDeal = noDealIn(record);
  if (noDeal) {
    const heading = record.stackelberg?.today ? 'Today' : 'No deal';
    return {
      heading,
      name: heading.toLowerCase(),
      outcomes: noDeal,
      point: noDeal.point,
      textOf: (goal) => outcomeOrConfidential(goal, noDeal),
    };
  }
  const open = goals.filter(isOpenGoal);
  const outcomes = {
    values: Object.fromEntries(open.map(({ id, stated, best }) => [id, stated.target ?? best])),
    satisfactions: Object.fromEntries(goals.map(({ id }) => [id, 1])),
  };
  const untargeted: DisplayGoal[] = open.filter(({ stated }) => stated.target === undefined);
  const textOf = (goal: DisplayGoal): string => outcomeOrConfidential(goal, outcomes);
  if (untargeted.length === open.length)
    return { heading: 'Best possible', name: 'the best possible', outcomes, textOf };
  return {
    heading: 'Target',
    name: untargeted.length > 0 ? 'the targets, or else the best' : 'the targets',
    outcomes,
    textOf: (goal) => (untargeted.includes(goal) ? `best ${textOf(goal)}` : textOf(goal)),
  };
}

export function outcomeOrConfidential(goal: DisplayGoal, plan: KnownOutcomes): string {
  return goal.kind === 'open' ? outcomeText(goal, plan) : 'confidential';
}

/** "better by 120 k€". The word comes first, so that it survives where a line is cut short. */
export function differenceText(goal: DisplayGoal, from: KnownOutcomes, to: KnownOutcomes): string {
  const change = changeIn(goal, from, to);
  if (change) return `${change.direction} by ${change.size}`;
  return goal.kind === 'hidden' ? 'about the same' : 'the same';
}
