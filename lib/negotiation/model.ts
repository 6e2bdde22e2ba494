// What the server keeps, unfiltered. Only privacy/ turns it into something that may be sent.
import { own } from '../common/own-keys';
import type { Analysis, ByParty, ProposalId, Stackelberg } from '../fgp/types';
import type { Bounds, Point, ProblemFile } from '../problem/types';
import type { ClearedAcceptance, NegotiationStatus, Person, WorkshopTable } from './types';
import type { Agreement, EventPayload, HistoryEntry, Round, RoundSummary } from './kept';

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

/** A study as one asker may know it, which is all that a private trial may use. Only trials.ts makes one. */
export interface KnownStudy extends Study {
  /** The parties whose goals are hidden from the asker. Here they are indifferent to every plan. */
  leftOut: string[];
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

export function headingOf({ title, parties }: ProblemFile): Heading {
  return { title, parties: parties.map(({ id, name }) => ({ id, name: name ?? id })) };
}

/** The part of a negotiation that only an amendment or a hand-over changes. */
export interface Negotiation {
  id: string;
  /** The last of `versions`. */
  study: Study;
  versions: Study[];
  /** For each version, the entry that it begins with. */
  versionSeqs: number[];
  heading: Heading;
  facilitator: Person;
  privateBounds: boolean;
  workshop: WorkshopTable | null;
  createdAt: string;
}

export function workshopOfTable(
  {
    id,
    title,
    hideAdvice,
    showWalkAways,
  }: { id: string; title: string; hideAdvice: boolean; showWalkAways: boolean },
  table: number,
): WorkshopTable {
  return {
    id,
    title,
    table,
    ...(hideAdvice && { hideAdvice }),
    ...(showWalkAways && { showWalkAways }),
  };
}

/** The part that changes, kept small because it is stored with every event. */
export interface StoredState {
  status: NegotiationStatus;
  acceptances: ByParty<ProposalId>;
  agreement: Agreement | null;
  /** Every party's seat, null while empty. */
  seats: ByParty<Person | null>;
  observers: Person[];
  /** Seats taken away from someone other than the facilitator, who may therefore not fill them. */
  takenAway: string[];
  paused: boolean;
  deadline: string | null;
  /** The entry that ended the negotiation, once others have followed it. */
  ended?: HistoryEntry;
  /** The current round in brief; after agreement, with the agreed proposal's figures. */
  summary: RoundSummary;
  /** Parties that have set bounds at least once. */
  bidders: string[];
  /** When a party last moved or sat down. */
  activeAt: string;
  /** Released rows lack it, so there the event log works it out from the history. */
  knowledge: Knowledge;
  /** Each party's last acceptance, if a new round cleared it. */
  cleared?: ByParty<ClearedAcceptance>;
  /** Parties that have entered an objective, or named a walk-away in a round with no `method`, which no facilitator knows from the problem. */
  confiders?: string[];
  /** Left out until someone seals. */
  seals?: Seals;
  /** The walk-aways of the last round that had no `method`. */
  carriedOver?: NamedWalkAway[];
  /** For a party whose walk-away an amendment would drop: the first version in which a named one counts. */
  walkAwaysFrom?: ByParty;
  /** The plans that automated counterparts took along when they left, during that round. */
  plansTaken?: { round: number; plans: ProposalId[] };
  /** The id of the last facilitator who deleted their account. */
  departedFacilitator?: string;
  /** Set by a hand-over. */
  facilitator?: Person;
  /** Set once anyone has changed their name. Until then, the first entry has the facilitator's. */
  facilitatorName?: string;
  /** Something has happened that a record of version 1 has no place for. */
  extended?: true;
  /** What each has used of its allowances. Rows from before these were counted lack it. */
  used?: { facilitator?: Usage; parties?: ByParty<Usage> };
}

export type Usage = Partial<Record<'rounds' | 'messages' | 'amendments' | 'versionBytes', number>>;

export interface Seals {
  parties: string[];
  triesLeft: number;
}

export interface NamedWalkAway {
  party: string;
  /** The id of the automated counterpart that named it, if one did. */
  counterpart?: string;
  /** Null for none, not even the role's. */
  value: number | null;
  /** Of the problem at the time. */
  version: number;
  /** How often it has been named. */
  times: number;
}

/** The walk-aways that have been named. They are stored apart from the history, and counted by their own `revision`. */
export interface Named {
  revision: number;
  walkAways: NamedWalkAway[];
}

/** What naming a walk-away does, in place of a transition. */
export interface Naming {
  named: Named;
}

/** What one person could have seen. */
export interface Insight {
  /** The parties whose secrets they could have seen. */
  sides: string[];
  /** They have held a party's seat, or were made facilitator by someone who had. */
  partisan: boolean;
}

export interface Knowledge {
  /** By id: whoever has held a party's seat, or given or been given the facilitator's part, here or before a copy. */
  people: Record<string, Insight>;
  /** The problem has secrets from an earlier negotiation, which whoever started this one didn't write. */
  secondHand?: true;
}

/** A negotiation after one event. */
export interface LatestEvent {
  latest: HistoryEntry;
  storedState: StoredState;
  round: Round;
}

export interface Snapshot extends LatestEvent {
  negotiation: Negotiation;
  named: Named;
}

/** What a command does: the event to record, and the state after it. */
export interface Transition {
  payload: EventPayload;
  storedState: StoredState;
  /** Set when the event makes a new round. */
  round?: Round;
  /** Set by an amendment. */
  study?: Study;
}

/** Makes a solved round into a transition from the snapshot that stands by then, which has the same last round. */
export type SolvedRound = (snapshot: Snapshot, at: string) => Transition;

/** A change that is allowed, and waits for the solver. It holds everyone's position after the change. */
export type RoundRequest = {
  by: string | null;
  bounds: Bounds;
  reason?: string;
} & ({ cause: 'set-bounds' } | { cause: 'propose'; point: Point | null } | { cause: 'amendment' });

/** The last seal, which waits for the solver. */
export interface SettlementRequest {
  cause: 'seal';
  by: string;
  bounds: Bounds;
  walkAways: ByParty;
}

export interface Role {
  seat: string | null;
  facilitator: boolean;
  /** Set for a facilitator who holds no party's seat and yet isn't neutral. */
  partisan?: true;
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
  if (!role.facilitator) return role.seat === null ? null : role;
  const isPartisan = own(storedState.knowledge.people, personId)?.partisan;
  return isPartisan && partyOf(role) === null ? { ...role, partisan: true } : role;
}

export function partyOf({ seat }: Role): string | null {
  return seat === OBSERVER ? null : seat;
}

export function seatName({ parties }: Heading, seat: string): string {
  return seat === OBSERVER ? 'Observer' : (parties.find(({ id }) => id === seat)?.name ?? seat);
}
