// docs/method.md explains each of these.
import type { Budget } from '../optimize/types';

/** Step 3: a best and a worst this close, relatively, are equal. */
export const NO_CONFLICT = 1e-9;
/** Step 7: a shortfall this little above 1 is rounding. */
export const AT_LIMIT = 1e-8;
/** Step 9: achievements this close to the optimum tie with it. */
export const TIE = 1e-6;
/** Step 10: distances this close are equal. */
export const SAME_DISTANCE = 1e-9;
/** Proposals that differ by less than this in every party's μ are one proposal. */
export const SAME_SATISFACTION = 1e-5;
/** Improved is offered when Σμ can rise by more than this. */
export const WORTH_IMPROVING = 1e-3;

/** Limits on the searches of step 1, in the units of `Budget`. */
export const WORK = { best: 60_000_000, amongBests: 500_000 } as const;

/** What the search for one proposal may spend. */
export function proposalBudget(): Budget {
  return { work: 150_000, perSolve: 2e10 };
}
