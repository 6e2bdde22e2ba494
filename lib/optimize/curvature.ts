import { Ldl } from './convex/ldl';
import { curvedVariables, dot, mergeTerms, zeros } from './quadratic';
import { normalRow } from './region';
import type { LinearTerm, ProductTerm, Quadratic, Region, Row } from './types';

/** Eigenvalues within this of zero count as zero, once the diagonal is scaled to 1. */
const FLAT = 1e-9;

/** The products, split into groups that share no variable. */
export function blocksOf(products: readonly ProductTerm[]): ProductTerm[][] {
  const parents = new Map<number, number>();
  const rootOf = (variable: number): number => {
    let root = variable;
    while (parents.has(root)) root = parents.get(root)!;
    if (root !== variable) parents.set(variable, root);
    return root;
  };
  for (const { first, second } of products) {
    if (rootOf(first) !== rootOf(second)) parents.set(rootOf(second), rootOf(first));
  }
  const blocks = new Map<number, ProductTerm[]>();
  for (const product of products) {
    const root = rootOf(product.first);
    if (!blocks.get(root)?.push(product)) blocks.set(root, [product]);
  }
  return [...blocks.values()];
}

function eigenvaluesExceed(products: readonly ProductTerm[], least: number): boolean {
  const index = new Map(curvedVariables(products).map((variable, i) => [variable, i]));
  const squares = zeros(index.size);
  for (const { first, second, coefficient } of products)
    if (first === second) squares[index.get(first)!] = coefficient;
  if (squares.some((square) => square <= 0)) return false;
  const crossed = products.filter(({ first, second }) => first !== second);
  if (crossed.length === 0) return true;
  const rows = crossed.map(({ first }) => index.get(first)!);
  const columns = crossed.map(({ second }) => index.get(second)!);
  const entries = crossed.map(
    ({ coefficient }, k) => coefficient / 2 / Math.sqrt(squares[rows[k]] * squares[columns[k]]),
  );
  return (
    new Ldl(index.size, rows, columns).factor(
      squares.fill(1 - least),
      entries,
      index.size,
      false,
    ) === 0
  );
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

/** The part of the region around `x` on which `q` is linear, because its Hessian times the step from `x` is zero. */
export function flatPart(region: Region, q: Quadratic, x: readonly number[]): Region {
  const [lower, upper, rows] = [[...region.lower], [...region.upper], [...region.rows]];
  for (const block of blocksOf(q.products)) {
    if (!isConvex({ products: block }) || eigenvaluesExceed(block, FLAT)) {
      for (const j of curvedVariables(block)) lower[j] = upper[j] = x[j];
    } else
      rows.push(
        ...hessianRows(block).map((terms): Row => normalRow(terms, dot(terms, x), dot(terms, x))),
      );
  }
  return { lower, upper, rows };
}

/**
 * A part of the region on which `q` is no higher than at `x`. Where `q` is convex and `x` minimises it, this is exactly
 * the set of its minimisers, which is a polyhedron (Mangasarian).
 */
export function levelPart(region: Region, q: Quadratic, x: readonly number[]): Region {
  const flat = flatPart(region, q, x);
  // The products are constant here, which leaves the linear terms.
  const terms = q.linear.filter(({ variable }) => flat.lower[variable] < flat.upper[variable]);
  if (terms.length > 0) flat.rows.push(normalRow(terms, -Infinity, dot(terms, x)));
  return flat;
}
