import type { Proposal } from '../../fgp/types';
import type { StoredState } from '../model';
import { figuresOf } from './rounds';

/** The state once a proposal of that round is the agreement. */
export function withAgreement(
  storedState: StoredState,
  round: number,
  plan: Proposal,
  at: string,
): StoredState {
  const figures = figuresOf(plan);
  return {
    ...storedState,
    status: 'agreed',
    agreement: { round, proposal: plan.id, point: plan.point, at },
    summary: { ...storedState.summary, outcome: figures, suggested: figures },
  };
}
