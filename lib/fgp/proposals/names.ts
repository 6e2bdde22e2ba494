// The ids of proposals, and what people call them.
import type { ComputedId, Proposal, ProposalId } from '../types';

export const PROPOSAL_NAMES: Record<ComputedId, string> = {
  'model-1': 'Model I',
  'model-2': 'Model II',
  balanced: 'Balanced',
  improved: 'Improved',
};

const OWN_PLAN = 'plan-';

export const planIdOf = (party: string): ProposalId => `${OWN_PLAN}${party}`;

/** The party that put a proposal forward. Null for one that Parley computed. */
export function authorOf(id: ProposalId): string | null {
  return id.startsWith(OWN_PLAN) ? id.slice(OWN_PLAN.length) : null;
}

export const isOwnPlan = ({ id }: Pick<Proposal, 'id'>): boolean => authorOf(id) !== null;

export function proposalName(
  id: ProposalId,
  parties: readonly { id: string; name?: string }[],
): string {
  if (id === 'sealed') return 'Sealed settlement';
  const author = authorOf(id);
  if (author === null) return PROPOSAL_NAMES[id as ComputedId];
  return `${parties.find((party) => party.id === author)?.name ?? author}’s plan`;
}
