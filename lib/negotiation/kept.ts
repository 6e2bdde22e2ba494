// The history as the server keeps it, with everyone's secrets. None of it is sent as it is: privacy/ makes from it what
// one viewer is shown.
import type { SealedFailure } from '../fgp/proposals/sealed-plan';
import type { ByParty, ModelId, ProposalId, RoundResult, Scores } from '../fgp/types';
import type { Bounds, Point } from '../problem/types';
import type { BoundChange, Dropped, Person } from './types';

export interface Round extends RoundResult {
  number: number;
  /** How many amendments came before it. Left out where it is 0. */
  version?: number;
  /** The party whose change made the round; null for round 0 and for the facilitator's amendments. */
  by: string | null;
  at: string;
  /** Everyone's bounds. */
  bounds: Bounds;
  /** The version of the rules that made it. With none, the walk-aways shaped its Balanced. */
  method?: 2;
  /** Only in a round with no `method`, as is `meetsWalkAways`. */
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

export interface Amended {
  type: 'amended';
  round: RoundSummary;
  reason?: string;
  /** Set where a party replaced its own confidential objective, and nothing else. */
  objectiveOf?: string;
  /** In words, such as "Line hours: 170 → 150". Nothing private is among them. */
  changes: string[];
  dropped: ByParty<Dropped>;
}

export type EventPayload =
  | { type: 'started'; round: RoundSummary }
  | { type: 'set-bounds'; round: RoundSummary; changes: BoundChange[] | null; reason?: string }
  /** Only with a round that has no `method`. */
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
