import { formatNumber } from '@/lib/common/format';
import { type DisplayGoal, hasSeveralGoals } from '@/lib/display/display-model';
import { priorityOf } from '@/lib/display/party-satisfaction';
import type { ByGoal } from '@/lib/fgp/types';

/** A stated figure is shown as it was written. */
const DIGITS = 12;

/** What a goal is measured by, as phrases such as "more is better" and "target 98". */
export function termsOfGoal(goal: DisplayGoal, priorities?: ByGoal): string[] {
  const figure = (word: string, value?: number): string[] =>
    value === undefined ? [] : [`${word}\u00a0${formatNumber(value, DIGITS)}`];
  const priority = hasSeveralGoals(goal.party)
    ? figure('priority', priorityOf(goal, priorities))
    : [];
  if (goal.kind === 'hidden') return priority;
  return [
    ...(goal.unit ? [goal.unit] : []),
    `${goal.sense === 'maximize' ? 'more' : 'less'} is better`,
    ...figure('target', goal.stated.target),
    ...figure('worst', goal.stated.worst),
    ...priority,
  ];
}
