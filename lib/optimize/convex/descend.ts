import { admits, goalValue } from '../goal';
import { sum } from '../quadratic';
import { clamp, intoBox } from '../region';
import type { Budget, Goal, Minimum, Region } from '../types';
import { interiorPoint, type Pace } from './interior-point';
import { Kkt } from './kkt';
import { polish } from './polish';
import { smoothProgram } from './smooth-program';

/** Bold first, then ever more careful. */
const PACES: Pace[] = [
  { barrier: 0.1, centring: 0, damping: 0.1, steps: 60 },
  { barrier: 10, centring: 0.2, damping: 1e-4, steps: 150 },
  { barrier: 1e4, centring: 0.3, damping: 0, steps: 200 },
];
const NEARBY: Pace = { barrier: 1e-3, centring: 0.05, damping: 0.1, steps: 50 };
const CONVERGED = 1e-8;

/** The minimum of a convex goal, or null if no feasible point was reached. It does not depend on any start. */
export function convexMinimum(region: Region, goal: Goal, budget?: Budget): Minimum | null {
  const centre = region.lower.map((lower, j) => {
    const margin = Math.min(0.1, (region.upper[j] - lower) / 2);
    return clamp(0, lower + margin, region.upper[j] - margin);
  });
  let best: Minimum | null = null;
  for (const pace of PACES) {
    const kkt = new Kkt(smoothProgram(region, goal, best?.x ?? centre), true);
    const { point, error } = interiorPoint(kkt, pace, budget?.deadline);
    const found = read(region, goal, kkt, point, error <= CONVERGED, budget);
    if (found?.proved) return found;
    if (found && !(best && best.value <= found.value)) best = found;
  }
  return best;
}

/** A local minimum reached from `start`, for any goal. */
export function localMinimum(region: Region, goal: Goal, start: number[], budget?: Budget): Minimum | null {
  const kkt = new Kkt(smoothProgram(region, goal, start), false);
  return read(region, goal, kkt, interiorPoint(kkt, NEARBY, budget?.deadline).point, false, budget);
}

/** The exact optimality point of a lone term on the face where `x` lies, if there is one. */
export function polishedMinimum(region: Region, goal: Goal, x: number[], convex: boolean): Minimum | null {
  const kkt = new Kkt(smoothProgram(region, goal, x), convex);
  const near = [...x, ...new Array<number>(kkt.m).fill(0)];
  kkt.evaluate(near);
  const active = near.slice(kkt.n).map((_, i) => i >= kkt.inequalities || kkt.residual[kkt.n + i] > -1e-8);
  const point = polish(kkt, near, active);
  return point && read(region, goal, kkt, point, convex);
}

function read(region: Region, goal: Goal, kkt: Kkt, point: number[], proved: boolean, budget?: Budget): Minimum | null {
  if (budget) budget.work -= 50 + kkt.cost / 300;
  const x = intoBox(region, point);
  if (!admits(region, goal, x)) return null;
  const value = goalValue(goal, x);
  const { termSizes } = kkt.program;
  const multipliers = termSizes.length > 0 ? termSizes.map((size, i) => Math.max(0, point[kkt.n + i]) / size) : [1];
  const weights = multipliers.map((multiplier) => multiplier / (sum(multipliers) || 1));
  return { x, value, bound: proved ? value : -Infinity, proved, weights: proved ? weights : undefined };
}
