// The smallest way out of a deadlock ends exactly where the other side's bounds or demands begin, so it would give
// them away. Where they are private, it is rounded outwards to a grid that depends on public figures alone.
import { powerOfTenIn } from '../../common/format';
import { own } from '../../common/own-keys';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { excessOver } from '../../common/ratio';
import type { Analysis, Deadlock } from '../../fgp/types';
import { withExtremes } from '../../problem/hidden-columns';
import { type Quantity, quantityReader } from '../../problem/quantities';
import type {
  Bounds,
  Demand,
  Interval,
  Point,
  ProblemFile,
  VariableEntry,
} from '../../problem/types';
import { limitsOf } from '../../problem/whole-numbers';
import { numericVariables } from '../../problem/parameters';

type WayOut = Pick<Deadlock, 'suggestedBounds' | 'point'>;

/** What the viewer knows already. */
interface PublicFigures {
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
function roundStep(most: number): number {
  const decade = powerOfTenIn(most);
  return decade * ([5, 2].find((multiple) => multiple * decade <= most) ?? 1);
}

const stepsBelow = (value: number, step: number): number => Math.floor(value / step - LEAST_ROOM);
const stepsAbove = (value: number, step: number): number => Math.ceil(value / step + LEAST_ROOM);
const figureAt = (steps: number, step: number): number =>
  Number((steps * step).toPrecision(12)) || 0;

function stepOf({ ranges, ideals }: PublicFigures, { name, type }: VariableEntry): number {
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
  for (const variable of numericVariables(known.problem)) {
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

/**
 * The most that one step of any decision moves a quantity that stands at `level`, so that no way of writing a demand
 * gives a finer grid than bounds have. A ratio moves more where its divisor is small.
 */
function stepOfQuantity(
  { ratio, extremes }: Quantity,
  level: number,
  x: number[],
  decisionSteps: number[],
): number {
  const steps = [...decisionSteps];
  const largestMove = ({ linear }: Quadratic): number =>
    Math.max(
      0,
      ...linear.map(({ variable, coefficient }) => Math.abs(coefficient) * steps[variable]),
    );
  for (const { of } of extremes) steps.push(Math.max(...of.map(largestMove)));
  const divisor = ratio.divisor ? valueOf(ratio.divisor, withExtremes(x, extremes)) : 1;
  return roundStep(largestMove(excessOver(ratio, level)) / divisor);
}

/** `exact` is what the way out at `point` makes of one party's `demands`. */
export function coarseDemands(
  known: PublicFigures,
  demands: Demand[],
  exact: Demand[],
  point: Point,
): Demand[] {
  const { variables } = known.problem;
  const read = quantityReader(known.problem);
  const x = variables.map(({ name }) => own(point, name)!);
  const decisionSteps = variables.map((variable) => stepOf(known, variable));

  function coarseSide(demand: Demand, side: 'min' | 'max'): number | undefined {
    const level = demand[side];
    const isAsItWas = demands.some((each) => each.on === demand.on && each[side] === level);
    if (level === undefined || isAsItWas) return level;
    const step = stepOfQuantity(read(demand.on), level, x, decisionSteps);
    // With a divisor of 0 there is no grid, and that side goes.
    if (!(step > 0 && step < Infinity)) return undefined;
    const coarse = figureAt((side === 'min' ? stepsBelow : stepsAbove)(level, step), step);
    // Most quantities can't be negative, and a least below 0 would only puzzle.
    return side === 'min' && level >= 0 ? Math.max(0, coarse) : coarse;
  }
  return exact
    .map((demand) => ({
      ...demand,
      min: coarseSide(demand, 'min'),
      max: coarseSide(demand, 'max'),
    }))
    .filter(({ min, max }) => min !== undefined || max !== undefined);
}
