// What the frontier and the advice on bounds and demands give. The library publishes these types.
import type { Bounds, Demand, Point } from '../../problem/types';
import type { Asks, ByGoal, DemandSide, Outcomes, Side } from '../types';

/** An outcome that no goal can better without another losing. */
export interface FrontierPoint extends Outcomes {
  /** Unclipped, so below 0 where a goal does worse than its worst in the payoff matrix. */
  memberships: ByGoal;
  /** The plan itself, where a `level` was asked for. */
  point?: Point;
}

/** Two goals to trade against each other, by their ids. */
export interface GoalPair {
  first: string;
  second: string;
  /** A whole plan. Every other goal then does at least as well as it does there. With none, they may lose any amount. */
  hold?: Point;
  /** Asks for one point, with its plan: the best for the second goal in which the first does at least this well. */
  level?: number;
}

export interface FrontierOptions extends Asks {
  pair?: GoalPair;
}

/**
 * For two goals or a pair, the unbroken pieces of the curve, from the first goal's best to the second's: join the points of
 * a segment, and never two segments. For more goals, a spread of points, each a segment of its own.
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

export interface Remedy extends Outcomes {
  /** Whole intervals for just the variables that change, ready to submit. */
  bounds: Bounds;
  /** Where one of them changes: all the party's demands, ready to submit. */
  demands?: Demand[];
  /** Each goal's outcome in the suggested plan of the round that this makes. */
  values: ByGoal;
}

export interface BoundInTheWay extends Remedy {
  variable: string;
  side: Side;
  value: number;
  /** Loosening further than this changes nothing more. */
  loosenTo: number;
}

export interface DemandInTheWay extends Omit<BoundInTheWay, 'variable'> {
  on: string;
  demands: Demand[];
}

export interface OthersInTheWay extends Outcomes {
  /** Those with a bound or a demand that the better plan lies outside. */
  parties: string[];
  /** Those demands, if there are any. */
  demands?: DemandSide[];
  /** Neither side gains by loosening alone, so `values` is without the asker's bounds and demands too. */
  withMine: boolean;
  /** Each goal's outcome in the suggested plan without the others' bounds and demands. */
  values: ByGoal;
}

/** What holds the suggested plan back, as one party asks it. */
export interface HoldingBack {
  /** Each goal's outcome in the suggested plan, at the bounds given. Null in a deadlock. */
  now: ByGoal | null;
  /** The party's bounds that each hold the plan back alone, the best remedy first. */
  held: BoundInTheWay[];
  /** Its demands that do. Left out if it has no demands. */
  heldDemands?: DemandInTheWay[];
  /** Loosening several at once, where that does more than any one. */
  together: Remedy | null;
  /** How many more of the party's bounds and demands may be in the way, beyond those that were tried one by one. */
  untried: number;
  /** Null if the other parties' bounds and demands, of those given, are not in the way. */
  others: OthersInTheWay | null;
}

/** A deal that would have been better than an agreement for someone, and worse for nobody. */
export interface MissedGains extends Outcomes {
  point: Point;
  /** `value` is the change in the goal's own unit, so negative for a cost, and left out where that is confidential; `membership` is unclipped. */
  gains: ByGoal<{ value?: number; membership: number }>;
  /** False if the search ended at its limit: these gains can be had, and perhaps more. */
  proved: boolean;
}
