import { admits, goalValue } from '../goal';
import { sum, zeros } from '../quadratic';
import { clamp, intoBox } from '../region';
import { scalePoint, scaleQuadratic, scaleRegion, type Scaling } from '../scaling';
import type { Budget, Goal, Minimum, Quadratic, Region } from '../types';
import { interiorPoint, type Pace } from './interior-point';
import { Kkt } from './kkt';
import { polish } from './polish';
import { smoothProgram } from './smooth-program';

/** Bold first, then ever more careful. */
const PACES: Pace[] = [
  { barrier: 0.1, centring: 0, damping: 0.1, steps: 60 },
  { barrier: 10, centring: 0.2, damping: 1e-4, steps: 150 },
  { barrier: 1e4, centring: 0.3, damping: 0, steps: 200 },
  { barrier: 1e-2, centring: 0.2, damping: 1e-2, steps: 100 },
];
const NEARBY: Pace = { barrier: 1e-3, centring: 0.05, damping: 0.1, steps: 50 };
const CONVERGED = 1e-8;
const FEWEST_STEPS = 15;

/** The minimum of a convex goal, or null if no feasible point was reached. It does not depend on any start. */
export function convexMinimum(region: Region, goal: Goal, budget?: Budget): Minimum | null {
  const centre = region.lower.map((lower, j) => {
    const margin = Math.min(0.1, (region.upper[j] - lower) / 2);
    return clamp(0, lower + margin, region.upper[j] - margin);
  });
  let best: Minimum | null = null;
  let start = centre;
  for (const [attempt, pace] of PACES.entries()) {
    // The last attempt looks closely around where the others ended.
    const frame =
      attempt < PACES.length - 1 ? wideFrame(start) : { origin: start, unit: start.map(() => 1) };
    const { found, reached, cutShort } = descend(region, goal, start, frame, pace, budget);
    if (found?.proved) return found;
    if (found && !(best && best.value <= found.value)) best = found;
    if (cutShort) break;
    start = best?.x ?? (reached.every(Number.isFinite) ? reached : centre);
  }
  return best;
}

/** A local minimum reached from `start`, for any goal. */
export function localMinimum(
  region: Region,
  goal: Goal,
  start: number[],
  budget?: Budget,
): Minimum | null {
  return descend(region, goal, start, wideFrame(start), NEARBY, budget).found;
}

/** Bounds can hold a search far from the origin, where unit steps are too short to tell anything apart. */
function wideFrame(x: number[]): Scaling | null {
  const reach = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return reach > 16
    ? { origin: zeros(x.length), unit: x.map(() => 2 ** Math.floor(Math.log2(reach))) }
    : null;
}

function descend(
  region: Region,
  goal: Goal,
  start: number[],
  frame: Scaling | null,
  pace: Pace,
  budget?: Budget,
): { found: Minimum | null; reached: number[]; cutShort: boolean } {
  const framed = (functions: Quadratic[] = []): Quadratic[] =>
    functions.map((q) => scaleQuadratic(frame!, q));
  const program = frame
    ? smoothProgram(
        scaleRegion(frame, region),
        { ...goal, terms: framed(goal.terms), caps: framed(goal.caps) },
        scalePoint(frame, start),
      )
    : smoothProgram(region, goal, start);
  const kkt = new Kkt(program, pace !== NEARBY);
  const affordable = (budget?.perSolve ?? Infinity) / kkt.costPerStep;
  if (affordable < FEWEST_STEPS) return { found: null, reached: start, cutShort: true };
  const { point, error } = interiorPoint(
    kkt,
    { ...pace, steps: Math.min(pace.steps, affordable) },
    budget?.deadline,
  );
  if (budget) budget.work -= 100 + kkt.cost / 300;
  const reached = intoBox(
    region,
    frame ? frame.origin.map((shift, j) => shift + frame.unit[j] * point[j]) : point,
  );
  return {
    found: read(region, goal, kkt, reached, point, kkt.convex && error <= CONVERGED),
    reached,
    cutShort: affordable < pace.steps,
  };
}

/** The exact optimality point of a lone term on the face where `x` lies, if there is one. */
export function polishedMinimum(
  region: Region,
  goal: Goal,
  x: number[],
  convex: boolean,
): Minimum | null {
  const kkt = new Kkt(smoothProgram(region, goal, x), convex);
  const near = [...x, ...zeros(kkt.m)];
  kkt.evaluate(near);
  const active = near
    .slice(kkt.n)
    .map((_, i) => i >= kkt.inequalities || kkt.residual[kkt.n + i] > -1e-8);
  const point = polish(kkt, near, active);
  return point && read(region, goal, kkt, intoBox(region, point), point, convex);
}

function read(
  region: Region,
  goal: Goal,
  kkt: Kkt,
  x: number[],
  point: number[],
  proved: boolean,
): Minimum | null {
  if (!admits(region, goal, x)) return null;
  const value = goalValue(goal, x);
  const { termSizes } = kkt.program;
  const multipliers =
    termSizes.length > 0 ? termSizes.map((size, i) => Math.max(0, point[kkt.n + i]) / size) : [1];
  const weights = multipliers.map((multiplier) => multiplier / (sum(multipliers) || 1));
  return {
    x,
    value,
    bound: proved ? value : -Infinity,
    proved,
    weights: proved ? weights : undefined,
  };
}
