// The method's tolerances: how close two figures must be to count as the same. The solvers have their own in
// lib/optimize/tolerances.ts, and limits on work are in budgets.ts. A figure that only steers one search stays beside it.

// The analysis

/** A best is proved within this share of what is at stake for its goal: see analysis/stakes.ts. */
export const PROVED_BEST = 1e-6;
/** In choosing among a goal's best points, as shares of a cost's size. */
export const AMONG_BESTS = {
  /** A gain that is more than rounding. */
  realGain: 1e-12,
  /** A gain that shows another optimum, far away. */
  farGain: 1e-3,
  /** Whole numbers that cost no more than this extra are as good. */
  asGood: 1e-9,
  /** They are changed for another goal's sake if it gains this much. */
  wholeGain: 1e-6,
};
/** An ideal may be this many times less exact than its last digits, which counts where two outcomes are compared. */
export const IDEAL_NOISE = 100;
/** A best and a worst this close, relatively, are equal. */
export const NO_CONFLICT = 1e-9;
/** A curved divisor's least is 0 if it is below this share of its terms, as the solvers see them. */
export const NO_DIVISOR = 1e-13;

// The two models

/** A smaller shortfall is rounding. */
export const NO_SHORTFALL = 1e-13;
/** With a smaller α, no goal has any shortfall. */
export const NO_ACHIEVEMENT = 1e-11;
/** A shortfall this little above 1 is rounding. */
export const AT_LIMIT = 1e-8;
/** Achievements this close to the optimum tie with it. */
export const TIE = 1e-6;
/** So that a clean corner stays clean, the slack of a tie is used only to lower L2 by more than this share. */
export const WORTH_SLACK = 1e-4;
/** It must also move a variable by this share of its range, or lower L2 by this much outright. */
export const WORTH_LEAVING_FACE = { move: 1e-3, gain: 1e-5 };
/** Scaled points further apart than this are different decisions. */
export const APART = 1e-6;
/** The two models share a point if theirs are this close in scaled units, or their L2s within this share. */
export const SHARED_POINT = { apart: 1e-5, distance: 1e-8 };
/** L2 below this is zero. */
export const NO_DISTANCE = 1e-12;
/** Distances this close are equal, and Model I is then recommended. */
export const SAME_DISTANCE = 1e-9;
/** A constraint may be broken by this share of its largest term in a continuous variable, measured from the origin. */
export const BREACH = 1e-7;
/** A search in whole numbers for a deadlock's way out stops this close to its bound, in the prices of round/elastic.ts. */
export const WAY_OUT_GAP = 1e-7;

// Satisfaction. All of these are in μ.

/** Two plans that a search might start from are level within this. */
export const LEVEL = 1e-10;
/** A smaller difference is the noise of arithmetic. */
export const SATISFACTION_NOISE = 1e-9;
/** A floor is lowered this far below a plan that only just meets it, since solvers need an interior. */
export const FLOOR_ROOM = 1e-8;
/** A plan this little below a walk-away meets it. */
export const AT_FLOOR = 1e-7;
/** A walk-away this close to a goal's best is that best. */
export const AT_BEST = 1e-6;
/** A nonconvex search for Balanced or Improved stops this close to its bound. */
export const PROPOSAL_GAP = 1e-6;
/** Plans that differ by less than this for every goal are one plan: the rest is the solvers' doing. */
export const SAME_SATISFACTION = 1e-5;
/** A proposal is proved within this of its bound, or its achievement's. It allows for sharing another's point. */
export const PROVED_PROPOSAL = SAME_SATISFACTION + 2 * PROPOSAL_GAP;
/** A smaller gain from loosening a bound is not worth a party's attention. */
export const WORTH_LOOSENING = 5e-4;
/** Improved is offered when Σμ can rise by more than this. */
export const WORTH_IMPROVING = 1e-3;
/** A straight piece of the frontier may stray this far from the true curve, which a chart wouldn't show. */
export const CHORD_TOLERANCE = 0.004;

// Plans against bounds and limits

/**
 * In scaled units. A plan is past a bound by more than `past`. It is on one within `near`, since an
 * interior-point solver stops just inside.
 */
export const AT_BOUND = { past: 1e-7, near: 1e-4 };
/** The same for the room, which has no scaling: as a share of the decision's own size, and of its range. */
export const AT_BOUND_UNSCALED = { past: 1e-9, near: 1e-5 };
/** A decision within this share of its range from a limit has no room to move. */
export const NO_ROOM = 1e-6;
/** In steps of rounding: a loosened bound this near to a round number is that number. */
export const ON_STEP = 1e-6;

/** In saying what holds a figure. Steps are shares of a large change in it: see advice/why/figure.ts. */
export const WHY = {
  /** A smaller move is none. */
  leastStep: 1e-4,
  /** This much is weighed against the goals, or this much where one of them is curved. */
  step: 1e-3,
  curvedStep: 1e-2,
  /** In μ. A goal that loses less hasn't lost. */
  noLoss: 1e-7,
  /** A smaller dual is rounding. */
  noDual: 1e-11,
};
