import { curvedVariables, gradientOf, pairKey, zeros } from '../quadratic';
import type { Box, Goal, LinearTerm, Quadratic, Region, Row } from '../types';

/** A product that has a column of its own. */
export interface Pair {
  first: number;
  second: number;
  column: number;
}

/**
 * A goal made linear by a column for each product. The columns are the variables, the pairs, and then the levels: one
 * for the largest term, or for each curve its argument and its value.
 */
export interface Lifting {
  region: Region;
  goal: Goal;
  pairs: Pair[];
  /** The variables that are in a pair. */
  curved: number[];
  columnOf(first: number, second: number): number | undefined;
  firstLevel: number;
  cost: number[];
  /** Added to the cost. */
  offset: number;
  /** The region's rows, then one for each of `functions`. */
  rows: Row[];
  /** The caps, then the terms unless a lone term is the cost itself. */
  functions: Quadratic[];
}

export function lift(region: Region, goal: Goal): Lifting {
  const { terms, curves, caps = [] } = goal;
  const count = region.lower.length;
  const byKey = new Map<number, Pair>();
  const addPair = (first: number, second: number): void => {
    if (!byKey.has(pairKey(first, second)))
      byKey.set(pairKey(first, second), { first, second, column: count + byKey.size });
  };
  for (const { products } of [...terms, ...caps])
    for (const { first, second } of products) addPair(first, second);
  // Where most products occur, the rest are worth a column too: cuts that multiply whole rows need them all.
  const curved = curvedVariables([...terms, ...caps].flatMap(({ products }) => products));
  const all = (curved.length * (curved.length + 1)) / 2;
  if (
    region.rows.length > 0 &&
    all <= Math.max(10, 4 * (byKey.size - curved.length / 2)) &&
    all <= 1500
  ) {
    for (const first of curved)
      for (const second of curved) if (first <= second) addPair(first, second);
  }

  const columnOf = (first: number, second: number): number | undefined =>
    byKey.get(pairKey(first, second))?.column;
  const linearised = ({ linear, products }: Quadratic): LinearTerm[] => [
    ...linear,
    ...products.map(({ first, second, coefficient }) => ({
      variable: columnOf(first, second)!,
      coefficient,
    })),
  ];
  const under = (q: Quadratic, level?: number): Row => ({
    terms:
      level === undefined
        ? linearised(q)
        : [...linearised(q), { variable: level, coefficient: -1 }],
    lower: -Infinity,
    upper: -q.constant,
  });
  const firstLevel = count + byKey.size;
  const lone = terms.length === 1 && !curves && goal.floor === undefined;
  const levels = lone ? [] : (curves?.flatMap(() => [0, 1]) ?? [1]);
  return {
    region,
    goal,
    pairs: [...byKey.values()],
    curved,
    columnOf,
    firstLevel,
    cost: lone
      ? gradientOf({ constant: 0, linear: linearised(terms[0]), products: [] }, zeros(firstLevel))
      : [...zeros(firstLevel), ...levels],
    offset: lone ? terms[0].constant : 0,
    rows: [
      ...region.rows,
      ...caps.map((cap) => under(cap)),
      ...(lone ? [] : terms.map((term, i) => under(term, firstLevel + (curves ? 2 * i : 0)))),
    ],
    functions: lone ? caps : [...caps, ...terms],
  };
}

function productRange({ lower, upper }: Box, first: number, second: number): [number, number] {
  const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);
  const [a, b] = [times(lower[first], lower[second]), times(lower[first], upper[second])];
  const [c, d] = [times(upper[first], lower[second]), times(upper[first], upper[second])];
  const least = Math.min(a, b, c, d);
  return [first === second ? Math.max(0, least) : least, Math.max(a, b, c, d)];
}

/** The least and the most that `q` could be in the box, term by term. */
export function rangeOver(box: Box, { constant, linear, products }: Quadratic): [number, number] {
  let [least, most] = [constant, constant];
  const add = (coefficient: number, [low, high]: [number, number]): void => {
    least += coefficient * (coefficient > 0 ? low : high);
    most += coefficient * (coefficient > 0 ? high : low);
  };
  for (const { variable, coefficient } of linear)
    add(coefficient, [box.lower[variable], box.upper[variable]]);
  for (const { first, second, coefficient } of products)
    add(coefficient, productRange(box, first, second));
  return [least, most];
}

/** Bounds on every column, for the variables in `box`. */
export function columnBox({ pairs, goal, cost, firstLevel }: Lifting, box: Box): Box {
  const [lower, upper] = [[...box.lower], [...box.upper]];
  const add = (low: number, high: number): void => {
    lower.push(low);
    upper.push(Math.max(low, high));
  };
  for (const { first, second } of pairs) add(...productRange(box, first, second));
  if (cost.length === firstLevel) return { lower, upper };

  // A hair under the floor, since that was itself computed.
  const floor = (goal.floor ?? -Infinity) - 1e-9;
  const ranges = goal.terms
    .map((term) => rangeOver(box, term))
    .map(([least, most]) => [Math.max(least, floor), most]);
  if (!goal.curves)
    add(Math.max(...ranges.map(([least]) => least)), Math.max(...ranges.map(([, most]) => most)));
  goal.curves?.forEach((curve, i) => {
    const [least, most] = ranges[i];
    add(least, most);
    add(
      least > -Infinity ? curve.value(least) : least,
      most < Infinity ? curve.value(Math.max(least, most)) : most,
    );
  });
  return { lower, upper };
}
