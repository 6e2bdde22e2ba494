// Hands the LP of lp.ts to HiGHS, as a sparse matrix by rows. It solves by the dual revised simplex method
// (Huangfu and Hall, 2018). A `Model` is HiGHS's name for a program that it holds.
import type { Model, ModelData, OptionValue, SparseMatrixInput } from 'highs';
import { solvers } from '../solvers';
import { HIGHS } from '../tolerances';
import type { LinearProgram, Row } from '../types';

export type HighsOutcome = 'optimal' | 'infeasible' | 'unbounded' | 'failed';

const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  primal_feasibility_tolerance: HIGHS.lp,
  dual_feasibility_tolerance: HIGHS.lp,
  small_matrix_value: HIGHS.smallestEntry,
  large_matrix_value: 1e20,
};

/** The caller disposes of it. */
export function newModel(options: Record<string, OptionValue> = {}): Model {
  const model = solvers().highs.createModel();
  model.options.set({ ...OPTIONS, ...options });
  return model;
}

/** Gives `use` a new model, and disposes of it afterwards. */
export function withModel<T>(options: Record<string, OptionValue>, use: (model: Model) => T): T {
  const model = newModel(options);
  try {
    return use(model);
  } finally {
    model.dispose();
  }
}

function rowData(
  rows: Row[],
  numCols: number,
): { lower: Float64Array; upper: Float64Array; matrix: SparseMatrixInput } {
  const count = rows.reduce((total, row) => total + row.terms.length, 0);
  const lower = new Float64Array(rows.length);
  const upper = new Float64Array(rows.length);
  const starts = new Int32Array(rows.length + 1);
  const indices = new Int32Array(count);
  const values = new Float64Array(count);
  let next = 0;
  rows.forEach((row, i) => {
    for (const { variable, coefficient } of row.terms) {
      indices[next] = variable;
      values[next] = coefficient;
      next++;
    }
    starts[i + 1] = next;
    lower[i] = row.lower;
    upper[i] = row.upper;
  });
  return {
    lower,
    upper,
    matrix: { format: 'csr', numRows: rows.length, numCols, starts, indices, values },
  };
}

export function modelData({ cost, lower, upper, rows }: LinearProgram): ModelData {
  const data = rowData(rows, cost.length);
  return {
    numCols: cost.length,
    numRows: rows.length,
    colCost: cost,
    colLower: lower,
    colUpper: upper,
    rowLower: data.lower,
    rowUpper: data.upper,
    matrix: data.matrix,
  };
}

/** False if HiGHS refuses the data. */
export function loadProgram(model: Model, lp: LinearProgram, more?: Partial<ModelData>): boolean {
  return model.raw.passModel({ ...modelData(lp), ...more }).status >= 0;
}

/** False if HiGHS refuses the data. */
export function addRows({ raw }: Model, rows: Row[], columns: number): boolean {
  return raw.addRows(rowData(rows, columns) as Parameters<typeof raw.addRows>[0]).status >= 0;
}

/** Of the last run. */
export function countOf(model: Model, name: 'simplex_iteration_count' | 'mip_node_count'): number {
  return Math.max(0, Number(model.raw.getInfoValue(name).value ?? 0));
}

/** Through the raw interface, where a numerical failure is a status and not an exception. */
export function run(model: Model): HighsOutcome {
  const { optimal, infeasible, unbounded } = solvers().highs.constants.modelStatus;
  if (model.raw.run().status < 0) return 'failed';
  const status = model.raw.getModelStatus();
  if (status === optimal) return 'optimal';
  if (status === infeasible) return 'infeasible';
  return status === unbounded ? 'unbounded' : 'failed';
}
