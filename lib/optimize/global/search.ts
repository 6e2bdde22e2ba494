import { localMinimum } from '../convex/descend';
import { goalValue } from '../goal';
import type { Goal, Minimum, Region, Search } from '../types';

export function globalMinimum(region: Region, goal: Goal, { start, budget }: Search): Minimum | null {
  const found = localMinimum(region, goal, start ?? region.lower.map(() => 0), budget);
  if (!start || (found && found.value <= goalValue(goal, start))) return found;
  return { x: start, value: goalValue(goal, start), bound: -Infinity, proved: false };
}
