// The smallest way out of a deadlock ends exactly where the other side's bounds or demands begin, so it would give
// them away. Where they are private, it is rounded outwards to a grid that depends on public figures alone.
import { powerOfTenIn } from '../../common/format';
import { own } from '../../common/own-keys';
import type { Analysis, Deadlock } from '../../fgp/types';
import type { Bounds, Interval, Point, ProblemFile, VariableEntry } from '../../problem/types';
import { limitsOf } from '../../problem/whole-numbers';
import { expanded } from '../../problem/expanded';

type WayOut = Pick<Deadlock, 'suggestedBounds' | 'point'>;

/** What the viewer knows already. */
export interface PublicFigures {
  problem: ProblemFile;
  ranges: Analysis['ranges'];
  ideals: Point[];
}

/** The grid has at least this many steps across a decision's range, and at most two and a half times as many. */
const STEPS = 6;
/** A range can be far wider than any plan, so no more than this many times the largest ideal counts. */
const PAST_IDEALS = 2;
/** An ideal this small beside the range is zero but for rounding. */
const NOISE = 1e-12;
/** Widening goes at least this share of a step too far, so that it leaves more than the one plan on those bounds. */
const LEAST_ROOM = 0.25;

/** The largest of 1, 2 or 5 times a power of ten that is no more than `most`. */
export function roundStep(most: number): number {
  const decade = powerOfTenIn(most);
  return decade * ([5, 2].find((multiple) => multiple * decade <= most) ?? 1);
}

export const stepsBelow = (value: number, step: number): number =>
  Math.floor(value / step - LEAST_ROOM);
export const stepsAbove = (value: number, step: number): number =>
  Math.ceil(value / step + LEAST_ROOM);
export const figureAt = (steps: number, step: number): number =>
  Number((steps * step).toPrecision(12)) || 0;

export function stepOf({ ranges, ideals }: PublicFigures, { name, type }: VariableEntry): number {
  const [low, high] = own(ranges, name)!;
  const largestIdeal = Math.max(...ideals.map((point) => Math.abs(own(point, name)!)));
  const width = high - low || Math.abs(high) || 1;
  const isTelling = largestIdeal > NOISE * width;
  const most = (isTelling ? Math.min(width, PAST_IDEALS * largestIdeal) : width) / STEPS;
  return Math.max(type ? 1 : 0, roundStep(most));
}

/** `bounds` are the ones that `exact` widens. */
export function coarseWayOut(known: PublicFigures, bounds: Bounds, exact: WayOut): WayOut {
  const suggested: [string, Interval][] = [];
  const point: [string, number][] = [];
  for (const variable of expanded(known.problem).variables) {
    const { name } = variable;
    const { min, max } = limitsOf(variable);
    const value = own(exact.point, name);
    if (value === undefined) continue;
    const step = stepOf(known, variable);
    const onGrid = (steps: number): number => Math.min(max, Math.max(min, figureAt(steps, step)));
    const [oldLow, oldHigh] = own(bounds, name) ?? [null, null];
    const [low, high] = own(exact.suggestedBounds, name) ?? [oldLow, oldHigh];
    const coarseLow = low === oldLow ? low : onGrid(stepsBelow(low!, step));
    const coarseHigh = high === oldHigh ? high : onGrid(stepsAbove(high!, step));
    if (own(exact.suggestedBounds, name)) suggested.push([name, [coarseLow, coarseHigh]]);

    if (low !== oldLow) point.push([name, coarseLow!]);
    else if (high !== oldHigh) point.push([name, coarseHigh!]);
    else
      point.push([
        name,
        Math.min(high ?? Infinity, Math.max(low ?? -Infinity, onGrid(Math.round(value / step)))),
      ]);
  }
  return { suggestedBounds: Object.fromEntries(suggested), point: Object.fromEntries(point) };
}
