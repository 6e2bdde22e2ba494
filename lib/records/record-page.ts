// What the exports are written from: a few events at a time, with what is known of the whole.
import { suggestedIn } from '../fgp/proposals/suggested';
import type { ByGoal } from '../fgp/types';
import type { Role, Snapshot } from '../negotiation/model';
import type { FiledEntry, ShownEntry, ShownProposal, ShownRound, View } from '../negotiation/types';
import { headOf, type RecordHead } from './record-file';
import type { HistoryEntry } from '../negotiation/kept';
import { entryFor } from '../negotiation/privacy/view';
import { type Layout, layoutOf } from './sheets/layout';

export interface RecordEvent {
  entry: FiledEntry;
  /** The round that was current once it had happened. */
  roundNumber: number;
  /** The round that it made, where rounds are being read. */
  round?: ShownRound;
}

/** What is known of a whole record without reading its rounds. */
export interface Outline {
  head: RecordHead;
  lastRound: number;
  lastPriorities?: ByGoal;
  /** The agreed plan, or else the last round's suggested one. */
  plan?: ShownProposal;
  /** Every entry in which someone sat down, was removed or became the facilitator. */
  seatings: ShownEntry[];
  layout: Layout;
}

/** Its problem and analysis are those of its events, which are all of one version. */
export interface RecordPage extends RecordHead, Omit<Outline, 'head'> {
  events: RecordEvent[];
}

export const SEATING_TYPES: ShownEntry['type'][] = [
  'seated',
  'unseated',
  'handed-over',
  'name-changed',
];

export function hasHadDemands({ storedState }: Snapshot): boolean {
  return Object.keys(storedState.demandsSince).length > 0;
}

export function outlineOf(
  snapshot: Snapshot & { role: Role },
  view: View,
  seatings: HistoryEntry[],
): Outline {
  const { round, agreement } = view;
  const plan = agreement
    ? round.proposals.find(({ id }) => id === agreement.proposal)
    : suggestedIn(round);
  const head = headOf(snapshot, view);
  return {
    head,
    lastRound: round.number,
    lastPriorities: round.priorities,
    plan,
    seatings: seatings.map((entry) => entryFor(snapshot.negotiation, snapshot.role, entry)),
    layout: layoutOf(head, hasHadDemands(snapshot)),
  };
}

export function agreedProposal({ agreement, plan }: RecordPage): ShownProposal | undefined {
  return agreement ? plan : undefined;
}

export function roundsIn({ events }: RecordPage): ShownRound[] {
  return events.flatMap(({ round }) => round ?? []);
}

/** The plan that a round is known by: the agreed one in the round of an agreement, and otherwise the suggested one. */
export function leadingPlan(page: RecordPage, round: ShownRound): ShownProposal | undefined {
  return page.agreement?.round === round.number ? page.plan : suggestedIn(round);
}
