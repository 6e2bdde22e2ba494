// How an outcome stands against today, or against the next best thing to compare it with.
import { formatPercent } from '../common/format';
import type { KnownOutcomes, View } from '../negotiation/types';
import { type DisplayModel, hasSeveralGoals, type OpenGoal } from './display-model';
import { type Change, changeIn, valueText, withoutUnit } from './figures';
import { giving, isLeftOut, noDealIn, outcomeOf } from './outcomes';

/** It reads as `change`, a space and `against`. */
interface Standing {
  /** Set where it is good or bad news. To fall short of an aim is neither, in a compromise. */
  direction?: Change['direction'];
  /** "240 k€ (6%) better", or "Same". */
  change: string;
  /** "than today", or "as today". */
  against: string;
}

interface Yardstick {
  name: 'today' | 'no deal' | 'the target' | 'the best';
  value: number;
}

/** Today's outcome, or else the one with no deal, or else the target, or else the best. */
export function yardstickFor(goal: OpenGoal, view: Pick<View, 'stackelberg'>): Yardstick {
  const noDeal = noDealIn(view);
  if (noDeal && !isLeftOut(goal, noDeal)) {
    const { value } = outcomeOf(goal, noDeal);
    return { name: view.stackelberg?.today ? 'today' : 'no deal', value };
  }
  const { target } = goal.stated;
  return target === undefined
    ? { name: 'the best', value: goal.best }
    : { name: 'the target', value: target };
}

/** A share says nothing where the figure is a percentage already, starts from about 0, or changes sign. */
function shareOfChange({ unit }: OpenGoal, from: number, to: number): string {
  const share = Math.abs(to / from - 1);
  if (unit === '%' || !(from > 0) || to < 0 || share >= 10) return '';
  return ` (${formatPercent(share, share < 0.0995 ? 1 : 0)})`;
}

export function standingOf(goal: OpenGoal, plan: KnownOutcomes, yardstick: Yardstick): Standing {
  const { name, value } = yardstick;
  // A unit such as "k€ cost" stands beside the outcome already, and reads badly before "better".
  const terse = goal.unit?.includes(' ') ? withoutUnit(goal) : goal;
  const change = changeIn(terse, giving(goal, value), plan);
  if (name === 'the target' || name === 'the best') {
    const aim = `${name}, ${valueText(terse, value)}`;
    if (!change) return { change: 'At', against: name === 'the best' ? 'its very best' : aim };
    return change.direction === 'better'
      ? { direction: 'better', change: `${change.size} better`, against: `than ${aim}` }
      : { change: change.size, against: `from ${aim}` };
  }
  if (!change) return { change: 'Same', against: `as ${name}` };
  const share = shareOfChange(goal, value, outcomeOf(goal, plan).value);
  return {
    direction: change.direction,
    change: `${change.size}${share} ${change.direction}`,
    against: `than ${name}`,
  };
}

/** "Today: 3 960 k€". */
export function yardstickText(goal: OpenGoal, { name, value }: Yardstick): string {
  return `${name[0].toUpperCase()}${name.slice(1)}: ${valueText(goal, value)}`;
}

/** What the figure is, where its party goes without saying. A sole goal has no name, unless it is a measure. */
export function goalLabel(
  goal: OpenGoal,
  { measures, tables }: Pick<DisplayModel, 'measures' | 'tables'>,
): string {
  if (hasSeveralGoals(goal.party)) return goal.shortName;
  const isFormula = ({ name }: { name: string }): boolean => name === goal.formula.trim();
  return (tables.find(isFormula) ?? measures.find(isFormula))?.label ?? 'Outcome';
}
