// How a plan's figures are rounded. That depends on the goal or decision alone, and never on
// what else is on show, so one number has one value on every page.
import {
  ALL_DIGITS,
  digitsToShow,
  formatDistance,
  formatQuantity,
  formatSatisfaction,
  powerOfTenIn,
  printedDifference,
  roundToStep,
  SATISFACTION_NOISE,
  yesOrNo,
} from '../common/format';
import { membershipSpan } from '../fgp/score';
import type { DisplayGoal, DisplayVariable, OpenGoal } from './display-model';
import type { KnownOutcomes, ShownFigures } from '../negotiation/types';
import { gain, isLeftOut, outcomeOf, satisfactionOf } from './outcomes';

/** Shares of a goal's or a decision's range: what matters, and what must always be seen. */
const OUTCOME_STEP = 1e-3;
const DECISION_STEP = 1e-5;
const VISIBLE_STEP = 1e-2;
/** A decision's range can be far wider than its values, so it is never rounded more than this. */
const COARSEST_DECISION_STEP = 0.01;
const GAIN_DIGITS = 3;

function spanOf(goal: OpenGoal): number {
  return Math.abs(membershipSpan(goal, goal));
}

/** For a hidden goal's satisfaction, which comes to the nearest 10 points, and for whatever follows from it. */
function about(isRough: unknown, figure: string): string {
  return isRough ? `about\u00a0${figure}` : figure;
}

export function shareText(satisfaction: number, isRough: boolean): string {
  return about(isRough && satisfaction >= 0, formatSatisfaction(satisfaction));
}

export function satisfactionText(goal: DisplayGoal, plan: KnownOutcomes): string {
  if (isLeftOut(goal, plan)) return 'left out';
  const satisfaction = satisfactionOf(goal, plan);
  const hasTarget = goal.kind === 'open' && goal.stated.target !== undefined;
  if (hasTarget && satisfaction > 1 + SATISFACTION_NOISE) return 'past target';
  return shareText(satisfaction, goal.kind === 'hidden');
}

/** A plan has `satisfactions` only where its figures are rough. */
export function distanceText({
  l2,
  satisfactions,
}: Pick<ShownFigures, 'l2' | 'satisfactions'>): string {
  return about(satisfactions, formatDistance(l2));
}

export interface Change {
  direction: 'better' | 'worse';
  /** Such as "120 k€", or "about 10 points" for a hidden goal. */
  size: string;
}

/** How `to` compares with `from` for one goal. Undefined where the difference is too small to matter. */
export function changeIn(
  goal: DisplayGoal,
  from: KnownOutcomes,
  to: KnownOutcomes,
): Change | undefined {
  const rise = gain(goal, from, to);
  const direction = rise > 0 ? 'better' : 'worse';
  if (rise === 0) return undefined;
  if (goal.kind === 'hidden')
    return {
      direction,
      size: about(true, formatQuantity(100 * Math.abs(rise), 'points', GAIN_DIGITS)),
    };
  const size = Math.abs(
    printedDifference(outcomeText(withoutUnit(goal), from), outcomeText(withoutUnit(goal), to)),
  );
  // From 100% to 92% is 8 points: "8% worse" would read as a share of the outcome.
  const unit = goal.unit === '%' ? 'points' : goal.unit;
  return size === 0 ? undefined : { direction, size: formatQuantity(size, unit, ALL_DIGITS) };
}

function quantityText(value: number, step: number, range: number, unit?: string): string {
  const digits = digitsToShow(value, powerOfTenIn(VISIBLE_STEP * range));
  // Rounded once, at whichever is coarser: the step, or the last digit shown after the point.
  const lastDigit = value === 0 ? step : powerOfTenIn(Math.abs(value) / 10 ** (digits - 1));
  return formatQuantity(roundToStep(value, Math.max(step, Math.min(1, lastDigit))), unit, digits);
}

export function valueText(goal: OpenGoal, value: number): string {
  const span = spanOf(goal);
  return quantityText(value, powerOfTenIn(OUTCOME_STEP * span), span, goal.unit);
}

/** The outcome, or for a hidden goal its satisfaction, which is all that is known. */
export function outcomeText(goal: DisplayGoal, plan: KnownOutcomes): string {
  if (goal.kind === 'hidden') return satisfactionText(goal, plan);
  return valueText(goal, outcomeOf(goal, plan).value);
}

/** "4.82 M€ (78%)". */
export function outcomeAndSatisfaction(goal: DisplayGoal, plan: KnownOutcomes): string {
  const outcome = outcomeText(goal, plan);
  return goal.kind === 'hidden' ? outcome : `${outcome} (${satisfactionText(goal, plan)})`;
}

export function decisionText(variable: DisplayVariable, value: number): string {
  const {
    range: [low, high],
    unit,
    type,
  } = variable;
  if (type === 'binary') return yesOrNo(value);
  if (type) return formatQuantity(value, unit);
  const range = high - low || Math.abs(high) || 1;
  const step = Math.min(COARSEST_DECISION_STEP, powerOfTenIn(DECISION_STEP * range));
  return quantityText(value, step, range, unit);
}

/** For where the unit is written once, in a label. */
export function withoutUnit<T extends { unit?: string }>(measured: T): T {
  return { ...measured, unit: undefined };
}
