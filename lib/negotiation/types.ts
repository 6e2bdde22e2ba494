// What the server sends and receives. Browsers import this file, so it holds types alone.
import type { ErrorBody } from '../common/errors';
import type { ScoredPlan } from '../fgp/proposals/own-plans';
import type {
  Analysis,
  Asks,
  ByGoal,
  ByParty,
  Deadlock,
  GoalAnalysis,
  Outcomes,
  PartyAnalysis,
  Proposal,
  ProposalId,
  RoundResult,
  Stackelberg,
} from '../fgp/types';
import type { Bounds, Demand, Interval, Point, ProblemFile } from '../problem/types';
import type { Agreement, HistoryEntry, ProposalFigures, Round } from './kept';
import type {
  BoundInTheWay,
  DemandInTheWay,
  Frontier,
  FrontierPoint,
  HoldingBack,
  OthersInTheWay,
  Remedy,
} from '../fgp/advice/types';
import type { AskCost } from '../fgp/advice/ask-cost';
import type { Why } from '../fgp/advice/why/types';

export type NegotiationStatus = 'open' | 'agreed' | 'closed';
export type AutomatedStyle = 'firm' | 'flexible';

/** What it takes for the upper party to decide. Under any of them, a plan that all accept is agreed. */
export type DecisionRule =
  | { type: 'unanimous' }
  /** `share` is of all the votes: above 0, and at most 1. */
  | { type: 'quorum'; share: number }
  | { type: 'consult' };

/** Fixed at the start. */
export interface Procedure {
  rule: DecisionRule;
  /** An acceptance stands while each new round has its plan. */
  keepAcceptances: boolean;
}

/** A party that hadn't accepted the agreed plan. `reason` is that of its objection, if it had one. */
export interface Dissent {
  party: string;
  reason?: string;
}

/** Round numbers. Whatever is left out dates from the present round. */
export interface Standing {
  /** By party, for each acceptance that stands from an earlier round. */
  acceptedIn: ByParty;
  /** By proposal: since when its plan has been on the table, as far back as the oldest of those acceptances. */
  tabledIn: Record<string, number>;
}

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

/** What an amendment took from one party's position, because it no longer applied. */
export interface Dropped {
  /** The labels of the decisions. */
  bounds: string[];
  walkAway: boolean;
  /** For a party with `goals`: the names of those that lost their walk-away. */
  walkAways?: string[];
  plan: boolean;
  /** As they stood. */
  demands?: Demand[];
  priorities?: true;
}

/** What a plan gives each goal, as far as its reader may know. Read it with `outcomeOf`, in lib/display. */
export interface KnownOutcomes extends Outcomes {
  /** Unclipped μ, to one decimal, for each goal that is hidden from the reader, and so left out of `values`. */
  satisfactions?: ByGoal;
}

/** All that others learn of a confidential goal's analysis. */
interface HiddenAnalysis extends Pick<GoalAnalysis, 'id' | 'proved' | 'noConflict'> {
  point: Record<string, never>;
  slopes: Record<string, never>;
  hidden: { entered: boolean; satisfactionAtIdeals: number[] };
}

/** An analysis, as far as its reader may know. */
export interface KnownAnalysis<Open = GoalAnalysis> extends Pick<
  Analysis,
  'distanceBasis' | 'ranges'
> {
  parties: PartyAnalysis<Open | HiddenAnalysis>[];
  /** A hidden goal's column is null. */
  payoff: (number | null)[][];
}

type ByDecision = 'point' | 'slopes';
/** As a view has it: on a large plan, it lacks what has a figure for each decision. */
export type BriefGoalAnalysis = Omit<GoalAnalysis, ByDecision> &
  Partial<Pick<GoalAnalysis, ByDecision>>;
export type BriefAnalysis = KnownAnalysis<BriefGoalAnalysis>;

declare const SHOWN: unique symbol;

/** Marks what privacy/ has made for one viewer, so that nothing kept can be sent in its place. It is no field of the JSON. */
export interface Shown {
  readonly [SHOWN]: true;
}

export type ShownProblem = ProblemFile & Shown;
export type ShownGoalAnalysis = (GoalAnalysis & Shown) | HiddenAnalysis;
export interface ShownAnalysis extends KnownAnalysis, Shown {
  parties: PartyAnalysis<ShownGoalAnalysis>[];
}
export type ShownOutcomes = KnownOutcomes & Shown;
export type ShownFigures = ProposalFigures & ShownOutcomes;
export type ShownProposal = Proposal & ShownOutcomes;
export type ShownStackelberg = Stackelberg & Partial<KnownOutcomes> & Shown;
export type ShownAgreement = Agreement & Shown;

