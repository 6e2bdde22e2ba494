import type { Proposal, RoundResult } from './types';

/** The plan that Parley suggests: Balanced. A deadlock has none. */
export function suggestedIn({ proposals }: Pick<RoundResult, 'proposals'>): Proposal | undefined {
  return proposals.find(({ id }) => id === 'balanced');
}
