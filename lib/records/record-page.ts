// What the exports are written from: a few events at a time, with what is known of the whole.
import { suggestedIn } from '../fgp/suggested';
import type { Proposal } from '../fgp/types';
import type { HistoryEntry, Round, View } from '../negotiation/types';
import { headOf, type RecordHead } from './record-file';

export interface RecordEvent {
  entry: HistoryEntry;
  /** The round that was current once it had happened. */
  roundNumber: number;
  /** The round that it made, where rounds are being read. */
  round?: Round;
}

/** What is known of a whole record without reading its rounds. */
export interface Outline {
  head: RecordHead;
  lastRound: number;
  /** The agreed plan, or else the last round's suggested one. */
  plan?: Proposal;
  /** Every entry in which someone sat down or was removed. */
  seatings: HistoryEntry[];
}

export interface RecordPage extends RecordHead, Omit<Outline, 'head'> {
  events: RecordEvent[];
}

export function outlineOf(view: View, seatings: HistoryEntry[]): Outline {
  const { round, agreement } = view;
  const plan = agreement
    ? round.proposals.find(({ id }) => id === agreement.proposal)
    : suggestedIn(round);
  return { head: headOf(view), lastRound: round.number, plan, seatings };
}

export function agreedProposal({ agreement, plan }: RecordPage): Proposal | undefined {
  return agreement ? plan : undefined;
}

export function roundsIn({ events }: RecordPage): Round[] {
  return events.flatMap(({ round }) => round ?? []);
}

/** The plan that a round is known by: the agreed one in the round of an agreement, and otherwise the suggested one. */
export function leadingPlan(page: RecordPage, round: Round): Proposal | undefined {
  return page.agreement?.round === round.number ? page.plan : suggestedIn(round);
}
