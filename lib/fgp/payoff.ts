// Steps 2 to 4: the payoff matrix, each party's worst, and the slopes of its linear membership.
import { gradientOf, magnitudeOf, ROUNDING, valueOf } from '../optimize/quadratic';
import type { Party, Problem } from '../problem/types';
import type { Best } from './best';
import { costOf } from './region';
import { membershipSpan, toPoint } from './score';
import { CANCELLED_SLOPE, NO_CONFLICT } from './tolerances';
import type { Analysis, PartyAnalysis } from './types';

/** Another party's ideal beats a best by more than this share of the objective's terms. */
const BEATEN = 1e-9;
/** An ideal is less exact than one evaluation, so outcomes within this many times the rounding are equal. */
const IDEAL_NOISE = 100;

/** Step 3's span for a party with no conflict, given its place in the list and its ideal. */
export type SpanOf = (party: number, ideal: number[]) => number | undefined;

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
    return gain > BEATEN * magnitudeOf(cost, x) + noiseAt(party, x)
      ? { ...known, x, gap: Math.max(0, known.gap - gain) }
      : known;
  }, own);
}

export function payoffOf(
  problem: Problem,
  found: Best[],
  spanOf: SpanOf,
): Omit<Analysis, 'ranges'> {
  const bests = problem.parties.map((party, i) => bestKnown(party, found[i], found));
  const payoff = bests.map(({ x }) => problem.parties.map((party) => outcome(party, x)));
  const parties = problem.parties.map((party, i): PartyAnalysis => {
    const { x, proved, gap, outOfTime } = bests[i];
    const best = payoff[i][i];
    const outcomes = payoff.map((row) => row[i]);
    const worst = party.sense === 'maximize' ? Math.min(...outcomes) : Math.max(...outcomes);
    const noise = IDEAL_NOISE * Math.max(...bests.map((other) => noiseAt(party, other.x)));
    const size = Math.max(Math.abs(best), Math.abs(worst));
    const noConflict = Math.abs(best - worst) <= Math.max(noise, NO_CONFLICT * size);
    const span = noConflict ? spanOf(i, x) : undefined;
    const divisor = membershipSpan(party, { best, worst, noConflict, span });
    const slopes = gradientOf(party.objective, x, CANCELLED_SLOPE).map((slope) => slope / divisor);
    return {
      id: party.id,
      best,
      worst,
      point: toPoint(problem, x),
      proved,
      ...(!proved && Number.isFinite(gap) && { gap }),
      ...(outOfTime && { outOfTime }),
      noConflict,
      ...(span !== undefined && { span }),
      slopes: toPoint(problem, slopes),
    };
  });
  return {
    parties,
    payoff,
    distanceBasis: parties.every(({ best }) => best > 0) ? 'ratio' : 'membership',
  };
}
