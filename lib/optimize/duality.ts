// What duals prove. For a convex f with gradient g at x, and any row duals y, let r = g − Aᵀy be the
// reduced costs. Every point of the region then has
//   f ≥ f(x) − Σᵢ yᵢ (aᵢ·x − bᵢ) − Σⱼ rⱼ (xⱼ − sⱼ),
// where bᵢ and sⱼ are the sides that the signs of yᵢ and rⱼ point to. Each product is in the unit of
// f, whatever the units of the variables and rows, so no scaling can hide one. The bound holds for
// wrong duals too: it is then merely weak (Neumaier and Shcherbina, 2004).
import { zeros } from '../common/arithmetic';
import { addGradient, addTerms, dot, linearFunction, type Quadratic } from '../common/quadratic';
import { within } from './region/region';
import { BINDING, CANCELLED_COST, NO_DUAL, ON_SIDE } from './tolerances';
import type { Duals, Minimum, Multipliers, Objective, Region, Row } from './types';

/** The gradient of the Lagrangian, without the part that the variables' own bounds make up. */
export function reducedCosts(
  rows: Row[],
  { terms, caps = [] }: Objective,
  x: readonly number[],
  { weights, capWeights, rowDuals }: Omit<Multipliers, 'columnDuals'>,
): number[] {
  const reduced = zeros(x.length);
  terms.forEach((term, i) => addGradient(reduced, term, x, weights[i]));
  caps.forEach((cap, i) => addGradient(reduced, cap, x, capWeights[i]));
  rows.forEach((row, i) => addTerms(reduced, row.terms, -rowDuals[i]));
  return reduced;
}

/** The points of the region at which every side with a dual above `least` binds, as it does at each optimum. */
export function optimalFace(
  region: Region,
  { rowDuals, columnDuals }: Duals,
  least = NO_DUAL,
): Region {
  const { lower, upper } = region;
  const atLower = (dual: number, side: number): boolean => dual > least && side > -Infinity;
  const atUpper = (dual: number, side: number): boolean => dual < -least && side < Infinity;
  return {
    steps: region.steps,
    lower: lower.map((side, j) => (atUpper(columnDuals[j], upper[j]) ? upper[j] : side)),
    upper: upper.map((side, j) => (atLower(columnDuals[j], lower[j]) ? lower[j] : side)),
    rows: region.rows.map((row, i) => {
      if (atLower(rowDuals[i], row.lower)) return { ...row, upper: row.lower };
      return atUpper(rowDuals[i], row.upper) ? { ...row, lower: row.upper } : row;
    }),
  };
}

/** A part of the region that holds the point found, and every other that is as good. */
export function around(region: Region, { x, multipliers, ties }: Minimum): Region {
  if (!multipliers) return within(region, ties);
  // An answer that isn't exact can lie just off a side that it leans on, and must stay in the face.
  const ifOnSide = (dual: number, value: number, lower: number, upper: number): number =>
    Math.abs(value - (dual > 0 ? lower : upper)) <= ON_SIDE.minimum ? dual : 0;
  const columnDuals = x.map((value, j) =>
    ifOnSide(multipliers.columnDuals[j], value, region.lower[j], region.upper[j]),
  );
  const rowDuals = region.rows.map(({ terms, lower, upper }, i) =>
    ifOnSide(multipliers.rowDuals[i], dot(terms, x), lower, upper),
  );
  return optimalFace(region, { rowDuals, columnDuals }, BINDING);
}

export interface Evidence {
  x: readonly number[];
  /** One for each function. None is negative. */
  weights: readonly number[];
  rowDuals: readonly number[];
}

/**
 * How far the weighted sum of convex `functions` could fall below its value at `x`. Where a variable
 * has no limit, it is taken to move by `farthest` at most.
 */
export function optimalityGap(
  { lower, upper, rows }: Region,
  functions: Quadratic[],
  { x, weights, rowDuals }: Evidence,
  farthest: (variable: number) => number,
): number {
  const reduced = zeros(x.length);
  const size = zeros(x.length);
  functions.forEach((q, i) => addGradient(reduced, q, x, weights[i], size));

  let gap = 0;
  rows.forEach((row, i) => {
    const side = rowDuals[i] > 0 ? row.lower : row.upper;
    if (rowDuals[i] === 0 || !Number.isFinite(side)) return;
    gap += rowDuals[i] * (dot(row.terms, x) - side);
    addGradient(reduced, linearFunction(row.terms), x, -rowDuals[i], size);
  });
  reduced.forEach((cost, j) => {
    if (Math.abs(cost) <= CANCELLED_COST * size[j]) return;
    const room = cost > 0 ? x[j] - lower[j] : upper[j] - x[j];
    gap += Math.abs(cost) * (room < Infinity ? room : farthest(j));
  });
  return Math.max(0, gap);
}