export interface ShownFrontier extends Frontier, Shown {
  whole: (FrontierPoint & ShownOutcomes)[][];
  allowed: ShownFrontier['whole'];
}

/**
 * `bounds`, `demands`, `deadlock` and `walkAways` hold only what the receiver may see. Only rounds of method 3 have
 * `demands` and `priorities`.
 */
export interface ShownRound<Plan = ShownProposal>
  extends Omit<Round, 'version' | 'method' | 'proposals' | keyof Asks>, Asks, Shown {
  /** How many amendments came before it. Only a record of version 1 leaves it out. */
  version?: number;
  /** The version of the rules that made it. With none, the walk-aways shaped its Balanced. */
  method?: 2 | 3;
  proposals: Plan[];
  deadlock?: Deadlock & Shown;
}

interface RoundHead extends Pick<Round, 'number' | 'status' | 'recommended'>, Shown {
  /** Left out where it is 0. */
  version?: number;
}

/** A round in brief, for timelines and charts. */
export interface ShownSummary extends RoundHead {
  /** The figures of the suggested plan. Null in a deadlock. */
  suggested: ShownFigures | null;
  /** Left out where none has been set. */
  priorities?: ByGoal;
  /** Where several entries made it: their parties. */
  makers?: string[];
}

/** A round in brief, as records have it. */
export interface FiledSummary extends RoundHead {
  /** The figures of `recommended`, the closer of the paper's two models. */
  outcome: ShownFigures | null;
}

type WithSummary<Entry, Summary, Offered = ShownFigures> = Entry extends { type: 'set-bounds' }
  ? Omit<Entry, 'round' | 'changes'> & { round: Summary; changes: BoundChange[] | null }
  : Entry extends { type: 'set-aside' }
    ? Omit<Entry, 'round' | 'demand'> & { round: Summary; demand: Demand | null }
    : Entry extends { type: 'propose' }
      ? Omit<Entry, 'round' | 'offered'> & { round: Summary; offered?: Offered }
      : Entry extends { round: unknown }
        ? Omit<Entry, 'round'> & { round: Summary }
        : Entry;

/**
 * One line of the history. `changes` of bounds, and a `demand` that was set aside, are null where the receiver may not
 * see them. Only a party's own seat gets a walk-away's `value`, and its part of an amendment's `dropped` and
 * `privateChanges`.
 */
export type ShownEntry<Summary = ShownSummary> = WithSummary<HistoryEntry, Summary> & Shown;
export type FiledEntry = ShownEntry<FiledSummary>;
/** An entry in any of its forms, for what reads nothing secret in it. */
export type AnyEntry = WithSummary<
  HistoryEntry,
  Pick<RoundHead, 'number' | 'version'>,
  ProposalFigures
>;
export type ShownAmendment = ShownEntry & { type: 'amended' };

type WithoutRound<Entry> = Entry extends { round: unknown } ? Omit<Entry, 'round'> : never;
/** An earlier entry of a batch, as an update has it. Its round is that of the update's `latest`. */
export type EntryInBatch = WithoutRound<ShownEntry>;

interface ClearedAcceptance {
  round: number;
  proposal: ProposalId;
}

export interface State {
  negotiationId: string;
  /** Which of the receiver's seats it is for, where they hold several. */
  forSeat?: string;
  seq: number;
  status: NegotiationStatus;
  round: ShownRound;
  acceptances: ByParty<ProposalId>;
  /** The reason of each party that has objected in this round. */
  objections: ByParty<string>;
  /** Set where acceptances were carried into this round. */
  standing?: Standing;
  /** What the receiver had accepted when a new round cleared it. */
  acceptedBefore?: ClearedAcceptance;
  /** For each of the receiver's own goals that has one. A change brings its holder a state with the same `seq`. */
  walkAways: ByGoal;
  /** The receiver's walk-away was named when walk-aways still shaped Balanced. Setting it again clears this. */
  walkAwayCarriedOver?: true;
  /** The parties that have sealed. */
  sealed: string[];
  sealedTriesLeft: number;
  agreement: ShownAgreement | null;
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
  latest: ShownEntry;
  /** Only in the update for a batch: its other entries, oldest first. */
  together?: EntryInBatch[];
  /** The entry that ended the negotiation, once others have followed it. */
  ended?: ShownEntry;
}

