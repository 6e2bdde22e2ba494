// How a plan's figures are rounded. That depends on the party or decision alone, and never on
// what else is on show, so one number has one value on every page.
import {
  digitsToShow,
  formatDistance,
  formatQuantity,
  formatSatisfaction,
  powerOfTenIn,
  roundToStep,
  SATISFACTION_NOISE,
  yesOrNo,
} from '../common/format';
import { own } from '../common/own-keys';
import { membership, membershipSpan } from '../fgp/score';
import type { ByParty, Scores } from '../fgp/types';
import type { Party } from '../problem/types';
import type { DisplayParty, DisplayVariable } from '../display/display-model';

/** Shares of a party's or a decision's range: what matters, and what must always be seen. */
const OUTCOME_STEP = 1e-3;
const DECISION_STEP = 1e-5;
const VISIBLE_STEP = 1e-2;
/** A decision's range can be far wider than its values, so it is never rounded more than this. */
const COARSEST_DECISION_STEP = 0.01;
const GAIN_DIGITS = 3;

/** A party's sense is all that satisfaction needs, which saves parsing the objectives. */
function senseOf({ maximises }: DisplayParty): Pick<Party, 'sense'> {
  return { sense: maximises ? 'maximize' : 'minimize' };
}

function spanOf(party: DisplayParty): number {
  return Math.abs(membershipSpan(senseOf(party), party));
}

/** μ, unclipped. */
export function satisfactionOf(party: DisplayParty, values: ByParty): number {
  return membership(senseOf(party), party, own(values, party.id)!);
}

/** For a confidential party's satisfaction, which comes to the nearest 10 points, and for whatever follows from it. */
function about(isRough: unknown, figure: string): string {
  return isRough ? `about\u00a0${figure}` : figure;
}

export function shareText(satisfaction: number, isRough: boolean): string {
  return about(isRough && satisfaction >= 0, formatSatisfaction(satisfaction));
}

export function satisfactionText(party: DisplayParty, values: ByParty): string {
  if (!Object.hasOwn(values, party.id)) return 'left out';
  return shareText(satisfactionOf(party, values), Boolean(party.hidden));
}

/** A plan has `satisfactions` only where its figures are rough. */
export function distanceText({ l2, satisfactions }: Pick<Scores, 'l2' | 'satisfactions'>): string {
  return about(satisfactions, formatDistance(l2));
}

export function isBelowZero(party: DisplayParty, values: ByParty): boolean {
  return satisfactionOf(party, values) < -SATISFACTION_NOISE;
}

/** How much better off a party is at `to` than at `from`, in its own unit, whether it maximises or minimises. */
export function gain(party: DisplayParty, from: ByParty, to: ByParty): number {
  const rise = own(to, party.id)! - own(from, party.id)!;
  if (Math.abs(rise) <= SATISFACTION_NOISE * spanOf(party)) return 0;
  return party.maximises ? rise : -rise;
}

/** As `gain`, but 0 where it is too small to matter. */
export function roundedGain(party: DisplayParty, from: ByParty, to: ByParty): number {
  return roundToStep(gain(party, from, to), powerOfTenIn(OUTCOME_STEP * spanOf(party)));
}

/** The size of a rounded gain, with no sign. */
export function gainText({ unit, hidden }: DisplayParty, amount: number): string {
  return about(hidden, formatQuantity(Math.abs(amount), hidden ? 'points' : unit, GAIN_DIGITS));
}

function quantityText(value: number, step: number, range: number, unit?: string): string {
  const digits = digitsToShow(value, powerOfTenIn(VISIBLE_STEP * range));
  // Rounded once, at whichever is coarser: the step, or the last digit shown after the point.
  const lastDigit = value === 0 ? step : powerOfTenIn(Math.abs(value) / 10 ** (digits - 1));
  return formatQuantity(roundToStep(value, Math.max(step, Math.min(1, lastDigit))), unit, digits);
}

/** Takes a plan's outcomes, or this party's alone. */
export function outcomeText(party: DisplayParty, values: ByParty | number): string {
  const value = typeof values === 'number' ? values : own(values, party.id)!;
  if (party.hidden) return 'confidential';
  const span = spanOf(party);
  return quantityText(value, powerOfTenIn(OUTCOME_STEP * span), span, party.unit);
}

/** "4.82 M€ (78%)". */
export function outcomeAndSatisfaction(party: DisplayParty, values: ByParty): string {
  if (party.hidden) return satisfactionText(party, values);
  return `${outcomeText(party, values)} (${satisfactionText(party, values)})`;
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
