// What a deadlock tells of demands where bounds are private. A demand's way out is rounded, like that of a bound. Many
// demands on the same decisions could still serve as the marks of a ruler, since those that clash or must be widened
// begin just where something private does. So such a crowd is answered as one, from the coarse grid alone.
import { clamp, sum, zeros } from '../../common/arithmetic';
import { own } from '../../common/own-keys';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { divisorAt, excessOver } from '../../common/ratio';
import type { Demands, DemandSide } from '../../fgp/types';
import { demandReaderOf } from '../../problem/demands';
import { expanded } from '../../problem/expanded';
import { withExtremes } from '../../problem/hidden-columns';
import type { Quantity } from '../../problem/quantities';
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

/** More of one party's demands than this, linked by the decisions that they share, are a crowd. */
const MOST_TOLD_APART = 3;

type Side = 'min' | 'max';

interface Grouped {
  demand: Demand;
  /** One for each of its cells. */
  quantities: Quantity[];
  /** The demands that are told of together, itself among them. Empty if it is in no crowd. */
  crowd: Demand[];
}

/** A plan that is known to within `margins`, and the grid's `steps`. Each has an entry for every decision. */
interface RoughPlan {
  x: number[];
  margins: number[];
  steps: number[];
}

/** For each quantity, a number that it shares with those that it is linked to by their decisions. */
function linksAmong(quantities: Quantity[]): number[] {
  const above = quantities.map((_, i) => i);
  function topOf(i: number): number {
    while (above[i] !== i) i = above[i] = above[above[i]];
    return i;
  }
  const firstUser = new Map<number, number>();
  for (const [i, { decisions }] of quantities.entries())
    for (const decision of decisions) {
      if (!firstUser.has(decision)) firstUser.set(decision, i);
      above[topOf(i)] = topOf(firstUser.get(decision)!);
    }
  return above.map((_, i) => topOf(i));
}

/** Each cell of a demand over sets could be a mark, so it is cells that are counted. */
function grouped(problem: ProblemFile, party: string, demands: Demand[]): Grouped[] {
  const reader = demandReaderOf(problem);
  const quantities = demands.map((demand) =>
    reader.read(demand, party).cells.map(({ quantity }) => quantity),
  );
  const links = linksAmong(quantities.flat());
  const sizes = zeros(links.length);
  for (const link of links) sizes[link]++;
  const crowds = quantities.map(
    ({ length }) => new Set(links.splice(0, length).filter((it) => sizes[it] > MOST_TOLD_APART)),
  );
  return demands.map((demand, i) => ({
    demand,
    quantities: quantities[i],
    crowd: demands.filter((_, k) => [...crowds[i]].some((link) => crowds[k].has(link))),
  }));
}

/** A crowd that has a part in the clash is named whole, with no cell. `clashing` are sides of `demands`. */
export function coarseClash(
  problem: ProblemFile,
  demands: Demands,
  clashing: DemandSide[],
): DemandSide[] {
  return [...new Set(clashing.map(({ party }) => party))].flatMap((party) => {
    const named = clashing.filter((side) => side.party === party);
    const isNamed = (demand: Demand): boolean => named.some(({ on }) => on === demand.on);
    const crowded = grouped(problem, party, demands[party])
      .filter(({ crowd }) => crowd.some(isNamed))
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
  const ofExtremes: number[] = [];
  const moveAt = (column: number): number => moves[column] ?? ofExtremes[column - moves.length];
  const moveOf = ({ linear }: Quadratic): number =>
    combine(linear.map(({ variable, coefficient }) => Math.abs(coefficient) * moveAt(variable)));
  for (const { of } of extremes) ofExtremes.push(Math.max(...of.map(moveOf)));
  return moveOf;
}

/** That side of a demand, widened to admit every plan near `x`. Undefined if it must go, as where a divisor reaches 0. */
function widened({ demand, quantities }: Grouped, side: Side, plan: RoughPlan): number | undefined {
  const figures = quantities.map((quantity) => widenedFor(demand, quantity, side, plan));
  return figures.every((figure) => figure !== undefined) ? Math[side](...figures) : undefined;
}

function widenedFor(
  demand: Demand,
  quantity: Quantity,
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
  const ends = expanded(problem).variables.map((variable, j) => {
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
  party: string,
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
    const { demand, crowd } = each;
    if (demand[side] === undefined) return undefined;
    if (crowd.some((it) => moved.has(it))) return widened(each, side, cell);
    return stands(demand, side) ? demand[side] : widened(each, side, plan);
  }
  return grouped(problem, party, demands)
    .map((each) => ({
      on: each.demand.on,
      min: coarseSide(each, 'min'),
      max: coarseSide(each, 'max'),
    }))
    .filter(({ min, max }) => min !== undefined || max !== undefined);
}
