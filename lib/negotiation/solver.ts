import type { ParleyError } from '../common/errors';
import type { Frontier, HoldingBack } from '../fgp/advice/types';
import type { SuggestedOutcomes } from '../fgp/advice/ask-cost';
import type { Subject, Why } from '../fgp/advice/why/types';
import type { CounterOfferRequest } from '../fgp/advice/counter-offer';
import type { FrontierRequest } from '../fgp/advice/frontier';
import type { LiveableRequest } from '../fgp/advice/liveable-plan';
import type { PlanCheck, PlanRequest, ScoredPlan } from '../fgp/proposals/own-plans';
import type { SealedPositions, SealedSearch } from '../fgp/proposals/sealed-plan';
import type {
  Analysis,
  ByGoal,
  ModelId,
  Positions,
  Progress,
  RoundResult,
  Stackelberg,
} from '../fgp/types';
import type { Demand, Point, ProblemFile } from '../problem/types';
import type { AmendedStudy, AmendmentRequest, Revision } from './amendment/revise';
import type { KnownStudy, Negotiation, Study } from './model';
import type { SentDemands } from './privacy/demands';
import type { Visibility } from './privacy/visibility';
import type { Person } from './types';

export interface Watch {
  onProgress?: (progress: Progress) => void;
  /** Aborting it stops the work. */
  signal?: AbortSignal;
}

/** The ids of those whose share of the workers a job uses up. */
export type People = string[];

export interface Asking extends Watch {
  people: People;
}

/** Counting the facilitator too stops one person from getting more turns through many tables or many accounts. */
export function peopleBehind(
  { facilitator }: Negotiation,
  asker: Pick<Person, 'id' | 'automated'>,
): People {
  // An automated counterpart's id is unique only at its own table.
  return asker.automated ? [facilitator.id] : [asker.id, facilitator.id];
}

export interface Analysed {
  problem: ProblemFile;
  analysis: Analysis;
  openingRound: RoundResult;
  /** Why no negotiation may start with it: a rule gives a confidential objective away. */
  exposure?: Pick<ParleyError, 'message' | 'field'>;
}

export interface WhyRequest {
  positions: Positions;
  point: Point;
  subject: Subject;
  /** The asker's, whose copy of the problem a formula is read against. */
  visibility: Visibility;
}

/** The mathematics, as negotiations need it. The server runs each of these in a worker thread. */
export interface Solver {
  analyse(problem: unknown, asking: Asking): Promise<Analysed>;
  /** Checks and analyses the next version of a study. */
  revise(study: Study, request: AmendmentRequest, people: People): Promise<Revision>;
  /** Analyses a study afresh, with these parties' objectives blank. */
  analyseWithout(study: Study, parties: string[], people: People): Promise<AmendedStudy>;
  /** Gives them as they are to be stored. It reads them with no party's secrets, so they can't use or probe for any. */
  readDemands(study: Study, sent: SentDemands, people: People): Promise<Demand[]>;
  /** As `readDemands`, but never in the way of a round. */
  readTriedDemands(study: Study, sent: SentDemands, people: People): Promise<Demand[]>;
  round(study: Study, positions: Positions, people: People): Promise<RoundResult>;
  /** As `round`, but never in the way of one. */
  preview(study: Study, positions: Positions, people: People): Promise<RoundResult>;
  /** Refuses a plan that is impossible. */
  completePlan(study: Study, request: PlanRequest, people: People): Promise<ScoredPlan>;
  checkPlan(study: Study, request: PlanRequest, people: People): Promise<PlanCheck>;
  sealedPlan(study: Study, positions: SealedPositions, people: People): Promise<SealedSearch>;
  liveablePlan(
    study: KnownStudy,
    request: LiveableRequest,
    people: People,
  ): Promise<ScoredPlan | null>;
  counterOffer(study: Study, request: CounterOfferRequest, people: People): Promise<Point | null>;
  ownBest(study: Study, from: ByGoal, people: People): Promise<ByGoal>;
  stackelberg(study: Study, people: People): Promise<Stackelberg>;
  frontier(study: Study, request: FrontierRequest, people: People): Promise<Frontier>;
  holdingBack(
    study: KnownStudy,
    positions: Positions,
    partyId: string,
    people: People,
  ): Promise<HoldingBack>;
  why(study: KnownStudy, request: WhyRequest, people: People): Promise<Why>;
  /** Of a round that is solved as advice, so never in the way of a real one. Null in a deadlock. */
  suggestedOutcomes(
    study: KnownStudy,
    positions: Positions,
    people: People,
  ): Promise<SuggestedOutcomes | null>;
  isConvex(study: KnownStudy, people: People): Promise<boolean>;
  lpFile(study: KnownStudy, positions: Positions, model: ModelId, people: People): Promise<string>;
}
