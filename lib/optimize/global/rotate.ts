// A block of products is a sum of squares along its eigenvectors, Σ λₖ (vₖ·x)². Where few of the λ are
// negative, each vₖ·x becomes a variable, and the search branches on those few directions and not on
// every variable (Phillips and Rosen, 1988).
import {
  curvedVariables,
  dot,
  type LinearTerm,
  type ProductTerm,
  type Quadratic,
} from '../../common/quadratic';
import { mapFunctions } from '../objective';
import { blocksOf } from '../prepare/curvature';
import { copyOfBox } from '../region/region';
import type { Objective, Region } from '../types';
import { type Square, squaresOf } from './spectrum';

export interface Rotated {
  /** The old variables keep their places. */
  region: Region;
  objective: Objective;
  /** Directions along which a small block that was left alone curves upwards. */
  convexDirections: LinearTerm[][];
  /** A point of the old region, with the new variables' values added. */
  extend(x: number[]): number[];
}

/** Blocks up to this many variables are cheap to relax product by product. */
const SMALL_BLOCK = 6;
const LARGEST_BLOCK = 400;
/** A block is rotated if at most this share of its directions curve down. */
const FALLING_SHARE = 1 / 3;

/** Finding eigenvectors costs the cube of a block's size, and may take a tenth of the work. */
function isAffordable(size: number, work: number): boolean {
  return size <= LARGEST_BLOCK && size ** 3 / 30 <= work / 10;
}

export function rotate(original: Region, objective: Objective, work: number): Rotated {
  const region = { ...original, ...copyOfBox(original), rows: [...original.rows] };
  const convexDirections: LinearTerm[][] = [];
  const added: LinearTerm[][] = [];

  const asVariable = ({ weight, direction }: Square): ProductTerm => {
    const variable = region.lower.length;
    region.lower.push(-Infinity);
    region.upper.push(Infinity);
    region.rows.push({ terms: [...direction, { variable, coefficient: -1 }], lower: 0, upper: 0 });
    added.push(direction);
    return { first: variable, second: variable, coefficient: weight };
  };
  const rewrite = (block: ProductTerm[]): ProductTerm[] => {
    const size = curvedVariables(block).length;
    if (size === 1 || !isAffordable(size, work)) return block;
    const squares = squaresOf(block);
    const rising = squares.filter(({ weight }) => weight > 0);
    const falling = squares.length - rising.length;
    if (size > SMALL_BLOCK && falling <= FALLING_SHARE * size) return squares.map(asVariable);
    if (size <= 2 * SMALL_BLOCK) convexDirections.push(...rising.map(({ direction }) => direction));
    return block;
  };
  const turned = (q: Quadratic): Quadratic => ({
    ...q,
    products: blocksOf(q.products).flatMap(rewrite),
  });

  return {
    region,
    objective: mapFunctions(objective, turned),
    convexDirections,
    extend: (x) => [...x, ...added.map((direction) => dot(direction, x))],
  };
}
