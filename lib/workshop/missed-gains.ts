import { improved } from '../fgp/proposals/improved';
import { narrow } from '../fgp/round/preferences';
import { planOf } from '../fgp/round/round-context';
import { membership, scorePoint } from '../fgp/score';
import { toPoint, toVector } from '../fgp/points';
import { scaledProblemOf } from '../fgp/round/scaled-problem';
import { SAME_SATISFACTION } from '../fgp/tolerances';
import type { Analysis } from '../fgp/types';
import { loadSolvers, scalePoint } from '../optimize';
import type { Point, Problem } from '../problem/types';
import type { MissedGains } from './types';

/** What an agreement left on the table: Improved, sought with no preference bounds. Null if there is none. */
export async function missedGains(
  problem: Problem,
  analysis: Analysis,
  agreed: Point,
): Promise<MissedGains | null> {
  await loadSolvers();
  const scaledProblem = scaledProblemOf(problem, analysis);
  const round = { scaledProblem, warmStarts: {}, ...narrow(scaledProblem, {}) };
  const better = improved(round, scalePoint(scaledProblem.scaling, toVector(problem, agreed)));
  if (!better) return null;

  const point = toPoint(problem, planOf(round, better.y));
  const before = scorePoint(problem, analysis, agreed).values;
  const after = scorePoint(problem, analysis, point).values;
  const gains = problem.parties.map((party, i) => {
    const was = membership(party, analysis.parties[i], before[party.id]);
    const couldBe = membership(party, analysis.parties[i], after[party.id]);
    return couldBe - was > SAME_SATISFACTION
      ? [party.id, { value: after[party.id] - before[party.id], membership: couldBe - was }]
      : [party.id, { value: 0, membership: 0 }];
  });
  return { point, values: after, gains: Object.fromEntries(gains), proved: better.proved };
}
