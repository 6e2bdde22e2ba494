import { digitsToTellApart, formatNumber, withUnit } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import type { Bounds, Interval } from '@/lib/problem/types';

export function intervalIn(bounds: Bounds, name: string): Interval {
  return own(bounds, name) ?? [null, null];
}

export function sameInterval(a: Interval, b: Interval): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** In words, with enough digits to tell it from the interval `other`. */
export function describeInterval(
  [low, high]: Interval,
  unit?: string,
  other: Interval = [null, null],
): string {
  const digits = Math.max(
    5,
    digitsToTellApart([low, high, ...other].filter((limit) => limit !== null)),
  );
  const [from, to] = [low, high].map((limit) => limit !== null && formatNumber(limit, digits));
  if (from && to) return withUnit(from === to ? `exactly ${from}` : `${from} to ${to}`, unit);
  if (from) return withUnit(`at least ${from}`, unit);
  return to ? withUnit(`at most ${to}`, unit) : 'no bounds';
}
