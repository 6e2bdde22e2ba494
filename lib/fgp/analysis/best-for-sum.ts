// Parley's step 1 with many goals, where taking the others in turn would cost a solve for every pair, and would favour
// whoever comes first in the file. Among a goal's best points, its ideal is then the one that has the least
//   Σ costᵢ(x) / spanᵢ, over the other goals,
// where spanᵢ is how much that goal varies over S (span.ts). A ratio counts by its tangent at the point so far, which is
// taken again for as long as the sum falls. For ratios that share no variable, that is Dinkelbach's method for each.
//
// The sum has ties wherever like goals share something, and a solver would give it all to the first of them. Their worsts
// would then differ. So in a continuous convex problem a tie goes to the least Σ (1 + tᵢ)², where tᵢ is that goal's term
// less its least, over the goals that state no worst. That is strictly convex in each tᵢ, so it leaves them no tie.
import { sum, zeros } from '../../common/arithmetic';
import {
  gradientOf,
  largestCoefficient,
  type Quadratic,
  termsOf,
  weightedSum,
} from '../../common/quadratic';
import { asRatio, hasDivisor, partsOf, ratioAt, rescaled, standInAt } from '../../common/ratio';
import {
  around,
  hasSteps,
  isLate,
  leastSquares,
  type Minimum,
  noWorsePart,
  openLp,
  presolve,
  type Region,
  solveRatio,
  within,
} from '../../optimize';
import { goalsIn } from '../../problem/goals';
import type { Problem } from '../../problem/types';
import { MOST_GOALS_IN_TURN, WORK } from '../budgets';
import type { Costs } from '../costs';
import { AMONG_BESTS } from '../tolerances';
import { bestForEachInTurn, type Ideal, type ScaledCosts } from './best-for-others';
import { rangesOf } from './ranges';
import { spanOf } from './span';

const MOST_TANGENTS = 12;
const PARTS_OF_STEP = [1 / 2, 1 / 4, 1 / 8];

/** For each goal, in the order of their ids, so that not even rounding depends on the order of the file. */
export type Spans = { goal: number; span: number; statesWorst: boolean }[];

/** Undefined where the goals are few enough to be taken in turn. `bests` holds a best point of each. */
export function spansOf(
  { goals, file }: Problem,
  unscaled: Costs,
  bests: number[][],
  deadline: number,
): Spans | undefined {
  if (goals.length <= MOST_GOALS_IN_TURN) return undefined;
  const ranges = rangesOf(unscaled, bests, deadline);
  const written = goalsIn(file);
  return [...goals.keys()]
    .sort((a, b) => (goals[a].id < goals[b].id ? -1 : 1))
    .map((goal) => ({
      goal,
      span: spanOf(unscaled, ranges, goal, bests[goal]),
      statesWorst: written[goal].worst !== undefined,
    }));
}

type Other = Spans[number] & { weight: number };

function totalAt({ costs }: ScaledCosts, others: Other[], y: number[]): Quadratic {
  return weightedSum(
    others.map((other) => standInAt(costs[other.goal], y)),
    others.map(({ weight }) => weight),
  );
}

/** `sizes` are what the costs were divided by. */
export function bestForSum(
  scaled: ScaledCosts & { sizes: number[] },
  goal: number,
  spans: Spans,
  minimum: Minimum,
  deadline: number,
): Ideal {
  const others = spans
    .filter((other) => other.goal !== goal)
    .map((other) => ({ ...other, weight: scaled.sizes[other.goal] / other.span }));
  const { y, outOfTime } = leastSum(scaled, goal, others, minimum, deadline);
  if (outOfTime || hasSteps(scaled.region) || scaled.convex.includes(false))
    return { y, outOfTime };
  return evenest(scaled, goal, others, { ...minimum, x: y }, deadline);
}

