// Whether a quadratic is convex, and in which directions it is flat. With the Hessian H scaled to a
// unit diagonal, its eigenvalues all exceed λ exactly when H − λI has an LDLᵀ factorisation with
// positive pivots (Sylvester's law of inertia).
import { zeros } from '../../common/arithmetic';
import {
  curvedVariables,
  dot,
  type LinearTerm,
  mergeTerms,
  type ProductTerm,
  type Quadratic,
} from '../../common/quadratic';
import { Ldl } from '../convex/ldl';
import { mergeParallels } from '../region/parallel-rows';
import { normalRow, withFixed } from '../region/region';
import { FLAT } from '../tolerances';
import type { Region } from '../types';
import { DisjointSets } from './disjoint-sets';

/** The products, split into groups that share no variable. */
export function blocksOf(products: readonly ProductTerm[]): ProductTerm[][] {
  return new DisjointSets(products).group(products, ({ first }) => first);
}

function eigenvaluesExceed(products: readonly ProductTerm[], least: number): boolean {
  const index = new Map(curvedVariables(products).map((variable, i) => [variable, i]));
  const squares = zeros(index.size);
  for (const { first, second, coefficient } of products) {
    if (first === second) squares[index.get(first)!] = coefficient;
  }
  if (squares.some((square) => square <= 0)) return false;
  const crossed = products.filter(({ first, second }) => first !== second);
  if (crossed.length === 0) return true;

  const rows = crossed.map(({ first }) => index.get(first)!);
  const columns = crossed.map(({ second }) => index.get(second)!);
  const entries = crossed.map(
    ({ coefficient }, k) => coefficient / 2 / Math.sqrt(squares[rows[k]] * squares[columns[k]]),
  );
  const diagonal = squares.map(() => 1 - least);
  const negativePivots = new Ldl(index.size, rows, columns).factor(
    diagonal,
    entries,
    index.size,
    false,
  );
  return negativePivots === 0;
}

export function isConvex({ products }: Pick<Quadratic, 'products'>): boolean {
  return eigenvaluesExceed(products, -FLAT);
}

function hessianRows(products: readonly ProductTerm[]): LinearTerm[][] {
  const rows = new Map<number, LinearTerm[]>(
    curvedVariables(products).map((variable) => [variable, []]),
  );
  for (const { first, second, coefficient } of products) {
    rows.get(first)!.push({ variable: second, coefficient });
    rows.get(second)!.push({ variable: first, coefficient });
  }
  return [...rows.values()].map(mergeTerms);
}

/** What must keep its value for a quadratic to stay linear. */
interface Curved {
  variables: number[];
  combinations: LinearTerm[][];
}

/** Every round asks again about the same objectives, and a dense one takes long to factorise. */
const knownCurved = new WeakMap<readonly ProductTerm[], Curved>();

function curvedPartOf(products: readonly ProductTerm[]): Curved {
  const known = knownCurved.get(products);
  if (known) return known;
  const curved: Curved = { variables: [], combinations: [] };
  for (const block of blocksOf(products)) {
    const semidefinite = !eigenvaluesExceed(block, FLAT) && isConvex({ products: block });
    if (semidefinite) curved.combinations.push(...withoutParallels(hessianRows(block)));
    else curved.variables.push(...curvedVariables(block));
  }
  knownCurved.set(products, curved);
  return curved;
}

/** The square of a sum has the same row for each of its variables. */
function withoutParallels(rows: LinearTerm[][]): LinearTerm[][] {
  return mergeParallels(rows.map((terms) => ({ terms, lower: 0, upper: 0 }))).map(
    ({ terms }) => terms,
  );
}

/** The part of the region around `x` on which `q` is linear, because H (y − x) = 0 there. */
export function flatPart(region: Region, q: Quadratic, x: readonly number[]): Region {
  const { variables, combinations } = curvedPartOf(q.products);
  const held = combinations.map((terms) => normalRow(terms, dot(terms, x), dot(terms, x)));
  return { ...withFixed(region, variables, x), rows: [...region.rows, ...held] };
}

/**
 * A part of the region on which `q` is no higher than at `x`. Where `q` is convex and `x` minimises
 * it, this is exactly the set of its minimisers, which is a polyhedron (Mangasarian, 1988).
 */
export function levelPart(region: Region, q: Quadratic, x: readonly number[]): Region {
  const flat = flatPart(region, q, x);
  // The products are constant here, which leaves the linear terms.
  const terms = q.linear.filter(({ variable }) => flat.lower[variable] < flat.upper[variable]);
  if (terms.length > 0) flat.rows.push(normalRow(terms, -Infinity, dot(terms, x)));
  return flat;
}
