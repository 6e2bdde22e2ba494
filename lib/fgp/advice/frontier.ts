// The Pareto frontier: the plans x for which no other has μᵢ at least as high for every goal, and higher for one.
// It is traced in the losses 1 − μᵢ, outwards from each goal's best: as a curve for two goals (pareto/curve.ts),
// and as a spread of points for more (pareto/spread.ts).
import { feasiblePoint, loadSolvers, type Region, unscalePoint, wholePoint } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import { withAsks } from '../round/asks';
import { narrow } from '../round/preferences';
import { byGoal, membershipsOf, outcomesAt } from '../score';
import { goalAnalyses } from '../goal-analyses';
import { scaledProblemOf, type ScaledProblem } from '../round/scaled-problem';
import type { Analysis, Asks } from '../types';
import { endsOf } from './bound-ends';
import { traceCurve } from './pareto/curve';
import { EfficientPoints, type Sample } from './pareto/efficient';
import { spreadPoints } from './pareto/spread';
import type { Frontier, FrontierPoint, FrontierSegments } from './types';
import { modelBudget } from '../budgets';

/** In the units of `Budget`. The allowed part gets less, because it is asked for after every round. */
const WORK = { whole: 3_000_000, allowed: 1_000_000 };

interface Traced {
  segments: FrontierSegments;
  proved: boolean;
}

/** Derived from its key alone, so a second copy of this module would only repeat work. */
const remembered = new WeakMap<
  Problem,
  { payoff: string; scaledProblem: ScaledProblem; whole: Traced }
>();

/** The Pareto frontier, with and without the bounds and demands. The part that needs neither is kept for as long as `problem` is. */
export async function frontier(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  { demands }: Asks = {},
): Promise<Frontier> {
  await loadSolvers();
  const { scaledProblem, whole } = withoutBounds(problem, analysis);
  // Priorities choose among efficient plans, and so don't change which those are.
  const asked = withAsks(scaledProblem, { demands });
  const { region } = narrow(asked, bounds);
  const isFree = asked === scaledProblem && endsOf(problem, bounds).length === 0;
  const allowed = isFree ? whole : withinBounds(asked, region);
  return {
    whole: whole.segments,
    allowed: allowed.segments,
    proved: whole.proved && allowed.proved,
  };
}

function withoutBounds(
  problem: Problem,
  analysis: Analysis,
): { scaledProblem: ScaledProblem; whole: Traced } {
  const payoff = JSON.stringify(analysis.payoff);
  const known = remembered.get(problem);
  if (known?.payoff === payoff) return known;

  const scaledProblem = scaledProblemOf(problem, analysis);
  const points = new EfficientPoints(scaledProblem, scaledProblem.region, WORK.whole);
  points.proved = goalAnalyses(analysis).every(({ proved }) => proved);
  const ideals = scaledProblem.ideals.map((y) => points.at(y));
  const whole = trace(points, ideals);
  remembered.set(problem, { payoff, scaledProblem, whole });
  return { scaledProblem, whole };
}

function withinBounds(scaledProblem: ScaledProblem, region: Region): Traced {
  const start = scaledProblem.whole ? wholePoint(region, modelBudget()) : feasiblePoint(region);
  if (!Array.isArray(start)) return { segments: [], proved: start !== 'unfinished' };
  const points = new EfficientPoints(scaledProblem, region, WORK.allowed);
  const bests = scaledProblem.losses.map((_, goal) => points.bestFor(goal, start));
  return trace(points, bests);
}

function trace(points: EfficientPoints, ends: Sample[]): Traced {
  const segments = (ends.length === 2 ? traceCurve : spreadPoints)(points, ends);
  return {
    segments: segments.map((segment) => segment.map(({ y }) => outcomeAt(points.scaledProblem, y))),
    proved: points.proved,
  };
}

function outcomeAt(scaledProblem: ScaledProblem, y: number[]): FrontierPoint {
  const { problem, scaling, unscaled } = scaledProblem;
  const values = outcomesAt(problem, unscalePoint(scaling, y, unscaled.region));
  return { values, memberships: byGoal(problem, membershipsOf(scaledProblem, values)) };
}
