// What the server keeps, unfiltered. Only privacy/ turns it into something that may be sent.
import { own } from '../common/own-keys';
import type { Analysis, Asks, ByGoal, ByParty, Stackelberg } from '../fgp/types';
import { goalsIn } from '../problem/goals';
import type { Bounds, Demand, Point, ProblemFile } from '../problem/types';
import type { Person, WorkshopTable } from './types';
import type { Heading, StateRow, WalkAwayRow } from './storage/schemas';
import type { EventPayload, HistoryEntry, Round, RoundSummary } from './kept';
import { expanded } from '../problem/expanded';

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

export function ownersIn(problem: ProblemFile): Study['owners'] {
  return new Map(expanded(problem).variables.map(({ name, owner }) => [name, owner]));
}

/** Its name and value in four plans and a bound. */
const CHARACTERS_PER_VARIABLE = 200;

/** Its id with three figures in four plans, and a priority. */
const CHARACTERS_PER_GOAL = 500;

/** About the length of one round as JSON. */
export function roundCharacters(
  { problem }: Pick<Study, 'problem'>,
  { demands = {} }: Asks = {},
): number {
  return (
    1000 +
    CHARACTERS_PER_VARIABLE * expanded(problem).variables.length +
    CHARACTERS_PER_GOAL * goalsIn(problem).length +
    JSON.stringify(demands).length
  );
}

/** The length of all its versions as JSON. */
export function versionsCharacters({ versions }: Negotiation): number {
  return versions.reduce((total, { characters }) => total + characters, 0);
}

export type { Heading };

export function headingOf(problem: ProblemFile): Heading {
  const parties = expanded(problem).parties.map(({ id, name = id }) => ({ id, name }));
  return { title: problem.title, parties };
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

type UsedRow = NonNullable<StateRow['used']>;

/** The part that changes, kept small because it is stored with every event. storage/schemas.ts describes each field. */
export interface StoredState extends Omit<StateRow, 'confiders' | 'extended'> {
  summary: RoundSummary;
  ended?: HistoryEntry;
  knowledge: Knowledge;
  objections: ByParty<string>;
  cleared: NonNullable<StateRow['cleared']>;
  /** Parties that have entered an objective, or named a walk-away under method 1, which no facilitator knows from the problem. */
  secretsEnteredBy: string[];
  /** Something has happened that a record of version 1 has no place for. */
  needsRecordVersion2?: true;
  /** `everUsed` stays set when seals are taken back, since their entries need a record of version 3. */
  seals: NonNullable<StateRow['seals']> & { everUsed: boolean };
  carriedOver: NamedWalkAway[];
  walkAwaysFrom: ByGoal;
  demandsSince: ByParty;
  used: UsedRow & Required<Pick<UsedRow, 'facilitator' | 'parties'>>;
}

/** As a list reads it. Where a row has no `knowledge`, that is worked out only for a snapshot. */
export type ListedState = Omit<StoredState, 'knowledge'> & Pick<StateRow, 'knowledge'>;

export type Usage = StoredState['used']['facilitator'];
/** Whose secrets each person could have seen. */
export type Knowledge = NonNullable<StateRow['knowledge']>;
export type Insight = Knowledge['people'][string];
export type NamedWalkAway = WalkAwayRow & { goal: string };

/** The walk-aways that have been named. They are stored apart from the history, and counted by their own `revision`. */
export interface Named {
  revision: number;
  walkAways: NamedWalkAway[];
}

/** What naming a walk-away does, in place of a transition. */
export interface Naming {
  named: Named;
}

/** One row of the history, with the state after it. */
export interface StoredEvent<State = StoredState> {
  latest: HistoryEntry;
  storedState: State;
  /** Set when the event made a round. */
  round?: Round;
  /** The earlier entries of its batch, oldest first. A snapshot has them only if it follows from the one before. */
  together?: HistoryEntry[];
}

/** A negotiation after one event. */
export interface Snapshot extends StoredEvent {
  round: Round;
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

/** Where the parties stand in a round. No walk-away is part of it. */
export type RoundPositions = Pick<Round, 'bounds' | 'demands' | 'priorities'>;

/** Of a kept round or a request, everyone's. Of a shown round, those that its viewer may see. */
export function positionsIn({
  bounds,
  demands = {},
  priorities = {},
}: { bounds: Bounds } & Asks): RoundPositions {
  return { bounds, demands, priorities };
}

/** A change that is allowed, and waits for the solver. It holds everyone's position after the change. */
export type RoundRequest = RoundPositions & {
  by: string | null;
  reason?: string;
} & (
    | { cause: 'set-bounds' | 'set-demands' | 'set-priorities' }
    | { cause: 'set-aside'; party: string; demand: Demand }
    | { cause: 'propose'; point: Point | null }
    | { cause: 'amendment' }
  );

/** The last seal, which waits for the solver. */
export interface SettlementRequest extends RoundPositions {
  cause: 'seal';
  by: string;
  walkAways: ByGoal;
}

export interface Role {
  /** The one that they act and see as. */
  seat: string | null;
  /** All that they hold, where those are several. */
  seats?: string[];
  facilitator: boolean;
  /** Set for a facilitator who holds no party's seat and yet isn't neutral. */
  partisan?: true;
  /** Set for someone who only observes, and whose allowances are their own. */
  observerId?: string;
}

/** Someone who asks about a negotiation. `actingAs` is the `seat` that their request names, unchecked. */
export type Asker = Person & { actingAs?: unknown };

/** A `seat` in a request's body comes before one in its address. */
export function withSeatIn<Who extends Asker>(asker: Who, body: unknown): Who {
  const seat = (body as { seat?: unknown } | null)?.seat;
  return seat == null ? asker : { ...asker, actingAs: seat };
}

/** The parties whose seats a person holds. */
export function partiesOf({ seats }: Pick<ListedState, 'seats'>, personId: string): string[] {
  return Object.keys(seats).filter((id) => seats[id]?.id === personId);
}

/** Of several, `wanted` if it is theirs, and otherwise the first. */
export function seatOf(state: ListedState, personId: string, wanted?: unknown): string | null {
  const parties = partiesOf(state, personId);
  const party = parties.find((id) => id === wanted) ?? parties.at(0);
  return party ?? (state.observers.some(({ id }) => id === personId) ? OBSERVER : null);
}

/** Null for anyone who isn't a member. `wanted` is as for `seatOf`. */
export function roleOf(
  { negotiation, storedState }: Snapshot,
  personId: string,
  wanted?: unknown,
): Role | null {
  const seats = partiesOf(storedState, personId);
  const role = {
    seat: seatOf(storedState, personId, wanted),
    ...(seats.length > 1 && { seats }),
    facilitator: negotiation.facilitator.id === personId,
  };
  if (!role.facilitator && role.seat === OBSERVER) return { ...role, observerId: personId };
  if (!role.facilitator) return role.seat === null ? null : role;
  const isPartisan = own(storedState.knowledge.people, personId)?.partisan;
  return isPartisan && partyOf(role) === null ? { ...role, partisan: true } : role;
}

/** The parties that someone speaks for, whichever of them they are acting as. */
export function partiesFor(role: Role): string[] {
  return role.seats ?? [partyOf(role) ?? []].flat();
}

export function partyOf({ seat }: Role): string | null {
  return seat === OBSERVER ? null : seat;
}

export function seatName({ parties }: Heading, seat: string): string {
  return seat === OBSERVER ? 'Observer' : (parties.find(({ id }) => id === seat)?.name ?? seat);
}
