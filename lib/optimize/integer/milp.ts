// Mixed-integer linear programming:  minimise c·x  over a region in which some xⱼ are whole, by HiGHS's branch and cut.
// Its points are only hints: callers round them, and solve what is left again.
import type { Model } from 'highs';
import { type Budget, isLate } from '../budget';
import { countOf, loadProgram, withModel } from '../linear/highs';
import { hasSteps } from '../region/lattice';
import { solvers } from '../solvers';
import { HIGHS } from '../tolerances';
import type { LinearProgram, Row } from '../types';

export interface MilpSearch {
  budget: Budget;
  /** It may stop this far from its bound. */
  gap: number;
  /** Only points that cost less are wanted. */
  cutoff?: number;
  /** Told now and then what share of the budget is used. */
  onProgress?: (fraction: number) => void;
}

export interface MilpAnswer {
  /** Each better than the one before. */
  points: number[][];
  /** Nothing costs less. With no point below the cutoff it is the cutoff, and with none at all it is infinite. */
  bound: number;
  /** False if the budget ran out, or HiGHS failed. */
  finished: boolean;
}

const OPTIONS = {
  presolve: 'on',
  mip_feasibility_tolerance: HIGHS.mip,
  mip_rel_gap: 0,
  // These take most of the time on problems of our size, and our own search has usually found a point.
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};
/** HiGHS compares costs by absolute tolerances, which suit values larger than scaling gives. */
const COST_FACTOR = 1024;
/** A row is made no larger than this, to lift its smallest coefficients. */
const MOST_LIFT = 1e4;
const PROGRESS_STEP = 0.01;
/** Fitted to timings, in the microseconds that `Budget` counts. */
const WORK = { perSolve: 2000, perEntry: 2, perNode: 100, perPivot: 5, perPivotAndLine: 1 / 35 };
/** The first pivots come with the search for cuts, which costs this many times more. */
const AT_ROOT = { pivots: 3000, extra: 4 };

/** The program must be bounded. */
export function solveMilp(lp: LinearProgram, search: MilpSearch): MilpAnswer {
  const { gap, cutoff = Infinity } = search;
  if (lp.lower.some((lower, j) => lower > lp.upper[j]))
    return { points: [], bound: Infinity, finished: true };
  const units = lp.cost.map((_, j) => lp.steps[j] || 1);
  const options = {
    ...OPTIONS,
    mip_abs_gap: gap * COST_FACTOR,
    ...(cutoff < Infinity && { objective_bound: cutoff * COST_FACTOR }),
  };
  return withModel(options, (model) => {
    if (!load(model, lp, units)) return { points: [], bound: -Infinity, finished: false };
    const points = runWithin(model, lp, search).map((point) =>
      units.map((unit, j) => unit * point[j]),
    );
    return { points, ...outcomeOf(model, lp, cutoff) };
  });
}

/** In `units`, a whole number's step is 1 again. */
function load(model: Model, lp: LinearProgram, units: number[]): boolean {
  const { integer, continuous } = solvers().highs.constants.variableType;
  const program = {
    cost: lp.cost.map((cost, j) => COST_FACTOR * cost * units[j]),
    lower: lp.lower.map((side, j) => side / units[j]),
    upper: lp.upper.map((side, j) => side / units[j]),
    rows: lp.rows.map((row) => inUnits(row, units)),
    steps: [],
  };
  const integrality = units.map((_, j) => (lp.steps[j] ? integer : continuous));
  return loadProgram(model, program, { integrality });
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
  const workFor = (nodes: number, pivots: number): number =>
    WORK.perNode * nodes + perPivot * (pivots + AT_ROOT.extra * Math.min(AT_ROOT.pivots, pivots));
  const soFar = (figure: unknown): number => Math.max(0, Number(figure ?? 0));
  let reported = 0;
  const points: ArrayLike<number>[] = [];
  try {
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void points.push(data.mip_solution!),
      [callbackType.mipInterrupt]: (event) => {
        const used =
          workFor(soFar(event.data.mip_node_count), soFar(event.data.mip_total_lp_iterations)) /
          budget.work;
        if (used > 1 || isLate(budget.deadline)) event.interrupt();
        else if (used > reported + PROGRESS_STEP) onProgress?.((reported = used));
      },
    });
  } catch (error) {
    // A numerical failure leaves a status, which the caller reads.
    if (!(error instanceof solvers().highs.errors.HighsError)) throw error;
  }
  budget.work -= WORK.perSolve + WORK.perEntry * entries;
  budget.work -= workFor(
    countOf(model, 'mip_node_count'),
    countOf(model, 'simplex_iteration_count'),
  );
  // A program that presolve alone solves reports no point on the way.
  if (model.raw.getModelStatus() === modelStatus.optimal) points.push(model.getSolution().colValue);
  return points;
}

function outcomeOf(model: Model, lp: LinearProgram, cutoff: number): Omit<MilpAnswer, 'points'> {
  const { optimal, infeasible, objectiveBound, interrupted } =
    solvers().highs.constants.modelStatus;
  const status = model.raw.getModelStatus();
  if (status === infeasible || status === objectiveBound) return { bound: cutoff, finished: true };
  if (status !== optimal && status !== interrupted) return { bound: -Infinity, finished: false };
  const name = hasSteps(lp) ? 'mip_dual_bound' : 'objective_function_value';
  const bound = Number(model.raw.getInfoValue(name).value) / COST_FACTOR;
  return { bound: Math.min(cutoff, bound), finished: status === optimal };
}
