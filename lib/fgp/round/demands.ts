// Parley's step 5, beyond the paper: demands narrow S, as bounds do. With q = N / D, and D = 1 where it is linear,
//   q ≥ least  is the row  N − least × D ≥ 0,   and   q ≤ most  is  N − most × D ≤ 0.
// They say the same wherever D is above 0, so a divisor that can fall below 0 on S is refused.
// A demand over sets has such a row for each of its cells, all with the same least or most.
import { CANCELLED_SHARE, sum, unsignedZero } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { powerOfTenIn } from '../../common/format';
import { own } from '../../common/own-keys';
import {
  dot,
  largestCoefficient,
  linearFunction,
  magnitudeOf,
  normalised,
  roundingAt,
  valueOf,
} from '../../common/quadratic';
import { excessOver, type Ratio, ratioAt } from '../../common/ratio';
import { quote } from '../../common/wording';
import {
  FEASIBLE,
  rangeOver,
  type Region,
  type Row,
  scaleQuadratic,
  solveQp,
} from '../../optimize';
import { type DemandCell, demandReaderOf, forCell } from '../../problem/demands';
import { withColumnsForCells } from '../../problem/demand-columns';
import type { Demand, Problem } from '../../problem/types';
import { modelBudget } from '../budgets';
import type { Demands, DemandSide } from '../types';
import type { DemandEnd, ScaledProblem } from './scaled-problem';

/** An end at one of its cells, which is one row. */
export type DemandRow = Omit<DemandEnd, 'cells'> & DemandCell<Ratio>;

/** In scaled units. A plan this little outside a demand is on it. */
const NO_BREACH = 1e-11;
/** Of a figure that is suggested for a demand. */
const FIGURE_DIGITS = 12;

/**
 * In the order of the parties, whatever order they were given in. Their columns are those of the problem that comes with
 * them, which has more where a demand brings a max, a min or an abs. Refuses an unknown party, and a faulty demand.
 */
export function demandEndsOf(
  problem: Problem,
  demands: Demands,
): { problem: Problem; demandEnds: DemandEnd[] } {
  const unknown = Object.keys(demands).find((id) => !problem.parties.some((it) => it.id === id));
  if (unknown !== undefined)
    throw new ParleyError('invalid', `There is no party ${quote(unknown)}.`, `demands.${unknown}`);
  const read = problem.parties.flatMap(({ id: party }) =>
    demandReaderOf(problem.file)
      .readAll(own(demands, party) ?? [], party, `demands.${party}`)
      .map(({ demand, cells }, index) => ({ ...demand, party, index, cells })),
  );
  const extended = withColumnsForCells(problem, read);
  const demandEnds = read.flatMap(({ party, on, index, min, max }, k): DemandEnd[] => {
    const shared = { party, on, index, cells: extended.cells[k] };
    return [
      ...(min === undefined ? [] : [{ ...shared, side: 'low' as const, value: min }]),
      ...(max === undefined ? [] : [{ ...shared, side: 'high' as const, value: max }]),
    ];
  });
  return { problem: extended.problem, demandEnds };
}

/** In the order in which they follow the rows of S. */
export function demandRowsOf(ends: DemandEnd[]): DemandRow[] {
  return ends.flatMap(({ cells, ...end }) => cells.map((cell) => ({ ...end, ...cell })));
}

export function sideOf({ party, on, at, side, value }: DemandRow): DemandSide {
  return { party, on, ...(at && { at }), side, value };
}

/** In the problem's own units. */
export function rowOf({ quantity, side, value }: DemandRow): Row {
  const { linear, constant } = excessOver(quantity, value);
  const written = new Map(quantity.numerator.linear.map((it) => [it.variable, it.coefficient]));
  return {
    // In 0.3 x − 0.1 × 3 x, rounding leaves a term.
    terms: linear.filter(
      ({ variable, coefficient }) =>
        Math.abs(coefficient) > CANCELLED_SHARE * Math.abs(written.get(variable) ?? 0),
    ),
    lower: side === 'low' ? -constant : -Infinity,
    upper: side === 'high' ? -constant : Infinity,
    rounding: 0,
  };
}

/** How far the plan `x` is outside a row, in the largest of its scaled terms: 0 on it, and negative within. */
function rowBreach({ scaling }: ScaledProblem, row: DemandRow, x: readonly number[]): number {
  const { terms, lower, upper } = rowOf(row);
  const activity = dot(terms, x);
  const breach = Math.max(lower - activity, activity - upper);
  const noise = roundingAt(linearFunction(terms), x);
  const size = largestCoefficient(scaleQuadratic(scaling, linearFunction(terms)).linear);
  return Math.abs(breach) <= noise ? 0 : breach / (size || 1);
}

