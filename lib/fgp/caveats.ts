// What the room, the records and the CLI say of a result that is not proved.
import type { GoalAnalysis } from './types';

/** Why a goal's best isn't proved, and how far out it could be. */
export function unprovedBestNote(
  name: string,
  { gap, outOfTime }: Pick<GoalAnalysis, 'gap' | 'outOfTime'>,
  formatGap: (gap: number) => string,
): string {
  const cause = outOfTime ? 'The search ran out of time, so the' : 'The';
  const extent = gap ? `: the true one may be up to ${formatGap(gap)} better` : '';
  return `${cause} best outcome for ${name} is the best found, not proved${extent}.`;
}

/** A search that ended at its limit can say only what it found. */
export function unmetWalkAways(proved: boolean): string {
  return proved
    ? 'No plan within the bounds meets every walk-away.'
    : 'The search ended without finding a plan that meets every walk-away. There may be one.';
}
