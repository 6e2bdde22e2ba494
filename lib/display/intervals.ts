import { digitsToTellApart, formatNumber, withUnit } from '../common/format';
import { own } from '../common/own-keys';
import { AT_BOUND_UNSCALED } from '../fgp/tolerances';
import type { Bounds, Interval } from '../problem/types';
import { roundedInward } from '../problem/whole-numbers';
import type { DisplayVariable } from './display-model';

export function intervalIn(bounds: Bounds, name: string): Interval {
  return own(bounds, name) ?? [null, null];
}

export function sameInterval(a: Interval, b: Interval): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** Two figures that differ by no more than one in this many digits hold a quantity where it is. */
export const KEPT_DIGITS = 7;

/** Whether it is one figure, give or take the rounding that keeps it feasible. */
export function isKept([low, high]: Interval): boolean {
  if (low === null || high === null || high < low) return false;
  return high - low <= 1.001 * 10 ** (1 - KEPT_DIGITS) * Math.min(Math.abs(low), Math.abs(high));
}

/** In words, with enough digits to tell it from the interval `other`. */
export function describeInterval(
  [low, high]: Interval,
  unit?: string,
  other: Interval = [null, null],
): string {
  const digitsFor = (...limits: Interval[number][]): number =>
    Math.max(5, digitsToTellApart(limits.filter((limit) => limit !== null)));
  if (low !== high && isKept([low, high]) && !isKept(other))
    return withUnit(`kept at ${formatNumber(low!, digitsFor(low, ...other))}`, unit);
  const digits = digitsFor(low, high, ...other);
  const [from, to] = [low, high].map((limit) => limit !== null && formatNumber(limit, digits));
  if (from && to) return withUnit(from === to ? `exactly ${from}` : `${from} to ${to}`, unit);
  if (from) return withUnit(`at least ${from}`, unit);
  return to ? withUnit(`at most ${to}`, unit) : 'no bounds';
}

/** The bounds that a yes-or-no decision can have. */
export const YES_OR_NO_BOUNDS = {
  must: [1, null],
  'must not': [null, 0],
  either: [null, null],
} satisfies Record<string, Interval>;

export type YesOrNoBound = keyof typeof YES_OR_NO_BOUNDS;

/** Null for a range that holds neither answer, which only a script can send. */
export function yesOrNoBoundOf(interval: Interval): YesOrNoBound | null {
  const [low, high] = roundedInward(interval);
  const allows = (value: number): boolean => value >= (low ?? value) && value <= (high ?? value);
  if (allows(0)) return allows(1) ? 'either' : 'must not';
  return allows(1) ? 'must' : null;
}

/** A decision's bounds in words. */
export function describeBounds(
  { type, unit }: Pick<DisplayVariable, 'type' | 'unit'>,
  interval: Interval,
  other?: Interval,
): string {
  return (type === 'binary' && yesOrNoBoundOf(interval)) || describeInterval(interval, unit, other);
}

/** By more than a solver's rounding. */
export function liesOutside(value: number, [low, high]: Interval): boolean {
  const margin = AT_BOUND_UNSCALED.past * Math.abs(value);
  return value < (low ?? -Infinity) - margin || value > (high ?? Infinity) + margin;
}
