// Balanced with the named walk-aways as floors, for a sealed settlement. Unlike a round, it has no fallback: it gives
// a plan that meets every floor, or says that there is none, or that the search couldn't tell.
import { scalePoint } from '../../optimize';
import type { Point } from '../../problem/types';
import { fairestAbove } from './balanced';
import { narrow } from '../round/preferences';
import { proposeFairest } from '../round/round';
import type { ScaledProblem } from '../round/scaled-problem';
import { toVector } from '../points';
import type { Positions, Proposal } from '../types';
import { floorsOf, surplusAbove } from './walk-aways';

export interface SealedPositions extends Required<Positions> {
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
  const { problem, analysis, scaling } = scaledProblem;
  const withToday = floorsOf(problem, analysis, walkAways);
  const floors = problem.parties.map(({ id }, i) =>
    withToday && (meetsToday || Object.hasOwn(walkAways, id)) ? withToday[i] : -Infinity,
  );
  // It leaves no warm start behind, since a later round's last digits would then depend on the walk-aways.
  const round = { scaledProblem, warmStarts: {}, ...narrow(scaledProblem, bounds) };
  const known = starts.map((point) => scalePoint(scaling, toVector(problem, point)));
  const found = fairestAbove(round, floors, floors.map(surplusAbove), known);
  if (!('y' in found)) return { failed: found.proved ? 'unmet' : 'undecided' };
  // The gap is in shares of what lies above the walk-aways, so it would say something about them.
  const { gap, ...plan } = proposeFairest(round, 'sealed', found, found.y);
  return { plan };
}
