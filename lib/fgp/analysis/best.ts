// Parley's step 1, and the paper's step 1: each goal's global best
//   Bᵢ = max Zᵢ(x) over S, or min    equation 1 and equation 2 of Pramanik and Dey (2011)
// and, among its best points, the one that is best for the others. That point is also the best for μᵢ, so it serves for
// the paper's step 4. The paper assumes concave objectives, but its Example 2 has none, so the search is global.
//
// The first searches share a frame that is fitted to the problem's data. Only their answers show how exactly each
// best is needed (stakes.ts). Where that frame was too coarse, the search is repeated in a finer one around its answer.
import {
  around,
  type Budget,
  feasiblePoint,
  hasSteps,
  isLate,
  type Minimum,
  optimalityGap,
  partBelow,
  rangeOver,
  relaxed,
  resolutionAt,
  scalePoint,
  scalingNear,
  solveRatio,
  stretchOf,
  TIED,
  unscalePoint,
} from '../../optimize';
import { magnitudeOf, times, valueOf } from '../../common/quadratic';
import { ratioAt, ratioRounding, standInAt } from '../../common/ratio';
import { settled } from '../../problem/hidden-columns';
import type { Problem } from '../../problem/types';
import { bestForEachInTurn } from './best-for-others';
import { bestForSum, spansOf, type Spans } from './best-for-sum';
import { type CostFrame, costFrameOf, type Framed, framedAt, frameMaker } from './cost-frame';
import { costOf, type Costs } from '../costs';
import { farthestFrom, meetsRows } from '../proof';
import { clashIn } from '../region/clash';
import { emptyRegion, needsLimit, noPlanFound } from './refusals';
import { type Stake, stakesAt } from './stakes';
import { WORK } from '../budgets';
import type { Progress } from '../types';

export interface Best {
  x: number[];
  proved: boolean;
  /** How much better the true best could be, in the objective's unit, where that is known and matters. */
  gap?: number;
  outOfTime?: boolean;
}

interface Searched extends Framed {
  /** What its searches have left. */
  budget: Budget;
  outOfTime: boolean;
}

interface Ideal extends Searched {
  x: number[];
  gap: number;
}

/** Chooses among a goal's best points. `bests` holds a best point of each goal. */
type Choose = (goal: number, searched: Searched, bests: number[][]) => Ideal;

/** The share of the work that goes to the bests themselves, as against choosing among ties. */
const MAIN_SHARE = 0.9;
/** Each frame is finer than the last by many digits. */
const FINER_FRAMES = 4;
/** A repeated search stops within this share of its aim, which leaves the rest for the frame's resolution. */
const GAP_SHARE = 0.3;
/**
 * The choice among best points is made again if another goal's terms were this many times its span,
 * and it might gain this share of it.
 */
const COARSE_CHOICE = { terms: 100, gain: 1e-5 };

export function findBests(
  problem: Problem,
  unscaled: Costs,
  deadline: number,
  report: (progress: Progress) => void,
): Best[] {
  const searched = searchInSharedFrame(problem, unscaled, deadline, report);
  report({ message: 'Comparing the parties’ ideals', fraction: MAIN_SHARE });
  const points = searched.map(({ scaling, minimum }) =>
    unscalePoint(scaling, minimum.x, unscaled.region),
  );
  const spans = spansOf(problem, unscaled, points, deadline);
  const choose: Choose = (goal, each, bests) =>
    idealOf(unscaled, goal, each, { bests, spans }, deadline);
  const ideals = searched.map((each, i) => choose(i, each, points));

  const stakesNow = (): Stake[] =>
    stakesAt(
      problem,
      unscaled,
      ideals.map(({ x }) => x),
    );
  const stuck = new Set<number>();
  for (let pass = 0; pass < FINER_FRAMES; pass++) {
    const stakes = stakesNow();
    const blurred = [...ideals.keys()].filter(
      (i) => !stuck.has(i) && isBlurred(unscaled, i, ideals, stakes),
    );
    for (const i of blurred) {
      const finer = isLate(deadline)
        ? null
        : searchCloser(unscaled, i, ideals, stakes, choose, deadline);
      if (finer) ideals[i] = finer;
      if (!finer?.minimum.proved) stuck.add(i);
    }
    if (blurred.length === 0) break;
  }

  const bests = stakesNow().map(({ tolerance }, i): Best => {
    const { gap, scaling, outOfTime } = ideals[i];
    const x = settled(problem, ideals[i].x);
    const isClose = gap <= tolerance && lowestOf(unscaled, i, ideals, tolerance) === ideals[i].x;
    // Only convex goals promise the very ideal that is best for the others.
    const isChosen = !outOfTime || hasSteps(unscaled.region) || unscaled.convex.includes(false);
    const proved = isClose && isChosen && meetsRows(unscaled.region, x, scaling);
    return proved ? { x, proved } : { x, proved, outOfTime, ...(gap > tolerance && { gap }) };
  });
  const plans = bests.map(({ x }) => x);
  return withBetterPlans(problem, bests, plans);
}

