// The subproblem of outer approximation: minimise the objective over the continuous variables, with the whole
// numbers fixed.
import { zeros } from '../../common/arithmetic';
import { gradientOf, normalised } from '../../common/quadratic';
import type { Budget } from '../budget';
import { convexMinimum, localMinimum } from '../convex/solve';
import { tryLp } from '../linear/lp';
import { admits, isLoneTerm, objectiveValue } from '../objective';
import { presolve } from '../prepare/presolve';
import { intoBox } from '../region/region';
import { sliceAt } from '../region/slices';
import type { Minimum, Objective, Region } from '../types';

/** What a slice is charged before any solver starts, in the units of `Budget`. */
const WORK = { perSlice: 30, perLine: 3 };

/** The least of a convex objective, or a local minimum of any other, with the whole numbers held nearest to `x`. */
export function minimumOnSlice(
  region: Region,
  objective: Objective,
  x: number[],
  budget: Budget,
): Minimum | null {
  budget.work -= WORK.perSlice + WORK.perLine * (region.lower.length + region.rows.length);
  const slice = sliceAt(region, x);
  const reduced = presolve(slice, objective);
  const near = intoBox(reduced.region, reduced.reduce(x));
  const found = continuousPart(reduced.region, reduced.objective, near, budget);
  const whole = found && reduced.expand(found);
  if (!whole || !admits(slice, objective, whole)) return null;
  return { x: whole, value: objectiveValue(objective, whole), bound: -Infinity, proved: false };
}

function continuousPart(
  region: Region,
  objective: Objective,
  near: number[],
  budget: Budget,
): number[] | undefined {
  if (near.length === 0) return near;
  const { terms, caps = [] } = objective;
  if (isLoneTerm(objective) && terms[0].products.length === 0 && caps.length === 0) {
    const vertex = tryLp({ ...region, cost: gradientOf(normalised(terms[0]), zeros(near.length)) });
    return vertex?.status === 'optimal' ? vertex.x : undefined;
  }
  if (caps.length === 0) {
    const solve = objective.convex ? convexMinimum(region, objective, budget) : null;
    return (solve ?? localMinimum(region, objective, near, budget))?.x;
  }

  const found = localMinimum(region, objective, near, budget);
  if (found) return found.x;
  // Caps that keep an earlier optimum may leave a single point, which a search for the objective can't enter.
  return localMinimum(region, { terms: caps }, near, budget)?.x;
}
