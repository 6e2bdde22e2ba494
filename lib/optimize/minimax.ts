// Lexicographic minimax: first min maxᵢ fᵢ(x), then min Σ fᵢ(x) among the points that reach it. The
// second stage makes the answer Pareto efficient.
import { sum } from '../common/arithmetic';
import { asRatio, hasDivisor, ratioAt, rescaled } from '../common/ratio';
import { around } from './duality';
import { largestAt, noWorsePart, standInsAt } from './fractional/levels';
import { minimiseRatios } from './fractional/minimise';
import { minimiseRatioSum } from './fractional/sum';
import { presolve } from './prepare/presolve';
import { hasSteps, inSameSlice, isOneSlice } from './region/lattice';
import { sliceAt } from './region/slices';
import { BINDING, MINIMAX, TIED } from './tolerances';
import type { Minimum, RatioObjective, Region, Search } from './types';

/** A slice is searched with this much work, even when the rest is spent. */
export const SLICE_WORK = 100_000;

/**
 * `value`, `bound` and `multipliers` are those of the first stage. `size` is how much of the slightest term is a large
 * change, where that is less than 1.
 */
export function minimaxThenSum(
  region: Region,
  objective: RatioObjective,
  search: Search & { start: number[] },
  size = 1,
): Minimum {
  if (hasSteps(region)) return inWholeNumbers(region, objective, search, size);
  const { terms } = objective;
  const first = minimiseRatios(region, objective, search);
  const { multipliers } = first;

  // In a convex objective, a term with a multiplier has one value at every optimum, and is linear between them.
  const binds = (i: number): boolean => (multipliers?.weights[i] ?? 0) > BINDING;
  const free = terms.filter((_, i) => !binds(i));
  if (free.length === 0) return first;
  const optima = terms
    .filter((_, i) => binds(i))
    .reduce((part, term) => noWorsePart(part, term, first.x), around(region, first));

  const second = leastSum(optima, { ...objective, terms: free }, first.value, {
    start: first.x,
    budget: search.budget,
    gap: size * MINIMAX.nonconvexGain,
  });
  const gain = sum(free.map((term) => ratioAt(term, first.x))) - second.value;
  const gains = gain > size * (multipliers ? MINIMAX.convexGain : MINIMAX.nonconvexGain);
  return {
    ...first,
    x: gains ? second.x : first.x,
    proved: first.proved && second.proved,
  };
}

/** The searches choose a slice. Within it, the continuous method places the point exactly. */
function inWholeNumbers(
  region: Region,
  objective: RatioObjective,
  search: Search & { start: number[] },
  size: number,
): Minimum {
  const { terms } = objective;
  const { budget } = search;
  const bestInSlice = (start: number[]): number[] =>
    minimaxThenSum(
      sliceAt(region, start),
      objective,
      {
        start,
        gap: search.gap,
        budget: budget && { ...budget, work: Math.max(budget.work, SLICE_WORK) },
      },
      size,
    ).x;

  const first = minimiseRatios(region, objective, { ...search, tie: TIED });
  const x = bestInSlice(first.x);
  const level = largestAt(terms, x);
  const found = { value: Math.min(first.value, level), bound: Math.min(first.bound, level) };
  const optima = around(region, first);
  if (!first.proved || isOneSlice(optima)) return { ...found, x, proved: first.proved };

  const second = minimiseRatioSum(optima, allUnder(objective, level + TIED), {
    start: x,
    budget,
    gap: size * MINIMAX.nonconvexGain,
  });
  const chosen = inSameSlice(region, second.x, x) ? x : bestInSlice(second.x);
  return { ...found, x: chosen, proved: second.proved };
}

/** The second stage: minimise Σ fᵢ, with each fᵢ at most `level`. */
function leastSum(
  region: Region,
  objective: RatioObjective,
  level: number,
  search: Search & { start: number[] },
): Minimum {
  if (objective.terms.some(hasDivisor))
    return minimiseRatioSum(region, allUnder(objective, level), search);
  // Presolving first saves adding up long functions of variables that can't move.
  const reduced = presolve(region, standInsAt(objective, search.start, level));
  const { terms, caps, convex } = reduced.objective;
  const short = { ...objective, terms: terms.map(asRatio), caps: caps?.map(asRatio), convex };
  const start = reduced.reduce(search.start);
  const found = minimiseRatioSum(reduced.region, allUnder(short, level), { ...search, start });
  return { ...found, x: reduced.expand(found.x) };
}

function allUnder(objective: RatioObjective, level: number): RatioObjective {
  const { terms, caps = [] } = objective;
  return { ...objective, caps: [...caps, ...terms.map((term) => rescaled(term, level))] };
}
