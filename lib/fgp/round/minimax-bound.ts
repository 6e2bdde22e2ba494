// What a minimax search proves, checked in the problem's own units. Its multipliers w give a bound L on Σ wᵢ qᵢ, where
// the qᵢ are the terms' stand-ins at the level λ that was reached. A polynomial is its own, so the bound is L. A ratio
// can fall further than its stand-in, by its stretch sᵢ, which leaves
//   λ − (λ − L) / Σ (wᵢ / sᵢ).
import { sum } from '../../common/arithmetic';
import type { Quadratic } from '../../common/quadratic';
import { hasDivisor } from '../../common/ratio';
import {
  largestAt,
  type Minimum,
  type RatioObjective,
  standInsAt,
  stretchOf,
} from '../../optimize';
import { boundInOwnUnits, planOf, type RoundContext } from './round-context';

/** No plan within the bounds and caps has a largest term below this. `unscaled` is the objective that was searched, in the problem's own units. */
export function minimaxBound(
  round: RoundContext,
  unscaled: RatioObjective,
  { x: y, bound, multipliers }: Minimum,
): number {
  // A nonconvex or whole-number search works out its own bound, in μ.
  if (!round.scaledProblem.convex || !multipliers) return bound;
  const { weights, capWeights, rowDuals } = multipliers;
  const leastOf = (functions: Quadratic[]): number =>
    boundInOwnUnits(round, functions, y, { weights: [...weights, ...capWeights], rowDuals });
  const ratios = [...unscaled.terms, ...(unscaled.caps ?? [])];
  if (!ratios.some(hasDivisor)) return leastOf(ratios.map(({ numerator }) => numerator));

  const x = planOf(round, y);
  const level = largestAt(unscaled.terms, x);
  const { terms, caps = [] } = standInsAt(unscaled, x, level);
  const least = leastOf([...terms, ...caps]);
  if (!unscaled.terms.some(hasDivisor) || least >= level) return least;
  return (
    level - (level - least) / sum(unscaled.terms.map((term, i) => weights[i] / stretchOf(term, x)))
  );
}
