// The history as the server keeps it, with everyone's secrets. None of it is sent as it is: privacy/ makes from it what
// one viewer is shown. storage/schemas.ts describes each field, and storage/upgrade.ts fills in those that a row lacks.
import type { Asks, Proposal, Scores } from '../fgp/types';
import type { EntryHead, PayloadRow, RoundRow, StateRow, SummaryRow } from './storage/schemas';

export interface Round
  extends
    Omit<RoundRow, 'version' | 'method' | 'proposals' | keyof Asks>,
    Required<Pick<RoundRow, 'version' | 'method' | keyof Asks>> {
  proposals: Proposal[];
}

export type ProposalFigures = Omit<Scores, 'linearMemberships'>;

export interface RoundSummary extends SummaryRow {
  version: number;
  outcome: ProposalFigures | null;
  suggested: ProposalFigures | null;
}

type Upgraded<Payload> = Payload extends { type: 'propose' }
  ? Omit<Payload, 'round' | 'offered'> & { round: RoundSummary; offered?: ProposalFigures }
  : Payload extends { round: SummaryRow }
    ? Omit<Payload, 'round'> & { round: RoundSummary }
    : Payload;

export type EventPayload = Upgraded<PayloadRow>;
export type Amended = EventPayload & { type: 'amended' };
/** One line of the append-only history. */
export type HistoryEntry = EntryHead & EventPayload;
export type Agreement = NonNullable<StateRow['agreement']>;
