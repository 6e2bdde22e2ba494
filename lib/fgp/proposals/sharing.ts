// The rules by which Balanced shares. Each gives every goal a shortfall sᵢ, and may give it a floor fᵢ on μᵢ. With the
// goal's weight vᵢ, and tᵢ its μ in today's plan:
//   the surplus          sᵢ = vᵢ (1 − μᵢ) / (1 − rᵢ)
//   the gains on today   sᵢ = 1 − (μᵢ − rᵢ) / (vᵢ (1 − rᵢ))
//   the loss on today    sᵢ = vᵢ (min(1, tᵢ) − μᵢ)
// The origin rᵢ is max(fᵢ, min(0, tᵢ)), or 0 with no floor. With equal weights the first two are the same, and give the
// bargaining solution of Kalai and Smorodinsky (1975).
import type { ScaledProblem } from '../round/scaled-problem';
import { AT_BEST } from '../tolerances';
import type { ByGoal } from '../types';
import { type Fairness, relativeLossesAt } from './fairest';
import { type Floors, floorsOf } from './walk-aways';

/** A goal's shortfall is its relative loss. One with a scale of 0 has no share, and just keeps its floor. */
export interface Sharing extends Required<Pick<Fairness, 'reference' | 'scales'>> {
  floors: Floors;
}

/** Balanced follows the first of these rules whose floors some plan meets. The last has none. */
export function sharingRules(scaledProblem: ScaledProblem, walkAways: ByGoal = {}): Sharing[] {
  const none = scaledProblem.weights.map(() => -Infinity);
  const named = Object.keys(walkAways).length > 0 ? floorsOf(scaledProblem, walkAways) : null;
  const today = floorsOf(scaledProblem);
  const withFloors = [named, today].filter((floors) => floors !== null);
  return [
    ...withFloors.map((floors) => sharingSurplus(scaledProblem, floors, today)),
    today ? sharingLoss(scaledProblem, today) : sharingSurplus(scaledProblem, none, null),
  ];
}

export function sharingSurplus(
  { weights }: ScaledProblem,
  floors: Floors,
  today: Floors | null,
): Sharing {
  const surpluses = floors.map((floor, i) => {
    const origin = floor === -Infinity ? 0 : Math.max(floor, Math.min(0, today?.[i] ?? 0));
    return origin >= 1 - AT_BEST ? 0 : 1 - origin;
  });
  const scales = surpluses.map((surplus, i) =>
    today ? surplus * weights[i] : surplus / weights[i],
  );
  const reference = surpluses.map((surplus, i) => (today ? surplus - scales[i] : 0));
  return { floors, reference, scales };
}

export function sharingLoss({ weights }: ScaledProblem, today: Floors): Sharing {
  return {
    floors: today.map(() => -Infinity),
    reference: today.map((mu) => 1 - Math.min(1, mu)),
    scales: weights.map((weight) => 1 / weight),
  };
}

/**
 * A goal with no share may still be able to rise above its floor at no cost to the others. It is given a shortfall that
 * lies below all of theirs, and so is served last.
 */
export function servingEveryGoal({ leastLosses }: ScaledProblem, sharing: Sharing): Sharing {
  const { floors, reference, scales } = sharing;
  const lowest = Math.min(0, ...relativeLossesAt(sharing, leastLosses));
  const canRise = (i: number): boolean =>
    scales[i] === 0 && floors[i] > -Infinity && floors[i] < 1 - leastLosses[i] - AT_BEST;
  return {
    floors,
    reference: reference.map((each, i) => (canRise(i) ? 1 - floors[i] - lowest : each)),
    scales: scales.map((each, i) => (canRise(i) ? 1 : each)),
  };
}

export interface Shortfall {
  value: number;
  /** What a whole satisfaction of its goal is worth, or 1 if that is more. */
  unit: number;
}

/** Largest first. */
export function shortfallsOf(sharing: Omit<Sharing, 'floors'>, losses: number[]): Shortfall[] {
  const scales = sharing.scales.filter((scale) => scale > 0);
  return relativeLossesAt(sharing, losses)
    .map((value, i) => ({ value, unit: Math.min(1, 1 / scales[i]) }))
    .sort((a, b) => b.value - a.value);
}

/** How much better `plan` is at each rank. It is in satisfaction, so that a light goal's gain isn't taken for rounding. */
export function gainsOn(plan: Shortfall[], other: Shortfall[]): number[] {
  return plan.map(({ value, unit }, rank) => {
    const theirs = other[rank];
    return (theirs.value - value) / Math.min(unit, theirs.unit);
  });
}
