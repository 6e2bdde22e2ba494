import type { Place } from '../../../spreadsheet/areas';
import type { Arithmetic } from './arithmetic';
import type { Cells } from './cells';
import { fixed } from './refusals';
import { toSheetDigits } from './text-values';
import {
  amountOf,
  type Fixed,
  isError,
  isReference,
  type Matrix,
  type Scalar,
  type Value,
} from './values';

/** One call of a function. Its arguments are worked out only when they are asked for. */
export interface Call {
  name: string;
  count: number;
  /** The cell whose formula it is in. */
  at: Place;
  /** Whether it is worked out as in an array formula. */
  asArray: boolean;
  cells: Cells;
  arithmetic: Arithmetic;
  /** Undefined if it was left out. With `asArray`, operators in it take whole ranges, as in an array formula. */
  argument(index: number, asArray?: boolean): Value | undefined;
  matrixOf(value: Value): Matrix;
  /** Of a range, the cell in the formula's own row or column. */
  scalarOf(value: Value): Scalar;
  /** Applies a function of single values: to each element in an array formula, and otherwise once. */
  each(values: (Value | undefined)[], apply: (...values: Scalar[]) => Scalar): Value;
  /** The cells that a text names. */
  cellsCalled(text: string): Value;
}

export type SheetFunction = (call: Call) => Value;

export function argumentsOf(call: Call, asArray = false): Value[] {
  return Array.from({ length: call.count }, (_, index) => call.argument(index, asArray) ?? null);
}

/** No cell of a reference is read. */
export function sizeOf(call: Call, value: Value): [rows: number, columns: number] {
  if (isReference(value)) {
    const [{ top, left, bottom, right }] = value.areas;
    return [bottom - top + 1, right - left + 1];
  }
  const matrix = call.matrixOf(value);
  return [matrix.length, matrix[0].length];
}

export function haveOneShape(call: Call, values: Value[]): boolean {
  return new Set(values.map((value) => sizeOf(call, value).join())).size === 1;
}

/**
 * Chooses by values that no decision may change. Where one is an array, there is a choice for each of its elements.
 * An error among them is the result.
 */
export function choosingBy(
  call: Call,
  values: (Value | undefined)[],
  choose: (...values: Fixed[]) => Value,
): Value {
  const chosen = (...each: Scalar[]): Value => each.find(isError) ?? choose(...(each as Fixed[]));
  const given = values.map((value) => call.each([value], (each) => fixed(each, call.name)));
  if (!given.some(Array.isArray)) return chosen(...(given as Scalar[]));
  return call.each(given, (...each) => call.matrixOf(chosen(...each))[0][0]);
}

/** A position or a count loses its fraction. NaN if it is no number. */
export function wholeOf(value: Fixed): number {
  const amount = amountOf(value);
  return typeof amount === 'number' ? Math.trunc(toSheetDigits(amount)) : NaN;
}
