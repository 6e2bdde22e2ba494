// What the exports are written from: a few events at a time, with what is known of the whole.
import { suggestedIn } from '../fgp/suggested';
import type { Proposal } from '../fgp/types';
import type { Role, Snapshot } from '../negotiation/model';
import type { HistoryEntry, Round, View } from '../negotiation/types';
import type { VariableEntry } from '../problem/types';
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
  /** Every entry in which someone sat down, was removed or became the facilitator. */
  seatings: HistoryEntry[];
  /** In an amended negotiation, the variables of every version. */
  allVariables?: Pick<VariableEntry, 'name' | 'unit'>[];
}

/** Its problem and analysis are those of its events, which are all of one version. */
export interface RecordPage extends RecordHead, Omit<Outline, 'head'> {
  events: RecordEvent[];
}

export const SEATING_TYPES: HistoryEntry['type'][] = ['seated', 'unseated', 'handed-over'];

export function outlineOf(
  snapshot: Snapshot & { role: Role },
  view: View,
  seatings: HistoryEntry[],
): Outline {
  const { round, agreement } = view;
  const plan = agreement
    ? round.proposals.find(({ id }) => id === agreement.proposal)
    : suggestedIn(round);
  const { versions } = snapshot.negotiation;
  const units = new Map(
    versions.flatMap(({ problem }) =>
      problem.variables.map(({ name, unit }) => [name, unit] as const),
    ),
  );
  const allVariables =
    versions.length > 1 ? [...units].map(([name, unit]) => ({ name, unit })) : undefined;
  return { head: headOf(snapshot, view), lastRound: round.number, plan, seatings, allVariables };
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
