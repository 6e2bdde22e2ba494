// What a plan gives one goal: an outcome in its own unit, or for a hidden goal just a rough satisfaction.
import { SATISFACTION_NOISE } from '../common/format';
import { type DisplayGoal, isOpenGoal, type OpenGoal } from './display-model';
import type { KnownOutcomes, View } from '../negotiation/types';
import { own } from '../common/own-keys';
import { membership } from '../fgp/score';
import type { Point } from '../problem/types';

/** `satisfaction` is μ, unclipped. */
export type Outcome =
  { kind: 'open'; value: number; satisfaction: number } | { kind: 'hidden'; satisfaction: number };

/** Whether the plan has no figure for the goal, as in a private trial, which is solved without the hidden ones. */
export function isLeftOut(
  { id }: DisplayGoal,
  { values, satisfactions = {} }: KnownOutcomes,
): boolean {
  return !Object.hasOwn(values, id) && !Object.hasOwn(satisfactions, id);
}

export function outcomeOf(goal: OpenGoal, plan: KnownOutcomes): Outcome & { kind: 'open' };
export function outcomeOf(goal: DisplayGoal, plan: KnownOutcomes): Outcome;
export function outcomeOf(
  goal: DisplayGoal,
  { values, satisfactions = {} }: KnownOutcomes,
): Outcome {
  const figure = own(goal.kind === 'open' ? values : satisfactions, goal.id);
  if (figure === undefined) throw new Error(`The plan has no figure for the goal ${goal.id}`);
  return goal.kind === 'open'
    ? { kind: 'open', value: figure, satisfaction: membership(goal, goal, figure) }
    : { kind: 'hidden', satisfaction: figure };
}

export function satisfactionOf(goal: DisplayGoal, plan: KnownOutcomes): number {
  return outcomeOf(goal, plan).satisfaction;
}

export function isBelowZero(goal: DisplayGoal, plan: KnownOutcomes): boolean {
  return satisfactionOf(goal, plan) < -SATISFACTION_NOISE;
}

/** How much more satisfied a goal is at `to` than at `from`. */
export function gain(goal: DisplayGoal, from: KnownOutcomes, to: KnownOutcomes): number {
  const rise = satisfactionOf(goal, to) - satisfactionOf(goal, from);
  return Math.abs(rise) <= SATISFACTION_NOISE ? 0 : rise;
}

/** For comparing a plan with one figure, such as a walk-away. */
export function giving({ id }: OpenGoal, value: number): KnownOutcomes {
  return { values: { [id]: value } };
}

/** What each goal gets at the ideal of one of them. */
export function atIdealOf({ index }: DisplayGoal, goals: DisplayGoal[]): KnownOutcomes {
  const open = goals.filter(isOpenGoal);
  const hidden = goals.filter((goal) => goal.kind === 'hidden');
  return {
    values: Object.fromEntries(open.map(({ id, valueAtIdeals }) => [id, valueAtIdeals[index]])),
    satisfactions: Object.fromEntries(
      hidden.map(({ id, satisfactionAtIdeals }) => [id, satisfactionAtIdeals[index]]),
    ),
  };
}

/** Undefined while it is being worked out, and where there is none to be had. */
export function noDealIn({
  stackelberg,
}: Pick<View, 'stackelberg'>): (KnownOutcomes & { point?: Point }) | undefined {
  return stackelberg?.values && { ...stackelberg, values: stackelberg.values };
}

/** Today's plan, where the problem has one. */
export function todayIn({ stackelberg }: Pick<View, 'stackelberg'>): Point | undefined {
  return stackelberg?.today && stackelberg.point;
}
