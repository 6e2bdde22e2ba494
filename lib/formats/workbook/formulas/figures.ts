// Whether Parley's reading of a formula gives the figure that it should.
import { magnitudeOf, valueOf } from '../../../common/quadratic';
import { quote } from '../../../common/wording';
import { toQuadratic } from '../../../language/polynomial';
import { textOf } from './text-values';
import { type Fixed, isError, type Scalar, varies } from './values';

/** A figure may differ by this share of the terms. */
const ALLOWED_SHARE = 1e-7;
/** And by this share of a large number that was added and taken away again. */
const CANCELLING = 1e-12;
/** What rounding leaves of terms that cancel to no terms at all. */
const NOTHING = 1e-9;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface Figure {
  value: Fixed;
  /** The total size of its terms. */
  size: number;
}

/** From 1 to 2, and different for each decision, so that no term vanishes and no two cancel. */
export const trialValue = (decision: number): number => 1 + (((decision + 1) * GOLDEN_RATIO) % 1);

export function figureAt(value: Scalar, plan: number[]): Figure {
  if (!varies(value)) return { value, size: typeof value === 'number' ? Math.abs(value) : 0 };
  const quadratic = toQuadratic(value);
  const size = Math.abs(quadratic.constant) + magnitudeOf(quadratic, plan);
  return { value: valueOf(quadratic, plan), size };
}

export function agrees({ value, size }: Figure, other: Fixed, largest = 0): boolean {
  if (isError(value)) return isError(other);
  if (typeof value === 'string' || typeof other === 'string') return value === other;
  // LibreOffice saves TRUE as 1, or 1 as TRUE, going by the cell's format.
  const difference = Math.abs(Number(value) - Number(other));
  return difference <= ALLOWED_SHARE * size + CANCELLING * largest + NOTHING;
}

export function shown(figure: Fixed): string {
  if (isError(figure)) return figure.error;
  if (typeof figure === 'number') return String(Number(figure.toPrecision(10)));
  return quote(textOf(figure));
}
