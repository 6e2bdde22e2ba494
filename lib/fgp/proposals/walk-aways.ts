// A walk-away is the worst outcome of a goal that its party would agree to. Its floor fᵢ is the μ of that outcome,
// unclipped. Today's outcome stands in for one that isn't named. sharing.ts says what Balanced does with the floors.
import { ParleyError } from '../../common/errors';
import { formatQuantity } from '../../common/format';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import { goalsIn } from '../../problem/goals';
import type { GoalLabel, Problem } from '../../problem/types';
import { goalAnalyses } from '../goal-analyses';
import { toPoint } from '../points';
import { type AnalysedProblem, membership, membershipAtBest, outcomesAt } from '../score';
import { AT_BEST } from '../tolerances';
import type { ByGoal, GoalAnalysis, Stackelberg } from '../types';

/** fᵢ for each goal, or −∞ where it has no walk-away. */
export type Floors = number[];

/** What happens with no agreement, if the problem says so. */
export function todaysPlan(problem: Problem): Stackelberg | undefined {
  if (problem.variables[0].current === undefined) return undefined;
  const x = problem.variables.map(({ current }) => current!);
  return {
    status: 'found',
    today: true,
    point: toPoint(problem, x),
    values: outcomesAt(problem, x),
    proved: true,
  };
}

/** The walk-aways that a problem file gives. */
export function namedWalkAways({ file }: Problem): ByGoal {
  return Object.fromEntries(
    goalsIn(file).flatMap(({ id, walkAway }) => (walkAway === undefined ? [] : [[id, walkAway]])),
  );
}

function reachOf({ sense }: Pick<GoalLabel, 'sense'>, analysed: GoalAnalysis): number {
  const { best, proved, gap = proved ? 0 : Infinity } = analysed;
  return sense === 'maximize' ? best + gap : best - gap;
}

/** Whether some plan can give that outcome. Where the best isn't proved, one within its gap may be. */
export function isWithinReach(
  goal: Pick<GoalLabel, 'sense'>,
  analysed: GoalAnalysis,
  outcome: number,
): boolean {
  const reach = reachOf(goal, analysed);
  return membership(goal, analysed, outcome) <= membership(goal, analysed, reach) + AT_BEST;
}

export function refuseBeyondBest(
  goal: Pick<GoalLabel, 'name' | 'unit' | 'sense'>,
  analysed: GoalAnalysis,
  outcome: number,
): void {
  if (isWithinReach(goal, analysed, outcome)) return;
  const figure = formatQuantity(reachOf(goal, analysed), goal.unit, 9);
  throw new ParleyError(
    'invalid',
    `The walk-away of ${goal.name} is beyond the best that any plan gives it, which is ${analysed.proved ? figure : `no better than ${figure}`}.`,
    'value',
  );
}

/** Null if no goal has a walk-away. Refuses one that is beyond its goal's best, or is for no goal. */
export function floorsOf(
  { problem, analysis }: AnalysedProblem,
  named: ByGoal = {},
): Floors | null {
  const unknown = Object.keys(named).find((id) => !problem.goals.some((goal) => goal.id === id));
  if (unknown !== undefined)
    throw new ParleyError('invalid', `There is no goal ${quote(unknown)}.`, `walkAways.${unknown}`);
  const today = todaysPlan(problem)?.values ?? {};
  const analyses = goalAnalyses(analysis);
  const floors = problem.goals.map((goal, i) => {
    const analysed = analyses[i];
    const walkAway = own(named, goal.id);
    const outcome = walkAway ?? own(today, goal.id);
    if (outcome === undefined) return -Infinity;
    if (walkAway !== undefined) refuseBeyondBest(goal, analysed, walkAway);
    const floor = membership(goal, analysed, outcome);
    const most = membershipAtBest(analysed);
    // Past a best that isn't proved, a named walk-away is met only by a plan that really reaches it.
    return walkAway !== undefined && !analysed.proved && floor > most + AT_BEST
      ? floor
      : Math.min(most, floor);
  });
  return floors.some(Number.isFinite) ? floors : null;
}
