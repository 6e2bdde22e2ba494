// Decomposition. Where no row or product links one block of variables to another, min Σ fₖ(xₖ) = Σ min fₖ(xₖ).
// A search over all the blocks together would visit every combination of their branches.
import { sum } from '../../common/arithmetic';
import { type Quadratic, valueOf } from '../../common/quadratic';
import { isLoneTerm } from '../objective';
import { isConvex } from '../prepare/curvature';
import { DisjointSets } from '../prepare/disjoint-sets';
import { copyOfBox, withFixed } from '../region/region';
import type { Minimum, Objective, Region, Search } from '../types';

type Minimise = (
  region: Region,
  objective: Objective,
  search: Search & { start: number[] },
) => Minimum;

/** Null unless the objective is one function, with several separate blocks that aren't convex. */
export function minimiseByBlocks(
  region: Region,
  objective: Objective,
  search: Search,
  minimise: Minimise,
): Minimum | null {
  const { start, budget, gap, onProgress } = search;
  if (!start || !isLoneTerm(objective) || objective.caps?.length) return null;
  const [term] = objective.terms;
  const blocks = nonconvexBlocks(region, term);
  if (blocks.length < 2) return null;

  const inBlocks = new Set(blocks.flat());
  const rest = [...start.keys()].filter((j) => !inBlocks.has(j));
  const parts = rest.length > 0 ? [rest, ...blocks] : blocks;
  const x = [...start];
  const ties = copyOfBox(region);
  const minima = parts.map((variables, turn) => {
    // Each part may use its share of what the earlier ones have left.
    const partsLeft = parts.length - turn;
    const allowed = budget ? budget.work / partsLeft : 0;
    const now = performance.now();
    const share = budget && {
      ...budget,
      work: allowed,
      deadline: budget.deadline && now + (budget.deadline - now) / partsLeft,
    };
    const own = new Set(variables);
    const others = [...start.keys()].filter((j) => !own.has(j));
    const found = minimise(
      withFixed(region, others, start),
      { terms: [partOf(term, own)] },
      { start, budget: share, gap: gap && gap / parts.length },
    );
    if (budget && share) budget.work -= allowed - share.work;
    for (const j of variables) {
      x[j] = found.x[j];
      ties.lower[j] = (found.ties ?? region).lower[j];
      ties.upper[j] = (found.ties ?? region).upper[j];
    }
    onProgress?.((turn + 1) / parts.length);
    return found;
  });
  return {
    x,
    value: valueOf(term, x),
    bound: term.constant + sum(minima.map(({ bound }) => bound)),
    proved: minima.every(({ proved }) => proved),
    ties,
  };
}

function nonconvexBlocks({ lower, rows }: Region, term: Quadratic): number[][] {
  const inRows = rows.map(({ terms }) => terms.map(({ variable }) => variable));
  const linked = new DisjointSets(term.products, inRows);
  const nonconvex = linked
    .group(term.products, ({ first }) => first)
    .filter((products) => !isConvex({ products }))
    .map(([{ first }]) => linked.rootOf(first));
  return linked
    .group([...lower.keys()], (variable) => variable)
    .filter(([variable]) => nonconvex.includes(linked.rootOf(variable)));
}

function partOf({ linear, products }: Quadratic, variables: Set<number>): Quadratic {
  return {
    constant: 0,
    linear: linear.filter(({ variable }) => variables.has(variable)),
    products: products.filter(({ first }) => variables.has(first)),
  };
}
