// Steps 1 to 4: the ideals are feasible and unbeaten, and every other figure follows from them.
import { analyse } from '../fgp/analysis/analyse';
import { payoffOf } from '../fgp/analysis/payoff';
import { costOf } from '../fgp/region';
import { membershipSpan } from '../fgp/score';
import type { Analysis, GoalAnalysis } from '../fgp/types';
import { isConvex, scalePoint, scaleQuadratic } from '../optimize';
import { magnitudeOf, type Quadratic } from '../common/quadratic';
import type { Party, Problem } from '../problem/types';
import { quote } from '../common/wording';
import { ensureFeasible, type Space } from './feasible';
import {
  ensure,
  ensureFigure,
  type NoteUnchecked,
  figure,
  idsOf,
  listed,
  namesOf,
} from './findings';
import {
  BEATEN,
  BEST_TOLERANCE,
  GROSS_ERROR,
  PAYOFF_FACTOR,
  ROUNDING,
  SEARCH_ERROR,
  SPAN_TOLERANCE,
} from './tolerances';

/** For a record that itself gave up on a proof. */
export const UNPROVED_TIME_LIMIT_MS = 20_000;

/** What rounding in an objective's value is relative to. */
export function sizeAt(objective: Quadratic, x: number[]): number {
  return magnitudeOf(objective, x) + Math.abs(objective.constant);
}

/** How far a search's optimum near `x` may be off: `share` of the objective's terms as the solver sees them. */
export function searchError(
  { scaling }: Space,
  objective: Quadratic,
  x: number[],
  share: number,
): number {
  const typical = scalePoint(scaling, x).map((y) => Math.max(1, Math.abs(y)));
  return (
    share * magnitudeOf(scaleQuadratic(scaling, objective), typical) +
    ROUNDING.objective * sizeAt(objective, x)
  );
}

export function isConvexProblem({ problem, scaling }: Space): boolean {
  if (problem.variables.some(({ type }) => type)) return false;
  return problem.parties.every((party) => isConvex(scaleQuadratic(scaling, costOf(party))));
}

function ensureUnbeaten({ parties }: Problem, payoff: number[][], i: number, size: number): void {
  const sign = parties[i].sense === 'maximize' ? 1 : -1;
  const column = payoff.map((row) => sign * row[i]);
  const margin = BEST_TOLERANCE * (column[i] - Math.min(...column)) + BEATEN * size;
  const r = column.findIndex((outcome) => outcome > column[i] + margin);
  if (r >= 0)
    ensure(
      false,
      `${quote(parties[i].name)} does better at the ideal of ${quote(parties[r].name)} than at its own.`,
    );
}

function checkFigures({ problem, scaling }: Space, stated: Analysis, ideals: number[][]): void {
  const worked = payoffOf(
    problem,
    ideals.map((x) => ({ x, proved: true })),
    // The span itself is checked against a fresh analysis. A record with none keeps its scale.
    (party) => stated.parties[party].span,
  );
  const names = namesOf(problem);
  problem.parties.forEach(({ name, objective }, i) => {
    const party = quote(name);
    const given = stated.parties[i];
    const own = worked.parties[i];
    const size = Math.max(...ideals.map((x) => sizeAt(objective, x)));
    ensureFigure(`The best of ${party}`, given.best, own.best, size);
    problem.parties.forEach((other, r) => {
      const what = `The outcome for ${party} at the ideal of ${quote(other.name)}`;
      ensureFigure(what, stated.payoff[r][i], worked.payoff[r][i], size);
    });
    ensureUnbeaten(problem, worked.payoff, i, size);
    ensureFigure(`The worst of ${party}`, given.worst, own.worst, size);
    ensure(
      given.noConflict === own.noConflict,
      `Whether anyone is in conflict with ${party} is given wrongly.`,
    );
    const slopes = listed('', own.slopes, names);
    listed(`The linear membership of ${party}`, given.slopes, names).forEach((slope, j) => {
      ensureFigure(
        `The slope for ${party} along ${quote(names[j])}`,
        slope,
        slopes[j],
        1 / scaling.unit[j],
      );
    });
  });
  ensure(
    stated.distanceBasis === worked.distanceBasis,
    `L2 should be measured by ${worked.distanceBasis}.`,
  );
}

interface Scale {
  noConflict: boolean;
  span?: number;
}

