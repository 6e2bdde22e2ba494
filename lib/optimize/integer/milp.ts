// Mixed-integer linear programs, by HiGHS. Its points are only hints: callers round them, and solve
// what is left again.
import type { CallbackData, Model } from 'highs';
import { isLate } from '../goal';
import { hasSteps } from '../lattice';
import { modelData, newModel } from '../linear/highs';
import { solvers } from '../solvers';
import type { Budget, LinearProgram, Row } from '../types';

export interface MilpSearch {
  budget: Budget;
  /** It may stop this far from its bound. */
  gap: number;
  /** Only points that cost less are wanted. */
  cutoff?: number;
  onProgress?: (bound: number, best: number) => void;
}

export interface MilpAnswer {
  /** Each better than the one before. */
  points: number[][];
  /** Nothing costs less. With no point below the cutoff it is the cutoff, and with none at all it is endless. */
  bound: number;
  /** False if the budget ran out, or HiGHS failed. */
  finished: boolean;
}

const OPTIONS = {
  presolve: 'on',
  mip_feasibility_tolerance: Number(process.env.FT ?? 1e-8),
  mip_rel_gap: 0,
  mip_heuristic_run_feasibility_jump: false,
  ...JSON.parse(process.env.HO ?? '{}'),
};
/** HiGHS compares costs by absolute tolerances, which suit values larger than scaling gives. */
const COST_FACTOR = 1024;
/** A row is made no larger than this, to lift its smallest coefficients. */
const MOST_LIFT = 1e4;
/** Fitted to timings, in the microseconds that `Budget` counts. */
const WORK = { perSolve: 2000, perEntry: 2, perNode: 100, perPivot: 20, perPivotAndLine: 1 / 10 };

/** The program must be bounded. */
export function solveMilp(lp: LinearProgram, search: MilpSearch): MilpAnswer {
  const { budget, gap, cutoff = Infinity } = search;
  if (lp.lower.some((lower, j) => lower > lp.upper[j]))
    return { points: [], bound: Infinity, finished: true };
  const units = lp.cost.map((_, j) => lp.steps[j] || 1);
  const model = newModel({
    ...OPTIONS,
    mip_abs_gap: gap * COST_FACTOR,
    ...(cutoff < Infinity && { objective_bound: cutoff * COST_FACTOR }),
  });
  try {
    if (!load(model, lp, units)) return { points: [], bound: -Infinity, finished: false };
    const points = runWithin(model, lp, search).map((point) =>
      units.map((unit, j) => unit * point[j]),
    );
    return { points, ...outcomeOf(model, lp, cutoff) };
  } finally {
    if (process.env.TRACE) console.log('  milp', lp.cost.length, lp.rows.length, model.raw.getInfoValue('mip_node_count').value, model.raw.getInfoValue('simplex_iteration_count').value, (model.getRunTime()*1000).toFixed(0)+'ms', Math.round(budget.work/1000));
    model.dispose();
  }
}

/** In `units`, a whole number's step is 1 again. */
function load(model: Model, lp: LinearProgram, units: number[]): boolean {
  const { integer, continuous } = solvers().highs.constants.variableType;
  const data = modelData({
    cost: lp.cost.map((cost, j) => COST_FACTOR * cost * units[j]),
    lower: lp.lower.map((side, j) => side / units[j]),
    upper: lp.upper.map((side, j) => side / units[j]),
    rows: lp.rows.map((row) => inUnits(row, units)),
    steps: [],
  });
  const integrality = units.map((_, j) => (lp.steps[j] ? integer : continuous));
  return model.raw.passModel({ ...data, integrality }).status >= 0;
}

/** With its coefficients centred on 1, so that the tolerance can't swallow the small ones. */
function inUnits({ terms, lower, upper }: Row, units: number[]): Row {
  let least = Infinity;
  let most = 0;
  for (const { variable, coefficient } of terms) {
    const size = Math.abs(coefficient * units[variable]);
    least = Math.min(least, size);
    most = Math.max(most, size);
  }
  const lift = Math.min(MOST_LIFT, Math.sqrt(most / least));
  const factor = most > 0 ? 2 ** Math.round(Math.log2(lift / most)) : 1;
  return {
    terms: terms.map(({ variable, coefficient }) => ({
      variable,
      coefficient: factor * coefficient * units[variable],
    })),
    lower: factor * lower,
    upper: factor * upper,
  };
}

/** Work is counted in nodes and pivots, so a search that is cut short ends in the same place every time. */
function runWithin(
  model: Model,
  lp: LinearProgram,
  { budget, onProgress }: MilpSearch,
): ArrayLike<number>[] {
  const { callbackType, modelStatus } = solvers().highs.constants;
  const entries = lp.rows.reduce((count, { terms }) => count + terms.length, 0);
  const perPivot = WORK.perPivot + WORK.perPivotAndLine * (lp.cost.length + lp.rows.length);
  const workFor = (nodes: unknown, pivots: unknown): number =>
    WORK.perNode * Math.max(0, Number(nodes ?? 0)) + perPivot * Math.max(0, Number(pivots ?? 0));
  const isOver = ({ mip_node_count, mip_total_lp_iterations }: CallbackData): boolean =>
    workFor(mip_node_count, mip_total_lp_iterations) > budget.work || isLate(budget.deadline);

  const points: ArrayLike<number>[] = [];
  try {
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void points.push(data.mip_solution!),
      [callbackType.mipInterrupt]: (event) => {
        const { mip_dual_bound = -Infinity, mip_primal_bound = Infinity } = event.data;
        onProgress?.(mip_dual_bound / COST_FACTOR, mip_primal_bound / COST_FACTOR);
        if (isOver(event.data)) event.interrupt();
      },
    });
  } catch (error) {
    // A numerical failure leaves a status, which the caller reads.
    if (!(error instanceof solvers().highs.errors.HighsError)) throw error;
  }
  const info = (name: string): unknown => model.raw.getInfoValue(name).value;
  budget.work -= WORK.perSolve + WORK.perEntry * entries;
  budget.work -= workFor(info('mip_node_count'), info('simplex_iteration_count'));
  // A program that presolve alone solves reports no point on the way.
  if (model.raw.getModelStatus() === modelStatus.optimal) points.push(model.getSolution().colValue);
  return points;
}

function outcomeOf(model: Model, lp: LinearProgram, cutoff: number): Omit<MilpAnswer, 'points'> {
  const { optimal, infeasible, objectiveBound, interrupted } = solvers().highs.constants.modelStatus;
  const status = model.raw.getModelStatus();
  if (status === infeasible || status === objectiveBound) return { bound: cutoff, finished: true };
  if (status !== optimal && status !== interrupted) return { bound: -Infinity, finished: false };
  const name = hasSteps(lp) ? 'mip_dual_bound' : 'objective_function_value';
  const bound = Number(model.raw.getInfoValue(name).value) / COST_FACTOR;
  return { bound: Math.min(cutoff, bound), finished: status === optimal };
}
