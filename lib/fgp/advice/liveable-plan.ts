// The fairest plan that one party could live with: as good as can be for the others, of those that give it a little
// more than its walk-away. It aims at a step of satisfaction and is then rounded, so it doesn't show the walk-away.
import { pickKeys } from '../../common/own-keys';
import { valueOf } from '../../common/quadratic';
import { scalePoint } from '../../optimize';
import type { Bounds, Point } from '../../problem/types';
import { fairestAbove } from '../proposals/balanced';
import { OwnPlans, type ScoredPlan } from '../proposals/own-plans';
import { narrow } from '../round/preferences';
import { planOf } from '../round/round-context';
import type { ScaledProblem } from '../round/scaled-problem';
import { membership } from '../score';
import { toPoint, toVector } from '../points';
import { suggestedIn } from '../proposals/suggested';
import { AT_FLOOR } from '../tolerances';
import type { RoundSolver } from '../types';
import { floorsOf, surplusAbove } from '../proposals/walk-aways';

/** In satisfaction: it aims at the first multiple of `step` that is this `least` above the walk-away. */
const MARGIN = { least: 0.01, step: 0.025 };

/** The way from the asker's starting plan is searched in this many steps. */
const STEPS = 200;

export interface LiveableRequest {
  party: string;
  /** With none, the party's outcome today counts, if there is a plan for today. */
  walkAway?: number;
  bounds: Bounds;
  /** Parties whose goals are left out, and so have no share. */
  leftOut?: string[];
  /** A plan that the asker takes to suit the goals that are left out, such as the round's suggested one. It may be partial. */
  from?: Point;
}

/** The first acceptable plan on the straight way from one to another, with whole numbers kept whole. */
function firstOnTheWay(
  { problem }: ScaledProblem,
  from: Point,
  to: number[],
  isAcceptable: (plan: number[]) => boolean,
): number[] {
  const start = toVector(problem, { ...toPoint(problem, to), ...from });
  for (let step = 0; step < STEPS; step++) {
    const plan = problem.variables.map(({ type }, j) => {
      const value = start[j] + (step / STEPS) * (to[j] - start[j]);
      return type ? Math.round(value) : value;
    });
    if (isAcceptable(plan)) return plan;
  }
  return to;
}

/** Within everyone's bounds if that can be done, and otherwise within the party's own. Null if none was found. */
export function liveablePlan(
  scaledProblem: ScaledProblem,
  rounds: RoundSolver,
  { party, walkAway, bounds, leftOut = [], from }: LiveableRequest,
): ScoredPlan | null {
  const { problem, analysis, scaling } = scaledProblem;
  const me = problem.parties.findIndex(({ id }) => id === party);
  const none = problem.parties.map(() => -Infinity);
  const today = floorsOf(problem, analysis) ?? none;
  const floor =
    walkAway === undefined ? today[me] : floorsOf(problem, analysis, { [party]: walkAway })![me];
  const aim = Math.min(1, Math.ceil((floor + MARGIN.least) / MARGIN.step) * MARGIN.step);
  const mineAt = (x: number[]): number =>
    membership(
      problem.parties[me],
      analysis.parties[me],
      valueOf(problem.parties[me].objective, x),
    );
  const shares = problem.parties.map(({ id }) => id !== party && !leftOut.includes(id));

  function within(limits: Bounds): number[] | undefined {
    const open = rounds.solve(limits);
    if (open.deadlock) return undefined;
    const balanced = toVector(problem, suggestedIn(open)!.point);
    if (mineAt(balanced) >= aim) return balanced;
    const round = { scaledProblem, warmStarts: {}, ...narrow(scaledProblem, limits) };
    const starts = open.proposals.map(({ point }) => scalePoint(scaling, toVector(problem, point)));
    // It would rather go without the margin than leave another party with less than today.
    for (const theirs of new Set([today, none])) {
      for (const mine of [Math.max(aim, floor), floor]) {
        const floors = theirs.map((each, i) => (i === me ? mine : shares[i] ? each : -Infinity));
        const scales = floors.map((each, i) => (shares[i] ? surplusAbove(each) : 0));
        const found = fairestAbove(round, floors, scales, starts);
        if ('y' in found) return planOf(round, found.y);
      }
    }
    return undefined;
  }

  const mine = new Set(
    problem.variables.flatMap(({ name, owner }) => (owner === party ? name : [])),
  );
  for (const limits of [bounds, pickKeys(bounds, (name) => mine.has(name))]) {
    const x = within(limits);
    if (!x) continue;
    const { lower, upper } = narrow(scaledProblem, limits).box;
    const isLiveable = (plan: number[]): boolean =>
      mineAt(plan) >= floor - AT_FLOOR &&
      plan.every((each, j) => each >= lower[j] && each <= upper[j]);
    const plans = new OwnPlans(scaledProblem, rounds);
    const isEnough = (plan: number[]): boolean =>
      mineAt(plan) >= aim && isLiveable(plan) && plans.meetsConstraints(plan);
    // With nobody to speak for a goal, x may be this party's own best. So it goes no further that way than it must.
    const found = from && leftOut.length > 0 ? firstOnTheWay(scaledProblem, from, x, isEnough) : x;
    return plans.inRoundFigures(found, isLiveable);
  }
  return null;
}
