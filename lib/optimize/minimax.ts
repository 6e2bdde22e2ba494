// Lexicographic minimax: first min maxᵢ fᵢ(x), then min Σ fᵢ(x) among the points that reach it. The
// second stage makes the answer Pareto efficient.
import { sum } from '../common/arithmetic';
import { plus, valueOf, weightedSum } from '../common/quadratic';
import { around } from './duality';
import { minimise } from './minimise';
import { levelPart } from './prepare/curvature';
import { presolve } from './prepare/presolve';
import { hasSteps, inSameSlice, isOneSlice } from './region/lattice';
import { sliceAt } from './region/slices';
import { BINDING, MINIMAX, TIED } from './tolerances';
import type { Minimum, Objective, Region, Search } from './types';

/** A slice is searched with this much work, even when the rest is spent. */
const SLICE_WORK = 100_000;

type Minimax = Omit<Objective, 'curves'>;

/** `value`, `bound` and `multipliers` are those of the first stage. */
export function minimaxThenSum(
  region: Region,
  objective: Minimax,
  search: Search & { start: number[] },
): Minimum {
  if (hasSteps(region)) return inWholeNumbers(region, objective, search);
  const { terms, caps = [], floor } = objective;
  const first = minimise(region, objective, search);
  const { multipliers } = first;

  // In a convex objective, a term with a multiplier has one value at every optimum, and is linear between them.
  const binds = (i: number): boolean => (multipliers?.weights[i] ?? 0) > BINDING;
  const free = terms.filter((_, i) => !binds(i));
  if (free.length === 0) return first;
  const optima = terms
    .filter((_, i) => binds(i))
    .reduce((part, term) => levelPart(part, term, first.x), around(region, first));

  // Presolving first saves adding up long functions of variables that can't move.
  const reduced = presolve(optima, { terms: free, caps, convex: objective.convex });
  const second = minimise(reduced.region, sumUnder({ ...reduced.objective, floor }, first.value), {
    start: reduced.reduce(first.x),
    budget: search.budget,
    gap: MINIMAX.nonconvexGain,
  });
  const gain = sum(free.map((term) => valueOf(term, first.x))) - second.value;
  const gains = gain > (multipliers ? MINIMAX.convexGain : MINIMAX.nonconvexGain);
  return {
    ...first,
    x: gains ? reduced.expand(second.x) : first.x,
    proved: first.proved && second.proved,
  };
}

/** The searches choose a slice. Within it, the continuous method places the point exactly. */
function inWholeNumbers(
  region: Region,
  objective: Minimax,
  search: Search & { start: number[] },
): Minimum {
  const { terms } = objective;
  const { budget } = search;
  const bestInSlice = (start: number[]): number[] =>
    minimaxThenSum(sliceAt(region, start), objective, {
      start,
      gap: search.gap,
      budget: budget && { ...budget, work: Math.max(budget.work, SLICE_WORK) },
    }).x;

  const first = minimise(region, objective, { ...search, tie: TIED });
  const x = bestInSlice(first.x);
  const level = Math.max(...terms.map((term) => valueOf(term, x)));
  const found = { value: Math.min(first.value, level), bound: Math.min(first.bound, level) };
  const optima = around(region, first);
  if (!first.proved || isOneSlice(optima)) return { ...found, x, proved: first.proved };

  const second = minimise(optima, sumUnder(objective, level + TIED), {
    start: x,
    budget,
    gap: MINIMAX.nonconvexGain,
  });
  const chosen = inSameSlice(region, second.x, x) ? x : bestInSlice(second.x);
  return { ...found, x: chosen, proved: second.proved };
}

/** The second stage: minimise Σ fᵢ, with each fᵢ at most `level`. */
function sumUnder({ terms, caps = [], floor, convex }: Minimax, level: number): Objective {
  return {
    terms: [weightedSum(terms)],
    caps: [...caps, ...terms.map((term) => plus(term, -level))],
    floor: floor === undefined ? undefined : floor * terms.length,
    convex,
  };
}
