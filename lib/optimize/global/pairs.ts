// Which products of two variables get a column in the relaxation. The objective's own need one. More make
// the LP larger, but allow the cuts that multiply a row by a variable.
import { curvedVariables, pairKey } from '../../common/quadratic';
import { functionsOf } from '../objective';
import type { Objective, Region } from '../types';

/** A product that has a column of its own. */
export interface Pair {
  first: number;
  second: number;
  column: number;
}

export interface Pairs {
  pairs: Pair[];
  columnOf(first: number, second: number): number | undefined;
}

/** Every pair gets a column if there are this few, or if that at most multiplies them by `growth`, up to `most`. */
const ALL_PAIRS = { few: 10, growth: 4, most: 1500 };
/** A row with more terms, such as a capacity that all products share, would need too many columns. */
const SHORT_ROW = 5;

export function choosePairs({ lower, rows }: Region, objective: Objective): Pairs {
  const byKey = new Map<number, Pair>();
  const add = (a: number, b: number): void => {
    const key = pairKey(a, b);
    if (byKey.has(key)) return;
    byKey.set(key, {
      first: Math.min(a, b),
      second: Math.max(a, b),
      column: lower.length + byKey.size,
    });
  };
  const addAll = (some: number[]): void => {
    for (const a of some) {
      for (const b of some) add(a, b);
    }
  };

  const products = functionsOf(objective).flatMap((q) => q.products);
  for (const { first, second } of products) add(first, second);
  const curved = curvedVariables(products);
  const all = (curved.length * (curved.length + 1)) / 2;
  const worthAll = Math.max(ALL_PAIRS.few, ALL_PAIRS.growth * (byKey.size - curved.length / 2));
  if (rows.length > 0 && all <= Math.min(worthAll, ALL_PAIRS.most)) addAll(curved);

  // With q ≤ b − a p, the product (b − a p − q) q ≥ 0 bounds the revenue p q by a concave function of q.
  const isCurved = new Set(curved);
  const shortRows = rows
    .map(({ terms }) => terms.map(({ variable }) => variable))
    .filter((row) => row.length <= SHORT_ROW && row.every((variable) => isCurved.has(variable)))
    .filter((row) => row.some((a) => row.some((b) => a < b && byKey.has(pairKey(a, b)))));
  for (const row of shortRows) addAll(row);

  return { pairs: [...byKey.values()], columnOf: (a, b) => byKey.get(pairKey(a, b))?.column };
}
