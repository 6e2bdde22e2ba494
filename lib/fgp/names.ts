import type { ProposalId } from './types';

export const PROPOSAL_NAMES: Record<ProposalId, string> = {
  'model-1': 'Model I',
  'model-2': 'Model II',
  balanced: 'Balanced',
  improved: 'Improved',
};
