// Step 8 as something to minimise.
//
// With y = rate × loss, a party's part of L2² is y², or (y / (1 + y))² when it minimises and closeness is the ratio B/Z.
// That second curve flattens past y = 1/2, so L2 can have several local minima even when every objective is convex.
// It is a concave function of a convex curve, though, and a branch and bound on its chords finds the least (Falk and Soland).
import { localMinimum } from '../optimize/convex/descend';
import { goalValue, isSpent } from '../optimize/goal';
import { minimise } from '../optimize/minimise';
import { presolve } from '../optimize/presolve';
import { sum, times, valueOf, zeros } from '../optimize/quadratic';
import type { Budget, Curve, Goal, Region } from '../optimize/types';
import { membershipSpan } from './score';
import type { Setting } from './setting';

export interface Found {
  y: number[];
  proved: boolean;
}

/** Relative to L2². */
const GAP = 2e-5;
/** A square is flat at zero, and without this slope a party that can have its ideal would only get near it. */
const TILT = 1e-7;

export function ratesOf({ problem, analysis }: Setting): number[] {
  return analysis.parties.map((analysed, i) =>
    analysis.distanceBasis === 'ratio' ? Math.abs(membershipSpan(problem.parties[i], analysed)) / analysed.best : 1,
  );
}

function saturates({ problem, analysis }: Setting, i: number): boolean {
  return analysis.distanceBasis === 'ratio' && problem.parties[i].sense === 'minimize';
}

export function distanceAt(setting: Setting, y: readonly number[]): number {
  const parts = ratesOf(setting).map((rate, i) => Math.max(0, rate * valueOf(setting.losses[i], y)));
  return Math.hypot(...parts.map((part, i) => (saturates(setting, i) ? part / (1 + part) : part)));
}

/** (y / (1 + bend × y))², going on along its tangent from `straight`. */
function square(bend: number, straight: number, weight = 1): Curve {
  const damping = (y: number): number => 1 / (1 + bend * Math.max(0, y));
  const slope = (y: number): number => 2 * Math.min(y, straight) * damping(Math.min(y, straight)) ** 3;
  const value = (y: number): number =>
    y > straight ? value(straight) + slope(y) * (y - straight) : (y * damping(y)) ** 2;
  return {
    value: (y) => weight * (value(y) + TILT * y),
    slope: (y) => weight * (slope(y) + TILT),
    curvature: (y) => (y > straight ? 0 : weight * (2 - 4 * bend * Math.max(0, y)) * damping(y) ** 4),
  };
}

export function leastDistance(setting: Setting, region: Region, start: number[], budget: Budget): Found {
  // L2 can be of any size. The first guess is its value at the mean of the ideals.
  const guess = distanceAt(setting, zeros(start.length));
  let size = guess > 1e-9 * Math.max(...ratesOf(setting)) ? guess : Math.max(...ratesOf(setting));
  let found = search(setting, region, start, size, budget);
  for (let again = 0; again < 2; again++) {
    const distance = distanceAt(setting, found.y);
    if (distance < 1e-12 || (distance > size / 100 && distance < size * 100)) break;
    size = distance;
    found = search(setting, region, found.y, size, budget);
  }
  return found;
}

/** Minimises (L2 / size)². */
function search(setting: Setting, region: Region, start: number[], size: number, budget: Budget): Found {
  const terms = ratesOf(setting).map((rate, i) => times(setting.losses[i], rate / size));
  const bends = terms.map((_, i) => (saturates(setting, i) ? size : 0));
  const exact = bends.map((bend) => square(bend, Infinity));
  const convex = bends.map((bend) => square(bend, 0.5 / bend));
  const goal: Goal = { terms, curves: exact, floor: 0, convex: setting.convex };

  let best = { y: start, value: goalValue(goal, start) };
  let proved = true;
  /** The most that term i can be at a point that beats the best. */
  const ceiling = (i: number): number => {
    const root = Math.sqrt(Math.max(0, best.value));
    return bends[i] === 0 ? root : Math.min(root / Math.max(0, 1 - bends[i] * root), 1e6 / bends[i]);
  };
  const solve = (weights: number[]): { bound: number; values: number[] } => {
    const curves = bends.map((bend, i) => square(bend, 0.5 / bend, weights[i]));
    const found = minimise(region, { ...goal, curves }, { start: best.y, budget, gap: (GAP * best.value) / 4 });
    const value = goalValue(goal, found.x);
    if (value < best.value + 1e-14) best = { y: found.x, value };
    proved &&= found.proved;
    return { bound: found.value, values: terms.map((term) => valueOf(term, found.x)) };
  };

  solve(terms.map(() => 1));
  if (bends.every((bend, i) => bend * ceiling(i) <= 0.5)) return { y: best.y, proved };

  const open = [{ bound: 0, spans: terms.map((_, i): [number, number] => [0, ceiling(i)]) }];
  while (open.length > 0 && !isSpent(budget)) {
    const node = open.sort((a, b) => b.bound - a.bound).pop()!;
    const spans = node.spans.map(([low, high], i): [number, number] => [low, Math.min(high, ceiling(i))]);
    if (node.bound >= best.value * (1 - GAP) || spans.some(([low, high]) => low > high)) continue;
    const weights = spans.map(([low, high], i) =>
      high - low < 1e-9 * high
        ? exact[i].slope(high) / convex[i].slope(high)
        : (exact[i].value(high) - exact[i].value(low)) / (convex[i].value(high) - convex[i].value(low)),
    );
    const offsets = spans.map(([low], i) => exact[i].value(low) - weights[i] * convex[i].value(low));
    const { bound, values } = solve(weights);
    const errors = values.map((value, i) => exact[i].value(value) - weights[i] * convex[i].value(value) - offsets[i]);
    if (sum(errors) <= GAP * best.value) continue;
    const split = errors.indexOf(Math.max(...errors));
    const [low, high] = spans[split];
    for (const span of [
      [low, values[split]],
      [values[split], high],
    ] as [number, number][]) {
      open.push({ bound: bound + sum(offsets), spans: spans.with(split, span) });
    }
  }

  // Chords place the minimum only roughly.
  const reduced = presolve(region, goal);
  const refined = localMinimum(reduced.region, reduced.goal, reduced.reduce(best.y));
  return {
    y: refined && refined.value <= best.value + 1e-12 ? reduced.expand(refined.x) : best.y,
    proved: proved && open.every(({ bound }) => bound >= best.value * (1 - GAP)),
  };
}
