import { LIMITS } from '../common/limits';
import { count, quote, wholeNumber } from '../common/wording';
import type { Choices } from './numbers';

/** Offsets into a text: from `start` up to, but not including, `end`. */
export type Span = [start: number, end: number];

export const spanOf = ({ start, end }: { start: number; end: number }): Span => [start, end];

/** Thrown by the readers of a single text, which know the place in it but not the field it came from. */
export class TextError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
    readonly code: 'invalid' | 'too-large' = 'invalid',
    readonly more?: { unknownName?: string; choices?: Choices },
  ) {
    super(message);
  }
}

/** A fault of one cell, where others may have a value. */
export class CellError extends TextError {
  constructor(
    message: string,
    span: Span,
    override readonly cause: 'missing' | 'arithmetic',
  ) {
    super(message, span);
  }
}

/** A fault in the formula of a measure or a parameter, which whatever uses that measure runs into. */
export class MeasureError extends TextError {
  constructor(
    readonly measure: string,
    readonly fault: TextError,
    readonly isParameter = false,
  ) {
    const noun = isParameter ? 'parameter' : 'measure';
    super(`In the ${noun} ${quote(measure)}: ${fault.message}`, undefined, fault.code);
  }
}

export const TOO_MANY_TERMS = `Multiplied out, the problem is over the limit of ${count(LIMITS.terms, 'term')}.`;

export const TOO_MANY_STEPS = `Written out for every member of its sets, the problem is over the limit of ${wholeNumber(LIMITS.steps)} names and numbers. Sum over a set before multiplying by another, and make a sum that many formulas repeat a measure.`;

/** Terms handled on the way to the result, in which some have cancelled or been added together. */
export const MOST_WORK = 6 * LIMITS.terms;
export const TOO_MUCH_WORK = `Multiplying out the brackets is over the limit of ${count(MOST_WORK, 'term')} along the way, counting those that cancel or are added together.`;

/** For where a fault in the algebra is told elsewhere. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}
