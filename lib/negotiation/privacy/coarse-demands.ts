// What a deadlock tells of demands where bounds are private. A demand's way out is rounded, like that of a bound. Many
// demands on the same decisions could still serve as the marks of a ruler, since those that clash or must be widened
// begin just where something private does. So such a crowd is answered as one, from the coarse grid alone.
import { clamp, sum } from '../../common/arithmetic';
import { own } from '../../common/own-keys';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { divisorAt, excessOver } from '../../common/ratio';
import type { Demands, DemandSide } from '../../fgp/types';
import { withExtremes } from '../../problem/hidden-columns';
import { numericVariables } from '../../problem/parameters';
import { type Quantity, quantityReader } from '../../problem/quantities';
import type { Demand, Point, ProblemFile } from '../../problem/types';
import { limitsOf } from '../../problem/whole-numbers';
import {
  figureAt,
  type PublicFigures,
  roundStep,
  stepOf,
  stepsAbove,
  stepsBelow,
} from './coarse-way-out';
import { expanded } from '../../problem/expanded';

/** More of one party's demands than this, linked by the decisions that they share, are a crowd. */
const MOST_TOLD_APART = 3;

type Side = 'min' | 'max';

interface Grouped {
  demand: Demand;
  quantity: Quantity;
  /** Those that are told of together: its crowd, or else itself alone. */
  group: Demand[];
}

/** A plan that is known to within `margins`, and the grid's `steps`. Each has an entry for every decision. */
interface RoughPlan {
  x: number[];
  margins: number[];
  steps: number[];
}

function grouped(problem: ProblemFile, demands: Demand[]): Grouped[] {
  const read = quantityReader(problem);
  const quantities = demands.map(({ on }) => read(on));
  let labels = demands.map((_, i) => i);
  const firstUser = new Map<number, number>();
  for (const [i, { decisions }] of quantities.entries())
    for (const decision of decisions) {
      if (!firstUser.has(decision)) firstUser.set(decision, i);
      const [mine, theirs] = [labels[i], labels[firstUser.get(decision)!]];
      if (mine !== theirs) labels = labels.map((label) => (label === mine ? theirs : label));
    }
  return demands.map((demand, i) => {
    const linked = demands.filter((_, k) => labels[k] === labels[i]);
    const group = linked.length > MOST_TOLD_APART ? linked : [demand];
    return { demand, quantity: quantities[i], group };
  });
}

/** A crowd that has a part in the clash is named whole. `clashing` are sides of `demands`. */
export function coarseClash(
  problem: ProblemFile,
  demands: Demands,
  clashing: DemandSide[],
): DemandSide[] {
  return [...new Set(clashing.map(({ party }) => party))].flatMap((party) => {
    const named = clashing.filter((side) => side.party === party);
    const isNamed = (demand: Demand): boolean => named.some(({ on }) => on === demand.on);
    const crowded = grouped(problem, demands[party])
      .filter(({ group }) => group.length > 1 && group.some(isNamed))
      .map(({ demand }) => demand);
    return [
      ...named.filter(({ on }) => !crowded.some((demand) => demand.on === on)),
      ...crowded.flatMap(({ on, min, max }) => [
        ...(min === undefined ? [] : [{ party, on, side: 'low' as const, value: min }]),
        ...(max === undefined ? [] : [{ party, on, side: 'high' as const, value: max }]),
      ]),
    ];
  });
}

/** How far a linear part of a quantity moves when the decisions move by `moves`. `combine` takes the moves of its terms. */
function moverOf(
  { extremes }: Quantity,
  moves: number[],
  combine: (moves: number[]) => number,
): (part: Quadratic) => number {
  const all = [...moves];
  const moveOf = ({ linear }: Quadratic): number =>
    combine(linear.map(({ variable, coefficient }) => Math.abs(coefficient) * all[variable]));
  for (const { of } of extremes) all.push(Math.max(...of.map(moveOf)));
  return moveOf;
}

/** That side of a demand, widened to admit every plan near `x`. Undefined if it must go, as where a divisor reaches 0. */
function widened(
  { demand, quantity }: Grouped,
  side: Side,
  { x, margins, steps }: RoughPlan,
): number | undefined {
  const { ratio, extremes } = quantity;
  const marginOf = moverOf(quantity, margins, sum);
  const columns = withExtremes(x, extremes);
  const divisor = divisorAt(ratio, columns);
  const leastDivisor = divisor - (ratio.divisor ? marginOf(ratio.divisor) : 0);
  if (!(leastDivisor > 0)) return undefined;

  const level = valueOf(ratio.numerator, columns) / divisor;
  const excess = excessOver(ratio, level);
  const outwards = side === 'min' ? -1 : 1;
  const farthest = level + (outwards * marginOf(excess)) / leastDivisor;
  if (outwards * (demand[side]! - farthest) >= 0) return demand[side];

  // The most that one step of any decision moves it, so that no way of writing it gives a finer grid than bounds have.
  const largestMove = moverOf(quantity, steps, (moves) => Math.max(0, ...moves));
  const step = roundStep(largestMove(excess) / divisor);
  if (!(step > 0 && step < Infinity)) return undefined;
  const coarse = figureAt((side === 'min' ? stepsBelow : stepsAbove)(farthest, step), step);
  // Most quantities can't be negative, and a least below 0 would only puzzle.
  return side === 'min' && farthest >= 0 ? Math.max(0, coarse) : coarse;
}

/** All that the nearest point of the grid tells of a plan. No plan is beyond a decision's limits. */
function cellOf(problem: ProblemFile, { x, steps }: RoughPlan): RoughPlan {
  const ends = numericVariables(problem).map((variable, j) => {
    const { min, max } = limitsOf(variable);
    const nearest = Math.round(x[j] / steps[j]) * steps[j];
    const half = variable.type ? Math.floor(steps[j] / 2) : steps[j] / 2;
    return [nearest - half, nearest + half].map((end) => clamp(end, min, max));
  });
  return {
    x: ends.map(([low, high]) => (low + high) / 2),
    margins: ends.map(([low, high]) => (high - low) / 2),
    steps,
  };
}

/** `exact` is what the way out at `point` makes of one party's `demands`. */
export function coarseDemands(
  known: PublicFigures,
  demands: Demand[],
  exact: Demand[],
  point: Point,
): Demand[] {
  const { problem } = known;
  const plan = {
    x: expanded(problem).variables.map(({ name }) => own(point, name)!),
    margins: expanded(problem).variables.map(() => 0),
    steps: expanded(problem).variables.map((variable) => stepOf(known, variable)),
  };
  const cell = cellOf(problem, plan);
  const stands = (demand: Demand, side: Side): boolean =>
    demand[side] === undefined ||
    exact.some((each) => each.on === demand.on && each[side] === demand[side]);
  const moved = new Set(demands.filter((each) => !stands(each, 'min') || !stands(each, 'max')));

  function coarseSide(each: Grouped, side: Side): number | undefined {
    const { demand, group } = each;
    if (demand[side] === undefined || !group.some((it) => moved.has(it))) return demand[side];
    if (group.length > 1) return widened(each, side, cell);
    return stands(demand, side) ? demand[side] : widened(each, side, plan);
  }
  return grouped(problem, demands)
    .map((each) => ({
      on: each.demand.on,
      min: coarseSide(each, 'min'),
      max: coarseSide(each, 'max'),
    }))
    .filter(({ min, max }) => min !== undefined || max !== undefined);
}
