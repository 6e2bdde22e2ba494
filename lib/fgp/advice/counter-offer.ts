// The plan that is best for the others, of those that give some goals the satisfaction aᵢ that is asked for them:
//   maximise min μₖ over the other goals, and then their sum, subject to μᵢ ≥ aᵢ
import { own } from '../../common/own-keys';
import type { Bounds, Point } from '../../problem/types';
import { toPoint } from '../points';
import { fairestAbove } from '../proposals/balanced';
import { planOf, roundWithin } from '../round/round-context';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import type { ByGoal, RoundSolver } from '../types';

export interface CounterOfferRequest {
  /** For the asker's own goals. */
  satisfactions: ByGoal;
  bounds: Bounds;
}

/** Within the bounds if that can be done, since the others have asked for them. Null if no such plan was found. */
export function counterOffer(
  scaledProblem: ScaledProblem,
  rounds: RoundSolver,
  { satisfactions, bounds }: CounterOfferRequest,
): Point | null {
  const { problem, ideals } = scaledProblem;
  const asked = problem.goals.map(({ id }) => own(satisfactions, id));
  const floors = asked.map((satisfaction) => Math.min(1, satisfaction ?? -Infinity));
  const scales = asked.map((satisfaction) => (satisfaction === undefined ? 1 : 0));
  const within = (limits: Bounds, starts: number[][]): Point | null => {
    const round = roundWithin(scaledProblem, limits);
    const found = starts.length > 0 && fairestAbove(round, floors, scales, starts);
    return found && 'y' in found ? toPoint(problem, planOf(round, found.y)) : null;
  };
  const { proposals } = rounds.solve(bounds, { modelsOnly: true });
  const starts = proposals.map(({ point }) => scaledPointOf(scaledProblem, point));
  const ownIdeals = ideals.filter((_, i) => asked[i] !== undefined);
  return within(bounds, starts) ?? within({}, ownIdeals);
}
