// The searches of Balanced and Improved, which start as a weighted Chebyshev problem (Steuer and Choo, 1983). With each
// goal's relative loss ℓᵢ = (lossᵢ − rᵢ) / sᵢ, where lossᵢ = 1 − μᵢ:
//   minimise max ℓᵢ within the bounds, subject to lossᵢ ≤ ceilingᵢ
// Balanced goes on to the next largest ℓᵢ, and so on. Improved goes on to Σ ℓᵢ.
import {
  leximin,
  minimaxThenSum,
  type RatioObjective,
  type Minimum,
  type WarmStart,
} from '../../optimize';
import { type Ratio, rescaled } from '../../common/ratio';
import { minimaxBound } from '../round/minimax-bound';
import type { RoundContext } from '../round/round-context';
import type { Found } from '../round/scaled-problem';
import { AT_FLOOR, PROPOSAL_GAP, SAME_SATISFACTION } from '../tolerances';
import { proposalBudget } from '../budgets';

/** Each list has an entry for every goal. */
export interface Fairness {
  /** r. 0 if left out. */
  reference?: number[];
  /** s. 1 if left out. A goal with 0 has no share. */
  scales?: number[];
  /** Infinite where there is none. */
  ceilings?: number[];
}

/** A point, and how much fairer than the losses that are finally reported any within the bounds could be. */
export interface Fairest extends Found {
  gapAt(losses: number[]): number;
  /** Whether a plan with these losses would do just as well. */
  isMatchedBy(losses: number[]): boolean;
}

export function relativeLossesAt({ reference, scales }: Fairness, losses: number[]): number[] {
  return losses
    .map((loss, i) => (loss - (reference?.[i] ?? 0)) / (scales?.[i] ?? 1))
    .filter((_, i) => scales?.[i] !== 0);
}

function relativeLossesOf({ reference, scales }: Fairness, losses: Ratio[]): Ratio[] {
  return losses.flatMap((loss, i) => {
    const scale = scales?.[i] ?? 1;
    return scale === 0 ? [] : rescaled(loss, reference?.[i] ?? 0, 1 / scale);
  });
}

/** By how much each loss that has a ceiling is above it. */
export function excessesOf({ ceilings = [] }: Fairness, losses: Ratio[]): Ratio[] {
  return ceilings.flatMap((ceiling, i) => (ceiling < Infinity ? rescaled(losses[i], ceiling) : []));
}

function objectiveOf(
  { scaledProblem }: RoundContext,
  fairness: Fairness,
): RatioObjective & { floor: number } {
  const { losses, leastLosses, convex } = scaledProblem;
  return {
    terms: relativeLossesOf(fairness, losses),
    ...(fairness.ceilings && { caps: excessesOf(fairness, losses) }),
    floor: Math.min(...relativeLossesAt(fairness, leastLosses)),
    convex,
  };
}

/** The largest, and then their sum. `start` must be under the ceilings. */
export function minimiseRelativeLosses(
  round: RoundContext,
  fairness: Fairness,
  start: number[],
  warmStart?: WarmStart,
): Minimum {
  const search = { start, budget: proposalBudget(round.region), gap: PROPOSAL_GAP, warmStart };
  return minimaxThenSum(round.region, objectiveOf(round, fairness), search);
}

/** Each in turn, from the largest down. It stops at the largest if that can't be as low as is `wanted`. */
export function leximinOfRelativeLosses(
  round: RoundContext,
  fairness: Fairness & { scales: number[] },
  settings: { start: number[]; warmStart?: WarmStart; wanted?: number },
): Minimum {
  const sizes = fairness.scales.filter((scale) => scale > 0).map((scale) => 1 / scale);
  const search = { ...settings, budget: proposalBudget(round.region), gap: PROPOSAL_GAP };
  return leximin(round.region, { ...objectiveOf(round, fairness), sizes }, search);
}

/** `y` is the point to propose, which is as good as the minimum that was `found`. */
export function fairestAt(
  round: RoundContext,
  fairness: Fairness,
  found: Minimum,
  y: number[],
): Fairest {
  const { unscaled, lossesAt } = round.scaledProblem;
  const terms = relativeLossesOf(fairness, unscaled.losses);
  const bound = minimaxBound(round, { terms, caps: excessesOf(fairness, unscaled.losses) }, found);
  const own = lossesAt(y);
  return {
    y,
    proved: found.proved,
    gapAt: (losses) => Math.max(...relativeLossesAt(fairness, losses)) - bound,
    isMatchedBy: (losses) => areAlike(own, losses, fairness.scales),
  };
}

/** The less surplus a goal has, the less it takes to tell two plans apart. */
function areAlike(a: number[], b: number[], scales?: number[]): boolean {
  return a.every(
    (loss, i) =>
      Math.abs(loss - b[i]) <=
      Math.max(AT_FLOOR, SAME_SATISFACTION * Math.min(1, scales?.[i] ?? 1)),
  );
}
