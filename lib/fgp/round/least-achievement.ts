// What the duals of a model's LP prove of its achievement, in the problem's own units. With any multipliers wᵢ ≥ 0 of the
// goals' rows, weak duality (../proof.ts) gives a bound L on Σ wᵢ(1 − ξᵢ). Then, since 1 − ξᵢ ≤ dᵢ ≤ cap,
//   Model I   α ≥ L − cap × Σ max(0, wᵢ − vᵢ)
//   Model II  γ ≥ (L − cap × Σ κᵢ) / Σ λᵢ,  where wᵢ = λᵢvᵢ + κᵢ, with λᵢ from γ ≥ vᵢdᵢ and κᵢ from dᵢ ≤ cap
import { sum } from '../../common/arithmetic';
import { plus, times } from '../../common/quadratic';
import { goalsWithCapRows, type ModelOptimum } from './models';
import { boundInOwnUnits, type RoundContext } from './round-context';

export function leastAchievement(round: RoundContext, { id, cap, lp }: ModelOptimum): number {
  const { scaledProblem } = round;
  const { region, shortfalls } = scaledProblem.unscaled;
  const multipliers = lp.rowDuals.slice(region.rows.length).map((dual) => Math.max(0, -dual));
  const evidence = { weights: multipliers, rowDuals: lp.rowDuals };
  const { weights } = scaledProblem;

  if (id === 'model-2') {
    const rows = [
      ...shortfalls.map((shortfall, i) => times(shortfall, weights[i])),
      ...goalsWithCapRows(scaledProblem, id, cap).map((i) => plus(shortfalls[i], -cap)),
    ];
    const bound = boundInOwnUnits(round, rows, lp.x, evidence);
    return Math.max(0, bound / sum(multipliers.slice(0, weights.length)) || 0);
  }
  const bound = boundInOwnUnits(round, shortfalls, lp.x, evidence);
  if (cap === Infinity)
    return Math.max(0, bound / Math.max(1, ...multipliers.map((each, i) => each / weights[i])));
  const excess = sum(multipliers.map((each, i) => Math.max(0, each - weights[i])));
  return Math.max(0, bound - excess * cap);
}
