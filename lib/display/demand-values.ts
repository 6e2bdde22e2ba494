// What a demand is on, as it stands in a plan. Over sets, that is its tightest cell.
import type { DemandQuantity } from '../problem/demands';
import type { Demand, Point } from '../problem/types';
import { quantityOf } from './demands';
import type { DisplayModel } from './display-model';
import { measureText, rounder } from './measures';
import { greatestBy } from '../common/arithmetic';

/** "480 h", or over sets "480 h (Feb) at its tightest". With no least or most yet, it gives both extremes. */
export function demandValueText(
  { on, min, max }: Demand,
  { cells, valuesAt }: DemandQuantity,
  display: DisplayModel,
  plan: Point,
): string {
  const values = valuesAt(plan);
  const { unit } = quantityOf(on, display);
  const textOf = (k: number): string =>
    measureText(rounder(display)({ unit, valueAt: (point) => valuesAt(point)[k] }), plan);
  const known = [...values.keys()].filter((k) => !Number.isNaN(values[k]));
  if (cells.length === 0 || !cells[0].at || known.length === 0) return textOf(0);

  const leastBy = (room: (value: number) => number): number =>
    greatestBy(known, (k) => -room(values[k]))!;
  const named = (k: number): string => `${textOf(k)} (${display.cellLabel(cells[k].at)})`;
  if (min === undefined && max === undefined)
    return `from ${named(leastBy((value) => value))} to ${named(leastBy((value) => -value))}`;
  const tightest = leastBy((value) =>
    Math.min(value - (min ?? -Infinity), (max ?? Infinity) - value),
  );
  return `${named(tightest)} at its tightest`;
}