/** One version of the problem, as the receiver may see it. */
export interface ProblemVersion {
  problem: ShownProblem;
  analysis: ShownAnalysis;
  /** Null while it is being computed; the `stackelberg` event brings it. */
  stackelberg: ShownStackelberg | null;
}

interface WorkshopOptions {
  /** Its tables get no Balanced, Improved or frontier. */
  hideAdvice?: true;
  /** Its debrief shows the walk-aways of the tables that have ended. */
  showWalkAways?: true;
}

/** Which table of which workshop a negotiation is. */
export interface WorkshopTable extends WorkshopOptions {
  id: string;
  title: string;
  table: number;
}

export interface View extends State, Procedure, Omit<ProblemVersion, 'analysis'> {
  analysis: BriefAnalysis & Shown;
  /** `seat` is a party id, `observer`, or null for a facilitator with no seat. A `partisan` one sees nobody's secrets. */
  you: {
    seat: string | null;
    /** All that they hold, where those are several. The view is of `seat` alone. */
    seats?: string[];
    facilitator: boolean;
    partisan?: true;
    id: string;
    name: string;
    guest: boolean;
  };
  facilitator: Person;
  privateBounds: boolean;
  workshop: WorkshopTable | null;
  /** The ids of the people who have the room open; the `presence` event brings changes. */
  online: string[];
  createdAt: string;
  /** For countdowns on a device whose clock is off. */
  serverTime: string;
}

export type PartyAction =
  /** With `demands`, it is also a `set-demands`, in the same round. */
  | { type: 'set-bounds'; bounds: Bounds; demands?: Demand[]; reason?: string }
  /** In place of all that the party had. */
  | { type: 'set-demands'; demands: Demand[]; reason?: string }
  /** By its goals' full ids. Those left out keep their weight. */
  | { type: 'set-priorities'; weights: ByGoal; reason?: string }
  /** With no `goal`, here and in `set-objective`, it is the party's first. */
  | { type: 'set-walk-away'; goal?: string; value: number | null }
  /** Null takes the plan back. */
  | { type: 'propose'; point: Point | null; reason?: string }
  | { type: 'set-objective'; goal?: string; maximize?: string; minimize?: string; reason?: string }
  /** With `unlessFinal`, it is refused if it would make the agreement. */
  | { type: 'accept'; round: number; proposal: ProposalId; unlessFinal?: boolean }
  /** With no `round`, it is for the one that stood when it arrived. */
  | { type: 'object'; reason: string; round?: number }
  /** Only the upper party's. With `dissent`, it is refused unless the agreement would have just that. */
  | { type: 'decide'; round: number; proposal: ProposalId; dissent?: Dissent[] }
  | { type: 'seal'; round: number }
  | { type: 'withdraw' };

export type FacilitatorAction =
  /** Empties a party's seat, or removes the observer `personId`. */
  | { type: 'unseat'; seat: string; personId?: string }
  /** To a member, beside any seats that they hold. */
  | { type: 'give-seat'; seat: string; personId: string }
  | { type: 'automate'; seat: string; style: AutomatedStyle }
  | { type: 'announce'; text: string }
  | { type: 'pause' }
  | { type: 'resume' }
  | { type: 'set-deadline'; deadline: string | null }
  | { type: 'amend'; problem: unknown; reason?: string }
  /** `demand` is an index into that party's demands, as the facilitator was shown them in `round`. */
  | { type: 'set-aside'; party: string; demand: number; reason: string; round?: number }
  | { type: 'hand-over'; personId: string }
  | { type: 'close'; reason?: string };

export type Action = PartyAction | FacilitatorAction | { type: 'message'; text: string };
/** `version` is that of the problem which the sender was looking at, and `seat` the one that they act for. */
export type Command = Action & { commandId: string; version?: number; seat?: string };

export interface Invitation {
  seat: string;
  token: string;
  url: string;
  expiresAt: string;
  /** Whom a list made it for, where the server has no mail. */
  email?: string;
}

