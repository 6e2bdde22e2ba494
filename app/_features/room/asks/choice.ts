// What "at least", "at most" and "keep as it is" come to, for one figure.
import { fieldText, powerOfTenIn } from '@/lib/common/format';
import { isKept, KEPT_DIGITS } from '@/lib/display/intervals';
import { readNumberField } from '@/lib/language/numbers';
import type { Interval, WholeType } from '@/lib/problem/types';
import { roundedInward } from '@/lib/problem/whole-numbers';
import type { End } from '../bounds/edits';
import { NO_ASK } from './draft';

export interface Choice {
  /** `today` keeps it as it is in today's plan. */
  way: 'least' | 'most' | 'keep' | 'today' | 'yes' | 'no' | 'remove';
  text: string;
  /** The text is a percentage of today's figure. */
  isShare: boolean;
}

/** Where a figure stands. A demand over sets has no one value. */
export interface Standing {
  now?: number;
  today?: number;
  type?: WholeType;
}

/** Off a round figure by this share of itself, a solver's value is that figure. */
const NOISE = 1e-11;
const FIRST_DIGITS = 4;

export const endOf = ({ way }: Pick<Choice, 'way'>): End | undefined =>
  way === 'least' ? 0 : way === 'most' ? 1 : undefined;

/** Down for a least and up for a most, so that the value itself always meets it. */
export function roundedOutward(value: number, end: End, digits: number): number {
  if (value === 0) return 0;
  const step = powerOfTenIn(Math.abs(value)) / 10 ** (digits - 1);
  const steps = value / step;
  const slack = NOISE * Math.abs(steps);
  const whole = end === 0 ? Math.floor(steps + slack) : Math.ceil(steps - slack);
  return Number((whole * step).toPrecision(15));
}

function keptAt(value: number, type?: WholeType): Interval {
  if (type) return [Math.round(value) || 0, Math.round(value) || 0];
  return [roundedOutward(value, 0, KEPT_DIGITS), roundedOutward(value, 1, KEPT_DIGITS)];
}

/** What the field starts with: my ask on that side, or else where the figure stands. */
export function firstText(end: End, asked: Interval, { now, type }: Standing): string {
  if (asked[end] !== null && !isKept(asked)) return fieldText(asked[end]);
  if (now === undefined) return '';
  return fieldText(type ? Math.round(now) || 0 : roundedOutward(now, end, FIRST_DIGITS));
}

/** Null for an empty field, and undefined for one that can't be read. */
function limitIn(choice: Choice, end: End, { today, type }: Standing): number | null | undefined {
  const reading = readNumberField(choice.isShare ? withoutPercent(choice.text) : choice.text);
  if ('error' in reading) return undefined;
  if (reading.value === null) return null;
  const limit = choice.isShare
    ? roundedOutward((today! * reading.value) / 100, end, KEPT_DIGITS)
    : reading.value;
  return type ? roundedInward([limit, limit])[end] : limit;
}

export const withoutPercent = (text: string): string => text.replace(/\s*%\s*$/, '');

/** My ask once the choice is made. Its other end stays, unless that would contradict the new one. */
export function intervalFor(
  choice: Choice,
  asked: Interval,
  standing: Standing,
): Interval | undefined {
  const { now, today, type } = standing;
  if (choice.way === 'remove') return NO_ASK;
  if (choice.way === 'yes') return [1, null];
  if (choice.way === 'no') return [null, 0];
  const end = endOf(choice);
  if (end === undefined) {
    const value = choice.way === 'today' ? today : now;
    return value === undefined ? undefined : keptAt(value, type);
  }
  const limit = limitIn(choice, end, standing);
  if (limit === undefined) return undefined;
  const alone = NO_ASK.with(end, limit) as Interval;
  const [low, high] = isKept(asked) ? alone : asked.with(end, limit);
  return low !== null && high !== null && low > high ? alone : [low, high];
}

/** Halvings of the gap between a figure that clashes and one that doesn't. Each is a solve. */
const SEARCH_STEPS = 9;

/** The roundest figure near the middle of two. */
function roundBetween(a: number, b: number, isWhole: boolean): number {
  const step = Math.max(isWhole ? 1 : 0, powerOfTenIn(Math.abs(a - b) / 2));
  return Number((Math.round((a + b) / 2 / step) * step).toPrecision(15));
}

/** By bisection. Whatever it gives has been found to fit, unless that is `fitting` itself. */
export async function nearestThatFits(
  clashing: number,
  fitting: number,
  isWhole: boolean,
  fits: (limit: number) => Promise<boolean>,
): Promise<number> {
  for (let step = 0; step < SEARCH_STEPS && clashing !== fitting; step += 1) {
    const between = roundBetween(clashing, fitting, isWhole);
    if (between === clashing || between === fitting) break;
    if (await fits(between)) fitting = between;
    else clashing = between;
  }
  return fitting;
}
