import { own } from '../common/own-keys';
import { valueOf } from '../optimize/quadratic';
import type { Party, Point, Problem } from '../problem/types';
import type { Analysis, ByParty, PartyAnalysis, Scores } from './types';

export function toVector({ variables }: Problem, point: Point): number[] {
  return variables.map(({ name }) => own(point, name) ?? 0);
}

export function toPoint({ variables }: Problem, x: readonly number[]): Point {
  return Object.fromEntries(variables.map(({ name }, j) => [name, x[j] + 0]));
}

/** Step 3: the outcomes that satisfaction runs over, negative when minimising. */
export function membershipSpan(
  party: Party,
  { best, worst, noConflict }: Pick<PartyAnalysis, 'best' | 'worst' | 'noConflict'>,
): number {
  return noConflict
    ? (party.sense === 'maximize' ? 1 : -1) * Math.max(1, Math.abs(best))
    : best - worst;
}

/** Step 3: μ, unclipped. */
export function membership(party: Party, analysed: PartyAnalysis, value: number): number {
  return 1 - (analysed.best - value) / membershipSpan(party, analysed);
}

/** Step 4: ξ. */
function linearMembership(
  { variables }: Problem,
  { slopes, point: ideal }: PartyAnalysis,
  x: number[],
): number {
  return variables.reduce(
    (total, { name }, j) => total + (own(slopes, name) ?? 0) * (x[j] - (own(ideal, name) ?? 0)),
    1,
  );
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

export function scorePoint(problem: Problem, analysis: Analysis, point: Point): Scores {
  const x = toVector(problem, point);
  const values = problem.parties.map(({ objective }) => valueOf(objective, x));
  const byParty = (score: (party: Party, i: number) => number): ByParty =>
    Object.fromEntries(problem.parties.map((party, i) => [party.id, score(party, i) + 0]));
  return {
    values: byParty((_, i) => values[i]),
    memberships: byParty((party, i) =>
      Math.min(1, Math.max(0, membership(party, analysis.parties[i], values[i]))),
    ),
    linearMemberships: byParty((_, i) => linearMembership(problem, analysis.parties[i], x)),
    l2: distance(problem, analysis, values),
  };
}
