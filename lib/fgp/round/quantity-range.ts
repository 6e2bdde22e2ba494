// The range of what a demand is on: its least and its most over S, with each decision within its own range. A linear
// quantity takes two LPs. A ratio takes a few more, by the method of Dinkelbach (1967):
//   minimise N − λD, set λ to N / D at that point, and go on until λ falls no further.
import { zeros } from '../../common/arithmetic';
import { gradientOf, normalised, type Quadratic, times } from '../../common/quadratic';
import { excessOver, type Ratio } from '../../common/ratio';
import { openLp, relaxed, scalePoint, scaleQuadratic, unscalePoint, within } from '../../optimize';
import { settled } from '../../problem/hidden-columns';
import { rangeBoxOf } from '../points';
import { quantityAt, withoutDemands } from './demands';
import type { ScaledProblem } from './scaled-problem';

/** Each step reaches a new corner, and few are ever needed. */
const MOST_STEPS = 30;

export type Range = [least: number, most: number];

/**
 * Lends `use` a function that gives ranges, in the problem's own units. A ratio that has no end, as where its divisor
 * reaches 0, goes as far as the plans that were met.
 */
export function withRanges<Result>(
  scaledProblem: ScaledProblem,
  use: (rangeOf: (quantity: Ratio) => Range) => Result,
): Result {
  const { problem, analysis, scaling, unscaled, ideals } = scaledProblem;
  const box = rangeBoxOf(problem, analysis);
  const [lower, upper] = [box.lower, box.upper].map((corner) => scalePoint(scaling, corner));
  const region = within(relaxed(withoutDemands(scaledProblem, scaledProblem.region)), {
    lower,
    upper,
  });
  const origin = zeros(lower.length);
  const solver = openLp({ ...region, cost: origin });
  const planAt = (y: number[]): number[] =>
    settled(problem, unscalePoint(scaling, y, unscaled.region));
  const idealPlans = ideals.map(planAt);

  /** With no plan if the LP fails. */
  function lowest(linear: Quadratic): number[][] {
    const cost = gradientOf(normalised(scaleQuadratic(scaling, linear)), origin);
    const result = solver.trySolve({ cost });
    return result?.status === 'optimal' ? [planAt(result.x)] : [];
  }

  function rangeOf(quantity: Ratio): Range {
    const { divisor } = quantity;
    const valuesAt = (plans: number[][]): number[] =>
      plans.flatMap((x) => quantityAt(quantity, x) ?? []);
    const met = valuesAt([...idealPlans, ...(divisor ? lowest(times(divisor, -1)) : [])]);
    const farthest = (sign: number): number => {
      let level = sign * Math.min(...met.map((value) => sign * value));
      for (let step = 0; step < (divisor ? MOST_STEPS : 1); step++) {
        const [next] = valuesAt(lowest(times(excessOver(quantity, level), sign)));
        if (next === undefined || sign * next >= sign * level) break;
        level = next;
      }
      return level;
    };
    return met.length === 0 ? [0, 0] : [farthest(1), farthest(-1)];
  }

  try {
    return use(rangeOf);
  } finally {
    solver.dispose();
  }
}
