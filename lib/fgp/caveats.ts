import type { PartyAnalysis } from './types';

/** Why a party's best isn't proved, and how far out it could be. */
export function unprovedBestNote(
  name: string,
  { gap, outOfTime }: Pick<PartyAnalysis, 'gap' | 'outOfTime'>,
  formatGap: (gap: number) => string,
): string {
  const cause = outOfTime ? 'The search ran out of time, so the' : 'The';
  const extent = gap ? `: the true one may be up to ${formatGap(gap)} better` : '';
  return `${cause} best outcome for ${name} is the best found, not proved${extent}.`;
}