export interface InvitationPreview extends Procedure {
  /** The rule in a sentence, with the upper party's name. */
  ruleText: string;
  title: string;
  seat: string;
  /** Where one link opens several. `seat` is then the first, and `seatName` names them all. */
  seats?: string[];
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

export interface Unseen {
  /** The newest 100, oldest first. */
  entries: ShownEntry[];
  /** The last entry that the asker saw or made, and the round that stood then. */
  seen: { seq: number; round: number };
  /** The facilitator has reminded the asker, who has done nothing since. */
  reminded?: true;
}

/** What was changed within a day before a decision over dissent. */
export interface LateChange {
  change: 'deadline-set' | 'deadline-moved' | 'votes';
  at: string;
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

export interface NegotiationListing extends Procedure {
  id: string;
  title: string;
  status: NegotiationStatus;
  roundNumber: number;
  roundStatus: RoundResult['status'];
  /** The names of my parties, "Observer" or "Facilitator". */
  role: string;
  /** After an agreement, `accepted` is whether it accepted that plan. */
  parties: {
    id: string;
    name: string;
    holder: string | null;
    accepted: boolean;
    objected: boolean;
  }[];
  /** What the negotiation needs from me, in plain words; null if nothing. */
  waitingForMe: string | null;
  /** What keeps an open negotiation from going on, or from being led. */
  hindrances: Hindrance[];
  unread: Unread;
  /** I am its facilitator, and it is no workshop's table. */
  facilitating: boolean;
  updatedAt: string;
}

/** One whose stored rows can't be read. `message` says where. */
export interface DamagedListing extends Pick<NegotiationListing, 'id' | 'title' | 'facilitating'> {
  message: string;
}

export interface NegotiationList {
  negotiations: NegotiationListing[];
  damaged?: DamagedListing[];
}

/** Part of the answer to any private trial. */
export interface LeftOut {
  /** The parties whose confidential goals it was solved without. Its plans then have the others' `values`, and no scores. */
  leftOut?: string[];
}

/** Where a goal was left out, it has no `l2`, and its memberships are empty. */
export type TrialPlan = Omit<ScoredPlan, 'l2'> & { l2?: number } & Shown;
export type TrialProposal = Omit<Proposal, 'l2'> & TrialPlan;

export type ShownPlanCheck = ({ plan: TrialPlan } | { broken: string[]; nearest: TrialPlan }) &
  LeftOut;

export interface LiveablePlan extends LeftOut {
  /** Null if none was found within the asker's own bounds. */
  plan: TrialPlan | null;
}

export type ShownAskCost = AskCost & LeftOut & Shown;
export type ShownWhy = Why & LeftOut & Shown;

export interface ShownHoldingBack extends HoldingBack, LeftOut, Shown {
  held: (BoundInTheWay & Shown)[];
  heldDemands?: (DemandInTheWay & Shown)[];
  together: (Remedy & Shown) | null;
  others: (OthersInTheWay & Shown) | null;
}

/** A party's what-if. Each part counts as it would in `set-bounds`, `set-demands` or `set-priorities`. */
export interface Tried {
  bounds?: Bounds;
  demands?: Demand[];
  priorities?: ByGoal;
}

/** Where bounds or goals may be hidden from the asker, `baseline` is the same solve at the asker's present position. */
export type Preview =
  | { round: ShownRound; baseline?: ShownRound; leftOut?: undefined }
  | { round: ShownRound<TrialProposal>; baseline: ShownRound<TrialProposal>; leftOut: string[] };

/** A person's seat at a workshop. */
export interface WorkshopSeat {
  negotiationId: string;
  seat: string;
  workshop: WorkshopTable;
  open: boolean;
}

export type Acknowledgement<T = object> = ({ ok: true } & T) | { ok: false; error: ErrorBody };
type Reply<T = object> = (answer: Acknowledgement<T>) => void;

export interface ClientEvents {
  join(message: { negotiationId: string; seat?: string }, reply: Reply<{ view: View }>): void;
  leave(message: { negotiationId: string }, reply: Reply): void;
  command(message: { negotiationId: string } & Command, reply: Reply<{ seq: number }>): void;
  /** A preview overtaken by a newer one from the same person is answered with `stale`. */
  preview(message: { negotiationId: string; seat?: string } & Tried, reply: Reply<Preview>): void;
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
  stackelberg(message: {
    negotiationId: string;
    version: number;
    stackelberg: ShownStackelberg;
  }): void;
  /** The receiver is no longer a member. */
  removed(message: { negotiationId: string }): void;
  /** The receiver was given a seat at another workshop table. */
  moved(message: { negotiationId: string }): void;
  'workshop-changed'(message: { workshopId: string }): void;
}
