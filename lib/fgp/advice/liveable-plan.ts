// The fairest plan that one party could live with: as good as can be for the others, of those that give each of its goals
// a little more than its walk-away wᵢ.
//   maximise the least gain of the other goals (../proposals/walk-aways.ts), subject to μᵢ ≥ aimᵢ > wᵢ for its own
// It aims at a step of satisfaction and is then rounded, so it doesn't show the walk-away.
import { pickKeys } from '../../common/own-keys';
import type { Bounds, Point } from '../../problem/types';
import { toPoint, toVector } from '../points';
import { fairestAbove } from '../proposals/balanced';
import { OwnPlans, type ScoredPlan } from '../proposals/own-plans';
import { suggestedIn } from '../proposals/suggested';
import { type Floors, floorsOf, surplusAbove } from '../proposals/walk-aways';
import { narrow } from '../round/preferences';
import { planOf, roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import { membershipsAt } from '../score';
import { AT_FLOOR } from '../tolerances';
import type { ByGoal, RoundSolver } from '../types';

/** In satisfaction: it aims at the first multiple of `step` that is this `least` above the walk-away. */
const MARGIN = { least: 0.01, step: 0.025 };

/** The way from the asker's starting plan is searched in this many steps. */
const STEPS = 200;

export interface LiveableRequest {
  party: string;
  /** The party's own. For a goal with none, its outcome today counts, if there is a plan for today. */
  walkAways: ByGoal;
  bounds: Bounds;
  /** Parties whose goals are left out, and so have no share. */
  leftOut?: string[];
  /**
   * A plan that the asker takes to suit the goals that are left out, such as the round's suggested one.
   * It may be partial.
   */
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
  { party, walkAways, bounds, leftOut = [], from }: LiveableRequest,
): ScoredPlan | null {
  const { problem } = scaledProblem;
  const isMine = problem.goals.map((goal) => goal.party === party);
  const shares = problem.goals.map((goal, i) => !isMine[i] && !leftOut.includes(goal.party));
  const none = problem.goals.map(() => -Infinity);
  const today = floorsOf(scaledProblem) ?? none;
  const named = floorsOf(scaledProblem, walkAways) ?? none;
  const aims = named.map((floor) =>
    Math.min(1, Math.ceil((floor + MARGIN.least) / MARGIN.step) * MARGIN.step),
  );
  const givesMe = (x: number[], floors: Floors, margin = 0): boolean =>
    membershipsAt(scaledProblem, x).every((mu, i) => !isMine[i] || mu >= floors[i] - margin);

  function within(limits: Bounds): number[] | undefined {
    const open = rounds.solve(limits);
    if (open.deadlock) return undefined;
    const balanced = toVector(problem, suggestedIn(open)!.point);
    if (givesMe(balanced, aims)) return balanced;
    const round = roundWithin(scaledProblem, limits);
    const starts = open.proposals.map(({ point }) => scaledPointOf(scaledProblem, point));
    // It would rather go without the margin than leave another party with less than today.
    for (const theirs of new Set([today, none])) {
      for (const mine of [aims.map((aim, i) => Math.max(aim, named[i])), named]) {
        const floors = theirs.map((each, i) =>
          isMine[i] ? mine[i] : shares[i] ? each : -Infinity,
        );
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
      givesMe(plan, named, AT_FLOOR) &&
      plan.every((each, j) => each >= lower[j] && each <= upper[j]);
    const plans = new OwnPlans(scaledProblem, rounds);
    const isEnough = (plan: number[]): boolean =>
      givesMe(plan, aims) && isLiveable(plan) && plans.meetsConstraints(plan);
    // With nobody to speak for a goal, x may be this party's own best. So it goes no further that way than it must.
    const found = from && leftOut.length > 0 ? firstOnTheWay(scaledProblem, from, x, isEnough) : x;
    return plans.inRoundFigures(found, isLiveable);
  }
  return null;
}
