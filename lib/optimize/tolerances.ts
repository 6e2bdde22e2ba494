// Every threshold below which the solvers take a difference for none. They are meant for scaled data, which is
// of about unit size: see prepare/scaling.ts. What rounding alone leaves is `ROUNDING`, in lib/common/quadratic.ts.
// The method's own tolerances, which are in satisfaction, are in lib/fgp/tolerances.ts.

// Shared by all the solvers.

/** How far a point may breach a row or a bound. It is above what the LP and convex solvers leave. */
export const FEASIBLE = 1e-8;
/** How far it may breach a cap, relative to the cap's terms. A curved cap lets it slide by the square root of this. */
export const WITHIN_CAP = 1e-10;
/** Two solvers' values for one minimum can differ by this share, and are equal. */
export const SAME_VALUE = 1e-9;
/** Two sums of like terms can differ by this share through rounding alone, so neither is the lower. */
export const LAST_DIGITS = 1e-12;
/** A part whose bound is within this of the best may hold an equally good point. */
export const TIED = 1e-8;
/** A variable that has less room than this is fixed. A side that a solver found can be out by as much. */
export const PINNED = 1e-11;
/** In steps: a value this near to a multiple is on it. */
export const ON_STEP = 1e-6;
/** An objective's floor was itself computed, so a level may go this far under it. */
export const UNDER_FLOOR = 1e-9;
/** A value this close to a side is on it. The less exact the point, the wider the margin. */
export const ON_SIDE = { minimum: 1e-10, guess: 1e-8, vertex: 1e-7 };
/** A smaller dual of a linear program is rounding. */
export const NO_DUAL = 1e-9;
/** The multipliers of a nonlinear program are less exact. A term or side with a smaller one may not bind. */
export const BINDING = 1e-7;
/** A reduced cost this small beside the terms that cancel in it is zero. */
export const CANCELLED_COST = 1e-9;

// Regions, and the preparation of a problem.

/** Ratios of two rows' coefficients that agree within this share are the same, and the rows are parallel. */
export const SAME_RATIO = 1e-13;
/** Eigenvalues within this of zero count as zero, once the diagonal is scaled to 1. */
export const FLAT = 1e-9;
/** A smaller eigenvalue, beside the largest, or a smaller part of an eigenvector is rounding. */
export const EIGEN_NOISE = 1e-13;
/** Presolve divides by no smaller coefficient, which would turn rounding into a bound. */
export const SAFE_DIVISOR = 1e-4;
/** The origin is rounded, so a side or a slope that is this small beside its terms there says nothing of size. */
export const AT_ORIGIN = 1e-7;
/** The error that a solver leaves in a scaled variable, and that unscaling adds relative to its value. */
export const UNSCALING_NOISE = { scaled: 1e-12, relative: 1e-15 };
/** All these tolerances together can hide a difference of this share of a function's terms, even from a proof. */
export const RESOLUTION = 1e-9;
/** A ray falls by more than `least` for a unit step, and by `perBreach` times what it breaches a row by. */
export const RAY_FALL = { least: 1e-8, perBreach: 1e6 };

// Linear programs.

export const HIGHS = {
  /** Primal and dual, for an LP. Its default of 1e-7 would not be `FEASIBLE`. */
  lp: 1e-9,
  /** Its default, for a QP, whose answer is polished afterwards, and for the last try at an LP. */
  loose: 1e-7,
  /** How near to whole a whole number must be. A large coefficient magnifies the difference. */
  mip: 1e-8,
  /** The least gap that it is asked to close in a MILP. */
  leastGap: 1e-9,
  /** It drops smaller coefficients. This is the least that it allows. */
  smallestEntry: 1e-12,
};
/** How far an LP's answer may be from feasible and optimal: twice what HiGHS aims for, and more at each retry. */
export const LP_CHECK = { first: 2e-9, presolved: 1e-8, primal: 1e-7, interior: 1e-6 };
/** In a certificate that rows clash, a breach or a row's dual below this is zero. */
export const NO_CLASH = 1e-12;
export const DENSE_LP = {
  /** A face is broken by more than this, as it is for HiGHS. */
  broken: HIGHS.lp,
  /** A face that no pivot can reach is broken for certain only by more than this. */
  surelyBroken: 1e-7,
  /** Dividing by a smaller pivot would magnify rounding. */
  smallestPivot: 1e-9,
  /** How far Harris's ratio test lets a multiplier overshoot. */
  overshoot: 1e-12,
  /** Most costs are zero, which would let the method cycle, so each is raised by about this. */
  perturbation: 1e-10,
};

// Convex programs. An error is the largest relative breach of an optimality condition.

