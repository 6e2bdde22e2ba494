// A point x and row duals y are optimal for an LP if x is feasible, and each yᵢ and each reduced cost
// rⱼ = (c − Aᵀy)ⱼ is zero unless the side that its sign points to binds. This is complementary slackness.
// The reduced costs are worked out here, so the check doesn't rest on the solver's.
import { addTerms, dot } from '../../common/quadratic';
import { intoBox, violation } from '../region/region';
import { ON_SIDE } from '../tolerances';
import type { LinearProgram, LpOptimum } from '../types';

/** The optimum that a solver's answer amounts to, or null if it is not feasible and optimal within `tolerance`. */
export function checkOptimum(
  lp: LinearProgram,
  point: ArrayLike<number>,
  duals: ArrayLike<number>,
  tolerance: number,
): LpOptimum | null {
  const x = intoBox(lp, point);
  if (!(violation(lp, x) <= tolerance)) return null;

  const rowDuals = lp.rows.map((_, i) => duals[i]);
  const noise = tolerance * rowDuals.reduce((most, dual) => Math.max(most, Math.abs(dual)), 1);
  const isMisplaced = (dual: number, slack: number, value: number): boolean =>
    Math.abs(dual) > noise && slack > ON_SIDE.vertex * (1 + Math.abs(value));

  const columnDuals = [...lp.cost];
  for (let i = 0; i < rowDuals.length; i++) {
    if (rowDuals[i] === 0) continue;
    const { terms, lower, upper } = lp.rows[i];
    const activity = dot(terms, x);
    const slack = rowDuals[i] > 0 ? activity - lower : upper - activity;
    if (isMisplaced(rowDuals[i], slack, activity)) return null;
    addTerms(columnDuals, terms, -rowDuals[i]);
  }
  let value = 0;
  for (let j = 0; j < x.length; j++) {
    const slack = columnDuals[j] > 0 ? x[j] - lp.lower[j] : lp.upper[j] - x[j];
    if (isMisplaced(columnDuals[j], slack, x[j])) return null;
    if (slack > ON_SIDE.vertex) columnDuals[j] = 0;
    value += lp.cost[j] * x[j];
  }
  return { status: 'optimal', x, value, rowDuals, columnDuals };
}
