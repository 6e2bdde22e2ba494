import { levelPart } from './curvature';
import { isConvexGoal } from './goal';
import { minimise } from './minimise';
import { plus, sum, valueOf, weightedSum } from './quadratic';
import { within } from './region';
import type { Goal, Minimum, Region, Search } from './types';

/** A term with a smaller multiplier is not taken to bind. */
const BINDING = 1e-7;
/** Rounding lets a nonconvex search slide along a level by its square root, so smaller gains in the sum mean nothing. */
const SUM_GAP = 5e-4;

/** Minimises the largest of the terms, then their sum. `value`, `bound` and `weights` are those of the first stage. */
export function minimaxThenSum(
  region: Region,
  goal: Omit<Goal, 'curves'>,
  search: Search & { start: number[] },
): Minimum {
  const { terms, caps = [] } = goal;
  const convex = isConvexGoal(goal);
  const first = minimise(region, { ...goal, convex }, search);

  // In a convex goal, a term with a multiplier has the same value at every optimum, and is linear between them.
  const binds = (i: number): boolean => (first.weights?.[i] ?? 0) > BINDING;
  const free = terms.filter((_, i) => !binds(i));
  if (free.length === 0) return first;
  const optima = terms.reduce(
    (part, term, i) => (binds(i) ? levelPart(part, term, first.x) : part),
    within(region, first.ties),
  );
  const second = minimise(
    optima,
    {
      terms: [weightedSum(free)],
      caps: [...caps, ...free.map((term) => plus(term, -first.value))],
      floor: goal.floor === undefined ? undefined : goal.floor * free.length,
      convex: convex || undefined,
    },
    { ...search, start: first.x, gap: SUM_GAP },
  );
  const gain = sum(free.map((term) => valueOf(term, first.x))) - second.value;
  return {
    ...first,
    x: gain > (first.weights ? 1e-9 : SUM_GAP) ? second.x : first.x,
    proved: first.proved && second.proved,
  };
}
