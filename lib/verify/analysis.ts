// Parley's step 1 to step 4: the ideals are feasible and unbeaten, and every other figure follows from them. Of a copy
// that lacks some objectives, the other goals' figures are checked.
import { CANCELLED_SLOPE } from '../common/quadratic';
import { quote } from '../common/wording';
import { analyse } from '../fgp/analysis/analyse';
import { goalAnalyses } from '../fgp/goal-analyses';
import { NO_CONFLICT } from '../fgp/tolerances';
import type { GoalAnalysis } from '../fgp/types';
import type { Problem } from '../problem/types';
import { goalsIn } from '../problem/goals';
import {
  ensureFeasible,
  searchError,
  shapeOf,
  sizeAt,
  type Space,
  termsNear,
  vectorOf,
} from './space';
import { signOf, spanOf, weightsIn, type Yardstick } from './figures';
import { ensure, ensureFigure, figure, listed, namesOf, type NoteUnchecked } from './findings';
import {
  BEATEN,
  BEST_TOLERANCE,
  GROSS_ERROR,
  NOISE_IN_CONFLICT,
  PAYOFF_FACTOR,
  SEARCH_ERROR,
  SPAN_TOLERANCE,
} from './tolerances';
import type { KnownAnalysis } from '../negotiation/types';
import { expanded } from '../problem/expanded';

/** With more goals, an ideal is the best point that is best for the sum of the others, and not for each in turn. */
const MOST_GOALS_IN_TURN = 8;
/** For a record that itself gave up on a proof. */
const UNPROVED_TIME_LIMIT_MS = 20_000;

export interface Analysed extends Space {
  /** The record's, with ranges that are known to be sound. */
  analysis: KnownAnalysis;
  /** For the goals that this copy shows. */
  yardsticks: Yardstick[];
  /** Whether that is all of them. */
  isComplete: boolean;
}

/** A goal in the solver's own analysis. */
type Found = GoalAnalysis & { ideal: number[] };

function checkLayout(problem: Problem, analysis: KnownAnalysis): void {
  const { goals } = problem;
  const { payoff, ranges } = analysis;
  const stated = goalAnalyses(analysis);
  const isSquare = [stated, payoff, ...payoff].every(({ length }) => length === goals.length);
  ensure(
    isSquare && stated.every(({ id }, i) => id === goals[i].id),
    'Its parties are not those of the problem.',
  );
  const isNested = expanded(problem.file).parties.every(({ id, goals }, i) => {
    const party = analysis.parties.at(i);
    return party?.id === id && ('goals' in party ? party.goals.length : 0) === (goals?.length ?? 0);
  });
  ensure(isNested, 'Its goals are not under their parties.');
  const isWhole = payoff.every((row) =>
    row.every((value, i) => (value === null) === 'hidden' in stated[i]),
  );
  ensure(isWhole, 'Its payoff matrix lacks a figure, or shows one that is confidential.');
  listed('The list of ranges', ranges, namesOf(problem));
}

function yardsticksIn(space: Space, analysis: KnownAnalysis): Yardstick[] {
  const written = goalsIn(space.problem.file);
  return goalAnalyses(analysis).flatMap((stated, index) => {
    if ('hidden' in stated) return [];
    const goal = space.problem.goals[index];
    const name = quote(goal.name);
    const ideal = ensureFeasible(space, `The ideal of ${name}`, stated.point);
    const slopes = listed(
      `The linear membership of ${name}`,
      stated.slopes,
      namesOf(space.problem),
    );
    // Stated levels play no part while a formula is blank.
    const { target, worst, formula } = written[index];
    const levels = formula === '' ? {} : { target, worst };
    const yardstick = { goal, index, levels, stated, ideal, slopes };
    // No record has the slopes along a max or a min.
    const rest = goal.objective.gradientAt(ideal, CANCELLED_SLOPE).slice(slopes.length);
    return { ...yardstick, slopes: [...slopes, ...rest.map((slope) => slope / spanOf(yardstick))] };
  });
}

