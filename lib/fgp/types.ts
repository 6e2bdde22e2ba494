import type { Bounds, Point } from '../problem/types';

export type ByParty<T = number> = Record<string, T>;

export interface PartyAnalysis {
  id: string;
  best: number;
  worst: number;
  /** The party's ideal: the point at which it gets `best`. */
  point: Point;
  proved: boolean;
  /** When not proved: how much better the true best could still be, in the objective's unit. */
  gap?: number;
  /** When not proved: the search was ended by `timeLimitMs`. */
  outOfTime?: boolean;
  /** Best equals worst: nobody is in conflict with this party. */
  noConflict: boolean;
  /** With no conflict: how much its outcome varies over all plans, which its satisfaction is measured against. */
  span?: number;
  /** The gradient of the membership at the ideal, by variable. */
  slopes: Record<string, number>;
}

export interface Analysis {
  parties: PartyAnalysis[];
  /** Row r, column i is party i's outcome at party r's ideal. */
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

export type ModelId = 'model-1' | 'model-2';
export type ProposalId = ModelId | 'balanced' | 'improved';

export interface Scores {
  values: ByParty;
  /** True satisfaction, clipped to [0, 1]. */
  memberships: ByParty;
  linearMemberships: ByParty;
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

export interface Deadlock {
  /** With `bounds` and `limits`, an irreducible set that cannot hold together. */
  constraints: string[];
  /** The preference bounds in that set. */
  bounds: { variable: string; side: Side; value: number }[];
  /** The variables' own `min` and `max` in that set. */
  limits: { variable: string; side: Side; value: number }[];
  /** Whole intervals, for just the variables whose bounds have to widen. */
  suggestedBounds: Bounds;
  point: Point;
}

export interface RoundResult {
  status: 'ok' | 'beyond-tolerance' | 'deadlock';
  /** Model I, Model II, Balanced, then Improved if there is one. Empty in a deadlock. */
  proposals: Proposal[];
  recommended: ModelId | null;
  /** Beyond tolerance: the parties whose shortfall is above 1 in the recommended proposal. */
  pastLimit?: string[];
  deadlock?: Deadlock;
}

/** Solves the rounds of one analysed problem, keeping solver state between them. */
export interface RoundSolver {
  /** `modelsOnly` leaves out Balanced and Improved. */
  solve(bounds: Bounds, options?: { modelsOnly?: boolean }): RoundResult;
  dispose(): void;
}

export interface Stackelberg {
  status: 'found' | 'infeasible' | 'unavailable';
  point?: Point;
  values?: ByParty;
  proved?: boolean;
  reason?: string;
}
