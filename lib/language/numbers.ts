import { plainNumber } from '../common/format';
import { count, quote } from '../common/wording';

type Role = 'decimal' | 'grouping';

/** What one mark before exactly three digits means, as in 1,500 or 1.500. A mark left out is ambiguous there. */
export interface Convention {
  ','?: Role;
  '.'?: Role;
}

export const PLAIN: Convention = { '.': 'decimal' };

/** Nothing is taken for granted, so no number's meaning depends on another. */
export const ASK: Convention = {};

/** What an ambiguous number may mean, each in a spelling that can be read only one way. */
export type Choices = [thousands: string, decimal: string];

export type Reading<T = number> = { value: T } | { error: string; choices?: Choices };

/** The numbers within a text that hold a point or a comma. */
export const MARKED_NUMBERS = /(?<![\p{L}\d_.,])\d+(?:[.,]\d+){1,9}/gu;

/** A number in algebra: its digits, and its exponent. An ordinary space never joins digits: "2 300" may as well be a missing sign. */
export const NUMBER_PATTERN = String.raw`(\.?[\d٠-٩۰-۹０-９](?:[\d٠-٩۰-۹０-９.٫]|[,'’](?=\d)|[\u00a0\u2009\u202f](?=\d{3}(?!\d))){0,400})([eE][+−\-]?\d+)?\??`;

const EITHER_WAY = /^[1-9]\d{0,2}([.,])\d{3}$/;
const DECIMAL = /^(?:\d+[.,]?\d*|[.,]\d+)$/;
// In threes, or in twos before the last three as in India.
const GROUPED = /^([1-9]\d{0,2}([., '])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:(?!\2)[.,](\d*))?$/;
const NO_LIMIT =
  /^(?:([+-]?)\s*(?:\.?inf|infinity|∞)|null|none|no limit|unlimited|unbounded|free|~)$/i;
const LONGEST_NUMBER = 400;

/** One spelling for minus signs, spaces, apostrophes and the digits of Arabic, Persian and full-width keyboards. */
function tidy(text: string): string {
  return text
    .trim()
    .replace(/[−–‒‐‑﹣－]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[’٬]/g, "'")
    .replace(/[٫．]/g, '.')
    .replace(/[٠-٩۰-۹０-９]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

/** The digits with a decimal point and no grouping, or undefined if they aren't a number. */
function plainDigits(digits: string, role: Role | undefined): string | undefined {
  if (role !== 'grouping' && DECIMAL.test(digits)) return digits.replace(',', '.');
  const [, whole, , fraction = ''] = GROUPED.exec(digits) ?? [];
  return whole && `${whole.replace(/\D/g, '')}.${fraction}`;
}

export function readNumber(text: string, convention: Convention = PLAIN): Reading {
  const notANumber = (): Reading => ({ error: `${quote(text.trim())} is not a number.` });
  const [, sign, digits, exponent = '', query] =
    /^([+-]?) ?([\d., ']+)(e[+-]?\d+)?(\?)?$/i.exec(tidy(text)) ?? [];
  if (digits === undefined) return notANumber();
  if (text.length > LONGEST_NUMBER)
    return { error: `This number is over the limit of ${count(LONGEST_NUMBER, 'character')}.` };

  const mark = exponent ? undefined : (EITHER_WAY.exec(digits)?.[1] as ',' | '.' | undefined);
  // A question mark says that it was asked about and not yet answered, so no convention settles it.
  if (query && !mark) return notANumber();
  if (mark && (query || !convention[mark])) {
    const minus = sign === '-' ? sign : '';
    const choices: Choices = [
      minus + digits.replace(mark, ''),
      minus + plainNumber(Number(digits.replace(mark, '.'))),
    ];
    return {
      error: `${quote(minus + digits)} is ambiguous: write ${choices.join(' or ')}, whichever you mean.`,
      choices,
    };
  }

  const plain = plainDigits(digits, mark && convention[mark]);
  if (plain === undefined) return notANumber();
  const value = Number(sign + plain + exponent);
  if (!Number.isFinite(value))
    return { error: `${quote(text.trim())} is too large to calculate with.` };
  if (value === 0 && /[1-9]/.test(plain))
    return { error: `${quote(text.trim())} is too small to calculate with.` };
  return { value: value + 0 };
}

/** A number, a fraction, or a word for no limit. A signed infinity is kept, so that its side can be checked. */
export function readLimit(text: string, convention: Convention = PLAIN): Reading<number | null> {
  const [word, sign] = NO_LIMIT.exec(tidy(text)) ?? [];
  if (word) return { value: sign === undefined ? null : sign === '-' ? -Infinity : Infinity };
  if (/^[^%]*\d\s?%\s*$/.test(text)) {
    return {
      error: `${quote(text.trim())} is a percentage. Write it as a plain number in the variable’s own unit.`,
    };
  }
  const parts = text.split('/', 3);
  if (parts.length !== 2) return readNumber(text, convention);
  const [above, below] = parts.map((part) => readNumber(part, convention));
  if ('error' in above || 'error' in below) {
    const unclear = [above, below].filter((part) => 'error' in part).find(({ choices }) => choices);
    return { error: unclear?.error ?? `${quote(text.trim())} is not a number.` };
  }
  const value = above.value / below.value;
  return Number.isFinite(value) ? { value } : { error: `${quote(text.trim())} divides by zero.` };
}

/** What a person typed into a number field: null if left empty, and a question for 1,500 or 1.500. */
export function readNumberField(text: string): Reading<number | null> {
  if (text.trim() === '') return { value: null };
  const reading = readLimit(text, ASK);
  return 'value' in reading && !Number.isFinite(reading.value) ? { value: null } : reading;
}

/** The roles in which the numbers within `texts` unmistakably use each mark, such as ", decimal" for 0,5. */
function rolesSeen(texts: Iterable<string>): Set<string> {
  const seen = new Set<string>();
  for (const text of texts) {
    for (const [digits] of text.matchAll(MARKED_NUMBERS)) {
      if (EITHER_WAY.test(digits)) continue;
      if (DECIMAL.test(digits)) seen.add(`${digits.includes(',') ? ',' : '.'} decimal`);
      else if (GROUPED.test(digits)) seen.add(`${/[.,]/.exec(digits)?.[0]} grouping`);
    }
  }
  return seen;
}

/** For a spreadsheet, which one program wrote in one way: any unmistakable number settles the rest. */
export function sheetConvention(texts: Iterable<string>, otherwise: Convention): Convention {
  const seen = rolesSeen(texts);
  const comma = seen.has(', decimal') || seen.has('. grouping');
  const point = seen.has('. decimal') || seen.has(', grouping');
  if (comma && point) return {};
  if (comma) return { ',': 'decimal', '.': 'grouping' };
  return point ? { ',': 'grouping', '.': 'decimal' } : otherwise;
}

/** For typed text, where people mix habits: a mark is settled only by other uses of that same mark. */
export function typedConvention(texts: string[]): Convention {
  if (!texts.some((text) => /\d,\d|\d\.\d{3}\.\d/.test(text))) return PLAIN;
  const seen = rolesSeen(texts);
  if (!seen.has(', decimal') && !seen.has('. grouping')) {
    return seen.has(', grouping') ? { ',': 'grouping', '.': 'decimal' } : PLAIN;
  }
  if (seen.has('. decimal') || seen.has(', grouping')) return {};
  return { ',': 'decimal', '.': seen.has('. grouping') ? 'grouping' : undefined };
}
