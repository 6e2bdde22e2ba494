// How far a record's figures may differ from those worked out here.

/** Plain arithmetic, where only the order of a sum can differ: relative to the result, and to its terms. */
export const ARITHMETIC = { ofResult: 1e-9, ofTerms: 1e-12 };
/** A satisfaction divides a difference of outcomes, so its terms count as this large. */
export const SATISFACTION_TERMS = 1e3;
/** A copy gives a hidden goal's satisfaction to the nearest multiple of this. */
export const ROUGH_STEP = 0.1;
/** Rounding in a whole objective, relative to the size of its terms. */
export const ROUNDING_IN_OBJECTIVE = 1e-13;
/**
 * The most that rounding, in two ideals and in their outcomes, can put between a best and an equal
 * worst. Relative to the terms.
 */
export const NOISE_IN_CONFLICT = 5e-12;
/** Two satisfactions, shortfalls or achievements this close are the same but for rounding. */
export const SAME = 1e-9;
/** A satisfaction that falls by no more than this has not fallen. */
export const NO_LOSS = 100 * SAME;

/**
 * Relative to a constraint's largest term in a continuous variable. The solver's own check is never
 * looser than half of this.
 */
export const CONSTRAINT_TOLERANCE = 2e-6;
/** Stricter than for the record's points, since a rival could gain by cutting a corner. */
export const RIVAL_TOLERANCE = 1e-8;
/** For limits and bounds, relative to the variable's typical size. */
export const LIMIT_TOLERANCE = 1e-9;
/** How far the LP solver may leave a scaled variable from its optimum. */
export const LP_TOLERANCE = 1e-8;
/** A point that breaks scaled constraints by no more than this meets them beyond doubt. */
export const CLEARLY_FEASIBLE = 1e-13;

/** How far a search's optimum may be off, as a share of the objective's terms. */
export const SEARCH_ERROR = { ideal: 1e-6, noAgreement: 1e-5 };
/** In a goal's best, as a share of the span that its satisfaction runs over. */
export const BEST_TOLERANCE = 1e-5;
/** However large its terms and its span, a best may not be out by this share of itself. */
export const GROSS_ERROR = 1e-3;
/** A difference of this share of an objective's terms is more than any solver's noise. */
export const BEATEN = 1e-9;
/** In the span of a goal with no conflict, relative. */
export const SPAN_TOLERANCE = 1e-3;
/** The others' outcomes at a goal's ideal are less sharply settled than its own, by this factor. */
export const PAYOFF_FACTOR = 100;
/** In the L2 that breaks a model's tie. */
export const L2_TOLERANCE = { relative: 3e-4, absolute: 2e-5 };
/** In Balanced's or Improved's least μ or gain. */
export const LEAST_TOLERANCE = 1e-4;
/** In the sum or the later level that breaks their ties. It can move by the square root of what the least does. */
export const SUM_TOLERANCE = 5e-3;
/** A rival that gives up no more satisfaction than this at one of Balanced's levels has held that level. */
export const HELD_LEVEL = 3e-7;

/** Of a decision's range: how far a plan that is kept for its acceptances may be from the solver's. */
export const SAME_PLAN = 1e-6;
/** In a share of the votes, for the rounding in their sums. */
export const QUORUM_TOLERANCE = 1e-12;

/** In the total widening of a deadlock's way out. */
export const WIDENING_TOLERANCE = { relative: 1e-4, absolute: 1e-6 };
/** A range this narrow, relative to its ends, is a single value. */
export const NO_WIDTH = 1e-9;
