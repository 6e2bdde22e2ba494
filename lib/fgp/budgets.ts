// Searches are bounded by work done, and not by the clock, so that equal input gives equal output.
import { clamp } from '../common/arithmetic';
import { type Budget, hasSteps, type Region } from '../optimize';

/** Limits on the searches for each goal's best and for what holds a figure, in the units of `Budget`. */
export const WORK = {
  best: 60_000_000,
  divisor: 2_000_000,
  span: 200_000,
  closerBest: 2_000_000,
  amongBests: 500_000,
  amongWholeBests: 5_000_000,
  /** For one direction, for one search within that, and what an LP is charged for each row and column. */
  why: 1_000_000,
  whySearch: 300_000,
  whyPerLine: 25,
} as const;

/** Up to this many goals, an ideal is chosen for the others one at a time. With more, it is chosen for their sum. */
export const MOST_GOALS_IN_TURN = 8;

/** A proposal's search gets this much work for each variable, within these limits. */
const PROPOSAL_WORK = { perVariable: 6000, least: 150_000, most: 1_000_000 };
/** Whole numbers get this many times as much. */
const WHOLE_FACTOR = 3;
/** Multiplications for one convex solve. Only dense problems near the size limits reach it. */
const PER_SOLVE = 2e10;

/** What the search for one proposal may spend. */
export function proposalBudget(region: Region): Budget {
  const { perVariable, least, most } = PROPOSAL_WORK;
  const work = clamp(perVariable * region.lower.length, least, most);
  return { work: hasSteps(region) ? WHOLE_FACTOR * work : work, perSolve: PER_SOLVE };
}

/** What Model I or II may spend in whole numbers. Without an answer to these there is no round. */
export function modelBudget(): Budget {
  return { work: 5_000_000, perSolve: PER_SOLVE };
}
