// docs/method.md explains each of these.

/** Step 1: a best is proved within this share of what is at stake for its party: see stakes.ts. */
export const PROVED_BEST = 1e-6;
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
/** A nonconvex search for Balanced or Improved stops this close to its bound, in μ. */
export const PROPOSAL_GAP = 1e-6;
/** A proposal is proved within this of its bound, in μ or in achievement. It allows for sharing another's point. */
export const PROVED_PROPOSAL = SAME_SATISFACTION + 2 * PROPOSAL_GAP;
/** A walk-away this close to a party's best, in μ, is that best. */
export const AT_BEST = 1e-6;
/** A plan this little below a walk-away, in μ, meets it. */
export const AT_FLOOR = 1e-7;
/** Improved is offered when Σμ can rise by more than this. */
export const WORTH_IMPROVING = 1e-3;
