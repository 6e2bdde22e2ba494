// The LP of branch-and-cut.ts, on HiGHS. It stays loaded while its bounds move and its tangents come and go, so the
// dual simplex method starts from factors that it already has.
import type { Budget } from '../budget';
import { addRows, countOf, loadProgram, newModel, run } from '../linear/highs';
import { copyOfBox } from '../region/region';
import type { Box, LinearProgram, Row } from '../types';

export interface CutLpOptimum {
  z: Float64Array;
  value: number;
  reducedCosts: Float64Array;
}

/** Fitted to timings, in the microseconds that `Budget` counts. */
const WORK = { perSolve: 60, perSolveAndLine: 0.35, perPivot: 3, perPivotAndLine: 1 / 40 };
const PIVOTS_PER_LINE = 20;

/** It keeps `lp.rows` in step. */
export class CutLp {
  // Devex pricing, because steepest-edge weights are dear to set up after each change.
  private readonly model = newModel({ simplex_dual_edge_weight_strategy: 1 });
  private readonly loaded: Box;
  /** Whether HiGHS refused the data. */
  private refused: boolean;

  constructor(
    private readonly lp: LinearProgram,
    private readonly budget: Budget,
  ) {
    this.loaded = copyOfBox(lp);
    this.refused = !loadProgram(this.model, lp);
    this.model.options.set('simplex_iteration_limit', 1000 + PIVOTS_PER_LINE * this.lines);
  }

  private get lines(): number {
    return this.lp.cost.length + this.lp.rows.length;
  }

  add(rows: Row[]): void {
    if (rows.length === 0) return;
    this.lp.rows.push(...rows);
    this.refused ||= !addRows(this.model, rows, this.lp.cost.length);
  }

  /** `indices` are in order. */
  remove(indices: number[]): void {
    if (indices.length === 0 || this.refused) return;
    const gone = new Set(indices);
    this.lp.rows = this.lp.rows.filter((_, i) => !gone.has(i));
    this.model.deleteRows({ kind: 'set', indices });
  }

  /** The box may leave out the last columns. */
  solve({ lower, upper }: Box): CutLpOptimum | 'infeasible' | 'failed' {
    const { model, loaded, lines } = this;
    if (this.refused) return 'failed';
    for (let j = 0; j < lower.length; j++) {
      if (lower[j] === loaded.lower[j] && upper[j] === loaded.upper[j]) continue;
      if (lower[j] > upper[j]) return 'infeasible';
      loaded.lower[j] = lower[j];
      loaded.upper[j] = upper[j];
      model.changeColBounds(j, lower[j], upper[j]);
    }
    let outcome = run(model);
    if (outcome === 'failed') {
      model.clearSolver();
      outcome = run(model);
    }
    const pivots = countOf(model, 'simplex_iteration_count');
    this.budget.work -= WORK.perSolve + WORK.perSolveAndLine * lines;
    this.budget.work -= pivots * (WORK.perPivot + WORK.perPivotAndLine * lines);
    if (outcome !== 'optimal') return outcome === 'infeasible' ? outcome : 'failed';
    const { colValue, colDual } = model.getSolution();
    return { z: colValue, value: model.getObjectiveValue(), reducedCosts: colDual };
  }

  dispose(): void {
    this.model.dispose();
  }
}