/** Each best that isn't proved moves to whichever of the `plans` beats it by most. The others stay the same objects. */
export function withBetterPlans({ goals }: Problem, bests: Best[], plans: number[][]): Best[] {
  return bests.map((best, i) => {
    const cost = costOf(goals[i]);
    const better = (known: Best, x: number[]): Best => {
      const gain = ratioAt(cost, known.x) - ratioAt(cost, x);
      if (gain <= ratioRounding(cost, x) + ratioRounding(cost, known.x)) return known;
      const { gap = 0, ...rest } = known;
      return { ...rest, x, ...(gap > gain && { gap: gap - gain }) };
    };
    return best.proved ? best : plans.reduce(better, best);
  });
}

function searchInSharedFrame(
  problem: Problem,
  unscaled: Costs,
  deadline: number,
  report: (progress: Progress) => void,
): Searched[] {
  const { goals } = problem;
  const frame = costFrameOf(unscaled.scaling, unscaled.region, unscaled.costs);
  const { region, costs } = frame;
  const anyPoint = feasiblePoint(relaxed(region));
  if (!anyPoint) throw emptyRegion(problem, clashIn(problem, frame.scaling, region));
  // In whole numbers, the first goal's search finds the first point.
  let start = hasSteps(region) ? undefined : anyPoint;

  // The quick ones go first, so that a refusal does not wait for a long search, and the long ones share what time is left.
  const { convex } = unscaled;
  const order = [...goals.keys()].sort((a, b) => Number(convex[b]) - Number(convex[a]));
  const searched = new Array<Searched>(goals.length);
  order.forEach((i, turn) => {
    const message = `Finding the best outcome for ${goals[i].name}`;
    const onProgress = (done: number): void =>
      report({ message, fraction: (MAIN_SHARE * (turn + done)) / goals.length });
    onProgress(0);
    const now = performance.now();
    const sharers = convex[i] && !hasSteps(region) ? 1 : goals.length - turn;
    const budget = { work: WORK.best, deadline: now + (deadline - now) / sharers };
    const minimum = solveRatio(region, costs[i], { start, budget, onProgress, tie: TIED });
    if (minimum.status === 'unbounded') {
      const towards = minimum.towards && minimum.towards * frame.sizes[i];
      throw needsLimit(problem, i, { ...minimum, towards });
    }
    if (minimum.status === 'infeasible')
      throw emptyRegion(problem, clashIn(problem, frame.scaling, region));
    if (minimum.status !== 'optimal') throw noPlanFound('the constraints');
    start ??= minimum.x;
    const outOfTime = !minimum.proved && isLate(budget.deadline);
    searched[i] = { ...framedAt(() => frame, i, minimum), budget, outOfTime };
  });
  return searched;
}

function idealOf(
  unscaled: Costs,
  goal: number,
  searched: Searched,
  { bests, spans }: { bests: number[][]; spans?: Spans },
  deadline: number,
): Ideal {
  const { minimum } = searched;
  const frame = searched.frame();
  const { region, scaling, costs, sizes } = frame;
  const scaledBests = bests.map((x) => scalePoint(scaling, x));
  const choice = {
    region,
    costs,
    convex: unscaled.convex,
    leasts: costs.map((cost, i) => ratioAt(cost, scaledBests[i])),
    bests: scaledBests,
  };
  // An LP can't be stopped, and with many goals they add up.
  const isOver = searched.outOfTime || (spans !== undefined && isLate(deadline));
  const { y, outOfTime } = isOver
    ? { y: minimum.x, outOfTime: true }
    : spans
      ? bestForSum({ ...choice, sizes }, goal, spans, minimum, deadline)
      : bestForEachInTurn(choice, goal, minimum, deadline);

  const x = unscalePoint(scaling, y, unscaled.region);
  const reached = ratioAt(costs[goal], scalePoint(scaling, x));
  const shown = Math.max(0, reached - boundOf(frame, minimum, goal, unscaled.convex[goal]));
  return { ...searched, x, outOfTime, gap: sizes[goal] * shown + resolutionAt(frame, goal, y) };
}

