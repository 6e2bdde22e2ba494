// Linear, convex, global, whole-number and bilevel optimisation, knowing nothing of parties. This file is the
// only way in. Await `loadSolvers` once, describe a region, scale it to about unit size, and minimise over it.
export { loadSolvers } from './solvers';

// What a problem and its answer are.
export type {
  Box,
  Duals,
  LinearProgram,
  LpOptimum,
  Minimum,
  Multipliers,
  RatioObjective,
  Region,
  Row,
  Search,
  WarmStart,
} from './types';
export { admits } from './objective';
export { type Budget, isLate, isSpent, withShare } from './budget';

// Regions, and the points in them.
export {
  copyOfBox,
  farthestApart,
  intoBox,
  isEquation,
  normalRow,
  violation,
  withFixed,
  within,
} from './region/region';
export { impliedBox, reachOf } from './region/implied-box';
export { rangeOver } from './region/intervals';

// Whole numbers. A slice is what is left of a region once they all have values.
export {
  hasSteps,
  inSameSlice,
  inward,
  isOneSlice,
  relaxed,
  stepOf,
  stepsFrom,
  wholeVariables,
} from './region/lattice';
export { sliceAt } from './region/slices';

// Preparing a problem: its units, its size and its curvature.
export {
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  scalingOf,
  unscalePoint,
  unscaleRowDuals,
} from './prepare/scaling';
export { type Frame, frameOf, partBelow, resolutionAt, scalingNear } from './prepare/frame';
export { presolve } from './prepare/presolve';
export { flatPart, isConvex } from './prepare/curvature';
export { convexOnEquations } from './prepare/equations';

// Minimising. Each of these chooses its own solver, by the shape of the problem.
export { solveQp } from './qp';
export { minimise } from './minimise';
export { minimiseWhole } from './integer/search';
export { minimaxThenSum } from './minimax';
export { leximin } from './leximin/leximin';
export { leastSquares } from './least-squares';

// The same for ratios. Where nothing has a divisor, each is one call of `solveQp` or `minimise`.
export { hasConvexLevels, minimumTimes, solveRatio } from './fractional/solve';
export { minimiseRatios } from './fractional/minimise';
export { minimiseRatioSum } from './fractional/sum';
export { largestAt, noWorsePart, standInsAt, stretchOf } from './fractional/levels';

// Linear programs, solved once or kept open between changes.
export {
  engineFor,
  type LpEngine,
  numericalFailure,
  openColdLp,
  openLp,
  solveLp,
  tryLp,
} from './linear/lp';

// Finding a point of a region, how far it reaches, or why it is empty.
export { feasiblePoint } from './linear/lp';
export { wholePoint } from './integer/search';
export { pointInOtherSlice } from './integer/other-slice';
export { extentOf } from './linear/extent';
export { conflictIn } from './integer/conflict';
export type { Conflict } from './linear/conflict';

// What an answer proves, and where its equals lie.
export { around, type Evidence, optimalFace, optimalityGap } from './duality';
export { FEASIBLE, NO_DUAL, TIED } from './tolerances';

// A leader who decides first, and followers who reply.
export { solveBilevel } from './bilevel/solve';
export type { Player } from './bilevel/optimality';
export { choosesWholeNumbers, isConvexInOwn, isEquilibrium, ownPart } from './bilevel/replies';
export { linkingVariables } from './bilevel/whole-follower';