/** A convex minimum is proved by its tangent within this share of the size of its terms. */
export const TANGENT_GAP = 1e-7;
export const INTERIOR_POINT = {
  /** A run that reaches this error has found the minimum. */
  converged: 1e-8,
  /** The error at which the sides that bind are usually plain enough to try a polish. */
  firstPolish: 1e-7,
  /** No iteration gets the error below this. */
  precision: 1e-14,
  /** Below this ratio of slack to multiplier a side plainly binds, and above its inverse it plainly doesn't. */
  plainlyActive: 1e-5,
  /** A smaller shift of the Hessian is dropped. */
  leastShift: 1e-6,
};
export const POLISH = {
  /** The errors at which Newton's method stops, at which it stops if it slows down, and that are accepted. */
  exact: 1e-15,
  nearlyExact: 1e-13,
  accepted: 1e-11,
  /** A side is broken by more than this, relatively. */
  breach: 1e-12,
  /** No further step would mend a breach this large. */
  plainBreach: 1e-5,
  /** A step from an error this small changes the matrix too little to factorise it again. */
  sameFactors: 1e-5,
  /** A multiplier has the wrong sign by more than this. */
  wrongSign: 1e-10,
};
/** Added to the KKT matrix's diagonal so that it factorises in any order, and what refinement leaves of that. */
export const REGULARISATION = { factored: 1e-8, refined: 1e-13 };
/** A pivot is lost in rounding if it is this small beside the terms that cancel in it, or this small at all. */
export const LOST_PIVOT = { relative: 1e-15, absolute: 1e-30 };
export const REFINEMENT = {
  /** The squared error at which to stop, relative to the right side and at the least. */
  relative: 1e-12,
  absolute: 1e-30,
  /** A correction whose squared image shrinks to this share adds no new direction. */
  dependent: 1e-20,
};

// Branch and bound.

/** Unless the caller gives a gap, a search proves its answer within these: a floor, and a share of the terms' size. */
export const SEARCH_GAP = { absolute: 1e-9, relative: 5e-8 };
/** A bound must pass an objective's next possible value by this share of a step, to rule it out. */
export const PAST_STEP = 1e-3;
export const SPATIAL = {
  /** A variable narrower than this is not split again. */
  narrow: 1e-7,
  /** A product this close to its column is as exact as the LP can make it. */
  exact: HIGHS.lp,
  /** A cut is broken by more than this, which is three times the LP's own tolerance. */
  broken: 3e-9,
  /** A bound that rises by less shows no sign that more cuts would help. */
  risen: 1e-10,
  /** A box with less volume in three variables is flat, and has no triangle cut. */
  flatBox: 1e-15,
};
export const WHOLE = {
  /** A tangent that a point breaks by less is as good as met. */
  broken: FEASIBLE,
  /** A tangent with more room than this doesn't bind. */
  slack: 1e-6,
  /** A branch that promises a smaller rise still counts this much, so that the other branch decides. */
  leastRise: 1e-9,
  /** A tightened multiplier is raised by this share, so that rounding cuts nothing off. */
  spare: 1e-9,
  /** In steps along a direction. Another slice is at least this far off, unless by a freak of the weights. */
  apart: 1e-4,
};

// Objectives that take several searches.

export const MINIMAX = {
  /** A smaller gain in the sum is rounding. */
  convexGain: SAME_VALUE,
  /** Rounding lets a nonconvex search slide along a level by its square root, so smaller gains mean nothing. */
  nonconvexGain: 5e-4,
};
export const LEVELS = {
  /** A ratio that falls by a smaller share has only been rounded differently. */
  leastGain: 1e-13,
  /** A divisor at this share of the limit that a search gave it is held back by that limit. */
  atLimit: 0.99,
};
export const LEXIMIN = {
  /** A term this close to a level is at it, and a later level may cost an earlier one no more. */
  held: 1e-7,
  /** A term that changes by less than this share of its coefficients over a unit step is constant. */
  still: 1e-9,
  /** A later level in whole numbers is searched to within this. The point is then placed exactly, so it can't slide. */
  wholeGain: 1e-5,
};
export const LEAST_SQUARES = {
  /** The search ends when nothing can be lower by this share of the sum, which is 0.01% of its root. */
  gap: 2e-4,
  /** A nonconvex term's floor only narrows a span, so it is found to within this. */
  floorGap: 1e-2,
  /** A square is flat at zero, and without this slope a term that can reach zero would only get near it. */
  tilt: 1e-7,
  /** A span this narrow, relatively, is a point. */
  narrow: 1e-9,
};

// Bilevel programs.

/** A part must promise to beat the best by more than a floor plus a share of the objective's terms. */
export const BILEVEL_GAP = {
  continuous: { absolute: 1e-10, relative: 1e-8 },
  whole: { absolute: 1e-9, relative: 1e-7 },
};
export const BILEVEL = {
  /** A slack or a multiplier below this is zero. It only guides the search: answers come from exact pieces. */
  negligible: 1e-7,
  /** A slope gentler than this is level, and doesn't fall without limit. */
  leastSlope: 1e-6,
  /** A follower that could gain less than this share of its objective's terms has no regret. */
  noRegret: 1e-6,
  /** Replies that move less than this have converged. */
  sameReply: 1e-6,
  /** A smaller regret could pass for none under a cap, and its branch would hold the same point again. */
  clearlyWorse: 1e-6,
  /** As shares of a row's largest coefficient: it holds within the first, and a solver sees a breach of the second. */
  holds: 1e-9,
  leastBreach: 1e-6,
};