/** Of the best points that tie with `minimum.x` in the sum. */
function evenest(
  scaled: ScaledCosts,
  goal: number,
  others: Other[],
  minimum: Minimum,
  deadline: number,
): Ideal {
  const { region, costs, leasts } = scaled;
  const y = minimum.x;
  const open = others.filter(({ statesWorst }) => !statesWorst);
  if (open.length < 2) return { y, outOfTime: false };
  if (isLate(deadline)) return { y, outOfTime: true };

  const budget = { work: WORK.amongBests, deadline };
  const total = asRatio(totalAt(scaled, others, y));
  const optima = noWorsePart(around(region, minimum), costs[goal], y);
  const least = solveRatio(optima, total, { start: y, budget });
  if (least.status !== 'optimal') return { y, outOfTime: false };
  const ties = noWorsePart(around(optima, { ...least, x: y }), total, y);

  const terms = open.map(({ goal: i, weight }) =>
    rescaled(costs[i], leasts[i] - 1 / weight, weight),
  );
  const squares = terms.map((term) => ({
    term: asRatio(standInAt(term, y)),
    rate: 1 / Math.sqrt(terms.length),
    damping: 0,
  }));
  const { x } = leastSquares(ties, squares, true, { start: y, budget });
  const fallIn = (figureAt: (at: number[]) => number): number => figureAt(y) - figureAt(x);
  // A ratio may not keep its tangent's promise.
  const sumFall = fallIn((at) =>
    sum(others.map((other) => other.weight * ratioAt(costs[other.goal], at))),
  );
  const squaresFall = fallIn((at) => sum(terms.map((term) => ratioAt(term, at) ** 2)));
  const isEvener = squaresFall > AMONG_BESTS.asGood && sumFall > -AMONG_BESTS.asGood;
  return { y: isEvener ? x : y, outOfTime: false };
}

function leastSum(
  scaled: ScaledCosts,
  goal: number,
  others: Other[],
  minimum: Minimum,
  deadline: number,
): Ideal {
  const { region, costs, convex, leasts } = scaled;
  const weighted = (figureOf: (i: number) => number): number =>
    sum(others.map((other) => other.weight * figureOf(other.goal)));
  const sumAt = (y: number[]): number => weighted((i) => ratioAt(costs[i], y));
  const stepFrom = (y: number[], part = region): Ideal => {
    const pair = {
      region: part,
      costs: [costs[goal], asRatio(totalAt(scaled, others, y))],
      convex: [convex[goal], others.every((other) => convex[other.goal])],
      leasts: [leasts[goal], weighted((i) => leasts[i])],
      bests: [],
    };
    return bestForEachInTurn(pair, 0, { ...minimum, x: y }, deadline);
  };
  if (!others.some((other) => hasDivisor(costs[other.goal]))) return stepFrom(minimum.x);

  const warm = isLinear(scaled) ? openBests(scaled, goal, minimum) : undefined;
  const wholeStep = (y: number[]): Ideal => {
    const to = warm?.leastOf(totalAt(scaled, others, y));
    return to ? { y: to, outOfTime: isLate(deadline) } : stepFrom(y);
  };

  // A tangent can promise more than its ratio gives, so shorter steps are tried too.
  const shorter = (from: number[], to: number[], share: number): number[] =>
    convex[goal] && !hasSteps(region)
      ? from.map((value, j) => value + share * (to[j] - value))
      : stepFrom(from, partNear(region, from, to, share)).y;
  let y = minimum.x;
  try {
    for (let count = 0; count < MOST_TANGENTS; count++) {
      const { y: to, outOfTime } = wholeStep(y);
      const enough = sumAt(y) - AMONG_BESTS.realGain;
      let next = to;
      for (const share of PARTS_OF_STEP) if (sumAt(next) > sumAt(y)) next = shorter(y, to, share);
      const isLower = sumAt(next) < enough;
      if (isLower) y = next;
      if (!isLower || outOfTime) return { y, outOfTime };
    }
    return { y, outOfTime: false };
  } finally {
    warm?.dispose();
  }
}

function isLinear({ region, costs }: ScaledCosts): boolean {
  return !hasSteps(region) && costs.flatMap(partsOf).every(({ products }) => products.length === 0);
}

/** A goal's best points as one LP that stays open, since each tangent changes only its cost. */
function openBests(
  { region, costs }: ScaledCosts,
  goal: number,
  minimum: Minimum,
): { leastOf(total: Quadratic): number[] | undefined; dispose(): void } {
  const bests = presolve(noWorsePart(around(region, minimum), costs[goal], minimum.x), {
    terms: [],
  });
  const solver = openLp({ ...bests.region, cost: zeros(bests.region.lower.length) });
  return {
    leastOf(total) {
      const slopes = bests.reduce(gradientOf(total, minimum.x));
      const steepest = largestCoefficient(termsOf(slopes)) || 1;
      const found = solver.trySolve({ cost: slopes.map((slope) => slope / steepest) });
      return found?.status === 'optimal' ? bests.expand(found.x) : undefined;
    },
    dispose: () => solver.dispose(),
  };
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
