// What the workshop routes send and receive. Browsers import this file, so it holds types alone.
import type { MissedGains } from '../fgp/advice/types';
import type { ByGoal, ByParty } from '../fgp/types';
import type {
  AutomatedStyle,
  NegotiationStatus,
  Person,
  ProblemVersion,
  Procedure,
  Shown,
  ShownAgreement,
  ShownFigures,
  ShownFrontier,
  ShownOutcomes,
  ShownSummary,
} from '../negotiation/types';
import type { Point } from '../problem/types';

export interface WorkshopListing {
  id: string;
  title: string;
  code: string;
  problemTitle: string;
  tables: number;
  closed: boolean;
  createdAt: string;
}

export interface BoardSeat {
  party: string;
  holder: (Person & Shown) | null;
  online: boolean;
  accepted: boolean;
  objected: boolean;
  /** Kept for the holder of a seat code. Anyone in it is standing in. */
  reserved: boolean;
}

export interface BoardTable {
  number: number;
  negotiationId: string;
  /** `empty` has nobody at it, and `waiting` too few; `idle` has seen no move for two minutes. */
  state: 'empty' | 'waiting' | 'negotiating' | 'idle' | 'deadlocked' | 'agreed' | 'closed';
  paused: boolean;
  seats: BoardSeat[];
  /** After an agreement, `suggested` holds the agreed plan's figures. */
  round: ShownSummary;
  /** Each party's, unclipped, in the plan of `round.suggested`. Null in a deadlock. */
  satisfaction: ByParty | null;
  activeAt: string;
}

export interface JoinAddress {
  /** For the QR code: opens the join page with the code filled in. */
  url: string;
  /** Why phones can't reach it: the server listens on this machine alone, or the machine is on no network. */
  unreachable: 'loopback' | 'no-network' | null;
  /** The same page on this machine's other networks. */
  alternatives: string[];
}

export interface Board extends Procedure {
  id: string;
  title: string;
  code: string;
  join: JoinAddress;
  problemTitle: string;
  /** A `confidential` party's satisfaction is known only roughly. */
  parties: { id: string; name: string; confidential?: true }[];
  privateBounds: boolean;
  /** Someone who is moved to another role sees a second side's. */
  rolesHaveSecrets: boolean;
  hideAdvice: boolean;
  showWalkAways: boolean;
  paused: boolean;
  deadline: string | null;
  closed: boolean;
  tables: BoardTable[];
  serverTime: string;
}

/** Sent with a `commandId`. */
export type WorkshopAction =
  | { type: 'pause' | 'resume' | 'close' }
  | { type: 'set-deadline'; deadline: string | null }
  | { type: 'announce'; text: string }
  /** If someone holds the target seat, the two change places. With no `seat`, it is that of their own role. */
  | { type: 'move'; personId: string; table: number; seat?: string }
  /** Fills the empty seats at every table where someone is waiting. */
  | { type: 'fill-seats'; style: AutomatedStyle }
  | { type: 'add-tables'; count: number };

/** What a code leads to, before anyone uses it. */
export interface CodePreview {
  title: string;
  closed: boolean;
  /** The asker runs this workshop. */
  facilitating: boolean;
  /** The table at which the asker already sits, there or in a later game. */
  negotiationId: string | null;
  /** Null for the room's code. */
  seatCode: 'unused' | 'used' | null;
}

/** A single-use code that leads to one seat. It works wherever the workshop's code does. */
export interface SeatCode {
  code: string;
  url: string;
}

export interface DebriefTable {
  number: number;
  status: NegotiationStatus;
  rounds: number;
  deadlocked: boolean;
  /** With no agreement, the last round's suggested plan. Null after an agreement, and in a deadlock. */
  suggested: ShownFigures | null;
  /** The suggested plan of each of its last rounds, oldest first. Deadlocks are left out. */
  path: (ShownOutcomes & { round: number; priorities?: ByGoal })[];
  /** The weights that its parties set in the room, if any. */
  priorities?: ByGoal;
  /** Once it has ended, if the workshop said so at the start. A party that named none is left out. */
  walkAways?: ShownOutcomes;
  /** In party order, null where empty. `name` is null for an automated counterpart, and when names are hidden. */
  seats: ({ name: string | null; automated?: AutomatedStyle } | null)[];
  agreement:
    (ShownAgreement & ShownFigures & { forgone: (MissedGains & ShownOutcomes) | null }) | null;
}

/** Holds nobody's bounds, whether they are private or not, and no confidential outcome. */
export interface Debrief extends ProblemVersion {
  title: string;
  frontier: ShownFrontier;
  namesHidden: boolean;
  /** Round 0's Balanced, where the tables were not shown it. */
  hiddenAdvice?: ShownOutcomes & { point: Point };
  /** Without those at which nothing happened. */
  tables: DebriefTable[];
}

/** For one person, after a negotiation with automated counterparts. */
export interface PracticeDebrief {
  forgone: (MissedGains & ShownOutcomes) | null;
  /** The least satisfaction that each counterpart would have taken. Only for whoever set the practice up. */
  fallbacks: ByGoal;
}
