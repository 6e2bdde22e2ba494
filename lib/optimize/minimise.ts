import { convexMinimum } from './convex/descend';
import { globalMinimum } from './global/search';
import { admits, goalValue, isConvexGoal } from './goal';
import { presolve } from './presolve';
import type { Goal, Minimum, Region, Search } from './types';

/**
 * The global minimum of a goal that is bounded below, convex or not. Null if no feasible point was found, which cannot
 * happen when there is a `start`.
 */
export function minimise(region: Region, goal: Goal, search: Search & { start: number[] }): Minimum;
export function minimise(region: Region, goal: Goal, search?: Search): Minimum | null;
export function minimise(region: Region, goal: Goal, search: Search = {}): Minimum | null {
  const reduced = presolve(region, goal);
  const start = search.start && reduced.reduce(search.start);
  const found = minimiseReduced(reduced.region, reduced.goal, { ...search, start });
  if (!found) return null;
  const restored = reduced.restore(found);
  return start || admits(region, goal, restored.x) ? restored : null;
}

function minimiseReduced(region: Region, goal: Goal, search: Search): Minimum | null {
  if (region.lower.length === 0) {
    const value = goalValue(goal, []);
    return { x: [], value, bound: value, proved: true };
  }
  if (!isConvexGoal(goal)) return globalMinimum(region, goal, search);
  const found = convexMinimum(region, goal, search.budget);
  const { start } = search;
  if (!start) return found;
  const value = goalValue(goal, start);
  if (found && found.value <= value + 1e-9 * (1 + Math.abs(value))) return found;
  return {
    x: start,
    value,
    bound: found?.proved ? value : -Infinity,
    proved: found?.proved ?? false,
  };
}
