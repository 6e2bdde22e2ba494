import { clamp, unsignedZero } from '../common/arithmetic';
import { valueOf } from '../common/quadratic';
import type { Party, Point, Problem } from '../problem/types';
import { toVector } from './points';
import type { Analysis, ByParty, GoalAnalysis, Scores } from './types';

/** Step 3: the outcomes that satisfaction runs over, negative when minimising. */
export function membershipSpan(
  { sense }: Pick<Party, 'sense'>,
  { best, worst, noConflict, span }: Pick<GoalAnalysis, 'best' | 'worst' | 'noConflict' | 'span'>,
): number {
  if (!noConflict) return best - worst;
  // A stored analysis with no span keeps the scale that it was made with.
  const size = span ?? Math.max(1, Math.abs(best));
  return sense === 'maximize' ? size : -size;
}

/** Step 3: μ, unclipped. */
export function membership(
  party: Pick<Party, 'sense'>,
  analysed: GoalAnalysis,
  value: number,
): number {
  return 1 - (analysed.best - value) / membershipSpan(party, analysed);
}

/** Step 8: L2, from each party's outcome. */
export function distance(
  { parties }: Problem,
  analysis: Analysis,
  values: readonly number[],
): number {
  const closeness = (party: Party, i: number): number => {
    const analysed = analysis.parties[i];
    if (analysis.distanceBasis === 'membership') return membership(party, analysed, values[i]);
    // An outcome can pass a best that was not proved, and might even be zero.
    return party.sense === 'maximize'
      ? values[i] / analysed.best
      : analysed.best / Math.max(values[i], analysed.best);
  };
  return Math.hypot(...parties.map((party, i) => 1 - closeness(party, i)));
}

/** Scores one plan after another, each given as a value for every variable in order. */
export function scorerOf(problem: Problem, analysis: Analysis): (x: readonly number[]) => Scores {
  const tangents = analysis.parties.map(({ slopes, point }) => ({
    slopes: toVector(problem, slopes),
    ideal: toVector(problem, point),
  }));
  const byParty = (scores: number[]): ByParty =>
    Object.fromEntries(problem.parties.map(({ id }, i) => [id, unsignedZero(scores[i])]));
  return (x) => {
    const values = problem.parties.map(({ objective }) => valueOf(objective, x));
    const memberships = problem.parties.map((party, i) =>
      membership(party, analysis.parties[i], values[i]),
    );
    // Step 4: ξ.
    const linear = tangents.map(({ slopes, ideal }) =>
      slopes.reduce((xi, slope, j) => xi + slope * (x[j] - ideal[j]), 1),
    );
    return {
      values: byParty(values),
      memberships: byParty(memberships.map((mu) => clamp(mu, 0, 1))),
      linearMemberships: byParty(linear),
      l2: distance(problem, analysis, values),
    };
  };
}

export function scorePoint(problem: Problem, analysis: Analysis, point: Point): Scores {
  return scorerOf(problem, analysis)(toVector(problem, point));
}
