// The plan that is best for the others among those that give one party the satisfaction it asks for.
import type { Bounds, Point } from '../../problem/types';
import { fairestAbove } from '../proposals/balanced';
import { narrow } from '../round/preferences';
import { planOf } from '../round/round-context';
import type { ScaledProblem } from '../round/scaled-problem';
import { toPoint, toVector } from '../points';
import { scalePoint } from '../../optimize';
import type { RoundSolver } from '../types';

export interface CounterOfferRequest {
  party: string;
  satisfaction: number;
  bounds: Bounds;
}

/** Within the bounds if that can be done, since the others have asked for them. Null if no such plan was found. */
export function counterOffer(
  scaledProblem: ScaledProblem,
  rounds: RoundSolver,
  { party, satisfaction, bounds }: CounterOfferRequest,
): Point | null {
  const { problem, scaling, ideals } = scaledProblem;
  const asker = problem.parties.findIndex(({ id }) => id === party);
  const floors = problem.parties.map((_, i) =>
    i === asker ? Math.min(1, satisfaction) : -Infinity,
  );
  const scales = problem.parties.map((_, i) => (i === asker ? 0 : 1));
  const within = (limits: Bounds, starts: number[][]): Point | null => {
    const round = { scaledProblem, warmStarts: {}, ...narrow(scaledProblem, limits) };
    const found = starts.length > 0 && fairestAbove(round, floors, scales, starts);
    return found && 'y' in found ? toPoint(problem, planOf(round, found.y)) : null;
  };
  const { proposals } = rounds.solve(bounds, { modelsOnly: true });
  const starts = proposals.map(({ point }) => scalePoint(scaling, toVector(problem, point)));
  return within(bounds, starts) ?? within({}, [ideals[asker]]);
}