/** Step 3 for a party with no conflict. A record with no span keeps the scale that it was made with. */
function checkSpan(
  name: string,
  stated: Scale,
  fresh: Scale,
  proved: boolean,
  noteUnchecked: NoteUnchecked,
): void {
  if (!stated.noConflict || stated.span === undefined) return;
  const worked = fresh.noConflict ? fresh.span : undefined;
  if (worked !== undefined && Math.abs(stated.span - worked) <= SPAN_TOLERANCE * worked) return;
  if (worked === undefined || !proved)
    return noteUnchecked(`The span that the satisfaction of ${quote(name)} is measured against`);
  ensure(
    false,
    `The span of ${quote(name)} is given as ${figure(stated.span)}, but works out as ${figure(worked)}.`,
  );
}

export function checkParties(problem: Problem, stated: Analysis): void {
  const ids = idsOf(problem);
  const square = [stated.parties, stated.payoff, ...stated.payoff].every(
    ({ length }) => length === ids.length,
  );
  ensure(
    square && stated.parties.every(({ id }, i) => id === ids[i]),
    'Its parties are not those of the problem.',
  );
  const isWhole = stated.payoff.every((row) =>
    row.every((value, i) => (value === null) === Boolean(stated.parties[i].hidden)),
  );
  ensure(isWhole, 'Its payoff matrix lacks a figure, or shows one that is confidential.');
  listed('The list of ranges', stated.ranges, namesOf(problem));
}

export function toleranceOfBest(
  space: Space,
  party: Party,
  stated: GoalAnalysis,
  ideals: number[][],
): number {
  const errorOf = (share: number): number =>
    Math.max(...ideals.map((x) => searchError(space, party.objective, x, share)));
  const usual =
    BEST_TOLERANCE * Math.abs(membershipSpan(party, stated)) + errorOf(SEARCH_ERROR.ideal);
  return Math.min(usual, GROSS_ERROR * Math.abs(stated.best) + errorOf(BEATEN));
}

export function checkBest(
  { name, sense }: Party,
  stated: GoalAnalysis,
  found: GoalAnalysis,
  tolerance: number,
  noteUnchecked: NoteUnchecked,
): void {
  const { best, proved, gap = Infinity } = stated;
  const beatenBy = (found.best - best) * (sense === 'maximize' ? 1 : -1);
  ensure(
    beatenBy <= (proved ? 0 : gap) + tolerance,
    `The best of ${quote(name)} is given as ${figure(best)}, but ${figure(found.best)} can be reached.`,
  );
  if (!proved)
    noteUnchecked(
      `That ${quote(name)} can do no better than its ideal, which the record doesn’t claim`,
    );
  else if (!found.proved)
    noteUnchecked(
      `That ${quote(name)} can do no better than its ideal: the search reached its limit`,
    );
}

/** Gives the analysis to solve the rounds with: the record's, with scales that are known to be sound. */
export async function checkAnalysis(
  space: Space,
  stated: Analysis,
  noteUnchecked: NoteUnchecked,
): Promise<Analysis> {
  const { problem } = space;
  const ids = idsOf(problem);
  checkParties(problem, stated);
  const ideals = problem.parties.map(({ name }, i) =>
    ensureFeasible(space, `The ideal of ${quote(name)}`, stated.parties[i].point),
  );
  checkFigures(space, stated, ideals);

  const allProved = stated.parties.every(({ proved }) => proved);
  const fresh = await analyse(problem, allProved ? {} : { timeLimitMs: UNPROVED_TIME_LIMIT_MS });
  const tolerances = problem.parties.map((party, i) =>
    toleranceOfBest(space, party, stated.parties[i], ideals),
  );
  problem.parties.forEach((party, i) => {
    const found = fresh.parties[i];
    checkSpan(party.name, stated.parties[i], found, allProved && found.proved, noteUnchecked);
    checkBest(party, stated.parties[i], found, tolerances[i], noteUnchecked);
  });

  // With convex objectives, the rule for choosing among a party's best points leaves one payoff matrix.
  if (allProved && isConvexProblem(space)) {
    problem.parties.forEach(({ name }, r) => {
      const i = ids.findIndex(
        (_, k) =>
          Math.abs(fresh.payoff[r][k] - stated.payoff[r][k]) > PAYOFF_FACTOR * tolerances[k],
      );
      if (i < 0) return;
      const better =
        fresh.payoff[r][i] > stated.payoff[r][i] === (problem.parties[i].sense === 'maximize');
      ensure(
        !better,
        `${quote(name)} has another best point that is better for ${quote(problem.parties[i].name)}.`,
      );
    });
  }
  return { ...stated, ranges: fresh.ranges };
}
