// What an LP or MPS file says. Both readers fill this in directly, so each line is read only once.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { quote } from '../../common/wording';
import { refuseOverLimit, SEMI_CONTINUOUS } from '../../problem/faults';
import { TOO_MANY_TERMS } from '../../language/text-error';
import type { ProductTerm } from '../../common/quadratic';
import type { Sense, WholeType } from '../../problem/types';

export interface Column {
  name: string;
  /** Of its last bound, or else where it was first met. */
  line: number;
  /** Not set until the file gives it. */
  min?: number;
  max?: number;
  type?: WholeType;
}

/** Coefficients by column, and a constant. */
export interface Sum {
  constant: number;
  linear: Map<number, number>;
  products: Map<string, ProductTerm>;
}

export interface SolverRow {
  name?: string;
  line: number;
  sum: Sum;
  lower: number;
  upper: number;
}

/** One of several. A negative weight turns the file's sense round. */
export interface RankedObjective {
  name: string;
  sum: Sum;
  priority: number;
  weight: number;
}

export const UNSUPPORTED = {
  semi: SEMI_CONTINUOUS,
  partial: 'Parley has no partial integers. Use a whole number, or any number.',
  sos: 'Special ordered sets (SOS) can’t be used. Write the set with yes-or-no variables and constraints.',
  indicator:
    'Parley has no indicator constraints. Write each with its yes-or-no variable as a term.',
  curved: 'This is a curved (quadratic) constraint. Constraints must be linear.',
  general:
    'Parley has no general constraints, such as MAX, ABS or AND. Write each as linear constraints.',
  piecewise:
    'Parley has no piecewise-linear sections. Write each piece with a variable and constraints.',
  scenarios: 'Parley reads one scenario. Save the one that you want as a file of its own.',
};

/** Solvers write 1e20, 1e30 or 1e100 for no limit. */
const INFINITE = 1e20;
const LONGEST_NAME = 255;

export const INFINITY_WORD = /^[+-]?inf(?:inity)?$/i;
export const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

export const emptySum = (): Sum => ({ constant: 0, linear: new Map(), products: new Map() });

export function refuseLine(line: number, message: string): never {
  throw new ParleyError('invalid', `Line ${line}: ${message}`);
}

/** A number or an infinity. A point is always a decimal point, and Fortran's 1.5D+02 is 150. */
export function readNumberOrInfinity(text: string, line: number): number {
  if (INFINITY_WORD.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  if (!NUMBER.test(text)) {
    const hint = /\d,\d/.test(text)
      ? ' A comma is ambiguous here: use a decimal point, and no thousands separator.'
      : '';
    refuseLine(line, `${quote(text)} is not a number.${hint}`);
  }
  const value = Number(text.replace(/d/i, 'e'));
  if (value === 0 && /^[^ed]*[1-9]/i.test(text))
    refuseLine(line, `${quote(text)} is too small to calculate with.`);
  return Math.abs(value) >= INFINITE ? value * Infinity : value + 0;
}

export function readCoefficient(text: string, line: number): number {
  const value = readNumberOrInfinity(text, line);
  if (Number.isFinite(value)) return value;
  return refuseLine(line, `${quote(text)} stands for infinity, which only a limit can be.`);
}

export class SolverFile {
  title?: string;
  sense: Sense = 'minimize';
  objective = emptySum();
  /** Where the file has several objectives, these take the place of `objective`. */
  readonly ranked: RankedObjective[] = [];
  readonly columns: Column[] = [];
  readonly rows: SolverRow[] = [];
  readonly notes = new Set<string>();
  readonly indexByName = new Map<string, number>();
  private terms = 0;

  /** The index of a column, which is added if it is new. */
  column(name: string, line: number): number {
    const known = this.indexByName.get(name);
    if (known !== undefined) return known;
    if (name.length > LONGEST_NAME)
      refuseLine(line, `${quote(name)} is over the limit of ${LONGEST_NAME} characters a name.`);
    this.indexByName.set(name, this.columns.length);
    refuseOverLimit('variables', this.columns.push({ name, line }));
    return this.columns.length - 1;
  }

  addRow(row: SolverRow): void {
    refuseOverLimit('constraints', this.rows.push(row));
  }

  addRanked(objective: RankedObjective): void {
    refuseOverLimit('parties', this.ranked.push(objective));
  }

  addTerm({ linear }: Sum, column: number, coefficient: number): void {
    if (coefficient === 0) return;
    if (!linear.has(column)) this.countTerm();
    linear.set(column, (linear.get(column) ?? 0) + coefficient);
  }

  addProduct({ products }: Sum, a: number, b: number, coefficient: number): void {
    const first = Math.min(a, b);
    const second = Math.max(a, b);
    const key = `${first} ${second}`;
    const earlier = products.get(key)?.coefficient;
    if (earlier === undefined) this.countTerm();
    products.set(key, { first, second, coefficient: (earlier ?? 0) + coefficient });
  }

  private countTerm(): void {
    if (++this.terms > LIMITS.terms) throw new ParleyError('too-large', TOO_MANY_TERMS);
  }
}
