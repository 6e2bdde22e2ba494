// What the method takes and gives. The library publishes these types, and stored rounds and analyses have them.
import type { Cell } from '../language/cells';
import type { Bounds, Demand, Point } from '../problem/types';

/** By a party's id: seats, acceptances and the like. */
export type ByParty<T = number> = Record<string, T>;
/** By a goal's id: outcomes, satisfactions and walk-aways. */
export type ByGoal<T = number> = Record<string, T>;

export interface GoalAnalysis {
  id: string;
  best: number;
  worst: number;
  /** The outcome that counts as 100%. In a stored analysis that has none, that is `best`. */
  target?: number;
  /** v, by the file's weights. In a stored analysis that has none, it is 1. */
  weight?: number;
  /** The goal's ideal: the point at which it gets `best`. */
  point: Point;
  proved: boolean;
  /** When not proved: how much better the true best could still be, in the objective's unit. */
  gap?: number;
  /** When not proved: the search was ended by `timeLimitMs`. */
  outOfTime?: boolean;
  /** Best equals worst: nobody is in conflict with this goal. */
  noConflict: boolean;
  /** With no conflict: how much its outcome varies over all plans, which its satisfaction is measured against. */
  span?: number;
  /** The gradient of the membership at the ideal, by variable. */
  slopes: Record<string, number>;
}

/** A party with one objective is its own goal. */
export type PartyAnalysis<Goal = GoalAnalysis> = Goal | { id: string; goals: Goal[] };

export interface Analysis {
  parties: PartyAnalysis[];
  /** Row r, column i is goal i's outcome at goal r's ideal. */
  payoff: number[][];
  distanceBasis: 'ratio' | 'membership';
  /** A finite span for each variable that holds every ideal: the track of its slider. */
  ranges: Record<string, [low: number, high: number]>;
}

export interface Progress {
  /** In plain words, such as "Finding the best outcome for Plant". */
  message: string;
  /** From 0 to 1. */
  fraction: number;
}

export interface SearchOptions {
  onProgress?: (progress: Progress) => void;
  /** When it runs out, the best answer so far is returned with `proved` false and `outOfTime` true. */
  timeLimitMs?: number;
}

export interface AnalysisOptions extends SearchOptions {
  /** Where the parties start, if not with no bounds. A best that isn't proved is no worse than that round's proposals. */
  firstRound?: Positions;
}

export type ModelId = 'model-1' | 'model-2';
export type ComputedId = ModelId | 'balanced' | 'improved';
/** A party's own plan is `plan-` and that party's id. `sealed` is the plan that a sealed settlement found. */
export type ProposalId = ComputedId | 'sealed' | `plan-${string}`;

/** What a plan gives each goal. */
export interface Outcomes {
  values: ByGoal;
}

export interface Scores extends Outcomes {
  /** True satisfaction, clipped to [0, 1]. */
  memberships: ByGoal;
  linearMemberships: ByGoal;
  /** Each party's satisfaction, which is that of its worst-served goal, clipped to [0, 1]. */
  partyMemberships: ByParty;
  l2: number;
}

export interface Proposal extends Scores {
  id: ProposalId;
  point: Point;
  proved: boolean;
  /** When not proved: how much better the best could still be, in the achievement or in the least satisfaction. */
  gap?: number;
  achievement?: number;
  tied?: boolean;
}

export type Side = 'low' | 'high';

/** A demand's least or its most. */
export interface DemandSide {
  party: string;
  on: string;
  /** For a demand over sets, the one combination of their members that is meant. */
  at?: Cell;
  side: Side;
  value: number;
}

export interface Deadlock {
  /** With `bounds`, `limits` and `demands`, an irreducible set that cannot hold together. */
  constraints: string[];
  /** The preference bounds in that set. */
  bounds: { variable: string; side: Side; value: number }[];
  /** The variables' own `min` and `max` in that set. */
  limits: { variable: string; side: Side; value: number }[];
  /** Whole intervals, for just the variables whose bounds have to widen. */
  suggestedBounds: Bounds;
  /** The demands in that set. Left out, like `suggestedDemands`, where nobody has any. */
  demands?: DemandSide[];
  /** Whole lists, for just the parties whose demands have to widen. */
  suggestedDemands?: Demands;
  point: Point;
}

export interface RoundResult {
  status: 'ok' | 'beyond-tolerance' | 'deadlock';
  /**
   * Model I, Model II, Balanced, then Improved if there is one: none in a deadlock. In a negotiation,
   * the parties' own plans follow.
   */
  proposals: Proposal[];
  recommended: ModelId | null;
  /** Beyond tolerance: the goals whose shortfall is above 1 in the recommended proposal. */
  pastLimit?: string[];
  deadlock?: Deadlock;
  /** Whether a plan within the bounds meets every walk-away. Left out if nobody has one. */
  meetsWalkAways?: boolean;
}

export type Demands = ByParty<Demand[]>;

/** What the parties ask for besides their bounds. */
export interface Asks {
  demands?: Demands;
  /** Weights in place of those that the file gives these goals. */
  priorities?: ByGoal;
}

/** Where the parties stand. */
export interface Positions extends Asks {
  bounds: Bounds;
  /** The worst outcome that its party would agree to. For a goal with none, that is its outcome in today's plan, if any. */
  walkAways?: ByGoal;
}

export interface RoundOptions extends Omit<Positions, 'bounds'> {
  /** Leaves out Balanced and Improved. */
  modelsOnly?: boolean;
}

/** Solves the rounds of one analysed problem, keeping solver state between them. */
export interface RoundSolver {
  solve(bounds: Bounds, options?: RoundOptions): RoundResult;
  dispose(): void;
}

/** What happens with no agreement. */
export interface Stackelberg extends Partial<Outcomes> {
  status: 'found' | 'infeasible' | 'unavailable';
  point?: Point;
  /** Set where it is today's plan, and not the Stackelberg outcome. */
  today?: true;
  proved?: boolean;
  reason?: string;
}
