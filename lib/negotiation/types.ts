// What the server sends and receives. Browsers import this file, so it holds types alone.
import type { ErrorBody } from '../common/errors';
import type { ScoredPlan } from '../fgp/proposals/own-plans';
import type { SealedFailure } from '../fgp/proposals/sealed-plan';
import type {
  Analysis,
  ByParty,
  ModelId,
  ProposalId,
  RoundResult,
  Scores,
  Stackelberg,
} from '../fgp/types';
import type { Bounds, Interval, Point, ProblemFile } from '../problem/types';

export type NegotiationStatus = 'open' | 'agreed' | 'closed';
export type AutomatedStyle = 'firm' | 'flexible';

export interface Person {
  id: string;
  name: string;
  /** Set for an automated counterpart. */
  automated?: AutomatedStyle;
}

export interface BoundChange {
  variable: string;
  from: Interval;
  to: Interval;
}

export interface Round extends RoundResult {
  number: number;
  /** How many amendments came before it. What is stored, or filed as version 1, leaves out a 0. */
  version?: number;
  /** The party whose change made the round; null for round 0 and for the facilitator's amendments. */
  by: string | null;
  at: string;
  /** Everyone's bounds. With private bounds, those the receiver may see, as throughout `deadlock`. */
  bounds: Bounds;
  /** The version of the rules that made it. With none, the walk-aways shaped its Balanced. */
  method?: 2;
  /** Only in a round with no `method`, as is `meetsWalkAways`. A receiver gets only its own. */
  walkAways?: ByParty;
  /** With a plan for today: whether Balanced gives every party at least as much as that. */
  meetsToday?: boolean;
  reason?: string;
  /** In a deadlock: who has a bound in the clash, and who has a part in the way out. */
  deadlockParties?: { clashing: string[]; widening: string[] };
}

export type ProposalFigures = Pick<Scores, 'values' | 'satisfactions' | 'memberships' | 'l2'>;

/** A round in brief, for timelines and charts. A deadlock has no figures. */
export interface RoundSummary {
  number: number;
  /** Left out where it is 0. */
  version?: number;
  status: RoundResult['status'];
  recommended: ModelId | null;
  /** The figures of `recommended`, the closer of the paper's two models. */
  outcome: ProposalFigures | null;
  /** The figures of the suggested plan. */
  suggested?: ProposalFigures | null;
}

/** What an amendment took from one party's position, because it no longer applied. */
export interface Dropped {
  /** The labels of the decisions. */
  bounds: string[];
  walkAway: boolean;
  plan: boolean;
}

export interface Amended {
  type: 'amended';
  round: RoundSummary;
  reason?: string;
  /** Set where a party replaced its own confidential objective, and nothing else. */
  objectiveOf?: string;
  /** In words, such as "Line hours: 170 → 150". Nothing private is among them. */
  changes: string[];
  /** Only the receiver's own. */
  dropped: ByParty<Dropped>;
}

export type EventPayload =
  | { type: 'started'; round: RoundSummary }
  /** `changes` is null where the receiver may not see this party's bounds. */
  | { type: 'set-bounds'; round: RoundSummary; changes: BoundChange[] | null; reason?: string }
  /** Only with a round that has no `method`. Only the party's own seat gets `value`. */
  | { type: 'set-walk-away'; round: RoundSummary; value?: number | null }
  | { type: 'propose'; round: RoundSummary; takenBack: boolean; reason?: string }
  | Amended
  | { type: 'handed-over'; person: Person; from: Person }
  /** The actor has the new name. */
  | { type: 'name-changed'; from: string }
  | { type: 'accept'; roundNumber: number; proposal: ProposalId; agreed: boolean }
  /** `failed` is set where it was the last seal, and no plan was found that meets every walk-away. */
  | { type: 'seal'; roundNumber: number; failed?: SealedFailure }
  /** The last seal, where a plan was found. Its round has that plan as the proposal `sealed`. */
  | { type: 'sealed-agreement'; round: RoundSummary }
  /** `seal` is set where it took a seal back too. */
  | { type: 'withdraw'; seal?: true }
  | { type: 'message'; text: string }
  | { type: 'announcement'; text: string }
  /** `place` is a party id or `observer`. */
  | { type: 'seated'; place: string; person: Person }
  /** `tookPlan` is set where an automated counterpart's plan left the table with it. */
  | { type: 'unseated'; place: string; tookPlan?: true; person: Person }
  /** The facilitator deleted their account. */
  | { type: 'facilitator-left' }
  | { type: 'paused' }
  | { type: 'resumed' }
  | { type: 'deadline'; deadline: string | null }
  | { type: 'closed'; reason?: string };

