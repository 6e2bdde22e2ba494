import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { refuseOverLimit, SEMI_CONTINUOUS, TOO_MANY_TERMS } from '../faults';
import { quote } from '../../common/wording';
import type { Quadratic, Sense, WholeType } from '../types';

/**
 * HiGHS's readers pass over what they don't understand: they take 1,5 for 1, a numeric set name for a row, and
 * `inflow` for infinity. So a file is first checked line by line, and written again with plain names.
 */
export interface Screened {
  format: 'lp' | 'mps';
  /** Names column i `c{i}` and row i `r{i}`. */
  text: string;
  columns: string[];
  /** By column. The text itself asks for no whole numbers. */
  types: Map<number, WholeType>;
  rows: (string | undefined)[];
  /** Where the file has several, the most important first. The text then has none. */
  objectives?: { name: string; sense: Sense; objective: Quadratic }[];
  title?: string;
  notes: string[];
}

export const UNSUPPORTED = {
  semi: SEMI_CONTINUOUS,
  sos: 'Special ordered sets (SOS) can’t be used. Write the set with yes-or-no variables and constraints.',
  indicator:
    'Parley has no indicator constraints. Write each with its yes-or-no variable as a term.',
  curved: 'This is a curved (quadratic) constraint. Constraints must be linear.',
};

export function refuseLine(line: number, message: string): never {
  throw new ParleyError('invalid', `Line ${line}: ${message}`);
}

/** A number as HiGHS reads it, also from Fortran's 1.5D+02. */
export function modelNumber(text: string, line: number): string {
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text[0] === '-' ? '-1e30' : '1e30';
  const value =
    text.length < 400 && /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?$/i.test(text)
      ? Number(text.replace(/d/i, 'e'))
      : NaN;
  if (Number.isFinite(value)) return String(value);
  const hint = /\d,\d/.test(text)
    ? ' A comma is ambiguous here: use a decimal point, and no thousands separator.'
    : '';
  return refuseLine(line, `${quote(text)} is not a number.${hint}`);
}

/** Numbers the columns as they are met, and counts terms, both within the limits. */
export class Tally {
  readonly columns = new Map<string, number>();
  readonly types = new Map<number, WholeType>();
  private terms = 0;

  column(name: string): number {
    if (!this.columns.has(name))
      refuseOverLimit('variables', this.columns.set(name, this.columns.size).size);
    return this.columns.get(name)!;
  }

  countTerm(): void {
    if (++this.terms > LIMITS.terms) throw new ParleyError('too-large', TOO_MANY_TERMS);
  }
}
