// What a plan x gives each goal, from its outcome Z(x), its best B at its ideal x*, its worst W and its target T
// (Pramanik and Dey, 2011):
//   satisfaction     μ = 1 − (T − Z(x)) / (T − W)    equation 5, equation 6 and equation 27, before they are clipped
//   linear estimate  ξ = μ(x*) + ∇μ(x*)·(x − x*)     equation 9 and equation 10
//   distance         L2 = √Σ(1 − c)²                 equation 31
// In the paper T is B, and so μ(x*) is 1. A party may state a lesser target, and μ can then pass 1.
// Closeness c is Z/B for a goal that is maximised and B/Z for one that is minimised, or μ unless every B is above 0.
// These are Parley's step 3, step 4 and step 8, and the paper's step 3, step 5 and step 9.
import { clamp, unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import {
  CANCELLED_SLOPE,
  dot,
  linearFunction,
  type LinearTerm,
  type Quadratic,
  termsOf,
  timesTerms,
} from '../common/quadratic';
import { mapValues } from '../common/own-keys';
import { quote } from '../common/wording';
import { settled } from '../problem/hidden-columns';
import type { GoalLabel, Point, Problem } from '../problem/types';
import { goalAnalyses } from './goal-analyses';
import { byVariable, toVector } from './points';
import type { Analysis, ByGoal, GoalAnalysis, Scores } from './types';
import { partySatisfactions, weightsOf } from './weights';

export interface AnalysedProblem {
  problem: Problem;
  analysis: Analysis;
}

type Scale = Pick<GoalAnalysis, 'best' | 'worst' | 'target' | 'noConflict' | 'span'>;

/** T − W: the outcomes that satisfaction runs over, negative when minimising. */
export function membershipSpan(
  { sense }: Pick<GoalLabel, 'sense'>,
  { best, worst, target = best, noConflict, span }: Scale,
): number {
  if (!noConflict) return target - worst;
  // A stored analysis with no span keeps the scale that it was made with.
  const size = span ?? Math.max(1, Math.abs(best));
  return sense === 'maximize' ? size : -size;
}

/** μ, unclipped. */
export function membership(goal: Pick<GoalLabel, 'sense'>, analysed: Scale, value: number): number {
  const { best, target = best } = analysed;
  return 1 - (target - value) / membershipSpan(goal, analysed);
}

/** The outcome that has this μ. */
export function outcomeFor(goal: Pick<GoalLabel, 'sense'>, analysed: Scale, mu: number): number {
  const { best, target = best } = analysed;
  return target - (1 - mu) * membershipSpan(goal, analysed);
}

/** μ(x*): 1, or more where the target is short of the best. */
export function membershipAtBest({ best, worst, target = best }: Scale): number {
  return target === best ? 1 : (best - worst) / (target - worst);
}

/** Names a list of figures that is in the order of the goals. */
export function byGoal({ goals }: Problem, figures: number[]): ByGoal {
  return Object.fromEntries(goals.map(({ id }, i) => [id, unsignedZero(figures[i])]));
}

export function outcomesAt(problem: Problem, x: readonly number[]): ByGoal {
  const plan = settled(problem, x);
  const values = problem.goals.map(({ objective }) => objective.valueAt(plan));
  return byGoal(problem, values);
}

/** Each goal's μ for these outcomes, unclipped and in order. */
export function membershipsOf({ problem, analysis }: AnalysedProblem, values: ByGoal): number[] {
  const analyses = goalAnalyses(analysis);
  return problem.goals.map((goal, i) => membership(goal, analyses[i], values[goal.id]));
}

export function membershipsAt(analysed: AnalysedProblem, x: readonly number[]): number[] {
  return membershipsOf(analysed, outcomesAt(analysed.problem, x));
}

/** ∇μ(x*). An analysis holds it along the decisions, and along the hidden columns it follows from the ideal. */
function slopesOf(problem: Problem, analysed: GoalAnalysis): number[] {
  const slopes = byVariable(problem, analysed.slopes, 'analysis');
  if (problem.extremes.length === 0) return slopes;
  const goal = problem.goals.find(({ id }) => id === analysed.id)!;
  const ideal = toVector(problem, analysed.point, 'analysis');
  const hidden = goal.objective.gradientAt(ideal, CANCELLED_SLOPE).slice(slopes.length);
  return [...slopes, ...hidden.map((slope) => slope / membershipSpan(goal, analysed))];
}

/** 1 − ξ, as a linear function of the plan. Where it is above 0, it is the shortfall d. */
export function shortfallOf(problem: Problem, analysed: GoalAnalysis): Quadratic {
  const { point } = analysed;
  const terms = termsOf(slopesOf(problem, analysed).map((slope) => -slope));
  const atIdeal = 1 - membershipAtBest(analysed);
  return linearFunction(terms, atIdeal - dot(terms, toVector(problem, point, 'analysis')));
}

/** ξ as the paper writes it: a constant and terms. */
export function linearMembership(
  problem: Problem,
  analysed: GoalAnalysis,
): { constant: number; terms: LinearTerm[] } {
  const { constant, linear } = shortfallOf(problem, analysed);
  return { constant: 1 - constant, terms: timesTerms(linear, -1) };
}

function distance(analysed: AnalysedProblem, values: ByGoal): number {
  const { problem, analysis } = analysed;
  const analyses = goalAnalyses(analysis);
  // Beating a stated target is no distance.
  const upToTarget = (mu: number, i: number): number =>
    membershipAtBest(analyses[i]) > 1 ? Math.min(1, mu) : mu;
  const closeness =
    analysis.distanceBasis === 'membership'
      ? membershipsOf(analysed, values).map(upToTarget)
      : analyses.map(({ id, best }, i) =>
          // An outcome can pass a best that was not proved, and might even be zero.
          problem.goals[i].sense === 'maximize'
            ? values[id] / best
            : best / Math.max(values[id], best),
        );
  return Math.hypot(...closeness.map((each) => 1 - each));
}

function requireEveryGoal({ problem: { goals }, analysis }: AnalysedProblem): void {
  const analyses = goalAnalyses(analysis);
  const odd = goals.find(({ id }, i) => id !== analyses[i]?.id) ?? analyses.at(goals.length);
  if (!odd) return;
  const message = `The analysis is of another problem: the two differ at the goal ${quote(odd.id)}.`;
  throw new ParleyError('invalid', message, 'analysis');
}

/** Scores one plan after another. It refuses an analysis that lacks a goal or a variable. */
export function scorerOf(
  analysed: AnalysedProblem,
  priorities?: ByGoal,
): (x: readonly number[]) => Scores {
  requireEveryGoal(analysed);
  const { problem, analysis } = analysed;
  const tangents = goalAnalyses(analysis).map((each) => ({
    slopes: slopesOf(problem, each),
    ideal: toVector(problem, each.point, 'analysis'),
    atIdeal: membershipAtBest(each),
  }));
  const weights = weightsOf(problem.file, priorities);
  const clipped = (satisfactions: ByGoal): ByGoal =>
    mapValues(satisfactions, (mu) => clamp(mu, 0, 1));
  return (plan) => {
    const x = settled(problem, plan);
    const values = outcomesAt(problem, x);
    const satisfactions = byGoal(problem, membershipsOf(analysed, values));
    // Measured from the ideal, so that ξ is exactly μ there.
    const linear = tangents.map(({ slopes, ideal, atIdeal }) =>
      slopes.reduce((xi, slope, j) => xi + slope * (x[j] - ideal[j]), atIdeal),
    );
    return {
      values,
      memberships: clipped(satisfactions),
      linearMemberships: byGoal(problem, linear),
      partyMemberships: clipped(partySatisfactions(weights, satisfactions)),
      l2: distance(analysed, values),
    };
  };
}

/** The point needs a value for every variable. It needn't be feasible. */
export function scorePoint(
  problem: Problem,
  analysis: Analysis,
  point: Point,
  priorities?: ByGoal,
): Scores {
  return scorerOf({ problem, analysis }, priorities)(toVector(problem, point));
}
