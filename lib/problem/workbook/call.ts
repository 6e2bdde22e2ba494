import type { Arithmetic } from './arithmetic';
import type { Matrix, Scalar, Value } from './values';

/** One call of a function. Its arguments are worked out only when they are asked for. */
export interface Call {
  name: string;
  count: number;
  arithmetic: Arithmetic;
  /** Undefined if it was left out. With `asArray`, operators in it take whole ranges, as in an array formula. */
  argument(index: number, asArray?: boolean): Value | undefined;
  matrixOf(value: Value): Matrix;
  /** Applies a function of single values: to each element in an array formula, and otherwise once. */
  each(values: (Value | undefined)[], apply: (...values: Scalar[]) => Scalar): Value;
  /** The cells that a text names. */
  cellsCalled(text: string): Value;
  /** For a function, or a use of one, that Parley can't work out. */
  unknown(): Value;
}

export type SheetFunction = (call: Call) => Value;

export function argumentsOf(call: Call, asArray = false): Value[] {
  return Array.from({ length: call.count }, (_, index) => call.argument(index, asArray) ?? null);
}
