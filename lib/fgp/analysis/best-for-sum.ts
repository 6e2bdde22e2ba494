// Parley's step 1 with many goals, where taking the others in turn would cost a solve for every pair, and would favour
// whoever comes first in the file. Among a goal's best points, its ideal is then the one that has the least
//   Σ costᵢ(x) / spanᵢ, over the other goals,
// where spanᵢ is how much that goal varies over S (span.ts). A ratio counts by its tangent at the point so far.
import { sum } from '../../common/arithmetic';
import { weightedSum } from '../../common/quadratic';
import { asRatio, hasDivisor, ratioAt, standInAt } from '../../common/ratio';
import type { Minimum } from '../../optimize';
import type { Problem } from '../../problem/types';
import { MOST_GOALS_IN_TURN } from '../budgets';
import type { Costs } from '../costs';
import { bestForEachInTurn, type Ideal, type ScaledCosts } from './best-for-others';
import { rangesOf } from './ranges';
import { spanOf } from './span';

/** For each goal, in the order of their ids, so that not even rounding depends on the order of the file. */
export type Spans = { goal: number; span: number }[];

/** Undefined where the goals are few enough to be taken in turn. `bests` holds a best point of each. */
export function spansOf(
  { goals }: Problem,
  unscaled: Costs,
  bests: number[][],
  deadline: number,
): Spans | undefined {
  if (goals.length <= MOST_GOALS_IN_TURN) return undefined;
  const ranges = rangesOf(unscaled, bests, deadline);
  return [...goals.keys()]
    .sort((a, b) => (goals[a].id < goals[b].id ? -1 : 1))
    .map((goal) => ({ goal, span: spanOf(unscaled, ranges, goal, bests[goal]) }));
}

/** `sizes` are what the costs were divided by. */
export function bestForSum(
  { region, costs, convex, leasts, sizes }: ScaledCosts & { sizes: number[] },
  goal: number,
  spans: Spans,
  minimum: Minimum,
  deadline: number,
): Ideal {
  const others = spans
    .filter((other) => other.goal !== goal)
    .map((other) => ({ ...other, weight: sizes[other.goal] / other.span }));
  const weighted = (figureOf: (i: number) => number): number =>
    sum(others.map((other) => other.weight * figureOf(other.goal)));
  const total = weightedSum(
    others.map((other) => standInAt(costs[other.goal], minimum.x)),
    others.map(({ weight }) => weight),
  );
  const pair = {
    region,
    costs: [costs[goal], asRatio(total)],
    convex: [convex[goal], others.every((other) => convex[other.goal])],
    leasts: [leasts[goal], weighted((i) => leasts[i])],
    bests: [],
  };
  const ideal = bestForEachInTurn(pair, 0, minimum, deadline);
  // A tangent can promise more than its ratio gives.
  const sumAt = (y: number[]): number => weighted((i) => ratioAt(costs[i], y));
  const isMisled = costs.some(hasDivisor) && sumAt(ideal.y) > sumAt(minimum.x);
  return isMisled ? { ...ideal, y: minimum.x } : ideal;
}
