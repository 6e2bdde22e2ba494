// An elastic program (elastic.ts) in which some of the rows that may widen are on ratios:
//   minimise Σ p e  subject to  x in S,  g(x) ≤ e,  N(x) / D(x) ≤ most + e,  e ≥ 0
// The product e × D makes it nonconvex. LPs that each hold D at its last value lead to a corner, as in the method of
// Crouzeix, Ferland and Schaible (1985). The optimum may also lie along an edge, so a global search follows.
import { sum } from '../../common/arithmetic';
import { linearFunction, plus, termsOf, times, valueOf } from '../../common/quadratic';
import { excessOver, type Ratio } from '../../common/ratio';
import { farthestApart, FEASIBLE, minimise, type Region } from '../../optimize';
import { proposalBudget } from '../budgets';
import { APART } from '../tolerances';
import { cheapestPoint, type Elastic, elasticProgram, normalElastic, wideningsAt } from './elastic';

/** LPs on the way to a corner. */
const MOST_STEPS = 12;
/** In cost: what the global search must gain on a corner. */
const WORTH_LEAVING_CORNER = 1e-5;
/** In cost: a widening that may be only that search's imprecision. */
const SLIVER = 5e-3;
/** The widening of a ratio whose divisor is 0, which no figure would admit. */
const GIVEN_UP = 1e7;
/** The global search follows a ratio at least this far from 0. */
const REACH = 2;

/** Scaled so that it stays within about 1 of 0, and its divisor is at most about 1. */
type Scaled = Required<Omit<Ratio, 'leastDivisor'>>;

export interface ElasticRatio {
  /** The cells of one demand, which widen together. */
  quantities: Scaled[];
  most: number;
  price: number;
}

export interface Elastics {
  linear: Elastic[];
  ratios: ElasticRatio[];
}

/** The point of the region whose widenings cost least. `known` are some points of it. */
export function cheapestWithRatios(region: Region, rows: Elastics, known: number[][]): number[] {
  const corner = cornerFrom(region, rows, cheapestOf(rows, known));
  const searched = searchFrom(region, rows, corner);
  if (costAt(rows, searched) > costAt(rows, corner) - WORTH_LEAVING_CORNER) return corner;

  // Otherwise a party that has taken its part could be asked for a sliver more, again and again.
  const costs = costsAt(rows, searched);
  const dearerIfSliver = <Row extends { price: number }>(row: Row, k: number): Row =>
    costs[k] < SLIVER ? { ...row, price: 2 * row.price } : row;
  const dearer = {
    linear: rows.linear.map(dearerIfSliver),
    ratios: rows.ratios.map((row, k) => dearerIfSliver(row, rows.linear.length + k)),
  };
  const clean = cornerFrom(region, dearer, searched);
  return costAt(rows, clean) <= sum(costs) + WORTH_LEAVING_CORNER ? clean : searched;
}

/** The least figure that the ratio's demand could be widened to, and admit `y`. */
function levelAt({ quantities, most }: ElasticRatio, y: number[]): number {
  const levels = quantities.map((quantity) => {
    const [numerator, divisor] = [quantity.numerator, quantity.divisor].map((q) => valueOf(q, y));
    if (divisor > FEASIBLE) return numerator / divisor;
    return numerator > FEASIBLE ? GIVEN_UP : most;
  });
  return Math.max(most, ...levels);
}

function costsAt({ linear, ratios }: Elastics, y: number[]): number[] {
  return [
    ...wideningsAt(linear, y).map((widening, k) => linear[k].price * widening),
    ...ratios.map((ratio) => ratio.price * (levelAt(ratio, y) - ratio.most)),
  ];
}

const costAt = (rows: Elastics, y: number[]): number => sum(costsAt(rows, y));

/** The last of those that cost least. */
function cheapestOf(rows: Elastics, points: number[][]): number[] {
  const costs = points.map((y) => costAt(rows, y));
  return points[costs.lastIndexOf(Math.min(...costs))];
}

/** Linear rows with the same widening at `y`, and the same slope. */
function linearisedAt(ratio: ElasticRatio, y: number[]): Elastic {
  const { quantities, most, price } = ratio;
  const hasValue = ({ divisor }: Scaled): boolean => valueOf(divisor, y) > FEASIBLE;
  const level = levelAt({ ...ratio, quantities: quantities.filter(hasValue) }, y);
  const excesses = quantities.map((quantity) =>
    hasValue(quantity)
      ? plus(times(excessOver(quantity, level), 1 / valueOf(quantity.divisor, y)), level - most)
      : excessOver(quantity, most),
  );
  return normalElastic({ excesses, price });
}

/** It is no worse than `start`. */
function cornerFrom(region: Region, rows: Elastics, start: number[]): number[] {
  const visited = [start];
  for (let step = 0; step < MOST_STEPS; step++) {
    const y = visited.at(-1)!;
    const linearised = rows.ratios.map((ratio) => linearisedAt(ratio, y));
    const next = cheapestPoint(region, [...rows.linear, ...linearised], y);
    const isSettled = visited.some((earlier) => farthestApart(earlier, next) <= APART);
    visited.push(next);
    if (isSettled) break;
  }
  return cheapestOf(rows, visited);
}

/** Each ratio gets more columns: a divisor d for each cell, and the level t that it is widened to, with N − t d ≤ 0. */
function searchFrom(region: Region, rows: Elastics, y: number[]): number[] {
  const { cost, ...program } = elasticProgram(region, rows.linear);
  const start = [...y, ...wideningsAt(rows.linear, y)];
  const affordable = costAt(rows, y);
  /** Its span is stretched to hold its first value. */
  function addColumn(value: number, price: number, lower: number, upper: number): number {
    cost.push(price);
    program.lower.push(Math.min(value, lower));
    program.upper.push(Math.max(value, upper));
    return start.push(value) - 1;
  }
  const caps = rows.ratios.flatMap((ratio) => {
    const { quantities, most, price } = ratio;
    const d = quantities.map(({ divisor }) => addColumn(Math.max(0, valueOf(divisor, y)), 0, 0, 1));
    const [lowest, highest] = [Math.max(most, -REACH), Math.min(most + affordable, REACH)];
    const t = addColumn(levelAt(ratio, y), price, lowest, highest);
    return quantities.map(({ numerator, divisor }, k) => {
      const terms = [...divisor.linear, { variable: d[k], coefficient: -1 }];
      program.rows.push({ terms, lower: -divisor.constant, upper: -divisor.constant });
      return { ...numerator, products: [{ first: d[k], second: t, coefficient: -1 }] };
    });
  });
  const found = minimise(
    program,
    { terms: [linearFunction(termsOf(cost))], caps },
    { start, budget: proposalBudget(region), gap: WORTH_LEAVING_CORNER / 10 },
  );
  return found.x.slice(0, y.length);
}
