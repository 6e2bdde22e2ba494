// What a formula works with. A value that changes with the decisions is a polynomial in them.
import { quote } from '../../../common/wording';
import type { Area } from '../../../spreadsheet/areas';
import type { SavedValue } from '../../../spreadsheet/xlsx/scan';
import type { Polynomial } from '../../../language/polynomial';
import { UnknownPart } from './inexpressible';
import { dateIn, numberIn, toSheetDigits } from './text-values';

/** The same in every plan. Null is an empty cell. */
export type Fixed = SavedValue | null;
/** A polynomial always has a decision in it. */
export type Scalar = Fixed | Polynomial;
export type Matrix = Scalar[][];

/** Whole columns or rows are cut short where the workbook's cells end. */
export interface Range extends Area {
  whole?: 'columns' | 'rows';
}

/** Cells that haven't been read yet, so that a lookup reads only those it needs. */
export interface Reference {
  areas: Range[];
}

export type Value = Scalar | Matrix | Reference;

export const VALUE_ERROR = { error: '#VALUE!' };
export const NOT_FOUND = { error: '#N/A' };
export const BAD_REFERENCE = { error: '#REF!' };

export function varies(value: Value): value is Polynomial {
  return value instanceof Map;
}

export function isError(value: Value): value is { error: string } {
  return typeof value === 'object' && value !== null && 'error' in value;
}

export function isReference(value: Value): value is Reference {
  return typeof value === 'object' && value !== null && 'areas' in value;
}

export function isAmount(value: Scalar): value is number | Polynomial {
  return typeof value === 'number' || varies(value);
}

/** As arithmetic reads it: an empty cell is 0, TRUE is 1, and text must be a number. */
export function amountOf(value: Scalar): number | Polynomial | { error: string } {
  if (isAmount(value) || isError(value)) return value;
  if (typeof value !== 'string') return Number(value);
  const number = numberIn(value);
  if (number === undefined && dateIn(value, 0) !== undefined)
    throw new UnknownPart(`the date ${quote(value)} as text`, 'Put it in a cell, as a date.');
  return number ?? VALUE_ERROR;
}

/** As a condition reads it: any number but 0 is true, and text must be TRUE or FALSE. */
export function truthOf(value: Fixed): boolean | { error: string } {
  if (isError(value)) return value;
  if (typeof value !== 'string') return Boolean(value);
  return /^(?:true|false)$/i.test(value) ? /^t/i.test(value) : VALUE_ERROR;
}

const ALPHABET = new Intl.Collator('en', { sensitivity: 'accent' });

/** Excel's order: numbers to 15 digits, then text in any letter case, then FALSE and TRUE. An empty cell is the other's zero. */
export function compare(a: Fixed, b: Fixed): number {
  const zeroOf = (other: unknown): SavedValue =>
    typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;
  const left = a ?? zeroOf(b);
  const right = b ?? zeroOf(a);
  const kinds = ['number', 'string', 'boolean', 'object'];
  if (typeof left !== typeof right) return kinds.indexOf(typeof left) - kinds.indexOf(typeof right);
  if (typeof left !== 'string')
    return Math.sign(toSheetDigits(Number(left)) - toSheetDigits(Number(right)));
  return ALPHABET.compare(left, String(right));
}

export const COMPARISONS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function transposed(matrix: Matrix): Matrix {
  return matrix[0].map((_, column) => matrix.map((row) => row[column]));
}
