// The solver as a library: `import { … } from 'parley'`. Everything exported here is public.
export { type ErrorBody, type ErrorCode, isParleyError, ParleyError } from './common/errors';
export type { LinearTerm, ProductTerm, Quadratic } from './common/quadratic';
export { frontier } from './fgp/advice/frontier';
export { lpFile } from './fgp/advice/lp-file';
export { sensitivity } from './fgp/advice/sensitivity';
export { stackelberg } from './fgp/advice/stackelberg';
export type { Frontier, Sensitivity } from './fgp/advice/types';
export { analyse } from './fgp/analysis/analyse';
export { preferredBounds } from './fgp/round/preferences';
export { openRounds, solveRound } from './fgp/round/round';
export { scorePoint } from './fgp/score';
export type * from './fgp/types';
export { namedWalkAways, todaysPlan } from './fgp/proposals/walk-aways';
export { checkProblem } from './problem/check';
export { exportProblem } from './formats/export';
export { importProblem } from './formats/import';
export { fillWorkbook } from './formats/workbook/fill';
export type * from './problem/types';
