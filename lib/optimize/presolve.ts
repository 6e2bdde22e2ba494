import { largestCoefficient, mergeTerms } from './quadratic';
import { normalRow } from './region';
import type { Goal, LinearTerm, Minimum, ProductTerm, Quadratic, Region, Row } from './types';

/** A problem in the variables that can still move. */
export interface Reduced {
  region: Region;
  goal: Goal;
  reduce(x: readonly number[]): number[];
  expand(y: readonly number[]): number[];
  restore(found: Minimum): Minimum;
}

/** Narrower than this, a variable is fixed. */
const PINNED = 1e-11;

/** Puts in the values of fixed variables, and drops the rows that are left with nothing to say. */
export function presolve(region: Region, goal: Goal): Reduced {
  const { lower, upper } = region;
  const moving: number[] = [];
  const index = lower.map((low, j) => (upper[j] - low <= PINNED ? -1 : moving.push(j) - 1));
  const reduce = (x: readonly number[]): number[] => moving.map((j) => x[j]);
  const expand = (y: readonly number[]): number[] => index.map((i, j) => (i < 0 ? lower[j] : y[i]));
  const restore = ({ x, ties, ...rest }: Minimum): Minimum => ({
    ...rest,
    x: expand(x),
    ties: ties && { lower: expand(ties.lower), upper: expand(ties.upper) },
  });
  if (moving.length === lower.length) return { region, goal, reduce, expand, restore };

  const substitute = (q: Quadratic): Quadratic => {
    let { constant } = q;
    const linear: LinearTerm[] = [];
    const products: ProductTerm[] = [];
    const addLinear = (variable: number, coefficient: number): void => {
      if (index[variable] < 0) constant += coefficient * lower[variable];
      else linear.push({ variable: index[variable], coefficient });
    };
    for (const { variable, coefficient } of q.linear) addLinear(variable, coefficient);
    for (const { first, second, coefficient } of q.products) {
      if (index[first] < 0) addLinear(second, coefficient * lower[first]);
      else if (index[second] < 0) addLinear(first, coefficient * lower[second]);
      else products.push({ first: index[first], second: index[second], coefficient });
    }
    return { constant, linear: q.products.length > 0 ? mergeTerms(linear) : linear, products };
  };
  const rows: Row[] = [];
  for (const row of region.rows) {
    const { constant, linear } = substitute({ constant: 0, linear: row.terms, products: [] });
    if (largestCoefficient(linear) > PINNED)
      rows.push(normalRow(linear, row.lower - constant, row.upper - constant));
  }
  return {
    region: { lower: reduce(lower), upper: reduce(upper), rows },
    // Fixing variables can make a nonconvex goal convex.
    goal: {
      ...goal,
      terms: goal.terms.map(substitute),
      caps: goal.caps?.map(substitute),
      convex: goal.convex || undefined,
    },
    reduce,
    expand,
    restore,
  };
}