/** One line of the append-only history. `seat` is the actor's seat at the time, if any. */
export type HistoryEntry = {
  seq: number;
  at: string;
  actor: Person;
  seat: string | null;
} & EventPayload;

export interface Agreement {
  round: number;
  proposal: ProposalId;
  point: Point;
  at: string;
  /** Of what everyone may see up to the agreement: the same in every copy, for ever. Agreements of earlier releases have none. */
  fingerprint?: string;
}

export interface ClearedAcceptance {
  round: number;
  proposal: ProposalId;
}

export interface State {
  negotiationId: string;
  seq: number;
  status: NegotiationStatus;
  round: Round;
  acceptances: ByParty<ProposalId>;
  /** What the receiver had accepted when a new round cleared it. */
  acceptedBefore?: ClearedAcceptance;
  /** The receiver's own, if it has one. A change brings its holder a state with the same `seq`. */
  walkAways: ByParty;
  /** The receiver's walk-away was named when walk-aways still shaped Balanced. Setting it again clears this. */
  walkAwayCarriedOver?: true;
  /** The parties that have sealed. */
  sealed: string[];
  sealedTriesLeft: number;
  agreement: Agreement | null;
  /** Every party's seat, null while empty. */
  seats: ByParty<Person | null>;
  observers: Person[];
  /** Seats taken away from someone other than the facilitator, who may therefore not fill them. */
  takenAway: string[];
  /** Seats that the facilitator may not take: those, and any that they know too much for. Others get only the former. */
  barredToFacilitator: string[];
  /** Set from when the facilitator deletes their account until the operator names another. */
  facilitatorLeft?: true;
  paused: boolean;
  /** Once it passes, bounds and acceptances are refused until the facilitator moves it. */
  deadline: string | null;
  /** The history entry numbered `seq`. */
  latest: HistoryEntry;
  /** The entry that ended the negotiation, once others have followed it. */
  ended?: HistoryEntry;
}

/** One version of the problem, as the receiver may see it. */
export interface ProblemVersion {
  problem: ProblemFile;
  analysis: Analysis;
  /** Null while it is being computed; the `stackelberg` event brings it. */
  stackelberg: Stackelberg | null;
}

export interface WorkshopOptions {
  /** Its tables get no Balanced, Improved or frontier. */
  hideAdvice?: true;
  /** Its debrief shows the walk-aways of the tables that have ended. */
  showWalkAways?: true;
}

export interface View extends State, ProblemVersion {
  /** `seat` is a party id, `observer`, or null for a facilitator with no seat. A `partisan` one sees nobody's secrets. */
  you: {
    seat: string | null;
    facilitator: boolean;
    partisan?: true;
    id: string;
    name: string;
    guest: boolean;
  };
  facilitator: Person;
  privateBounds: boolean;
  workshop: ({ id: string; title: string; table: number } & WorkshopOptions) | null;
  /** The ids of the people who have the room open; the `presence` event brings changes. */
  online: string[];
  createdAt: string;
  /** For countdowns on a device whose clock is off. */
  serverTime: string;
}

export type PartyAction =
  | { type: 'set-bounds'; bounds: Bounds; reason?: string }
  | { type: 'set-walk-away'; value: number | null }
  /** Null takes the plan back. */
  | { type: 'propose'; point: Point | null; reason?: string }
  | { type: 'set-objective'; maximize?: string; minimize?: string; reason?: string }
  | { type: 'accept'; round: number; proposal: ProposalId }
  | { type: 'seal'; round: number }
  | { type: 'withdraw' };

export type FacilitatorAction =
  /** Empties a party's seat, or removes the observer `personId`. */
  | { type: 'unseat'; seat: string; personId?: string }
  | { type: 'automate'; seat: string; style: AutomatedStyle }
  | { type: 'announce'; text: string }
  | { type: 'pause' }
  | { type: 'resume' }
  | { type: 'set-deadline'; deadline: string | null }
  | { type: 'amend'; problem: unknown; reason?: string }
  | { type: 'hand-over'; personId: string }
  | { type: 'close'; reason?: string };

export type Action = PartyAction | FacilitatorAction | { type: 'message'; text: string };
/** `version` is that of the problem which the sender was looking at. */
export type Command = Action & { commandId: string; version?: number };

