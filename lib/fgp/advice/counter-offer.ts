// The plan that is best for the others, of those that give some goals the satisfaction aᵢ that is asked for them:
//   Balanced among the other goals, subject to μᵢ ≥ aᵢ
// The goals that ask get more only where that costs the others nothing.
import { own } from '../../common/own-keys';
import type { Point } from '../../problem/types';
import { toPoint } from '../points';
import { fairestAbove } from '../proposals/balanced';
import { type Sharing, sharingRules } from '../proposals/sharing';
import { withAsks } from '../round/asks';
import { planOf, roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import type { ByGoal, Demands, Positions, RoundSolver } from '../types';

export interface CounterOfferRequest extends Omit<Positions, 'walkAways'> {
  /** For the asker's own goals. */
  satisfactions: ByGoal;
  /** Demands that the asker hasn't sent, and would like kept. They are the first to be given up. */
  wishes?: Demands;
}

/**
 * Within the bounds and demands if that can be done, since the others have asked for them, and otherwise within as many
 * of the two as it can. Null if no such plan was found.
 */
export function counterOffer(
  plain: ScaledProblem,
  rounds: RoundSolver,
  { satisfactions, wishes, bounds, demands = {}, priorities }: CounterOfferRequest,
): Point | null {
  const { problem, ideals, leastLosses } = plain;
  const asked = problem.goals.map(({ id }) => own(satisfactions, id));
  const giving = ({ floors, reference, scales }: Sharing): Sharing => ({
    reference,
    floors: asked.map((ask, i) =>
      ask === undefined ? floors[i] : Math.min(1 - leastLosses[i], ask),
    ),
    scales: asked.map((ask, i) => (ask === undefined ? scales[i] : 0)),
  });
  const bestWithin = (
    positions: Positions,
    known: (scaled: ScaledProblem) => number[][],
  ): Point | null => {
    const scaledProblem = withAsks(plain, positions);
    const round = roundWithin(scaledProblem, positions.bounds);
    const starts = known(scaledProblem);
    for (const rule of starts.length > 0 ? sharingRules(scaledProblem) : []) {
      const found = fairestAbove(round, giving(rule), starts);
      if ('y' in found) return toPoint(problem, planOf(round, found.y));
    }
    return null;
  };

  const hasDemands = Object.values(demands).some((list) => list.length > 0);
  const inPart = [{ bounds: {}, demands }, { bounds }];
  const wished = wishes ? [{ bounds, demands: { ...demands, ...wishes } }] : [];
  for (const limits of [...wished, { bounds, demands }, ...(hasDemands ? inPart : [])]) {
    const positions = { ...limits, priorities };
    const { proposals } = rounds.solve(positions.bounds, { ...positions, modelsOnly: true });
    const point = bestWithin(positions, (scaled) =>
      proposals.map((proposal) => scaledPointOf(scaled, proposal.point)),
    );
    if (point) return point;
  }
  return bestWithin({ bounds: {}, priorities }, () =>
    ideals.filter((_, i) => asked[i] !== undefined),
  );
}
