// What a formula works with. A value that changes with the decisions is a polynomial in them.
import type { Area } from '../../spreadsheet/areas';
import type { SavedValue } from '../../spreadsheet/xlsx/scan';
import type { Polynomial } from '../algebra/polynomial';

/** Null is an empty cell. A polynomial always has a decision in it. */
export type Scalar = SavedValue | null | Polynomial;
export type Matrix = Scalar[][];

/** Cells that haven't been read yet, so that a lookup reads only those it needs. */
export interface Reference {
  areas: Area[];
}

export type Value = Scalar | Matrix | Reference;

/** Why a formula can't be expressed. The message completes "Cell B4 …". */
export class Inexpressible extends Error {}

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
  const number = typeof value === 'string' && value.trim() === '' ? NaN : Number(value);
  return Number.isFinite(number) ? number : VALUE_ERROR;
}

/** Excel's order: numbers, then text in any letter case, then FALSE and TRUE. An empty cell is the other's zero. */
export function compare(a: SavedValue | null, b: SavedValue | null): number {
  const zeroOf = (other: unknown): SavedValue =>
    typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0;
  const left = a ?? zeroOf(b);
  const right = b ?? zeroOf(a);
  const kinds = ['number', 'string', 'boolean', 'object'];
  if (typeof left !== typeof right) return kinds.indexOf(typeof left) - kinds.indexOf(typeof right);
  if (typeof left !== 'string') return Math.sign(Number(left) - Number(right));
  return left.localeCompare(String(right), 'en', { sensitivity: 'accent' });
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
