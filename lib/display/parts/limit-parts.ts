// A constraint as use: its amount as a percentage of its limit. A total is the total amount over the total limit.
import { formatPercent } from '../../common/format';
import { cellsOver } from '../../problem/sets';
import type { Limit } from '../../problem/totals/limits';
import { pickedAt } from '../../problem/totals/picks';
import type { ConstraintEntry, Point } from '../../problem/types';
import { quantityText } from '../measures';
import type { Context, Source } from './context';
import type { PartFigure, Place } from './part';

const HEADING = 'Overall';
export const TO_SPARE = 'to spare';

export const unitOfUse = ({ isFloor }: Limit): string =>
  isFloor ? '% of the minimum' : '% of the limit';

/** It is 100% only at the limit. */
function percentText(percent: number): string {
  return percent > 100 + 1e-4 && percent < 100.5 ? '>100%' : formatPercent(percent / 100);
}

export function limitSource(context: Context, entry: ConstraintEntry, limit: Limit): Source {
  const { problem, values, rounded, ends } = context;
  const { name = '', where } = entry;

  /** Whether a total must leave out cells where the rule doesn't apply. Undefined where there is no figure. */
  function needsMask({ at, over }: Place): boolean | undefined {
    if (!where) return false;
    const flags = cellsOver(problem, over).map((rest) =>
      values.at(where, ends[0], { ...at, ...rest }),
    );
    if (flags.every(Boolean)) return false;
    return flags.includes(1) && flags.every((flag) => flag === 0 || flag === 1) ? true : undefined;
  }

  function figureAt(place: Place): PartFigure | undefined {
    const { at, over } = place;
    const isTotal = over.length > 0;
    const isMasked = needsMask(place);
    if (isMasked === undefined) return undefined;
    const [amount, bound] = limit.sides(over, isMasked);
    // A share of a limit that is 0, or may be below it, says nothing. What is to spare does.
    const reach = ends.map((point) => values.at(bound, point, at) ?? NaN);
    const isShare = Math.min(...reach) >= 0 && Math.max(...reach) > 0;
    const [more, less] = limit.isFloor ? [amount, bound] : [bound, amount];
    const spare = less === '0' ? more : `${more} - ${less}`;
    const formula = isShare ? `100 * ${amount} / ${bound}` : spare;
    if ((isTotal && !isShare) || !values.isReadable(formula, at)) return undefined;

    const valueAt = (point: Point): number | undefined => values.at(formula, point, at);
    const label = context.labelAt(name, at, isTotal ? HEADING : undefined);
    const figure = {
      kind: 'quantity',
      on: pickedAt(problem, formula, at),
      valueAt,
      stateAt: isTotal ? undefined : (point: Point) => limit.stateAt(point, at),
    } as const;
    if (isShare) {
      const text = (value: number): string => percentText(value) + unitOfUse(limit).slice(1);
      return { ...figure, label, unit: unitOfUse(limit), text, bareText: percentText };
    }
    const quantity = rounded({ valueAt });
    function text(value: number): string {
      const size = quantityText(quantity, Math.abs(value));
      if (value > 0 || size === '0') return `${size} to spare`;
      return `${size} ${limit.isFloor ? 'short' : 'over'}`;
    }
    return { ...figure, label, unit: TO_SPARE, text, bareText: text };
  }

  return { totalHeading: () => HEADING, figureAt };
}
