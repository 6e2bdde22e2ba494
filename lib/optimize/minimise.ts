// Minimises any objective of types.ts that is bounded below. It is presolved, and its shape chooses the solver:
//   with whole numbers   integer/, by branch and cut or outer approximation
//   convex               convex/, by an interior-point method
//   any other            global/, by spatial branch and bound
import { convexMinimum } from './convex/solve';
import { minimiseOnWorkingSet, suitsWorkingSet } from './convex/working-set';
import { minimiseByBlocks } from './global/blocks';
import { globalMinimum } from './global/search';
import { minimiseWhole } from './integer/search';
import { admits, noiseIn, objectiveValue, termValues } from './objective';
import { presolve } from './prepare/presolve';
import { hasSteps } from './region/lattice';
import type { Minimum, Objective, Region, Search } from './types';

/**
 * The global minimum of an objective that is bounded below, convex or not. Null if no feasible point was
 * found, which cannot happen when there is a `start`.
 */
export function minimise(
  region: Region,
  objective: Objective,
  search: Search & { start: number[] },
): Minimum;
export function minimise(region: Region, objective: Objective, search?: Search): Minimum | null;
export function minimise(
  region: Region,
  objective: Objective,
  search: Search = {},
): Minimum | null {
  const { start, warmStart } = search;
  if (hasSteps(region)) {
    const found = minimiseWhole(region, objective, search);
    return typeof found === 'string' ? null : found;
  }
  const reduced = presolve(region, objective);
  const guess = warmStart?.last && reduced.reduceAnswer(warmStart.last);
  const reducedSearch = { ...search, start: start && reduced.reduce(start) };
  const answer = minimiseReduced(reduced.region, reduced.objective, reducedSearch, guess);
  const restored = answer && reduced.restore(answer);
  const found = restored && admits(region, objective, restored.x) ? restored : null;
  if (warmStart && found?.multipliers) warmStart.last = found;
  return start ? noWorseThan(start, objective, found) : found;
}

function minimiseReduced(
  region: Region,
  objective: Objective,
  search: Search,
  guess?: Minimum,
): Minimum | null {
  const { start, budget } = search;
  if (region.lower.length === 0) return onlyPoint(objective);
  if (!objective.convex)
    return (
      minimiseByBlocks(region, objective, search, minimise) ??
      globalMinimum(region, objective, search)
    );
  if (start && suitsWorkingSet(region, objective))
    return minimiseOnWorkingSet(region, objective, start, budget, guess);
  return convexMinimum(region, objective, budget, guess);
}

function onlyPoint(objective: Objective): Minimum {
  const { curves, caps = [] } = objective;
  const values = termValues(objective, []);
  const value = objectiveValue(objective, []);
  const highest = values.indexOf(value);
  const weights = values.map((each, i) => curves?.[i].slope(each) ?? Number(i === highest));
  const multipliers = { weights, capWeights: caps.map(() => 0), rowDuals: [], columnDuals: [] };
  return { x: [], value, bound: value, proved: true, multipliers };
}

/** A start that is barely infeasible, within the tolerance, can beat the true minimum. */
function noWorseThan(start: number[], objective: Objective, found: Minimum | null): Minimum {
  const value = objectiveValue(objective, start);
  if (found && found.value <= value + noiseIn(value)) return found;
  const bound = Math.min(value, found?.bound ?? -Infinity);
  return { ...found, x: start, value, bound, proved: found?.proved ?? false };
}
