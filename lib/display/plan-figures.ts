// Any one figure that follows from a plan. It is what a party points at, to ask for something or to ask why it is so.
import { own } from '../common/own-keys';
import type { Point } from '../problem/types';
import type { DisplayVariable, OpenGoal } from './display-model';
import { decisionText, valueText } from './figures';

interface AnyFigure {
  /** Whole, as in "Made, Lille, Jan". */
  label: string;
  unit?: string;
  /** With its unit, and rounded as it is everywhere. */
  text(value: number): string;
}

/** A decision, a measure at one cell, a total, or the use of a limit. */
export interface QuantityFigure extends AnyFigure {
  kind: 'quantity';
  /** In the problem's algebra, with no set left, as in `sum(make[lille], product, month)`. */
  on: string;
  /** Set where it is one decision. */
  decision?: DisplayVariable;
  /** It is a confidential party's own measure, on which no demand can be made. */
  isPrivate?: boolean;
  /** Undefined where it has no value, as when its divisor is 0. */
  valueAt(point: Point): number | undefined;
}

/** Its value is among a plan's outcomes. */
export interface GoalFigure extends AnyFigure {
  kind: 'goal';
  goal: OpenGoal;
}

export type PlanFigure = QuantityFigure | GoalFigure;

export function decisionFigure(decision: DisplayVariable): QuantityFigure {
  const { name, label, unit } = decision;
  return {
    kind: 'quantity',
    on: name,
    label,
    unit,
    decision,
    valueAt: (point) => own(point, name),
    text: (value) => decisionText(decision, value),
  };
}

export function goalFigure(goal: OpenGoal): GoalFigure {
  const { name, unit } = goal;
  return { kind: 'goal', goal, label: name, unit, text: (value) => valueText(goal, value) };
}
