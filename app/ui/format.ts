// Numbers on screen. Thousands are parted by a thin space, because a comma is a decimal mark to half our readers.

const DIGITS = 4;
const MOST_DIGITS = 17;

function typeset(text: string): string {
  return text
    .replace(/^-/, '−')
    .replace(/\d{5,}(?=\.|$)/, (whole, at: number) =>
      text[at - 1] === '.' ? whole : whole.replace(/\B(?=(\d{3})+$)/g, '\u202f'),
    );
}

/** To `digits` significant digits, but never rounding the whole part. */
export function formatNumber(value: number, digits = DIGITS): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  if (size >= 1e15) return typeset(Number(value.toPrecision(digits)).toExponential());
  const wholeDigits = size < 1 ? 0 : Math.floor(Math.log10(size)) + 1;
  return typeset(String(Number(value.toPrecision(Math.max(digits, wholeDigits)))));
}

/** The fewest digits, from the usual four, at which values that differ also look different. */
export function digitsToTellApart(values: readonly number[]): number {
  const looks = (digits: number): number => new Set(values.map((value) => formatNumber(value, digits))).size;
  // Past ten digits, a difference is the solver's rounding.
  const distinct = looks(10);
  let digits = DIGITS;
  while (looks(digits) < distinct) digits += 1;
  return digits;
}

export function withUnit(text: string, unit?: string): string {
  if (!unit) return text;
  return unit === '%' ? `${text}%` : `${text}\u00a0${unit}`;
}

export function formatQuantity(value: number, unit?: string, digits = DIGITS): string {
  return withUnit(formatNumber(value, digits), unit);
}

/** A difference, always with its sign. */
export function formatChange(value: number, unit?: string, digits = 3): string {
  return `${value > 0 ? '+' : ''}${formatQuantity(value, unit, digits)}`;
}

/** A share from 0 to 1. It shows 0% and 100% only when that is so. */
export function formatPercent(share: number, decimals = 0): string {
  const percent = 100 * share;
  const step = 10 ** -decimals;
  if (percent > 1e-4 && percent < step / 2) return `<${step.toFixed(decimals)}%`;
  if (percent < 100 - 1e-4 && percent >= 100 - step / 2) return `>${(100 - step).toFixed(decimals)}%`;
  return `${typeset((Math.abs(percent) < step / 2 ? 0 : percent).toFixed(decimals))}%`;
}

/** Short, for a chart's axis: 1.2M, 35k. */
export function formatTick(value: number): string {
  if (Math.abs(value) < 1e4) return formatNumber(value);
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: DIGITS });
  return typeset(compact.format(value).replace('K', 'k'));
}

/** For a form field: exact unless `digits` is given, and never like 1.250, which could be read as 1250. */
export function fieldText(value: number | null, digits = MOST_DIGITS): string {
  if (value === null) return '';
  const text = String(Number(value.toPrecision(digits)));
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

export function formatList(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
