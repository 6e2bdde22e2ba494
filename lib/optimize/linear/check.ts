import { dot } from '../quadratic';
import { intoBox, violation } from '../region';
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

  // Optimal means that only a side that binds has a dual.
  const misplaced = (
    dual: number,
    size: number,
    value: number,
    lower: number,
    upper: number,
  ): boolean =>
    Math.abs(dual) > tolerance * size &&
    (dual > 0 ? value - lower : upper - value) > 1e-7 * (1 + Math.abs(value));
  const columnDuals = [...lp.cost];
  const rowDuals: number[] = [];
  let size = 1;
  for (let i = 0; i < lp.rows.length; i++) size = Math.max(size, Math.abs(duals[i]));
  for (let i = 0; i < lp.rows.length; i++) {
    const { terms, lower, upper } = lp.rows[i];
    rowDuals.push(duals[i]);
    if (duals[i] === 0) continue;
    if (misplaced(duals[i], size, dot(terms, x), lower, upper)) return null;
    for (const { variable, coefficient } of terms) columnDuals[variable] -= duals[i] * coefficient;
  }
  let value = 0;
  for (let j = 0; j < x.length; j++) {
    if (misplaced(columnDuals[j], size, x[j], lp.lower[j], lp.upper[j])) return null;
    if (columnDuals[j] > 0 ? x[j] - lp.lower[j] > 1e-7 : lp.upper[j] - x[j] > 1e-7)
      columnDuals[j] = 0;
    value += lp.cost[j] * x[j];
  }
  return { status: 'optimal', x, value, rowDuals, columnDuals };
}
