// A damped square, (y / (1 + bend × y))², flattens past y = 1 / (2 × bend), so a sum of them can have several local
// minima even when every term is convex. Each is a concave function of a convex curve, though: the same square going
// straight on from that point. A branch and bound on the chords of those concave functions finds the least (Falk and Soland).
import { localMinimum } from './convex/descend';
import { Queue } from './global/queue';
import { goalValue, isSpent } from './goal';
import { minimise } from './minimise';
import { presolve } from './presolve';
import { sum, valueOf } from './quadratic';
import type { Budget, Curve, Goal, Quadratic, Region } from './types';

export interface Squares {
  /** None is negative in the region, and their least sum of squares is of about unit size. */
  terms: Quadratic[];
  /** Zero for a plain square. */
  bends: number[];
  convex: boolean;
}

type Span = [low: number, high: number];

/** Relative to the sum. */
const GAP = 2e-4;
/** A square is flat at zero, and without this slope a term that can reach zero would only get near it. */
const TILT = 1e-7;

/** The damped square, going on along its tangent from `straight`. */
function square(bend: number, straight: number, weight = 1): Curve {
  const damping = (y: number): number => 1 / (1 + bend * Math.max(0, y));
  const slope = (y: number): number =>
    2 * Math.min(y, straight) * damping(Math.min(y, straight)) ** 3;
  const value = (y: number): number =>
    y > straight ? value(straight) + slope(y) * (y - straight) : (y * damping(y)) ** 2;
  return {
    value: (y) => weight * (value(y) + TILT * y),
    slope: (y) => weight * (slope(y) + TILT),
    curvature: (y) =>
      y > straight ? 0 : weight * (2 - 4 * bend * Math.max(0, y)) * damping(y) ** 4,
  };
}

/** The largest term whose damped square is at most `room`. */
function ceiling(bend: number, room: number): number {
  const root = Math.sqrt(Math.max(0, room));
  return root / Math.max(1e-12, 1 - bend * root);
}

export function leastSquares(
  region: Region,
  { terms, bends, convex }: Squares,
  start: number[],
  budget: Budget,
): { x: number[]; proved: boolean } {
  const exact = bends.map((bend) => square(bend, Infinity));
  const straightened = bends.map((bend) => square(bend, 0.5 / bend));
  const goal: Goal = { terms, curves: exact, floor: 0, convex };
  let best = { x: start, value: goalValue(goal, start) };
  let proved = true;

  const solve = (weights: number[]): { least: number; values: number[] } => {
    const curves = bends.map((bend, i) => square(bend, 0.5 / bend, weights[i]));
    const found = minimise(
      region,
      { ...goal, curves },
      { start: best.x, budget, gap: (GAP * best.value) / 20 },
    );
    const value = goalValue(goal, found.x);
    if (value < best.value + 1e-14) best = { x: found.x, value };
    proved &&= found.proved;
    return { least: found.value, values: terms.map((term) => valueOf(term, found.x)) };
  };
  /** `weight × straightened + offset` is below the exact curve inside the span, and above it outside. */
  const chord = ([low, high]: Span, i: number): { weight: number; offset: number } => {
    const rise = (curve: Curve): number =>
      high - low > 1e-9 * high ? curve.value(high) - curve.value(low) : curve.slope(high);
    const weight = rise(exact[i]) / rise(straightened[i]);
    return { weight, offset: exact[i].value(low) - weight * straightened[i].value(low) };
  };

  solve(terms.map(() => 1));
  if (bends.every((bend) => bend * ceiling(bend, best.value) <= 0.5)) return { x: best.x, proved };

  const open = new Queue<{ bound: number; spans: Span[] }>();
  open.push({ bound: 0, spans: terms.map(() => [0, Infinity]) });
  while (open.lowest < best.value * (1 - GAP) && !isSpent(budget)) {
    const node = open.pop();
    const floors = node.spans.map(([low], i) => exact[i].value(low));
    const spare = best.value - sum(floors);
    if (spare <= GAP * best.value) continue;
    const spans = node.spans.map(([low, high], i): Span => [
      low,
      Math.min(high, ceiling(bends[i], floors[i] + spare)),
    ]);
    const chords = spans.map(chord);
    const { least, values } = solve(chords.map(({ weight }) => weight));
    const errors = chords.map(
      ({ weight, offset }, i) =>
        exact[i].value(values[i]) - weight * straightened[i].value(values[i]) - offset,
    );
    if (sum(errors) <= GAP * best.value) continue;
    const worst = errors.indexOf(Math.max(...errors));
    const bound = least + sum(chords.map(({ offset }) => offset));
    open.push({ bound, spans: spans.with(worst, [spans[worst][0], values[worst]]) });
    open.push({ bound, spans: spans.with(worst, [values[worst], spans[worst][1]]) });
  }

  // Chords place the minimum only roughly.
  const reduced = presolve(region, goal);
  const refined = localMinimum(reduced.region, reduced.goal, reduced.reduce(best.x), budget);
  if (refined && refined.value <= best.value + 1e-12)
    best = { x: reduced.expand(refined.x), value: refined.value };
  return { x: best.x, proved: proved && open.lowest >= best.value * (1 - GAP) };
}
