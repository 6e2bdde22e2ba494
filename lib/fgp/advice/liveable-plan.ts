// The fairest plan that one party could live with, of those that give each of its goals a little more than its walk-away wᵢ:
//   Balanced with no named walk-aways, subject to μᵢ ≥ aimᵢ > wᵢ for its own goals
// It aims at a step of satisfaction and is then rounded, so it doesn't show the walk-away.
import { pickKeys } from '../../common/own-keys';
import type { Goal, Point } from '../../problem/types';
import { toPoint, toVector } from '../points';
import { fairestAbove } from '../proposals/balanced';
import { OwnPlans, type ScoredPlan } from '../proposals/own-plans';
import { sharingRules } from '../proposals/sharing';
import { suggestedIn } from '../proposals/suggested';
import { type Floors, floorsOf } from '../proposals/walk-aways';
import { withAsks } from '../round/asks';
import { narrow } from '../round/preferences';
import { planOf, roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import { membershipsAt } from '../score';
import { AT_FLOOR } from '../tolerances';
import type { ByGoal, Positions, RoundSolver } from '../types';

/** In satisfaction: it aims at the first multiple of `step` that is this `least` above the walk-away. */
const MARGIN = { least: 0.01, step: 0.025 };

/** The way from the asker's starting plan is searched in this many steps. */
const STEPS = 200;

export interface LiveableRequest extends Positions {
  party: string;
  /** The party's own. For a goal with none, its outcome today counts, if there is a plan for today. */
  walkAways: ByGoal;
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
    const decisions = problem.variables.map(({ type }, j) => {
      const value = start[j] + (step / STEPS) * (to[j] - start[j]);
      return type ? Math.round(value) : value;
    });
    const plan = toVector(problem, toPoint(problem, decisions));
    if (isAcceptable(plan)) return plan;
  }
  return to;
}

/** The floors that it tries for its own goals, the highest first. The other goals have −∞. */
interface OwnFloors {
  aims: Floors;
  /** What it must get: its walk-aways, and today's outcome for a goal with none. */
  least: Floors;
}

/** Where today can't be matched for its other goals, the walk-aways that it has named still count. */
function ownFloors(
  scaledProblem: ScaledProblem,
  { party, walkAways }: LiveableRequest,
): OwnFloors[] {
  const { problem, leastLosses } = scaledProblem;
  const floors = floorsOf(scaledProblem, walkAways);
  const of = (counts: (goal: Goal) => boolean): OwnFloors => {
    const least = problem.goals.map((goal, i) => (floors && counts(goal) ? floors[i] : -Infinity));
    const aims = least.map((floor, i) => {
      const step = Math.ceil((floor + MARGIN.least) / MARGIN.step) * MARGIN.step;
      return Math.max(floor, Math.min(1 - leastLosses[i], step));
    });
    return { aims, least };
  };
  const all = of((goal) => goal.party === party);
  const named = of((goal) => goal.party === party && Object.hasOwn(walkAways, goal.id));
  const differs = named.least.some((floor, i) => floor !== all.least[i]);
  return differs && named.least.some(Number.isFinite) ? [all, named] : [all];
}

function gives(scaledProblem: ScaledProblem, x: number[], floors: Floors, margin = 0): boolean {
  return membershipsAt(scaledProblem, x).every((mu, i) => mu >= floors[i] - margin);
}

/** Undefined if no plan within the request's bounds and demands was found. */
function fairestWithin(
  scaledProblem: ScaledProblem,
  rounds: RoundSolver,
  { party, bounds, demands, priorities, leftOut = [] }: LiveableRequest,
  { aims, least }: OwnFloors,
): number[] | undefined {
  const { problem } = scaledProblem;
  const open = rounds.solve(bounds, { demands, priorities });
  if (open.deadlock) return undefined;
  const balanced = toVector(problem, suggestedIn(open)!.point);
  if (gives(scaledProblem, balanced, aims)) return balanced;

  const round = roundWithin(scaledProblem, bounds);
  const starts = open.proposals.map(({ point }) => scaledPointOf(scaledProblem, point));
  const isLeftOut = problem.goals.map((goal) => leftOut.includes(goal.party));
  // It would rather go without the margin than leave another party with less than today.
  for (const rule of sharingRules(scaledProblem)) {
    const scales = rule.scales.map((scale, i) => (isLeftOut[i] ? 0 : scale));
    for (const mine of [aims, least]) {
      const floors = problem.goals.map((goal, i) =>
        goal.party === party || isLeftOut[i] ? mine[i] : rule.floors[i],
      );
      const found = fairestAbove(round, { ...rule, floors, scales }, starts);
      if ('y' in found) return toVector(problem, toPoint(problem, planOf(round, found.y)));
    }
  }
  return undefined;
}

function liveableWithin(
  plain: ScaledProblem,
  rounds: RoundSolver,
  request: LiveableRequest,
  floors: OwnFloors,
): ScoredPlan | null {
  const scaledProblem = withAsks(plain, request);
  const x = fairestWithin(scaledProblem, rounds, request, floors);
  if (!x) return null;
  const { bounds, from, leftOut = [] } = request;
  const { lower, upper } = narrow(scaledProblem, bounds).box;
  const isLiveable = (plan: number[]): boolean =>
    gives(scaledProblem, plan, floors.least, AT_FLOOR) &&
    plain.problem.variables.every((_, j) => plan[j] >= lower[j] && plan[j] <= upper[j]);
  const plans = new OwnPlans(scaledProblem, rounds);
  const isEnough = (plan: number[]): boolean =>
    gives(scaledProblem, plan, floors.aims) && isLiveable(plan) && plans.meetsConstraints(plan);
  // With nobody to speak for a goal, x may be this party's own best. So it goes no further that way than it must.
  const found = from && leftOut.length > 0 ? firstOnTheWay(scaledProblem, from, x, isEnough) : x;
  return plans.inRoundFigures(found, isLiveable);
}

/** Within everyone's bounds and demands if that can be done, and otherwise within the party's own. Null if none was found. */
export function liveablePlan(
  plain: ScaledProblem,
  rounds: RoundSolver,
  request: LiveableRequest,
): ScoredPlan | null {
  const { party, bounds, demands = {} } = request;
  const mine = new Set(
    plain.problem.variables.flatMap(({ name, owner }) => (owner === party ? name : [])),
  );
  const onItsOwn = {
    ...request,
    bounds: pickKeys(bounds, (name) => mine.has(name)),
    demands: pickKeys(demands, (id) => id === party),
  };
  for (const floors of ownFloors(plain, request)) {
    const plan =
      liveableWithin(plain, rounds, request, floors) ??
      liveableWithin(plain, rounds, onItsOwn, floors);
    if (plan) return plan;
  }
  return null;
}
