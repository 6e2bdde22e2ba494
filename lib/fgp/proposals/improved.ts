// Improved, which no goal loses by, against the recommended plan x⁰:
//   maximise min (μᵢ(x) − μᵢ(x⁰)) within the bounds, and then the sum of those gains
// It is offered if some such plan gains more than WORTH_IMPROVING in all.
import { around, minimiseRatioSum, type Minimum } from '../../optimize';
import { hasDivisor, rescaled } from '../../common/ratio';
import { sum } from '../../common/arithmetic';
import { type Fairest, fairestAt, minimiseRelativeLosses } from './fairest';
import { nearestToMeanIdeal } from '../round/indifference';
import type { RoundContext } from '../round/round-context';
import { proposalBudget } from '../budgets';
import { SATISFACTION_NOISE, WORTH_IMPROVING } from '../tolerances';

/** Null if there is too little to gain. */
export function improved(round: RoundContext, recommended: number[]): Fairest | null {
  const { scaledProblem } = round;
  const now = scaledProblem.lossesAt(recommended);
  if (sum(now) - sum(scaledProblem.leastLosses) <= WORTH_IMPROVING) return null;
  const found = minimiseRelativeLosses(
    round,
    { reference: now },
    recommended,
    round.warmStarts.improved,
  );
  const gainsEnough = sum(now) - sum(scaledProblem.lossesAt(found.x)) > WORTH_IMPROVING;
  if (!gainsEnough && !gainsEnoughUnevenly(round, recommended, now, found)) return null;
  return fairestAt(
    round,
    { reference: now },
    found,
    nearestToMeanIdeal(scaledProblem, around(round.region, found), found.x),
  );
}

/** The fairest point may gain too little in all, although a less even one gains enough. */
function gainsEnoughUnevenly(
  round: RoundContext,
  recommended: number[],
  now: number[],
  fairest: Minimum,
): boolean {
  const { losses, leastLosses, convex } = round.scaledProblem;
  // With multipliers w, every point has Σ wᵢ gainᵢ ≤ the least gain here, which limits the sum.
  // A ratio's gain counts there in proportion to its divisor, which may be much smaller elsewhere.
  const leastGain = -fairest.value;
  const weights = losses.some(hasDivisor) ? undefined : fairest.multipliers?.weights;
  const leastWeight = Math.min(...(weights ?? [0]));
  if (leastGain < SATISFACTION_NOISE || leastGain <= WORTH_IMPROVING * leastWeight) return false;

  const changes = losses.map((loss, i) => rescaled(loss, now[i]));
  const total = {
    terms: changes,
    caps: changes,
    floor: Math.min(...leastLosses.map((least, i) => least - now[i])),
    convex,
  };
  const search = {
    start: recommended,
    budget: proposalBudget(round.region),
    gap: WORTH_IMPROVING / 20,
  };
  return -minimiseRatioSum(round.region, total, search).value > WORTH_IMPROVING;
}
