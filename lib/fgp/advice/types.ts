import type { Bounds } from '../../problem/types';
import type { ByParty, ModelId, Outcomes, RoundResult, Scores, Side } from '../types';

/** An outcome that no party can better without another losing. */
export interface FrontierPoint extends Outcomes {
  /** Unclipped, so below 0 where a party does worse than its worst in the payoff matrix. */
  memberships: ByParty;
}

/**
 * For two parties, the unbroken pieces of the curve, from the first party's best to the second's: join the points of
 * a segment, and never two segments. For more parties, a spread of points, each a segment of its own.
 */
export type FrontierSegments = FrontierPoint[][];

export interface Frontier {
  /** With no preference bounds. */
  whole: FrontierSegments;
  /** The frontier of the points within the bounds. Empty in a deadlock. */
  allowed: FrontierSegments;
  /** False if a search ended at its limit: every point can be reached, but better ones may exist. */
  proved: boolean;
}

/** A round's recommended proposal, in brief. */
export interface Recommendation extends Scores {
  model: ModelId;
  status: RoundResult['status'];
}

export interface Loosening {
  /** Whole intervals for just the variables that change, ready to submit. */
  bounds: Bounds;
  /** From solving the round again with those bounds. */
  outcome: Recommendation;
}

export interface HeldBound extends Loosening {
  variable: string;
  side: Side;
  value: number;
  /** Loosening further than this changes nothing more. */
  loosenTo: number;
  /** The dual value: how fast the achievement of `model` falls per unit of loosening. 0 where the bound only settles a tie. */
  rate: number;
  model: ModelId;
}

export interface Sensitivity {
  /** What the loosenings are compared with. Null in a deadlock. */
  now: Recommendation | null;
  /** The party's bounds that each hold the recommendation back alone, the greatest total gain first. */
  held: HeldBound[];
  /** Loosening several at once, where that does more than any one. With `held` empty too, nothing is in the way. */
  together: Loosening | null;
  /** How many more of the party's bounds a proposal sits on, beyond those that were tried one by one. */
  untried: number;
}

export interface Remedy extends Outcomes {
  /** Whole intervals for just the variables that change, ready to submit. */
  bounds: Bounds;
  /** Each party's outcome in the suggested plan of the round that those bounds make. */
  values: ByParty;
}

export interface BoundInTheWay extends Remedy {
  variable: string;
  side: Side;
  value: number;
  /** Loosening further than this changes nothing more. */
  loosenTo: number;
}

export interface OthersInTheWay extends Outcomes {
  /** Those with a bound that the better plan lies outside. */
  parties: string[];
  /** Neither side gains by loosening alone, so `values` is without the asker's bounds too. */
  withMine: boolean;
  /** Each party's outcome in the suggested plan without the others' bounds. */
  values: ByParty;
}

/** What holds the suggested plan back, as one party asks it. */
export interface HoldingBack {
  /** Each party's outcome in the suggested plan, at the bounds given. Null in a deadlock. */
  now: ByParty | null;
  /** The party's bounds that each hold the plan back alone, the best remedy first. */
  held: BoundInTheWay[];
  /** Loosening several at once, where that does more than any one. */
  together: Remedy | null;
  /** How many more of the party's bounds may be in the way, beyond those that were tried one by one. */
  untried: number;
  /** Null if the other parties' bounds, of those given, are not in the way. */
  others: OthersInTheWay | null;
}
