// Which terms can still change in a region. A step d that keeps its equations is found by projecting an arbitrary one r:
//   minimise |d − r|²  subject to  Ad = 0
// A term that has no slope and no curvature along d has none along any such step, but by a freak of r. So one solve does
// for all the terms that earlier levels have settled, each of which would otherwise take a level of its own.
import { zeros } from '../../common/arithmetic';
import { dot, gradientOf, largestCoefficient, termsOf, valueOf } from '../../common/quadratic';
import { type Ratio, standInAt } from '../../common/ratio';
import { minimise } from '../minimise';
import { isEquation } from '../region/region';
import { LEXIMIN } from '../tolerances';
import type { Region } from '../types';

/** `x` is a point of the region. In doubt, a term is said to move. */
export function movingTerms(region: Region, x: number[]): (term: Ratio) => boolean {
  const step = stepWithin(region);
  return (term) => {
    if (!step) return true;
    const q = standInAt(term, x);
    const slope = dot(termsOf(gradientOf(q, x)), step);
    const curvature = valueOf({ constant: 0, linear: [], products: q.products }, step);
    const size = largestCoefficient(q.linear, q.products);
    return Math.abs(slope) + Math.abs(curvature) > LEXIMIN.still * size;
  };
}

function stepWithin({ lower, upper, rows }: Region): number[] | null {
  const reach = lower.map((low, j) => (low < upper[j] ? Infinity : 0));
  const steps = {
    lower: reach.map((most) => -most),
    upper: reach,
    rows: rows.filter(isEquation).map(({ terms }) => ({ terms, lower: 0, upper: 0 })),
    steps: [],
  };
  const distance = {
    constant: 0,
    linear: reach.map((_, j) => ({ variable: j, coefficient: -2 * Math.sin((j + 1) ** 2) })),
    products: reach.map((_, j) => ({ first: j, second: j, coefficient: 1 })),
  };
  const found = minimise(
    steps,
    { terms: [distance], convex: true },
    { start: zeros(reach.length) },
  );
  return found.proved ? found.x : null;
}
