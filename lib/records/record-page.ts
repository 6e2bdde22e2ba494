// What the exports are written from: a few events at a time, with what is known of the whole.
import { suggestedIn } from '../fgp/proposals/suggested';
import type { Role, Snapshot } from '../negotiation/model';
import type { FiledEntry, ShownEntry, ShownProposal, ShownRound, View } from '../negotiation/types';
import type { GoalLabel, VariableEntry } from '../problem/types';
import { headOf, type RecordHead } from './record-file';
import type { HistoryEntry } from '../negotiation/kept';
import { goalsIn } from '../problem/goals';
import { entryFor } from '../negotiation/privacy/view';

type Measured = Pick<VariableEntry, 'name' | 'unit'>;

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
  /** The agreed plan, or else the last round's suggested one. */
  plan?: ShownProposal;
  /** Every entry in which someone sat down, was removed or became the facilitator. */
  seatings: ShownEntry[];
  /** In an amended negotiation, the goals and variables of every version. */
  units?: Record<'goals' | 'variables', Measured[]>;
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
  const problems = [...(head.earlierVersions ?? []), head].map(({ problem }) => problem);
  const units =
    problems.length > 1
      ? {
          goals: columnUnits(problems.flatMap(goalsIn).map(({ id, unit }) => ({ name: id, unit }))),
          variables: columnUnits(problems.flatMap(({ variables }) => variables)),
        }
      : undefined;
  return {
    head,
    lastRound: round.number,
    plan,
    seatings: seatings.map((entry) => entryFor(snapshot.negotiation, snapshot.role, entry)),
    units,
  };
}

/** Each name once. A column holds the figures of every version, so its heading names every unit that they are in. */
function columnUnits(entries: Measured[]): Measured[] {
  const units = new Map<string, Set<string>>();
  for (const { name, unit } of entries) {
    const known = units.get(name) ?? new Set();
    units.set(name, unit ? known.add(unit) : known);
  }
  return [...units].map(([name, all]) => ({
    name,
    unit: all.size > 1 ? `${[...all].join(' or ')}, by version` : [...all][0],
  }));
}

/** For the heading of a column of a goal's outcomes. */
export function outcomeUnit({ units }: RecordPage, { id, unit }: GoalLabel): string | undefined {
  return units ? units.goals.find(({ name }) => name === id)!.unit : unit;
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
