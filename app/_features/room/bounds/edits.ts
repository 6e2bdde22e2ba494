import { fieldText } from '@/lib/common/format';
import { readNumberField } from '@/lib/language/numbers';

/** Bounds are entered as values, or as the paper's tolerances below and above my ideal. */
export type Mode = 'values' | 'tolerances';
/** The index of the low or the high end of an Interval. */
export type End = 0 | 1;

/** An unsent change to one end of a bound. What was typed is kept, so that it is never rewritten under the cursor. */
export interface Edit {
  limit: number | null;
  typed?: { text: string; mode: Mode; error?: string };
}

const outwards = (end: End): number => (end === 0 ? -1 : 1);

/** Drops the rounding that a sum of `terms` leaves behind, so that 0.3 − 0.1 is 0.2. */
function sum(...terms: number[]): number {
  const size = Math.max(...terms.map(Math.abs));
  const decimals = Math.min(100, Math.max(0, 13 - Math.ceil(Math.log10(size || 1))));
  // A sum just below zero would otherwise show as −0.
  return Number(terms.reduce((total, term) => total + term).toFixed(decimals)) || 0;
}

export function typedEdit(text: string, mode: Mode, end: End, ideal: number): Edit {
  const reading = readNumberField(text);
  if ('error' in reading) return { limit: null, typed: { text, mode, error: reading.error } };
  const { value } = reading;
  const limit = value === null || mode === 'values' ? value : sum(ideal, outwards(end) * value);
  return { limit, typed: { text, mode } };
}

export function textOf({ limit, typed }: Edit, mode: Mode, end: End, ideal: number): string {
  if (typed && (typed.mode === mode || typed.error)) return typed.text;
  if (limit === null) return '';
  const value = mode === 'values' ? limit : outwards(end) * sum(limit, -ideal);
  // A number that someone chose is shown whole, and one that was computed is cut short.
  return fieldText(value, Number(value.toPrecision(10)) === value ? undefined : 6);
}

export function areCrossed([low, high]: [Edit, Edit]): boolean {
  return low.limit !== null && high.limit !== null && low.limit > high.limit;
}

export function isFaulty(ends: [Edit, Edit]): boolean {
  return areCrossed(ends) || ends.some(({ typed }) => typed?.error);
}
