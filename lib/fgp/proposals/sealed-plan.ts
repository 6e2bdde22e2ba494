// Balanced with the named walk-aways as floors, for a sealed settlement. Unlike a round, it has no fallback: it gives
// a plan that meets every floor, or says that there is none, or that the search couldn't tell.
import type { Point } from '../../problem/types';
import { fairestAbove } from './balanced';
import { proposeFairest } from '../round/round';
import { roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import type { ByGoal, Positions, Proposal } from '../types';
import { floorsOf, surplusAbove } from './walk-aways';

export interface SealedPositions extends Positions {
  walkAways: ByGoal;
  /** Whether a plan within the bounds gives everyone as much as today. If not, only named walk-aways are floors. */
  meetsToday: boolean;
  /** Plans within the bounds, to start from. There must be one. */
  starts: Point[];
}

export type SealedFailure = 'unmet' | 'undecided';
export type SealedSearch = { plan: Proposal } | { failed: SealedFailure };

export function sealedPlan(
  scaledProblem: ScaledProblem,
  { bounds, walkAways, meetsToday, starts }: SealedPositions,
): SealedSearch {
  const withToday = floorsOf(scaledProblem, walkAways);
  const floors = scaledProblem.problem.goals.map(({ id }, i) =>
    withToday && (meetsToday || Object.hasOwn(walkAways, id)) ? withToday[i] : -Infinity,
  );
  // It leaves no warm start behind, since a later round's last digits would then depend on the walk-aways.
  const round = roundWithin(scaledProblem, bounds);
  const known = starts.map((point) => scaledPointOf(scaledProblem, point));
  const found = fairestAbove(round, floors, floors.map(surplusAbove), known);
  if (!('y' in found)) return { failed: found.proved ? 'unmet' : 'undecided' };
  // The gap is in shares of what lies above the walk-aways, so it would say something about them.
  const { gap, ...plan } = proposeFairest(round, 'sealed', found, found.y);
  return { plan };
}
