// Parley's step 2, and the paper's step 2: the payoff matrix, equation 4 and equation 26 of Pramanik and Dey (2011).
// Row r, column i is Zᵢ at the ideal xᵣ*, and Wᵢ is the worst in column i, unless its party states one. The target Tᵢ
// is the best Bᵢ, unless its party states a lesser one. Also the slopes for Parley's step 4, which is the paper's step 5:
//   ∇μᵢ(xᵢ*) = ∇Zᵢ(xᵢ*) / (Tᵢ − Wᵢ)
import { CANCELLED_SLOPE, curvedVariables, ROUNDING, roundingAt } from '../../common/quadratic';
import { divisorAt, partsOf } from '../../common/ratio';
import { sum } from '../../common/arithmetic';
import { goalsIn } from '../../problem/goals';
import { withTermSizes } from '../../problem/hidden-columns';
import type { Goal, Problem } from '../../problem/types';
import type { Best } from './best';
import { underParties } from '../goal-analyses';
import { membershipSpan } from '../score';
import { toPoint } from '../points';
import { IDEAL_NOISE, NO_CONFLICT } from '../tolerances';
import type { Analysis, GoalAnalysis } from '../types';
import { weightsOf } from '../weights';
import { statedLevels } from './stated-levels';

/** The span for a goal with no conflict, given its place in the list and its ideal. */
type SpanOf = (goal: number, ideal: number[]) => number | undefined;

/** How far out an outcome can be, from rounding in its terms and from the last digits of the plan. */
interface Noise {
  inTerms: number;
  inPlan: number;
}

/** The continuous columns that a goal uses, which on a large plan are few of all. */
function columnsOf({ variables }: Problem, { objective }: Goal): number[] {
  const used = partsOf(objective.ratio).flatMap(({ linear, products }) => [
    ...linear.map(({ variable }) => variable),
    ...curvedVariables(products),
  ]);
  return [...new Set(used)].filter((j) => !variables[j]?.type).sort((a, b) => a - b);
}

function noiseAt(
  { objective }: Goal,
  columns: number[],
  x: number[],
  sizes: readonly number[],
): Noise {
  const gradient = objective.gradientAt(x);
  const effects = sum(columns.map((j) => Math.abs(gradient[j] * sizes[j])));
  const { numerator } = objective.ratio;
  const withinExtremes =
    (roundingAt(numerator, sizes) - roundingAt(numerator, x)) / divisorAt(objective.ratio, x);
  return { inTerms: objective.roundingAt(x) + withinExtremes, inPlan: ROUNDING * effects };
}

/** Exactly zero where it is zero but for rounding, because the sign of a best decides how L2 is measured. */
function outcome(goal: Goal, x: number[], noise: Noise): number {
  const value = goal.objective.valueAt(x);
  return Math.abs(value) <= noise.inTerms + noise.inPlan ? 0 : value;
}

export function payoffOf(
  problem: Problem,
  bests: Best[],
  spanOf: SpanOf,
): Omit<Analysis, 'ranges'> {
  const columns = problem.goals.map((goal) => columnsOf(problem, goal));
  const noises = bests.map(({ x }) => {
    const sizes = withTermSizes(problem, x);
    return problem.goals.map((goal, i) => noiseAt(goal, columns[i], x, sizes));
  });
  const payoff = bests.map(({ x }, r) =>
    problem.goals.map((goal, i) => outcome(goal, x, noises[r][i])),
  );
  const written = goalsIn(problem.file);
  const weights = weightsOf(problem.file);
  const analyses = problem.goals.map((goal, i): GoalAnalysis => {
    const { x, proved, gap, outOfTime } = bests[i];
    const best = payoff[i][i];
    const outcomes = payoff.map((row) => row[i]);
    const noise =
      2 * Math.max(...noises.map((row) => row[i].inTerms + IDEAL_NOISE * row[i].inPlan));
    const isBest = (value: number): boolean =>
      Math.abs(best - value) <=
      Math.max(noise, NO_CONFLICT * Math.max(Math.abs(best), Math.abs(value)));
    const { worst, target } = statedLevels(written[i], { best, proved, isBest }) ?? {
      worst: goal.sense === 'maximize' ? Math.min(...outcomes) : Math.max(...outcomes),
      target: best,
    };
    const noConflict = isBest(worst);
    const span = noConflict ? spanOf(i, x) : undefined;
    const divisor = membershipSpan(goal, { best, worst, target, noConflict, span });
    const slopes = goal.objective.gradientAt(x, CANCELLED_SLOPE).map((slope) => slope / divisor);
    return {
      id: goal.id,
      best,
      worst,
      target,
      weight: weights[i].overall,
      point: toPoint(problem, x),
      proved,
      ...(Number.isFinite(gap) && { gap }),
      ...(outOfTime && { outOfTime }),
      noConflict,
      ...(span !== undefined && { span }),
      slopes: toPoint(problem, slopes),
    };
  });
  return {
    parties: underParties(problem.file, analyses),
    payoff,
    distanceBasis: analyses.every(({ best }) => best > 0) ? 'ratio' : 'membership',
  };
}
