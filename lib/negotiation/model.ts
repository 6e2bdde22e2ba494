// What the server keeps, unfiltered. Only view.ts turns it into something that may be sent.
import type { Analysis, Stackelberg } from '../fgp/types';
import type { Bounds, ProblemFile } from '../problem/types';
import type { EventPayload, HistoryEntry, Person, Round, RoundSummary, State, View } from './types';

export const OBSERVER = 'observer';

/** A problem with its analysis. Negotiations over the same problem share one. */
export interface Study {
  id: string;
  problem: ProblemFile;
  analysis: Analysis;
  stackelberg: Stackelberg | null;
  /** Variable name to party id. */
  owners: Map<string, string>;
  /** The length of the problem and its analysis as JSON, which caches go by. */
  characters: number;
}

export function ownersIn({ variables }: ProblemFile): Study['owners'] {
  return new Map(variables.map(({ name, owner }) => [name, owner]));
}

/** Its name and value in four plans and a bound. */
const CHARACTERS_PER_VARIABLE = 200;

/** About the length of one round as JSON. */
export function roundCharacters({ problem }: Pick<Study, 'problem'>): number {
  return 2000 + CHARACTERS_PER_VARIABLE * problem.variables.length;
}

export interface Heading {
  title: string;
  parties: { id: string; name: string }[];
}

/** The part of a negotiation that never changes. */
export interface Negotiation {
  id: string;
  study: Study;
  heading: Heading;
  facilitator: Person;
  privateBounds: boolean;
  workshop: View['workshop'];
  createdAt: string;
}

/** The part that changes, kept small because it is stored with every event. */
export interface StoredState extends Pick<
  State,
  | 'status'
  | 'acceptances'
  | 'agreement'
  | 'seats'
  | 'observers'
  | 'takenAway'
  | 'paused'
  | 'deadline'
> {
  /** The current round in brief; after agreement, with the agreed proposal's figures. */
  summary: RoundSummary;
  /** Parties that have set bounds at least once. */
  bidders: string[];
  /** When a party last moved or sat down. */
  activeAt: string;
  /** Who has left a party's seat knowing its secrets. Rows of the first release lack it. */
  formerHolders?: FormerHolder[];
}

export interface FormerHolder {
  personId: string;
  party: string;
}

/** A negotiation after one event. */
export interface LatestEvent {
  latest: HistoryEntry;
  storedState: StoredState;
  round: Round;
}

export interface Snapshot extends LatestEvent {
  negotiation: Negotiation;
}

/** What a command does: the event to record, and the state after it. */
export interface Transition {
  payload: EventPayload;
  storedState: StoredState;
  /** Set when the event makes a new round. */
  round?: Round;
}

/** A change of bounds that is allowed, and waits for the solver. */
export interface RoundRequest {
  by: string;
  bounds: Bounds;
  reason?: string;
}

export interface Role {
  seat: string | null;
  facilitator: boolean;
}

export function seatOf({ seats, observers }: StoredState, personId: string): string | null {
  const party = Object.keys(seats).find((id) => seats[id]?.id === personId);
  return party ?? (observers.some(({ id }) => id === personId) ? OBSERVER : null);
}

/** Null for anyone who isn't a member. */
export function roleOf({ negotiation, storedState }: Snapshot, personId: string): Role | null {
  const role = {
    seat: seatOf(storedState, personId),
    facilitator: negotiation.facilitator.id === personId,
  };
  return role.seat !== null || role.facilitator ? role : null;
}

export function partyOf({ seat }: Role): string | null {
  return seat === OBSERVER ? null : seat;
}

export function seatName({ parties }: Heading, seat: string): string {
  return seat === OBSERVER ? 'Observer' : (parties.find(({ id }) => id === seat)?.name ?? seat);
}
