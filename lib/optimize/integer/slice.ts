import { convexMinimum, localMinimum } from '../convex/descend';
import { admits, goalValue } from '../goal';
import { sliceAt } from '../slices';
import { tryLp } from '../linear/lp';
import { presolve } from '../presolve';
import { gradientOf, normalised } from '../../common/quadratic';
import { zeros } from '../../common/arithmetic';
import { intoBox } from '../region';
import type { Budget, Goal, Minimum, Region } from '../types';

/** What a slice is charged before any solver starts, in the units of `Budget`. */
const WORK = { perSlice: 30, perLine: 3 };

/** The least of a convex goal, or a local minimum of any other, with the whole numbers held nearest to `x`. */
export function minimumOnSlice(
  region: Region,
  goal: Goal,
  x: number[],
  budget: Budget,
): Minimum | null {
  budget.work -= WORK.perSlice + WORK.perLine * (region.lower.length + region.rows.length);
  const slice = sliceAt(region, x);
  const reduced = presolve(slice, goal);
  const near = intoBox(reduced.region, reduced.reduce(x));
  const found = continuousPart(reduced.region, reduced.goal, near, budget);
  const whole = found && reduced.expand(found);
  if (!whole || !admits(slice, goal, whole)) return null;
  return { x: whole, value: goalValue(goal, whole), bound: -Infinity, proved: false };
}

function continuousPart(
  region: Region,
  goal: Goal,
  near: number[],
  budget: Budget,
): number[] | undefined {
  if (near.length === 0) return near;
  const { terms, curves, caps = [] } = goal;
  if (terms.length === 1 && terms[0].products.length === 0 && !curves && caps.length === 0) {
    const vertex = tryLp({ ...region, cost: gradientOf(normalised(terms[0]), zeros(near.length)) });
    return vertex?.status === 'optimal' ? vertex.x : undefined;
  }
  if (caps.length === 0) {
    const solve = goal.convex ? convexMinimum(region, goal, budget) : null;
    return (solve ?? localMinimum(region, goal, near, budget))?.x;
  }

  const found = localMinimum(region, goal, near, budget);
  if (found) return found.x;
  // Caps that keep an earlier optimum may leave a single point, which a search for the goal can't enter.
  return localMinimum(region, { terms: caps }, near, budget)?.x;
}
