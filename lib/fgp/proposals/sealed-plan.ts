// Balanced with the named walk-aways as floors, for a sealed settlement. Unlike a round, it has no fallback: it gives
// a plan that meets every floor, or says that there is none, or that the search couldn't tell.
import type { Point } from '../../problem/types';
import { fairestAbove } from './balanced';
import { withAsks } from '../round/asks';
import { proposeFairest } from '../round/round';
import { roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import type { ByGoal, Positions, Proposal } from '../types';
import { type Sharing, sharingRules, sharingSurplus } from './sharing';
import { floorsOf } from './walk-aways';

export interface SealedPositions extends Positions {
  walkAways: ByGoal;
  /** Whether a plan within the bounds gives everyone as much as today. If not, only named walk-aways are floors. */
  meetsToday: boolean;
  /** Plans within the bounds and demands, to start from. There must be one. */
  starts: Point[];
}

export type SealedFailure = 'unmet' | 'undecided';
export type SealedSearch = { plan: Proposal } | { failed: SealedFailure };

export function sealedPlan(plain: ScaledProblem, positions: SealedPositions): SealedSearch {
  const scaledProblem = withAsks(plain, positions);
  // It leaves no warm start behind, since a later round's last digits would then depend on the walk-aways.
  const round = roundWithin(scaledProblem, positions.bounds);
  const known = positions.starts.map((point) => scaledPointOf(scaledProblem, point));
  const found = fairestAbove(round, sealedSharing(scaledProblem, positions), known);
  if (!('y' in found)) return { failed: found.proved ? 'unmet' : 'undecided' };
  // The gap is in shares of what lies above the walk-aways, so it would say something about them.
  const { gap, ...plan } = proposeFairest(round, 'sealed', found, found.y);
  return { plan };
}

/** Where today can't be matched for all, only named walk-aways are floors. With none, the loss is shared. */
function sealedSharing(
  scaledProblem: ScaledProblem,
  { walkAways, meetsToday }: SealedPositions,
): Sharing {
  const rules = sharingRules(scaledProblem, walkAways);
  if (meetsToday) return rules[0];
  const floors = scaledProblem.problem.goals.map(({ id }, i) =>
    Object.hasOwn(walkAways, id) ? rules[0].floors[i] : -Infinity,
  );
  return floors.some(Number.isFinite)
    ? sharingSurplus(scaledProblem, floors, floorsOf(scaledProblem))
    : rules.at(-1)!;
}