export interface Invitation {
  seat: string;
  token: string;
  url: string;
  expiresAt: string;
}

export interface InvitationPreview {
  title: string;
  seat: string;
  seatName: string;
  facilitatorName: string;
  /** Only an observer can be invited to one that has ended. */
  status: NegotiationStatus;
  /** The address that it was mailed to. */
  email?: string;
  /** Set where the asker is a member already. */
  negotiationId?: string;
  /** The asker already has the place that it offers. */
  isYours?: true;
  /** Why the asker can't use it, though someone else could. */
  obstacle?: string;
}

/** One that went by mail. Its link is shown to nobody. */
export interface MailedInvitation {
  seat: string;
  email: string;
  expiresAt: string;
}

/** `delayed` is still being tried. `sent` means that the mail server took it. */
export type MailProgress = 'queued' | 'delayed' | 'sent' | 'failed';

/** Those that can still be used, oldest first. */
export interface OpenInvitations {
  invitations: Invitation[];
  mailed: (MailedInvitation & { delivery: MailProgress })[];
}

/** The others' entries since I last looked, up to 100, and the messages and announcements among them. */
export interface Unread {
  entries: number;
  messages: number;
}

/** Those that the asker is a member of. */
export interface LinkedNegotiations {
  earlier: { id: string; title: string } | null;
  later: { id: string; title: string }[];
}

/** Why a negotiation is no longer in someone's list. */
export interface Removal {
  negotiationId: string;
  title: string;
  cause: 'removed' | 'deleted';
  /** A name. */
  by: string;
  at: string;
}

export type Hindrance = 'paused' | 'time-up' | 'no-facilitator';

export interface NegotiationListing {
  id: string;
  title: string;
  status: NegotiationStatus;
  roundNumber: number;
  roundStatus: RoundResult['status'];
  /** My party's name, "Observer" or "Facilitator". */
  role: string;
  parties: { id: string; name: string; holder: string | null; accepted: boolean }[];
  /** What the negotiation needs from me, in plain words; null if nothing. */
  waitingForMe: string | null;
  /** What keeps an open negotiation from going on, or from being led. */
  hindrances: Hindrance[];
  unread: Unread;
  /** I am its facilitator, and it is no workshop's table. */
  facilitating: boolean;
  updatedAt: string;
}

/** Part of the answer to any private trial. */
export interface LeftOut {
  /** The parties whose confidential goals it was solved without. Its plans then have the others' `values`, and no scores. */
  leftOut?: string[];
}

export interface LiveablePlan extends LeftOut {
  /** Null if none was found within the asker's own bounds. */
  plan: ScoredPlan | null;
}

export interface Preview extends LeftOut {
  round: Round;
  /** Where bounds or goals may be hidden from the asker: the same solve, without them, at the asker's current bounds. */
  baseline?: Round;
}

/** A person's seat at a workshop. */
export interface WorkshopSeat {
  negotiationId: string;
  seat: string;
  workshop: NonNullable<View['workshop']>;
  open: boolean;
}

export type Acknowledgement<T = object> = ({ ok: true } & T) | { ok: false; error: ErrorBody };
type Reply<T = object> = (answer: Acknowledgement<T>) => void;

export interface ClientEvents {
  join(message: { negotiationId: string }, reply: Reply<{ view: View }>): void;
  leave(message: { negotiationId: string }, reply: Reply): void;
  command(message: { negotiationId: string } & Command, reply: Reply<{ seq: number }>): void;
  /** A preview overtaken by a newer one from the same person is answered with `stale`. */
  preview(message: { negotiationId: string; bounds: Bounds }, reply: Reply<Preview>): void;
  /** Where the asker, who sits or sat at that table, belongs now. */
  'find-seat'(
    message: { negotiationId: string },
    reply: Reply<{ seat: WorkshopSeat | null }>,
  ): void;
  /** For a workshop's facilitator: `workshop-changed` follows whenever the board is out of date. */
  'watch-workshop'(message: { workshopId: string }, reply: Reply): void;
}

export interface ServerEvents {
  update(state: State): void;
  presence(message: { negotiationId: string; online: string[] }): void;
  stackelberg(message: { negotiationId: string; version: number; stackelberg: Stackelberg }): void;
  /** The receiver is no longer a member. */
  removed(message: { negotiationId: string }): void;
  /** The receiver was given a seat at another workshop table. */
  moved(message: { negotiationId: string }): void;
  'workshop-changed'(message: { workshopId: string }): void;
}