/** That the goal's best, payoff column, worst and slopes are those of the ideals. */
function checkFigures(analysed: Analysed, yardstick: Yardstick): void {
  const { problem, scaling, analysis, yardsticks, isComplete } = analysed;
  const { goal, index, levels, stated, ideal, slopes } = yardstick;
  const name = quote(goal.name);
  const size = Math.max(...yardsticks.map((each) => sizeAt(problem, goal, each.ideal)));
  const column = analysis.payoff.map((row) => row[index]!);
  ensureFigure(`The best of ${name}`, stated.best, goal.objective.valueAt(ideal), size);
  for (const other of yardsticks) {
    const what = `The outcome for ${name} at the ideal of ${quote(other.goal.name)}`;
    ensureFigure(what, column[other.index], goal.objective.valueAt(other.ideal), size);
  }
  const worst = goal.sense === 'maximize' ? Math.min(...column) : Math.max(...column);
  if (isComplete) ensureUnbeaten(problem, yardstick, column, worst, size);
  ensure(
    stated.worst === (levels.worst ?? worst),
    `The worst of ${name} is not that of the ${levels.worst === undefined ? 'payoff matrix' : 'problem'}.`,
  );
  checkTarget(yardstick, size);
  if (isComplete) checkConflict(yardstick, size);
  const gradient = goal.objective.gradientAt(ideal, CANCELLED_SLOPE);
  problem.variables.forEach((variable, j) => {
    const what = `The slope for ${name} along ${quote(variable.name)}`;
    ensureFigure(what, slopes[j], gradient[j] / spanOf(yardstick), 1 / scaling.unit[j]);
  });
}

/** The most that can lie between a best and an outcome that is the same but for rounding. */
function roundingBetween(best: number, outcome: number, size: number): number {
  return Math.max(
    NO_CONFLICT * Math.max(Math.abs(best), Math.abs(outcome)),
    NOISE_IN_CONFLICT * size,
  );
}

/** A target that is beyond the best, or within rounding of it, gives way to the best. */
function checkTarget({ goal, levels, stated }: Yardstick, size: number): void {
  const { best, target = best } = stated;
  const wanted = levels.target ?? best;
  const short = signOf(goal) * (best - wanted);
  ensure(
    target === best ? short <= roundingBetween(best, wanted, size) : target === wanted && short > 0,
    `The target of ${quote(goal.name)} is neither the one that the problem states nor its best.`,
  );
  ensure(
    levels.worst === undefined || signOf(goal) * (target - levels.worst) > 0,
    `The worst that is stated for ${quote(goal.name)} is no worse than its best.`,
  );
}

/** An analysis from before there were weights has none. */
function checkWeights({ problem, yardsticks }: Analysed): void {
  const { overall } = weightsIn(problem);
  for (const { goal, index, stated } of yardsticks)
    ensureFigure(`The weight of ${quote(goal.name)}`, stated.weight ?? 1, overall[index], 0);
}

function ensureUnbeaten(
  { goals }: Problem,
  { goal, stated }: Yardstick,
  column: number[],
  worst: number,
  size: number,
): void {
  const margin = BEST_TOLERANCE * Math.abs(stated.best - worst) + BEATEN * size;
  const r = column.findIndex((outcome) => signOf(goal) * (outcome - stated.best) > margin);
  ensure(
    r < 0,
    () =>
      `${quote(goal.name)} does better at the ideal of ${quote(goals[r].name)} than at its own.`,
  );
}

/** Where the best and the worst differ by no more than rounding could make, either answer passes. */
function checkConflict({ goal, stated }: Yardstick, size: number): void {
  const { best, worst, noConflict } = stated;
  const apart = Math.abs(best - worst);
  const equal = NO_CONFLICT * Math.max(Math.abs(best), Math.abs(worst));
  ensure(
    noConflict ? apart <= roundingBetween(best, worst, size) : apart > equal,
    `Whether anyone is in conflict with ${quote(goal.name)} is given wrongly.`,
  );
}

function checkDistanceBasis({ analysis, yardsticks }: Analysed): void {
  const isPositive = ({ goal, stated, ideal }: Yardstick): boolean =>
    stated.best > goal.objective.roundingAt(ideal);
  const basis = yardsticks.every(isPositive) ? 'ratio' : 'membership';
  ensure(analysis.distanceBasis === basis, `L2 should be measured by ${basis}.`);
}

/** For a goal with no conflict. A record with no span keeps the scale that it was made with. */
function checkSpan(
  { goal, stated: { noConflict, span } }: Yardstick,
  found: Found,
  isProved: boolean,
  noteUnchecked: NoteUnchecked,
): void {
  if (!noConflict || span === undefined) return;
  const worked = found.noConflict ? found.span : undefined;
  if (worked !== undefined && Math.abs(span - worked) <= SPAN_TOLERANCE * worked) return;
  const name = quote(goal.name);
  if (worked === undefined || !isProved)
    return noteUnchecked(`The span that the satisfaction of ${name} is measured against`);
  ensure(
    false,
    `The span of ${name} is given as ${figure(span)}, but works out as ${figure(worked)}.`,
  );
}

