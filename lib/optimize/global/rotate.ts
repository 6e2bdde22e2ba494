import { blocksOf } from '../curvature';
import { curvedVariables } from '../quadratic';
import type { Goal, LinearTerm, ProductTerm, Quadratic, Region } from '../types';
import { squaresOf } from './spectrum';

export interface Rotated {
  region: Region;
  goal: Goal;
  /** Directions along which a small block that was left alone curves upwards. */
  convexDirections: LinearTerm[][];
}

/** Blocks up to this many variables are cheap to relax product by product. */
const SMALL = 6;
/** Finding eigenvectors costs the cube of a block's size. */
const eigenWork = (size: number): number => size ** 3 / 30;

/**
 * Rewrites each large block that curves down in few directions as squares of new variables, along its eigenvectors.
 * The search then branches on those few directions and not on every variable. The old variables keep their places.
 */
export function rotate({ lower, upper, rows }: Region, goal: Goal, work: number): Rotated {
  const region = { lower: [...lower], upper: [...upper], rows: [...rows] };
  const convexDirections: LinearTerm[][] = [];
  const rewrite = (block: ProductTerm[]): ProductTerm[] => {
    const size = curvedVariables(block).length;
    if (size === 1 || size > 400 || eigenWork(size) > work / 10) return block;
    const squares = squaresOf(block);
    const falling = squares.filter(({ weight }) => weight < 0).length;
    if (size <= SMALL || falling > size / 3) {
      if (size <= 2 * SMALL)
        convexDirections.push(
          ...squares.flatMap(({ weight, direction }) => (weight > 0 ? [direction] : [])),
        );
      return block;
    }
    return squares.map(({ weight, direction }) => {
      const variable = region.lower.push(-Infinity) - 1;
      region.upper.push(Infinity);
      region.rows.push({
        terms: [...direction, { variable, coefficient: -1 }],
        lower: 0,
        upper: 0,
      });
      return { first: variable, second: variable, coefficient: weight };
    });
  };
  const turned = (q: Quadratic): Quadratic => ({
    ...q,
    products: blocksOf(q.products).flatMap(rewrite),
  });
  return {
    region,
    goal: { ...goal, terms: goal.terms.map(turned), caps: goal.caps?.map(turned) },
    convexDirections,
  };
}