/** The row of an end that the plan `x` breaks most, or else comes nearest to. An end may have none. */
export function tightestRow(
  scaledProblem: ScaledProblem,
  end: DemandEnd,
  x: readonly number[],
): { row?: DemandRow; breach: number } {
  return demandRowsOf([end])
    .map((row) => ({ row, breach: rowBreach(scaledProblem, row, x) }))
    .reduce<ReturnType<typeof tightestRow>>((a, b) => (b.breach > a.breach ? b : a), {
      breach: -Infinity,
    });
}

/** Of some figures for an end, the one that asks least. */
export function loosest({ side }: DemandEnd, figures: number[]): number {
  return Math[side === 'low' ? 'min' : 'max'](...figures);
}

/** Its value in the plan `x`, or null where its divisor is 0. */
export function quantityAt(quantity: Ratio, x: readonly number[]): number | null {
  const { divisor } = quantity;
  return divisor && valueOf(divisor, x) <= roundingAt(divisor, x) ? null : ratioAt(quantity, x);
}

/** Whole lists, for the parties that have one of the `moved` ends. An end that is moved to null is given up. */
export function demandsWith(ends: DemandEnd[], moved: Map<DemandEnd, number | null>): Demands {
  const lists = new Map([...moved.keys()].map(({ party }) => [party, new Map<number, Demand>()]));
  for (const end of ends) {
    const value = moved.has(end) ? moved.get(end)! : end.value;
    const list = lists.get(end.party);
    if (value === null || !list) continue;
    const key = end.side === 'low' ? 'min' : 'max';
    list.set(end.index, { on: end.on, ...list.get(end.index), [key]: value });
  }
  return Object.fromEntries([...lists].map(([party, list]) => [party, [...list.values()]]));
}

/** Whole lists that admit the plan `x`, for just the parties whose demands don't. */
export function demandsAdmitting(scaledProblem: ScaledProblem, x: readonly number[]): Demands {
  const { demandEnds } = scaledProblem;
  const moved = new Map<DemandEnd, number | null>();
  for (const end of demandEnds) {
    const figures = demandRowsOf([end])
      .filter((row) => rowBreach(scaledProblem, row, x) > NO_BREACH)
      .map((row) => figureAdmitting(row, x));
    if (figures.length > 0)
      moved.set(end, figures.every((figure) => figure !== null) ? loosest(end, figures) : null);
  }
  return demandsWith(demandEnds, moved);
}

/** Its value in the plan, rounded outwards unless all that rounding would drop is the noise of arithmetic. */
function figureAdmitting({ quantity, side }: DemandRow, x: readonly number[]): number | null {
  const value = quantityAt(quantity, x);
  if (value === null) return null;
  const tidy = (figure: number): number => unsignedZero(Number(figure.toPrecision(FIGURE_DIGITS)));
  const excessAt = (figure: number): number => valueOf(excessOver(quantity, figure), x);
  const noise = Number.EPSILON * magnitudeOf(excessOver(quantity, value), x);
  const exact = [0, tidy(value)].find((figure) => Math.abs(excessAt(figure)) <= noise);
  const lastDigit = powerOfTenIn(Math.abs(value)) / 10 ** (FIGURE_DIGITS - 1);
  const outwards = side === 'low' ? -1 : 1;
  if (exact !== undefined || outwards * (tidy(value) - value) >= 0) return exact ?? tidy(value);
  return tidy(value + outwards * lastDigit);
}

/** S, from a region whose last rows are the demands of `scaledProblem`. */
export function withoutDemands({ demandEnds }: ScaledProblem, region: Region): Region {
  const added = sum(demandEnds.map(({ cells }) => cells.length));
  return added === 0 ? region : { ...region, rows: region.rows.slice(0, -added) };
}

/** `scaledProblem` has no demands yet. */
export function refuseNegativeDivisor(
  { problem, scaling, region, unscaled }: ScaledProblem,
  { party, index, on, at, quantity: { divisor } }: DemandRow,
): void {
  if (!divisor || rangeOver(unscaled.region, divisor)[0] >= 0) return;
  const scaled = normalised(scaleQuadratic(scaling, divisor));
  const least = solveQp(region, scaled, { budget: modelBudget() });
  if (
    least.status === 'optimal' &&
    valueOf(scaled, least.x) >= -FEASIBLE * magnitudeOf(scaled, least.x)
  )
    return;
  throw new ParleyError(
    'invalid',
    `The demand on ${quote(on)}${forCell(problem.file, at)}: what it divides by is below 0 in some plans, where a least would turn into a most. Multiply it out: for a / b at least 2, demand that a - 2 b is at least 0.`,
    `demands.${party}[${index}].on`,
  );
}
