// How a spreadsheet turns text into numbers and back. It follows the computer's regional settings, which a
// workbook doesn't record, so only text with one possible meaning is read.
import { quote } from '../../../common/wording';
import { DAY_MS } from '../../../spreadsheet/dates';
import { UnknownPart } from './inexpressible';

/** A spreadsheet shows, compares and joins numbers to this many digits. */
const DIGITS = 15;
/** A number that would be longer is written with an exponent. */
const LONGEST_PLAIN = 20;
/** No number or date is written with more characters. */
const LONGEST_FIGURE = 64;

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const PLAIN = /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** `&` writes no zero at the end, so that 1.500 was typed, perhaps for 1500. */
const EITHER_WAY = /^[1-9]\d{0,2}(?:,\d{3}|\.\d\d0)$/;
const TIME = /(?:^|[ T])(\d{1,2}):([0-5]\d)(?::([0-5]\d))? ?(am|pm)?$/i;

/** Drops the traces of binary arithmetic, so that 0.1 + 0.2 is 0.3. */
export function toSheetDigits(value: number): number {
  const isShort = Number.isInteger(value) && Math.abs(value) < 10 ** DIGITS;
  return (isShort ? value : Number(value.toPrecision(DIGITS))) || 0;
}

/** What `&` writes. */
export function textOf(value: number | string | boolean | null): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return value ?? '';
  const rounded = toSheetDigits(value);
  const plain = rounded.toLocaleString('en', {
    useGrouping: false,
    maximumSignificantDigits: DIGITS,
  });
  if (plain.replace('-', '').length <= LONGEST_PLAIN) return plain;
  return rounded.toExponential().replace(/e([+-])(\d+)/, (_, sign, power: string) => {
    return `E${sign}${power.padStart(2, '0')}`;
  });
}

/** As in 5, 1.5e3, 12%, $1,200, 0,5 € or (40). Undefined for text that is no number. */
export function numberIn(text: string): number | undefined {
  if (text.length > LONGEST_FIGURE) return undefined;
  const signed = text.trim().replace(/^\((.*)\)$/, '-$1');
  const [, sign, currency, laterSign, digits, suffix] =
    /^([+-]?) ?(\p{Sc}?) ?([+-]?)([\d.,][\d.,\s']*?(?:e[+-]?\d+)?)\s?([%\p{Sc}]?)$/iu.exec(
      signed,
    ) ?? [];
  if (digits === undefined || (sign && laterSign)) return undefined;
  // Where these signs stand first, a point is the decimal mark.
  const hasPoint = /[$£¥]/.test(currency);
  if (EITHER_WAY.test(digits) && !hasPoint)
    throw new UnknownPart(
      `the ambiguous number ${quote(text.trim())}`,
      'Put the number in a cell, and refer to the cell.',
    );
  const plain = withPoint(digits);
  if (plain === undefined) return undefined;
  const number = Number(sign + laterSign + plain) / (suffix === '%' ? 100 : 1);
  return Number.isFinite(number) ? number : undefined;
}

function withPoint(digits: string): string | undefined {
  if (PLAIN.test(digits)) return digits;
  const [, whole, , fraction = ''] =
    /^([1-9]\d{0,2}([.,\s'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(digits) ?? [];
  if (whole) return `${whole.replace(/\D/g, '')}.${fraction}`;
  return /^\d+,\d+$/.test(digits) ? digits.replace(',', '.') : undefined;
}

/** A date or a time, in days from `dayZero`. Undefined for text that is neither. */
export function dateIn(text: string, dayZero: number): number | undefined {
  if (text.length > LONGEST_FIGURE) return undefined;
  const [time = '', hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(text.trim()) ?? [];
  const hour = half ? (Number(hours) % 12) + (/pm/i.test(half) ? 12 : 0) : Number(hours);
  const partOfDay = (hour + Number(minutes) / 60 + Number(seconds) / 3600) / 24;
  const date = text.trim().slice(0, text.trim().length - time.length);
  if (date === '') return time ? partOfDay : undefined;

  const parts = date.toLowerCase().split(/[-/., ]+/);
  const isDateLike = parts.every((part) => /^\d{1,4}$/.test(part) || monthCalled(part) > 0);
  if (!isDateLike || parts.length < 2 || parts.length > 3) return undefined;
  const days = new Set(readingsOf(parts).flatMap((reading) => dayOf(reading) ?? []));
  if (days.size === 1) return ([...days][0] - dayZero) / DAY_MS + partOfDay;
  // With no year, it would be in whichever year the workbook is opened.
  const lacksYear = parts.length === 2 && parts.every((part) => !(Number(part) > 31));
  if (days.size === 0 && !lacksYear) return undefined;
  throw new UnknownPart(
    `the ambiguous date ${quote(text.trim())}`,
    'Write the year first, as in 2027-02-01, or put the date in a cell and refer to the cell.',
  );
}

type YearMonthDay = [year: string, month: string, day: string];

function readingsOf([a, b, c]: string[]): YearMonthDay[] {
  const isYear = (part: string): boolean => /^\d{4}$/.test(part);
  if (c === undefined) return isYear(a) ? [[a, b, '1']] : isYear(b) ? [[b, a, '1']] : [];
  if (isYear(a)) return [[a, b, c]];
  return [
    [c, a, b],
    [c, b, a],
  ];
}

const monthCalled = (word: string): number =>
  word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;

/** Two digits stand for a year from 1930 to 2029. */
function dayOf([yearText, monthText, dayText]: YearMonthDay): number | undefined {
  const written = Number(yearText);
  const year = yearText.length > 2 ? written : written + (written < 30 ? 2000 : 1900);
  const month = (monthCalled(monthText) || Number(monthText)) - 1;
  const day = new Date(Date.UTC(year, month, Number(dayText)));
  return year >= 1900 && day.getUTCMonth() === month ? day.getTime() : undefined;
}
