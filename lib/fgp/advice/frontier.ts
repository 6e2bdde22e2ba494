// The Pareto frontier: the plans x for which no other has μᵢ at least as high for every goal, and higher for one.
// It is traced in the losses 1 − μᵢ, outwards from each goal's best: as a curve for two goals (pareto/curve.ts) or
// for a pair among many (pareto/pair.ts), and as a spread of points for more (pareto/spread.ts).
import { loadSolvers } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import { withAsks } from '../round/asks';
import { planOf, type RoundContext, roundWithin } from '../round/round-context';
import { byGoal, membershipsOf, outcomesAt } from '../score';
import { goalAnalyses } from '../goal-analyses';
import { toPoint } from '../points';
import { scaledProblemOf, type ScaledProblem } from '../round/scaled-problem';
import type { Analysis, Positions } from '../types';
import { endsOf } from './bound-ends';
import { traceCurve } from './pareto/curve';
import { EfficientPoints, type Sample, startIn, type Traced } from './pareto/efficient';
import { tracePair } from './pareto/pair';
import { spreadPoints } from './pareto/spread';
import type { Frontier, FrontierOptions, FrontierPoint, FrontierSegments, GoalPair } from './types';

export type FrontierRequest = Positions & FrontierOptions;

/** In the units of `Budget`. What is asked for after every round gets less. */
const WORK = { whole: 3_000_000, allowed: 1_000_000 };

interface Part {
  segments: FrontierSegments;
  proved: boolean;
}

interface Remembered {
  payoff: string;
  scaledProblem: ScaledProblem;
  /** The last frontier that was traced with no bounds, and the pair that it was of. */
  last?: { key: string; whole: Part };
}

/** Derived from its key alone, so a second copy of this module would only repeat work. */
const remembered = new WeakMap<Problem, Remembered>();

/** The Pareto frontier, with and without the bounds and demands. The part that needs neither is kept for the next call. */
export async function frontier(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  { demands, pair }: FrontierOptions = {},
): Promise<Frontier> {
  await loadSolvers();
  const known = rememberedFor(problem, analysis);
  const { scaledProblem } = known;
  // Priorities choose among efficient plans, and so don't change which those are.
  const asked = roundWithin(withAsks(scaledProblem, { demands }), bounds);
  const whole = wholeFrontier(known, pair);
  const isFree = asked.scaledProblem === scaledProblem && endsOf(problem, bounds).length === 0;
  const allowed = isFree ? whole : inOutcomes(asked, withinBounds(asked, pair), pair);
  return {
    whole: whole.segments,
    allowed: allowed.segments,
    proved: whole.proved && allowed.proved,
  };
}

function wholeFrontier(known: Remembered, pair?: GoalPair): Part {
  const key = JSON.stringify([pair?.first, pair?.second]);
  const isForEveryRound = !pair?.hold && pair?.level === undefined;
  if (isForEveryRound && known.last?.key === key) return known.last.whole;
  const { scaledProblem } = known;
  const traced = withoutBounds(scaledProblem, pair);
  const whole = inOutcomes(roundWithin(scaledProblem, {}), traced, pair);
  if (isForEveryRound) known.last = { key, whole };
  return whole;
}

function rememberedFor(problem: Problem, analysis: Analysis): Remembered {
  const payoff = JSON.stringify(analysis.payoff);
  if (remembered.get(problem)?.payoff !== payoff)
    remembered.set(problem, { payoff, scaledProblem: scaledProblemOf(problem, analysis) });
  return remembered.get(problem)!;
}

function withoutBounds(scaledProblem: ScaledProblem, pair?: GoalPair): Traced {
  const { region, analysis, ideals } = scaledProblem;
  if (pair) return tracePair(scaledProblem, region, pair, pair.hold ? WORK.allowed : WORK.whole);
  const points = new EfficientPoints(scaledProblem, region, WORK.whole);
  points.proved = goalAnalyses(analysis).every(({ proved }) => proved);
  const bests = ideals.map((y) => points.at(y));
  return trace(points, bests);
}

function withinBounds({ scaledProblem, region }: RoundContext, pair?: GoalPair): Traced {
  if (pair) return tracePair(scaledProblem, region, pair, WORK.allowed);
  const start = startIn(region);
  if (!Array.isArray(start)) return { segments: [], proved: start !== 'unfinished' };
  const points = new EfficientPoints(scaledProblem, region, WORK.allowed);
  const bests = scaledProblem.losses.map((_, goal) => points.bestFor(goal, start));
  return trace(points, bests);
}

function trace(points: EfficientPoints, ends: Sample[]): Traced {
  const segments = (ends.length === 2 ? traceCurve : spreadPoints)(points, ends);
  return { segments, proved: points.proved };
}

function inOutcomes(round: RoundContext, { segments, proved }: Traced, pair?: GoalPair): Part {
  const { scaledProblem } = round;
  const { problem } = scaledProblem;
  const pointAt = ({ y }: Sample): FrontierPoint => {
    const x = planOf(round, y);
    const values = outcomesAt(problem, x);
    const memberships = byGoal(problem, membershipsOf(scaledProblem, values));
    return {
      values,
      memberships,
      ...(pair?.level !== undefined && { point: toPoint(problem, x) }),
    };
  };
  return { segments: segments.map((segment) => segment.map(pointAt)), proved };
}