function toleranceOfBest(analysed: Analysed, yardstick: Yardstick): number {
  const { goal, stated } = yardstick;
  const terms = termsNear(goal, yardstick.ideal);
  const errorOf = (share: number): number =>
    Math.max(...analysed.yardsticks.map(({ ideal }) => searchError(analysed, terms, ideal, share)));
  const span = stated.noConflict ? spanOf(yardstick) : stated.best - stated.worst;
  const usual = BEST_TOLERANCE * Math.abs(span) + errorOf(SEARCH_ERROR.ideal);
  return Math.min(usual, GROSS_ERROR * Math.abs(stated.best) + errorOf(BEATEN));
}

function checkBest(
  { goal, stated }: Yardstick,
  found: Found,
  tolerance: number,
  noteUnchecked: NoteUnchecked,
): void {
  const { best, proved, gap = Infinity } = stated;
  const name = quote(goal.name);
  const reached = goal.objective.valueAt(found.ideal);
  ensure(
    signOf(goal) * (reached - best) <= (proved ? 0 : gap) + tolerance,
    `The best of ${name} is given as ${figure(best)}, but ${figure(reached)} can be reached.`,
  );
  const claim = `That ${name} can do no better than its ideal`;
  if (!proved) noteUnchecked(`${claim}, which the record doesn’t claim`);
  else if (!found.proved) noteUnchecked(`${claim}: the search reached its limit`);
}

/** With convex objectives, the rule for choosing among a goal's best points leaves one payoff matrix. */
function checkChoiceOfIdeals(yardsticks: Yardstick[], found: Found[], tolerances: number[]): void {
  for (const { goal: chooser, index, stated, ideal } of yardsticks) {
    const gains = yardsticks.map(
      ({ goal }) =>
        signOf(goal) * (goal.objective.valueAt(found[index].ideal) - goal.objective.valueAt(ideal)),
    );
    const i = gains.findIndex((gain, k) => Math.abs(gain) > PAYOFF_FACTOR * tolerances[k]);
    const isBySum = yardsticks.length > MOST_GOALS_IN_TURN && stated.weight !== undefined;
    const isPaidFor = isBySum && gains.some((gain, k) => gain < -tolerances[k]);
    ensure(
      i < 0 || gains[i] < 0 || isPaidFor,
      () =>
        `${quote(chooser.name)} has another best point that is better for ${quote(yardsticks[i].goal.name)}.`,
    );
  }
}

export async function checkAnalysis(
  space: Space,
  analysis: KnownAnalysis,
  noteUnchecked: NoteUnchecked,
): Promise<Analysed> {
  const { problem } = space;
  checkLayout(problem, analysis);
  const yardsticks = yardsticksIn(space, analysis);
  const isComplete = yardsticks.length === problem.goals.length;
  const analysed = { ...space, analysis, yardsticks, isComplete };
  for (const yardstick of yardsticks) checkFigures(analysed, yardstick);
  checkWeights(analysed);
  if (isComplete) checkDistanceBasis(analysed);

  const allProved = goalAnalyses(analysis).every(({ proved }) => proved);
  const fresh = await analyse(problem, allProved ? {} : { timeLimitMs: UNPROVED_TIME_LIMIT_MS });
  const found = goalAnalyses(fresh).map((each) => ({
    ...each,
    ideal: vectorOf(problem, 'The solver’s ideal', each.point),
  }));
  const tolerances = yardsticks.map((yardstick) => toleranceOfBest(analysed, yardstick));
  yardsticks.forEach((yardstick, k) => {
    const rival = found[yardstick.index];
    if (isComplete) checkSpan(yardstick, rival, allProved && rival.proved, noteUnchecked);
    checkBest(yardstick, rival, tolerances[k], noteUnchecked);
  });

  if (!isComplete)
    noteUnchecked(
      'The confidential objectives, their ideals, and what the other parties get at those',
    );
  else if (allProved && shapeOf(space).isConvex) checkChoiceOfIdeals(yardsticks, found, tolerances);
  return { ...analysed, analysis: { ...analysis, ranges: fresh.ranges } };
}
