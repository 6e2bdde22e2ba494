// The solver as a library: `import { … } from 'parley'`. Everything exported here is public.
import * as pareto from './fgp/advice/frontier';
import * as advice from './fgp/advice/holding-back';
import * as lp from './fgp/advice/lp-file';
import * as noAgreement from './fgp/advice/stackelberg';
import * as analysis from './fgp/analysis/analyse';
import * as walkAways from './fgp/proposals/walk-aways';
import * as preferences from './fgp/round/preferences';
import * as round from './fgp/round/round';
import * as score from './fgp/score';
import * as exporting from './formats/export';
import * as check from './problem/check';
import { expanded } from './problem/expanded';
import * as quantities from './problem/quantities';
import type { Expansion, Problem as CompiledProblem, ProblemFile } from './problem/types';

export { type ErrorBody, type ErrorCode, isParleyError, ParleyError } from './common/errors';
export type * from './fgp/advice/types';
export { goalAnalyses } from './fgp/goal-analyses';
export type * from './fgp/types';
export { importProblem } from './formats/import';
export { fillWorkbook } from './formats/workbook/fill';
export type { Cell } from './language/cells';
export type {
  Bounds,
  ConstraintEntry,
  Demand,
  Expansion,
  Figure,
  GoalEntry,
  ImportedProblem,
  Interval,
  Level,
  MeasureEntry,
  Members,
  PartyEntry,
  Point,
  ProblemFile,
  Sense,
  SingleConstraint,
  SingleMeasure,
  SingleParty,
  SingleVariable,
  Table,
  TableValues,
  VariableEntry,
  WholeType,
} from './problem/types';

declare const CHECKED: unique symbol;

/** What `checkProblem` returns. It is opaque apart from `file`: to store or send one, use its file and check that again. */
export interface Problem {
  readonly file: ProblemFile;
  readonly [CHECKED]: true;
}

/** The very same function, typed so that the compiled problem's insides are not published. */
function opaque<Rest extends unknown[], Result>(
  run: (problem: CompiledProblem, ...rest: Rest) => Result,
): (problem: Problem, ...rest: Rest) => Result {
  return run as never;
}

/** From an object, or from YAML or JSON text. Throws a ParleyError for the first fault. */
export const checkProblem: (input: unknown) => Problem = check.checkProblem as never;
/** The single parties, decisions, measures and rules that its sets stand for, as a copy that the caller may change. */
export const expandProblem = opaque(({ file }): Expansion => {
  const { parties, variables, measures, constraints } = expanded(file);
  return structuredClone({ parties, variables, measures, constraints });
});
export const exportProblem = opaque(exporting.exportProblem);
export const preferredBounds = opaque(preferences.preferredBounds);
export const preferredDemands = opaque(preferences.preferredDemands);
export const namedWalkAways = opaque(walkAways.namedWalkAways);
export const todaysPlan = opaque(walkAways.todaysPlan);
export const analyse = opaque(analysis.analyse);
export const solveRound = opaque(round.solveRound);
export const openRounds = opaque(round.openRounds);
export const scorePoint = opaque(score.scorePoint);
export const measuresAt = opaque(quantities.measuresAt);
export const stackelberg = opaque(noAgreement.stackelberg);
export const frontier = opaque(pareto.frontier);
export const holdingBack = opaque(advice.holdingBack);
export const lpFile = opaque(lp.lpFile);
