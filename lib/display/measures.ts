// Measures with their values. Those are never stored or sent: each reader works them out from the problem that it was shown.
import { formatQuantity } from '../common/format';
import { measuresIn } from '../problem/quantities';
import type { Point, ProblemFile } from '../problem/types';
import type { DisplayMeasure, DisplayModel, DisplayParty } from './display-model';

/** Less than this share of what a quantity can come to is the solver's rounding. */
const NOISE = 1e-7;

interface Quantity {
  unit?: string;
  /** Undefined or NaN where it has no value, as when its divisor is 0. */
  valueAt(point: Point): number | undefined;
}

interface Rounded extends Quantity {
  /** A plan with every decision at the top of its range, which gives the quantity a size. */
  largest: Point;
}

export type MeasureFigure = DisplayMeasure & Rounded;

/** Makes quantities ready for `measureText`. */
export function rounder({
  variables,
}: Pick<DisplayModel, 'variables'>): <T extends Quantity>(quantity: T) => T & Rounded {
  const largest = Object.fromEntries(variables.map(({ name, range }) => [name, range[1]]));
  return (quantity) => ({ ...quantity, largest });
}

const known = new WeakMap<DisplayMeasure[], MeasureFigure[]>();

/** Their algebra is read once for each display model. */
export function measuresOf(
  { problem }: { problem: ProblemFile },
  display: Pick<DisplayModel, 'measures' | 'variables'>,
): MeasureFigure[] {
  const { measures } = display;
  if (measures.length === 0) return [];
  if (!known.has(measures)) {
    const rounded = rounder(display);
    const values = new Map(measuresIn(problem).map(({ name, valueAt }) => [name, valueAt]));
    known.set(
      measures,
      measures.map((measure) => rounded({ ...measure, valueAt: values.get(measure.name)! })),
    );
  }
  return known.get(measures)!;
}

const MEASURES_IN_BRIEF = 8;

/** Of many, those with no sets, then the party's own member of those with one. The other cells are left to a search. */
export function nearestMeasures(
  measures: MeasureFigure[],
  party: DisplayParty | undefined,
): MeasureFigure[] {
  if (measures.length <= MEASURES_IN_BRIEF) return measures;
  const single = measures.filter(({ at }) => !at);
  const own = measures.filter(({ at }) => at && Object.values(at).every((id) => id === party?.id));
  return [...single, ...own].slice(0, MEASURES_IN_BRIEF);
}

export function measureText({ valueAt, largest, unit }: Rounded, point: Point): string {
  const value = valueAt(point) ?? NaN;
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(valueAt(largest) || 1);
  return formatQuantity(Math.abs(value) < NOISE * size ? 0 : value, unit);
}
