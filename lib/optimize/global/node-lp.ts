import { modelData, newModel, rowData, run } from '../linear/highs';
import { solvers } from '../solvers';
import type { Budget, LinearProgram, Row } from '../types';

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

export function highsNodeLp(budget: Budget): NodeLp {
  // Devex pricing, because steepest-edge weights are dear to set up for each new basis.
  const model = newModel({ simplex_dual_edge_weight_strategy: 1, simplex_scale_strategy: 0 });
  let [columns, rows, entries, broken] = [0, 0, 0, false];
  const count = (added: Row[]): void => {
    rows += added.length;
    for (const { terms } of added) entries += terms.length;
  };
  return {
    load(lp, basis) {
      [columns, rows, entries] = [lp.cost.length, 0, 0];
      count(lp.rows);
      broken = model.raw.passModel(modelData(lp)).status < 0;
      if (basis && !broken)
        model.raw.setBasis({
          colStatus: Int32Array.from(basis.columns),
          rowStatus: Int32Array.from(basis.rows),
        });
    },
    add(added) {
      count(added);
      broken ||=
        model.raw.addRows(rowData(added, columns) as Parameters<typeof model.raw.addRows>[0])
          .status < 0;
    },
    solve() {
      const perPivot = 2 + (rows + columns) / 25 + entries / 300;
      const left = Math.min(
        budget.work,
        1000 * ((budget.deadline ?? Infinity) - performance.now()),
      );
      model.options.set(
        'simplex_iteration_limit',
        Math.ceil(Math.min(Math.max(left / perPivot, 100), 50 * (rows + columns))),
      );
      const outcome = broken ? 'failed' : run(model);
      const pivots = Number(model.raw.getInfoValue('simplex_iteration_count').value ?? 0);
      budget.work -= 150 + rows + columns + entries / 4 + Math.max(0, pivots) * perPivot;
      if (outcome !== 'optimal') return outcome === 'infeasible' ? outcome : 'failed';
      const { colValue, rowDual } = model.getSolution();
      return { z: colValue, rowDuals: rowDual };
    },
    basis() {
      const { colStatus, rowStatus } = model.getBasis();
      return { columns: Int8Array.from(colStatus), rows: Int8Array.from(rowStatus) };
    },
    dispose: () => model.dispose(),
  };
}

export function isBasic(status: number): boolean {
  return status === solvers().highs.constants.basisStatus.basic;
}
