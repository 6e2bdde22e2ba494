// Numbers on screen. Thousands are parted by a space, because a comma is a decimal mark to half our readers.
import { plural } from './wording';

const DIGITS = 4;

/** The one grouping rule: the whole part in threes, from 1 000 up. */
function grouped(text: string, space: string): string {
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, space));
}

function typeset(text: string): string {
  return grouped(text, '\u00a0').replace(/^-/, '−');
}

/** To `digits` significant digits, but never rounding the whole part. */
function rounded(value: number, digits: number): number {
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return Number(value.toPrecision(wholeDigits > 15 ? digits : Math.max(digits, wholeDigits)));
}

export function formatNumber(value: number, digits = DIGITS): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const shown = rounded(value, digits);
  return typeset(Math.abs(shown) >= 1e15 ? shown.toExponential() : String(shown));
}

/** The fewest digits, from the usual four, at which values that differ by more than `noise` also look different. */
export function digitsToTellApart(values: readonly number[], noise = 0): number {
  const sorted = values.toSorted((a, b) => a - b);
  const confused = (digits: number): boolean =>
    sorted.some(
      (value, i) =>
        value - sorted[i - 1] > noise && rounded(value, digits) === rounded(sorted[i - 1], digits),
    );
  // Past twelve digits, a difference is the solver's rounding.
  for (let digits = DIGITS; digits <= 12; digits += 1) if (!confused(digits)) return digits;
  return DIGITS;
}

/** The largest power of ten that is at most `size`. */
export function powerOfTenIn(size: number): number {
  return Number(`1e${Math.floor(Math.log10(size) + 1e-9)}`);
}

/** The nearest multiple of `step`, a power of ten. */
export function roundToStep(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(15));
}

/** The usual four digits, or as many as show a change of `step` in `value`. */
export function digitsToShow(value: number, step: number): number {
  const needed = Math.floor(Math.log10(Math.abs(value) / step)) + 1;
  return Math.min(15, Math.max(DIGITS, needed));
}

/** A unit is its author's text, in any language, so only these common English ones are put in the singular. */
const SINGULARS = new Map([
  ['people', 'person'],
  ['batches', 'batch'],
  ['boxes', 'box'],
  ...`unit item piece pallet case order tonne ton litre liter point minute hour day week month year
      shift post job worker employee person nurse student patient place seat bed line machine truck
      vehicle site store project`
    .split(/\s+/)
    .map((noun) => [`${noun}s`, noun] as const),
]);

export function withUnit(text: string, unit?: string): string {
  if (!unit) return text;
  if (unit === '%') return `${text}%`;
  const isOne = /^[+−-]?1$/.test(text);
  return `${text}\u00a0${(isOne && SINGULARS.get(unit)) || unit}`;
}

export function formatQuantity(value: number, unit?: string, digits = DIGITS): string {
  return withUnit(formatNumber(value, digits), unit);
}

export function yesOrNo(value: number): string {
  return value === 0 ? 'No' : 'Yes';
}

/** A difference, always with its sign. */
export function formatChange(value: number, unit?: string, digits = 3): string {
  return `${value > 0 ? '+' : ''}${formatQuantity(value, unit, digits)}`;
}

/** For a number that has been rounded already. */
export const ALL_DIGITS = 12;

const PRINTED = /^−?\d+(?:\u00a0\d{3})*(?:\.\d+)?(?:e[+-]\d+)?/;

/** What a reader gets by taking one printed figure from another. It is NaN unless both start with a number. */
export function printedDifference(from: string, to: string): number {
  const [before, after] = [from, to].map((text) =>
    Number(PRINTED.exec(text)?.[0].replace('−', '-').replaceAll('\u00a0', '')),
  );
  if (before === after) return 0;
  const noise = powerOfTenIn(Math.max(Math.abs(before), Math.abs(after)) / 10 ** ALL_DIGITS);
  return roundToStep(after - before, noise);
}

/** A share from 0 to 1. It shows 0% and 100% only when that is so. */
export function formatPercent(share: number, decimals = 0): string {
  const percent = 100 * share;
  const step = 10 ** -decimals;
  if (percent > 1e-4 && percent < step / 2) return `<${step.toFixed(decimals)}%`;
  if (percent < 100 - 1e-4 && percent >= 100 - step / 2)
    return `>${(100 - step).toFixed(decimals)}%`;
  return `${typeset((Math.abs(percent) < step / 2 ? 0 : percent).toFixed(decimals))}%`;
}

/** Plans are solved to a millionth of each party's satisfaction, so anything near that is rounding. */
export const SATISFACTION_NOISE = 1e-5;

/** The one way to print satisfaction, from μ unclipped. Worse than a party's worst is "below 0%". */
export function formatSatisfaction(unclipped: number, decimals = 0): string {
  if (unclipped < -SATISFACTION_NOISE) return 'below 0%';
  if (unclipped < SATISFACTION_NOISE) return formatPercent(0, decimals);
  return formatPercent(unclipped > 1 - SATISFACTION_NOISE ? 1 : unclipped, decimals);
}

/** A difference in satisfaction, in percentage points. */
export function formatPoints(share: number): string {
  const points = 100 * share;
  if (points > 0 && points < 0.05) return '<0.1';
  return points.toFixed(points === 0 || points >= 9.95 ? 0 : 1);
}

/** Below this, a distance is the solver's rounding. */
const DISTANCE_NOISE = 1e-6;

/** The distance from ideal, L2. */
export function formatDistance(l2: number): string {
  return formatNumber(l2 < DISTANCE_NOISE ? 0 : l2);
}

/** In the reader's time zone. */
export function formatTime(at: string, withDate = true): string {
  return new Date(at).toLocaleString('en-GB', {
    dateStyle: withDate ? 'medium' : undefined,
    timeStyle: 'short',
  });
}

/** Short, for a chart's axis: 1.2M, 35k. */
export function formatTick(value: number): string {
  if (Math.abs(value) < 1e3) return formatNumber(value);
  const compact = new Intl.NumberFormat('en-US', {
    notation: 'compact',
    maximumSignificantDigits: DIGITS,
  });
  return typeset(compact.format(value).replace('K', 'k'));
}

/** Many of our readers take 1.938 for thousands, and nobody takes 1.9380 for that. */
export function unmistakable(decimal: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(decimal) ? `${decimal}0` : decimal;
}

/** The one spelling of a number in text that Parley will read again. */
export function plainNumber(value: number): string {
  return unmistakable(String(value));
}

/** For a form field: with spaces and a minus that can be typed, and exact unless `digits` is given. */
export function fieldText(value: number | null, digits?: number): string {
  if (value === null) return '';
  return grouped(plainNumber(digits === undefined ? value : rounded(value, digits)), ' ');
}

/** As on a clock: 4:05, or 1:04:05. */
export function formatDuration(seconds: number): string {
  const twoDigits = (amount: number): string => String(amount).padStart(2, '0');
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  const start = hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes;
  return `${start}:${twoDigits(seconds % 60)}`;
}

/** "3 rounds". */
export function formatCount(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${plural(amount, noun)}`;
}
