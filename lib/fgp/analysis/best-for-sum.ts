// Parley's step 1 with many goals, where taking the others in turn would cost a solve for every pair, and would favour
// whoever comes first in the file. Among a goal's best points, its ideal is then the one that has the least
//   Σ costᵢ(x) / spanᵢ, over the other goals,
// where spanᵢ is how much that goal varies over S (span.ts). A ratio counts by its tangent at the point so far, which is
// taken again for as long as the sum falls. For ratios that share no variable, that is Dinkelbach's method for each.
import { sum } from '../../common/arithmetic';
import { weightedSum } from '../../common/quadratic';
import { asRatio, hasDivisor, ratioAt, standInAt } from '../../common/ratio';
import { hasSteps, type Minimum, type Region, within } from '../../optimize';
import type { Problem } from '../../problem/types';
import { MOST_GOALS_IN_TURN } from '../budgets';
import type { Costs } from '../costs';
import { AMONG_BESTS } from '../tolerances';
import { bestForEachInTurn, type Ideal, type ScaledCosts } from './best-for-others';
import { rangesOf } from './ranges';
import { spanOf } from './span';

const MOST_TANGENTS = 12;
const PARTS_OF_STEP = [1 / 2, 1 / 4, 1 / 8];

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
  const sumAt = (y: number[]): number => weighted((i) => ratioAt(costs[i], y));
  const stepFrom = (y: number[], part = region): Ideal => {
    const total = weightedSum(
      others.map((other) => standInAt(costs[other.goal], y)),
      others.map(({ weight }) => weight),
    );
    const pair = {
      region: part,
      costs: [costs[goal], asRatio(total)],
      convex: [convex[goal], others.every((other) => convex[other.goal])],
      leasts: [leasts[goal], weighted((i) => leasts[i])],
      bests: [],
    };
    return bestForEachInTurn(pair, 0, { ...minimum, x: y }, deadline);
  };
  if (!others.some((other) => hasDivisor(costs[other.goal]))) return stepFrom(minimum.x);

  // A tangent can promise more than its ratio gives, so shorter steps are tried too.
  const shorter = (from: number[], to: number[], share: number): number[] =>
    convex[goal] && !hasSteps(region)
      ? from.map((value, j) => value + share * (to[j] - value))
      : stepFrom(from, partNear(region, from, to, share)).y;
  let y = minimum.x;
  for (let count = 0; count < MOST_TANGENTS; count++) {
    const { y: to, outOfTime } = stepFrom(y);
    const enough = sumAt(y) - AMONG_BESTS.realGain;
    let next = to;
    for (const share of PARTS_OF_STEP) if (sumAt(next) > sumAt(y)) next = shorter(y, to, share);
    const isLower = sumAt(next) < enough;
    if (isLower) y = next;
    if (!isLower || outOfTime) return { y, outOfTime };
  }
  return { y, outOfTime: false };
}

/** Where no variable moves by more than this share of the step, rounded up to a whole number if it takes only those. */
function partNear(region: Region, from: number[], to: number[], share: number): Region {
  const reach = from.map((value, j) => {
    const [most, step] = [share * Math.abs(to[j] - value), region.steps[j]];
    return step ? step * Math.ceil(most / step) : most;
  });
  return within(region, {
    lower: from.map((value, j) => value - reach[j]),
    upper: from.map((value, j) => value + reach[j]),
  });
}
