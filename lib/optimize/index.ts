// The one way into this folder.
export { flatPart, isConvex, levelPart } from './prepare/curvature';
export { around, type Evidence, NO_DUAL, optimalFace, optimalityGap } from './duality';
export { convexOnEquations } from './prepare/equations';
export { type Frame, frameOf, partBelow, resolutionAt, scalingNear } from './prepare/frame';
export { allBut, halves } from './global/branching';
export { TIED } from './global/incumbent';
export { Queue } from './global/queue';
export { admits, FEASIBLE, isLate, isSpent } from './objective';
export { impliedBox, reachOf } from './region/implied-box';
export { conflictIn } from './integer/conflict';
export { steepTerms, tightened } from './integer/multipliers';
export { pointInOtherSlice } from './integer/other-slice';
export { minimiseWhole, wholePoint } from './integer/search';
export { rangeOver } from './region/intervals';
export {
  fractionalVariables,
  hasSteps,
  inSameSlice,
  inward,
  isOneSlice,
  relaxed,
  stepOf,
  stepsFrom,
} from './region/lattice';
export { leastSquares } from './least-squares';
export type { Conflict } from './linear/conflict';
export { extentOf } from './linear/extent';
export {
  engineFor,
  feasiblePoint,
  type LpEngine,
  type LpSolver,
  numericalFailure,
  openColdLp,
  openLp,
  solveLp,
  tryLp,
} from './linear/lp';
export { minimaxThenSum } from './minimax';
export { minimise } from './minimise';
export { presolve } from './prepare/presolve';
export { solveQp } from './qp';
export {
  copyOfBox,
  farthestApart,
  intoBox,
  isEquation,
  normalRow,
  violation,
  within,
} from './region/region';
export {
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  scalingOf,
  unscalePoint,
  unscaleRowDuals,
} from './prepare/scaling';
export { sliceAt } from './region/slices';
export { loadSolvers } from './solvers';
export type {
  Box,
  Budget,
  Duals,
  LinearProgram,
  LpOptimum,
  Minimum,
  Multipliers,
  Region,
  Row,
  Search,
  WarmStart,
} from './types';
export { fallingRay, unlimitedCurvedVariable } from './unbounded';
export { type BranchResult, branchOnPairs, type Strategy } from './bilevel/complementarity';
export { optimalityConditions, type Player } from './bilevel/optimality';
export { isEquilibrium, ownPart, takeTurns } from './bilevel/replies';
export { bestOverSwitches } from './bilevel/switches';
export { minimiseUnlimited } from './bilevel/unlimited';
export { branchOnReplies, linkingVariables } from './bilevel/whole-replies';
