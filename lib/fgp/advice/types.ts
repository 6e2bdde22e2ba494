import type { Bounds } from '../../problem/types';
import type { ByParty, ModelId, RoundResult, Scores, Side } from '../types';

/** An outcome that no party can better without another losing. */
export interface FrontierPoint {
  values: ByParty;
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
