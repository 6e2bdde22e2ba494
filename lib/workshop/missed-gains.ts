import { improved } from '../fgp/proposals/improved';
import { toPoint, toVector } from '../fgp/points';
import { planOf, roundWithin } from '../fgp/round/round-context';
import { scaledPointOf, scaledProblemOf } from '../fgp/round/scaled-problem';
import { membershipsOf, outcomesAt } from '../fgp/score';
import { SAME_SATISFACTION } from '../fgp/tolerances';
import type { Analysis } from '../fgp/types';
import { loadSolvers } from '../optimize';
import type { Point, Problem } from '../problem/types';
import type { MissedGains } from '../fgp/advice/types';

/** What an agreement left on the table: Improved, sought with no preference bounds. Null if there is none. */
export async function missedGains(
  problem: Problem,
  analysis: Analysis,
  agreed: Point,
): Promise<MissedGains | null> {
  await loadSolvers();
  const scaledProblem = scaledProblemOf(problem, analysis);
  const round = roundWithin(scaledProblem, {});
  const better = improved(round, scaledPointOf(scaledProblem, agreed));
  if (!better) return null;

  const x = planOf(round, better.y);
  const [before, after] = [toVector(problem, agreed), x].map((plan) => outcomesAt(problem, plan));
  const [was, couldBe] = [before, after].map((values) => membershipsOf(scaledProblem, values));
  const gains = problem.goals.map(({ id }, i) =>
    couldBe[i] - was[i] > SAME_SATISFACTION
      ? [id, { value: after[id] - before[id], membership: couldBe[i] - was[i] }]
      : [id, { value: 0, membership: 0 }],
  );
  const point = toPoint(problem, x);
  return { point, values: after, gains: Object.fromEntries(gains), proved: better.proved };
}
