// The way in for any goal: presolve it, then hand it to the solver that its shape calls for.
import { minimiseByBlocks } from './blocks';
import { convexMinimum } from './convex/descend';
import { minimiseOnWorkingSet, suitsWorkingSet } from './convex/working-set';
import { globalMinimum } from './global/search';
import { admits, goalValue, noiseIn } from './goal';
import { presolve } from './presolve';
import type { Goal, Minimum, Region, Search } from './types';
import { minimiseWhole } from './integer/search';
import { hasSteps } from './lattice';

/**
 * The global minimum of a goal that is bounded below, convex or not. Null if no feasible point was
 * found, which cannot happen when there is a `start`.
 */
export function minimise(region: Region, goal: Goal, search: Search & { start: number[] }): Minimum;
export function minimise(region: Region, goal: Goal, search?: Search): Minimum | null;
export function minimise(region: Region, goal: Goal, search: Search = {}): Minimum | null {
  const { start, warmStart } = search;
  if (hasSteps(region)) {
    const found = minimiseWhole(region, goal, search);
    return typeof found === 'string' ? null : found;
  }
  const reduced = presolve(region, goal);
  const guess = warmStart?.last && reduced.reduceAnswer(warmStart.last);
  const reducedSearch = { ...search, start: start && reduced.reduce(start) };
  const answer = minimiseReduced(reduced.region, reduced.goal, reducedSearch, guess);
  const restored = answer && reduced.restore(answer);
  const found = restored && admits(region, goal, restored.x) ? restored : null;
  if (warmStart && found?.multipliers) warmStart.last = found;
  return start ? noWorseThan(start, goal, found) : found;
}

function minimiseReduced(
  region: Region,
  goal: Goal,
  search: Search,
  guess?: Minimum,
): Minimum | null {
  const { start, budget } = search;
  if (region.lower.length === 0) return onlyPoint(goal);
  if (!goal.convex)
    return minimiseByBlocks(region, goal, search, minimise) ?? globalMinimum(region, goal, search);
  if (start && suitsWorkingSet(region, goal))
    return minimiseOnWorkingSet(region, goal, start, budget, guess);
  return convexMinimum(region, goal, budget, guess);
}

function onlyPoint(goal: Goal): Minimum {
  const { terms, curves, caps = [] } = goal;
  const value = goalValue(goal, []);
  const highest = terms.findIndex(({ constant }) => constant === value);
  const weights = terms.map(
    ({ constant }, i) => curves?.[i].slope(constant) ?? Number(i === highest),
  );
  const multipliers = { weights, capWeights: caps.map(() => 0), rowDuals: [], columnDuals: [] };
  return { x: [], value, bound: value, proved: true, multipliers };
}

/** A start that is barely infeasible, within the tolerance, can beat the true minimum. */
function noWorseThan(start: number[], goal: Goal, found: Minimum | null): Minimum {
  const value = goalValue(goal, start);
  if (found && found.value <= value + noiseIn(value)) return found;
  const bound = Math.min(value, found?.bound ?? -Infinity);
  return { ...found, x: start, value, bound, proved: found?.proved ?? false };
}
