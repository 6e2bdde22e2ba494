// Steps 2 to 4: the payoff matrix, each party's worst, and the slopes of its linear membership.
import { gradientOf, magnitudeOf, valueOf } from '../optimize/quadratic';
import type { Party, Problem } from '../problem/types';
import type { Best } from './best';
import { costOf } from './region';
import { membershipSpan, toPoint } from './score';
import { NO_CONFLICT } from './tolerances';
import type { Analysis, PartyAnalysis } from './types';

/** Relative to the terms of a sum, what rounding can leave where they cancel. */
const ROUNDING = 1e-14;

function noiseAt({ objective }: Party, x: number[]): number {
  return ROUNDING * (magnitudeOf(objective, x) + Math.abs(objective.constant));
}

/** Exactly zero where it is zero but for rounding, because the sign of a best decides how L2 is measured. */
function outcome(party: Party, x: number[]): number {
  const value = valueOf(party.objective, x);
  return Math.abs(value) <= noiseAt(party, x) ? 0 : value;
}

/** A search that was cut short can be beaten at another party's ideal. */
function bestKnown(party: Party, own: Best, all: Best[]): Best {
  const cost = costOf(party);
  return all.reduce((known, { x }) => {
    const gain = valueOf(cost, known.x) - valueOf(cost, x);
    return gain > 1e-9 * magnitudeOf(cost, x) + noiseAt(party, x)
      ? { ...known, x, gap: Math.max(0, known.gap - gain) }
      : known;
  }, own);
}

export function payoffOf(problem: Problem, found: Best[]): Omit<Analysis, 'ranges'> {
  const bests = problem.parties.map((party, i) => bestKnown(party, found[i], found));
  const payoff = bests.map(({ x }) => problem.parties.map((party) => outcome(party, x)));
  const parties = problem.parties.map((party, i): PartyAnalysis => {
    const { x, proved, gap } = bests[i];
    const best = payoff[i][i];
    const worst = (party.sense === 'maximize' ? Math.min : Math.max)(
      ...payoff.map((row) => row[i]),
    );
    const noise = 100 * Math.max(...bests.map((other) => noiseAt(party, other.x)));
    const noConflict =
      Math.abs(best - worst) <=
      Math.max(noise, NO_CONFLICT * Math.max(Math.abs(best), Math.abs(worst)));
    const span = membershipSpan(party, { best, worst, noConflict });
    const slopes = gradientOf(party.objective, x, 1e-11).map((slope) => slope / span);
    return {
      id: party.id,
      best,
      worst,
      point: toPoint(problem, x),
      proved,
      ...(!proved && Number.isFinite(gap) && { gap }),
      noConflict,
      slopes: toPoint(problem, slopes),
    };
  });
  return {
    parties,
    payoff,
    distanceBasis: parties.every(({ best }) => best > 0) ? 'ratio' : 'membership',
  };
}
