import { formatNumber } from '@/lib/common/format';
import { type DisplayGoal, hasSeveralGoals, type OpenGoal } from '@/lib/display/display-model';
import { measuresOf } from '@/lib/display/measures';
import { priorityOf } from '@/lib/display/party-satisfaction';
import type { ByGoal } from '@/lib/fgp/types';
import type { SectionProps } from './parts';

/** A stated figure is shown as it was written. */
const DIGITS = 12;

const senseText = ({ sense }: OpenGoal): string =>
  `${sense === 'maximize' ? 'more' : 'less'} is better`;

/** Beside its party's name. A sole goal has no name, but may be a measure that has one. */
export function goalTitle(goal: DisplayGoal, { record, display }: SectionProps): string {
  if (hasSeveralGoals(goal.party)) return goal.shortName;
  if (goal.kind === 'hidden') return 'confidential';
  return measuresOf(record, display).find((each) => each.goal === goal)?.label ?? senseText(goal);
}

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
    senseText(goal),
    ...figure('target', goal.stated.target),
    ...figure('worst', goal.stated.worst),
    ...priority,
  ];
}