/** A convex solver's word isn't taken: its multipliers must prove the bound. */
function boundOf(frame: CostFrame, minimum: Minimum, goal: number, convex: boolean): number {
  const { x, multipliers, bound } = minimum;
  if (!convex || !multipliers) return bound;
  const cost = frame.costs[goal];
  const evidence = { x, weights: [1], rowDuals: multipliers.rowDuals };
  const farthest = (j: number): number => farthestFrom(x[j], 1);
  const gap = optimalityGap(frame.region, [standInAt(cost, x)], evidence, farthest);
  return ratioAt(cost, x) - gap * stretchOf(cost, x);
}

/** Whether the goal's best isn't known exactly enough, or its ideal might be bettered for another goal. */
function isBlurred(unscaled: Costs, goal: number, ideals: Ideal[], stakes: Stake[]): boolean {
  const { x, gap, scaling, minimum } = ideals[goal];
  if (gap > stakes[goal].aim || !meetsRows(unscaled.region, x, scaling)) return true;
  if (lowestOf(unscaled, goal, ideals, stakes[goal].aim) !== x) return true;
  const frame = ideals[goal].frame();
  const y = scalePoint(scaling, x);
  const optima = around(frame.region, minimum);
  return stakes.some(({ span }, i) => {
    const cost = frame.functions[i];
    const spanInFrame = span / frame.sizes[i];
    if (i === goal || span === 0) return false;
    if (1 + magnitudeOf(cost, y) <= COARSE_CHOICE.terms * spanInFrame) return false;
    return valueOf(cost, y) - rangeOver(optima, cost)[0] > COARSE_CHOICE.gain * spanInFrame;
  });
}

/** The goal's own ideal, unless another's is better for it by `margin`. */
function lowestOf({ costs }: Costs, goal: number, ideals: Ideal[], margin: number): number[] {
  const cost = costs[goal];
  return ideals.reduce(
    (lowest, { x }) =>
      ratioAt(cost, x) < ratioAt(cost, lowest) - margin - 2 * ratioRounding(cost, x) ? x : lowest,
    ideals[goal].x,
  );
}

/** The goal's search again, in a frame that suits the stakes. Null if that finds no point. */
function searchCloser(
  unscaled: Costs,
  goal: number,
  ideals: Ideal[],
  stakes: Stake[],
  choose: Choose,
  deadline: number,
): Ideal | null {
  const before = ideals[goal];
  const { size, aim, tolerance } = stakes[goal];
  const from = lowestOf(unscaled, goal, ideals, aim);
  const standIns = unscaled.costs.map((cost) => standInAt(cost, from));
  const mattering = standIns.flatMap((cost, i) => {
    const matters = i === goal ? size : stakes[i].span;
    return matters > 0 ? times(cost, 1 / matters) : [];
  });
  // A point that only met the rules of a coarser frame may be better than any true one.
  const isTrue = meetsRows(unscaled.region, from, scalingNear(unscaled.region, from, mattering));
  const part = isTrue ? partBelow(unscaled.region, standIns[goal], from, size) : unscaled.region;
  const makeFrame = frameMaker(scalingNear(part, from, mattering), part, unscaled.costs, from);
  const frame = makeFrame();
  const cost = frame.costs[goal];
  const start = scalePoint(frame.scaling, from);

  const left = before.gap > tolerance ? before.budget.work : 0;
  const budget = { work: Math.max(left, WORK.closerBest), deadline };
  const minimum = solveRatio(frame.region, cost, {
    start: isTrue ? start : undefined,
    budget,
    tie: TIED,
    gap: (GAP_SHARE * aim) / frame.sizes[goal],
  });
  if (minimum.status !== 'optimal') return null;
  const outOfTime = !minimum.proved && isLate(deadline);
  const searched = { ...framedAt(makeFrame, goal, minimum), budget, outOfTime };
  const bests = ideals.map(({ x }) => x);
  const ideal = choose(goal, searched, bests);

  // The earlier bound still holds, unless this search has got past it.
  const costAt = (x: number[]): number =>
    frame.sizes[goal] * ratioAt(cost, scalePoint(frame.scaling, x));
  const earlierGap = before.gap - (costAt(before.x) - costAt(ideal.x));
  return earlierGap >= 0 ? { ...ideal, gap: Math.min(ideal.gap, earlierGap) } : ideal;
}
