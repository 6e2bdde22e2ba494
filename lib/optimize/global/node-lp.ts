// The LP of relaxation.ts, on HiGHS. Each node has rows of its own, so it is loaded afresh, with its parent's basis.
import { clamp } from '../../common/arithmetic';
import type { Budget } from '../budget';
import { addRows, countOf, loadProgram, newModel, run } from '../linear/highs';
import { solvers } from '../solvers';
import type { LinearProgram, Row } from '../types';

/** For each column and row: whether it is basic, or the side at which it is held. */
export interface Basis {
  columns: Int8Array;
  rows: Int8Array;
}

export type NodeAnswer =
  { z: ArrayLike<number>; rowDuals: ArrayLike<number> } | 'infeasible' | 'failed';

/** The LP of one node after another, solved again as rows are added. It charges its work to a budget. */
export interface NodeLp {
  load(lp: LinearProgram, basis?: Basis): void;
  add(rows: Row[]): void;
  solve(): NodeAnswer;
  /** Of the last answer, for solvers that can start from one. */
  basis(): Basis | undefined;
  dispose(): void;
}

/** However little work is left, a solve may take this many pivots; and at most this many for each row and column. */
const PIVOTS = { least: 100, mostPerLine: 50 };

export class HighsNodeLp implements NodeLp {
  // Devex pricing, because steepest-edge weights are dear to set up for each new basis.
  private readonly model = newModel({
    simplex_dual_edge_weight_strategy: 1,
    simplex_scale_strategy: 0,
  });
  private columns = 0;
  private rows = 0;
  private entries = 0;
  /** Whether HiGHS refused the data. */
  private refused = false;

  constructor(private readonly budget: Budget) {}

  load(lp: LinearProgram, basis?: Basis): void {
    this.columns = lp.cost.length;
    this.rows = 0;
    this.entries = 0;
    this.count(lp.rows);
    this.refused = !loadProgram(this.model, lp);
    if (!basis || this.refused) return;
    this.model.raw.setBasis({
      colStatus: Int32Array.from(basis.columns),
      rowStatus: Int32Array.from(basis.rows),
    });
  }

  add(rows: Row[]): void {
    this.count(rows);
    this.refused ||= !addRows(this.model, rows, this.columns);
  }

  private count(added: Row[]): void {
    this.rows += added.length;
    for (const { terms } of added) this.entries += terms.length;
  }

  solve(): NodeAnswer {
    const { model, budget, entries } = this;
    // These costs were fitted to timings, in the microseconds that `Budget` counts.
    const lines = this.rows + this.columns;
    const workPerPivot = 2 + lines / 25 + entries / 300;
    const workPerSolve = 150 + lines + entries / 4;

    const microsecondsLeft = 1000 * ((budget.deadline ?? Infinity) - performance.now());
    const affordable = Math.min(budget.work, microsecondsLeft) / workPerPivot;
    model.options.set(
      'simplex_iteration_limit',
      Math.ceil(clamp(affordable, PIVOTS.least, PIVOTS.mostPerLine * lines)),
    );
    const outcome = this.refused ? 'failed' : run(model);
    budget.work -= workPerSolve + countOf(model, 'simplex_iteration_count') * workPerPivot;
    if (outcome !== 'optimal') return outcome === 'infeasible' ? outcome : 'failed';
    const { colValue, rowDual } = model.getSolution();
    return { z: colValue, rowDuals: rowDual };
  }

  basis(): Basis {
    const { colStatus, rowStatus } = this.model.getBasis();
    return { columns: Int8Array.from(colStatus), rows: Int8Array.from(rowStatus) };
  }

  dispose(): void {
    this.model.dispose();
  }
}

export function isBasic(status: number): boolean {
  return status === solvers().highs.constants.basisStatus.basic;
}
