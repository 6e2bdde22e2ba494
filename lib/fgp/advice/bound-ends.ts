// The two ends of each preference bound, taken one at a time: listing, moving and rounding them.
import { own } from '../../common/own-keys';
import { clamp, unsignedZero } from '../../common/arithmetic';
import type { Bounds, Interval, Point, Problem } from '../../problem/types';
import type { ScaledProblem } from '../round/scaled-problem';
import { ON_STEP } from '../tolerances';
import type { Side } from '../types';

/** Fewer than a double holds, which drops the error of multiplying by a power of ten. */
const CLEAN_DIGITS = 15;

/** One end of a preference interval. */
export interface End {
  variable: string;
  column: number;
  side: Side;
  value: number;
}

/** The ends that are tighter than their variable's own limit. */
export function endsOf({ variables }: Problem, bounds: Bounds): End[] {
  return variables.flatMap(({ name: variable, min, max }, column) => {
    const [low, high] = own(bounds, variable) ?? [null, null];
    const ends: End[] = [];
    if (low !== null && low > min) ends.push({ variable, column, side: 'low', value: low });
    if (high !== null && high < max) ends.push({ variable, column, side: 'high', value: high });
    return ends;
  });
}

/** Whole intervals for the variables of `ends`, with those ends moved. */
export function moved(bounds: Bounds, ends: End[], to: (end: End) => number | null): Bounds {
  const changes = new Map<string, Interval>();
  for (const end of ends) {
    const [low, high] = changes.get(end.variable) ?? bounds[end.variable];
    changes.set(end.variable, end.side === 'low' ? [to(end), high] : [low, to(end)]);
  }
  return Object.fromEntries(changes);
}

/** How far outside the end a point is, in scaled units: 0 on it, and negative within. */
export function overshoot(
  { scaling }: ScaledProblem,
  { variable, column, side, value }: End,
  point: Point,
): number {
  return ((side === 'low' ? -1 : 1) * (point[variable] - value)) / scaling.unit[column];
}

/** A round number at or just past `target`, as seen from an end of a bound or a demand. */
export function roundFigurePast(
  { side, value }: Pick<End, 'side' | 'value'>,
  target: number,
): number {
  // Two significant digits of the distance moved.
  const step = 10 ** (Math.floor(Math.log10(Math.abs(target - value))) - 1);
  const steps =
    side === 'low' ? Math.floor(target / step + ON_STEP) : Math.ceil(target / step - ON_STEP);
  return unsignedZero(Number((steps * step).toPrecision(CLEAN_DIGITS)));
}

/** The same, within the variable's limits. */
export function roundedPast({ unscaled }: ScaledProblem, end: End, target: number): number {
  const { lower, upper } = unscaled.region;
  return clamp(roundFigurePast(end, target), lower[end.column], upper[end.column]);
}
