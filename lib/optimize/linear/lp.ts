import type { Model, OptionValue } from 'highs';
import { ParleyError } from '../../common/errors';
import type { Box, LinearProgram, LpResult } from '../types';
import { checkOptimum } from './check';
import { solveWithGlpk } from './glpk';
import { modelData, newModel, run } from './highs';

export type LpEngine = 'glpk' | 'highs';

/** One set of rows, solved again and again with other column bounds or costs. */
export interface LpSolver {
  /** What is left out is as it was in the program that was opened. */
  solve(change?: Partial<Box & { cost: number[] }>): LpResult;
  dispose(): void;
}

/** Columns plus rows up to which GLPK from scratch keeps up with HiGHS warm: bench/engine.ts measures both. */
const GLPK_SIZE = 30;
const TOLERANCE = 2e-9;

/** Tried in turn from a cold start when an answer fails its check. */
const RETRIES: { options: Record<string, OptionValue>; tolerance: number }[] = [
  { options: {}, tolerance: TOLERANCE },
  { options: { presolve: 'on' }, tolerance: 1e-8 },
  { options: { simplex_strategy: 4 }, tolerance: 1e-7 },
  {
    options: {
      solver: 'ipm',
      primal_feasibility_tolerance: 1e-7,
      dual_feasibility_tolerance: 1e-7,
    },
    tolerance: 1e-6,
  },
];

export function engineFor({ cost, rows }: LinearProgram): LpEngine {
  return cost.length + rows.length <= GLPK_SIZE ? 'glpk' : 'highs';
}

/** Every optimum is checked for feasibility and optimality. It is a vertex, where the region has any. */
export function solveLp(lp: LinearProgram, engine = engineFor(lp)): LpResult {
  if (isEmpty(lp)) return { status: 'infeasible' };
  if (lp.cost.length === 0)
    return (
      checkOptimum(
        lp,
        [],
        lp.rows.map(() => 0),
        TOLERANCE,
      ) ?? { status: 'infeasible' }
    );
  // GLPK's tolerances are fixed and loose, so HiGHS has the last word on anything but a clean optimum.
  const answer = engine === 'glpk' && lp.rows.length > 0 ? solveWithGlpk(lp) : null;
  return (answer && checkOptimum(lp, answer.x, answer.rowDuals, TOLERANCE)) ?? solveCold(lp);
}

/** Solves from scratch each time, so that equal input gives the same vertex. */
export function openColdLp(lp: LinearProgram, engine = engineFor(lp)): LpSolver {
  return { solve: (change) => solveLp({ ...lp, ...change }, engine), dispose: () => {} };
}

/** With HiGHS, each solve starts from the last one's basis. */
export function openLp(lp: LinearProgram, engine = engineFor(lp)): LpSolver {
  if (engine === 'glpk') return openColdLp(lp, engine);

  // A warm solve takes a pivot or two, and perturbing the costs would take longer. The limit stands guard against cycling.
  const model = newModel({
    dual_simplex_cost_perturbation_multiplier: 0,
    simplex_update_limit: 50,
    simplex_iteration_limit: pivotLimit(lp) / 10,
  });
  model.passModel(modelData(lp));
  const [cost, lower, upper] = [[...lp.cost], [...lp.lower], [...lp.upper]];
  let last: LpResult | null = null;
  return {
    solve(change) {
      const next = { ...lp, ...change };
      if (isEmpty(next)) return { status: 'infeasible' };
      // An optimum stands if the only bounds that moved are ones that it neither sat on nor now breaks.
      let standing = last?.status === 'optimal' ? last : null;
      for (let j = 0; j < cost.length; j++) {
        if (next.cost[j] !== cost[j]) {
          model.changeColCost(j, (cost[j] = next.cost[j]));
          standing = null;
        }
        if (next.lower[j] === lower[j] && next.upper[j] === upper[j]) continue;
        const x = standing?.x[j] ?? NaN;
        const clearBelow =
          next.lower[j] === lower[j] || x > Math.max(lower[j], next.lower[j]) + 1e-7;
        const clearAbove =
          next.upper[j] === upper[j] || x < Math.min(upper[j], next.upper[j]) - 1e-7;
        if (!clearBelow || !clearAbove) standing = null;
        model.changeColBounds(j, (lower[j] = next.lower[j]), (upper[j] = next.upper[j]));
      }
      last = standing ?? runChecked(model, next, TOLERANCE);
      if (last) return last;
      model.clearSolver();
      return solveCold(next);
    },
    dispose: () => model.dispose(),
  };
}

export function numericalFailure(): ParleyError {
  return new ParleyError(
    'invalid',
    'The numbers in this problem differ too much in size to be solved reliably. Remove terms too small to matter, and limits too large to matter.',
  );
}

function pivotLimit({ cost, rows }: LinearProgram): number {
  return 200 * (cost.length + rows.length) + 1000;
}

function isEmpty({ lower, upper, rows }: LinearProgram): boolean {
  return lower.some((low, j) => low > upper[j]) || rows.some((row) => row.lower > row.upper);
}

function runChecked(model: Model, lp: LinearProgram, tolerance: number): LpResult | null {
  const status = run(model);
  if (status !== 'optimal') return status === 'failed' ? null : { status };
  const { colValue, rowDual } = model.getSolution();
  return checkOptimum(lp, colValue, rowDual, tolerance);
}

function solveCold(lp: LinearProgram): LpResult {
  for (const { options, tolerance } of RETRIES) {
    const model = newModel({ simplex_iteration_limit: pivotLimit(lp), ...options });
    try {
      const result =
        model.raw.passModel(modelData(lp)).status < 0 ? null : runChecked(model, lp, tolerance);
      if (result) return result;
    } finally {
      model.dispose();
    }
  }
  throw numericalFailure();
}
