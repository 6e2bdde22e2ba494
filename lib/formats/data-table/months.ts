// Months and days, as members are called and as spreadsheets write them: jan, January, Jan-27, 2027-01, 01/02/2027.
import { plainLetters } from '../../common/plain-letters';
import { DAY_MS, DAY_ZERO } from '../../spreadsheet/dates';

export interface Period {
  /** From 1. */
  month: number;
  year?: number;
  day?: number;
}

export type DateOrder = 'day first' | 'month first';

const LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'nl', 'pt'];
const LONGEST_DATE = 40;
const MIDNIGHT = /[t ]0?0:00(?::00(?:\.0+)?)?z?$/;

export function monthName(month: number, style: 'long' | 'short', language = 'en'): string {
  return new Date(2000, month - 1).toLocaleString(language, { month: style });
}

let namesByMonth: string[][] | undefined;

/** From three letters or more of its name. */
function monthCalled(word: string): number | undefined {
  namesByMonth ??= Array.from({ length: 12 }, (_, index) =>
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).map((style) =>
        plainLetters(monthName(index + 1, style, language)),
      ),
    ),
  );
  const months = namesByMonth.flatMap((names, index) =>
    word.length >= 3 && names.some((name) => name.startsWith(word)) ? index + 1 : [],
  );
  return months.length === 1 ? months[0] : undefined;
}

export const isYear = (digits: string): boolean => /^(?:19|2[01])\d\d$/.test(digits);
const yearOf = (digits: string): number => Number(digits) + (digits.length === 2 ? 2000 : 0);

function namedPeriod(
  month: number,
  numbers: string[],
  startsWithName: boolean,
): Period | undefined {
  const [a, b] = numbers;
  if (a === undefined) return { month };
  if (b !== undefined)
    return isYear(a)
      ? { month, year: Number(a), day: Number(b) }
      : { month, year: yearOf(b), day: Number(a) };
  // A spreadsheet writes Jan-27 for a month, and 27-Jan for a day.
  return isYear(a) || (startsWithName && a.length === 2)
    ? { month, year: yearOf(a) }
    : { month, day: Number(a) };
}

function numberedPeriod([a, b, c]: string[], order: DateOrder): Period | undefined {
  if (b === undefined) return undefined;
  if (isYear(a)) return { year: Number(a), month: Number(b), day: c === undefined ? c : Number(c) };
  if (c === undefined) return isYear(b) ? { year: Number(b), month: Number(a) } : undefined;
  const [day, month] = order === 'day first' ? [a, b] : [b, a];
  return isYear(c) || c.length === 2
    ? { year: yearOf(c), month: Number(month), day: Number(day) }
    : undefined;
}

export function readPeriod(text: string, order: DateOrder = 'day first'): Period | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const parts =
    plainLetters(text)
      .replace(MIDNIGHT, '')
      .match(/\d+|\p{L}+/gu) ?? [];
  const numbers = parts.filter((part) => /^\d/.test(part));
  const [word, ...more] = parts.filter((part) => !/^\d/.test(part));
  if (more.length > 0 || parts.length > 3) return undefined;
  const named = word && monthCalled(word);
  if (word && !named) return undefined;
  const period = named
    ? namedPeriod(named, numbers, parts[0] === word)
    : numberedPeriod(numbers, order);
  return period && period.month >= 1 && period.month <= 12 && (period.day ?? 1) <= 31
    ? period
    : undefined;
}

/** A month by its number, or a date that has lost its format and shows as a count of days. */
export function periodNumbered(text: string): Period | undefined {
  if (/^\d\d?$/.test(text)) return { month: Number(text) };
  if (!/^[3-6]\d{4}$/.test(text)) return undefined;
  return readPeriod(new Date(DAY_ZERO.from1900 + Number(text) * DAY_MS).toJSON().slice(0, 10));
}

/** Whether a date falls in a member's month, or on its day. A year that either leaves out may be any. */
export function fallsIn(date: Period, member: Period): boolean {
  return (
    date.month === member.month &&
    (date.year === undefined || member.year === undefined || date.year === member.year) &&
    (member.day === undefined || member.day === date.day)
  );
}
