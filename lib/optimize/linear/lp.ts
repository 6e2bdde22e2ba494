// Linear programming:  minimise c·x  subject to  b ≤ Ax ≤ B,  l ≤ x ≤ u,  by the simplex method (Dantzig, 1963).
// GLPK takes small programs. HiGHS takes the rest, and starts from its last basis where a program stays open.
// Every optimum is checked, and one that fails is solved again with other settings.
import type { Model, OptionValue } from 'highs';
import { zeros } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { requireContinuous } from '../region/lattice';
import { copyOfBox } from '../region/region';
import { HIGHS, LP_CHECK, ON_SIDE } from '../tolerances';
import type { Box, LinearProgram, LpResult, Region } from '../types';
import { checkOptimum } from './check';
import { solveWithGlpk } from './glpk';
import { loadProgram, modelData, newModel, run, withModel } from './highs';

export type LpEngine = 'glpk' | 'highs';

type LpChange = Partial<Box & { cost: number[] }>;

/** One set of rows, solved again and again with other column bounds or costs. */
export interface LpSolver {
  /** What is left out is as it was in the program that was opened. */
  solve(change?: LpChange): LpResult;
  /** Null where no answer passes its check. */
  trySolve(change?: LpChange): LpResult | null;
  dispose(): void;
}

/** Columns plus rows up to which GLPK from scratch keeps up with HiGHS warm: bench/engine.ts measures both. */
const GLPK_SIZE = 30;

/** Tried in turn from a cold start when an answer fails its check. */
const RETRIES: { options: Record<string, OptionValue>; tolerance: number }[] = [
  { options: {}, tolerance: LP_CHECK.first },
  { options: { presolve: 'on' }, tolerance: LP_CHECK.presolved },
  { options: { simplex_strategy: 4 }, tolerance: LP_CHECK.primal },
  {
    options: {
      solver: 'ipm',
      primal_feasibility_tolerance: HIGHS.loose,
      dual_feasibility_tolerance: HIGHS.loose,
    },
    tolerance: LP_CHECK.interior,
  },
];

export function engineFor({ cost, rows }: LinearProgram): LpEngine {
  return cost.length + rows.length <= GLPK_SIZE ? 'glpk' : 'highs';
}

/** Every optimum is checked for feasibility and optimality. It is a vertex, where the region has any. */
export function solveLp(lp: LinearProgram, engine = engineFor(lp)): LpResult {
  return orFail(tryLp(lp, engine));
}

function orFail(result: LpResult | null): LpResult {
  if (!result) throw numericalFailure();
  return result;
}

/** Null where no answer passes its check, for a caller that has another way. */
export function tryLp(lp: LinearProgram, engine = engineFor(lp)): LpResult | null {
  requireContinuous(lp);
  if (isEmpty(lp)) return { status: 'infeasible' };
  if (lp.cost.length === 0)
    return checkOptimum(lp, [], zeros(lp.rows.length), LP_CHECK.first) ?? { status: 'infeasible' };
  // GLPK's tolerances are fixed and loose, so HiGHS has the last word on anything but a clean optimum.
  const answer = engine === 'glpk' && lp.rows.length > 0 ? solveWithGlpk(lp) : null;
  return (answer && checkOptimum(lp, answer.x, answer.rowDuals, LP_CHECK.first)) ?? solveCold(lp);
}

/** Null if the region is empty. */
export function feasiblePoint(region: Region): number[] | null {
  const result = solveLp({ ...region, cost: zeros(region.lower.length) });
  return result.status === 'optimal' ? result.x : null;
}

/** Solves from scratch each time, so that equal input gives the same vertex. */
export function openColdLp(lp: LinearProgram, engine = engineFor(lp)): LpSolver {
  return {
    solve: (change) => solveLp({ ...lp, ...change }, engine),
    trySolve: (change) => tryLp({ ...lp, ...change }, engine),
    dispose: () => {},
  };
}

/** With HiGHS, each solve starts from the last one's basis. */
export function openLp(lp: LinearProgram, engine = engineFor(lp)): LpSolver {
  requireContinuous(lp);
  return engine === 'glpk' ? openColdLp(lp, engine) : new WarmLp(lp);
}

class WarmLp implements LpSolver {
  private readonly model: Model;
  /** What the model holds now. */
  private readonly loaded: Box & { cost: number[] };
  private last: LpResult | null = null;

  constructor(private readonly lp: LinearProgram) {
    // A warm solve takes a pivot or two, and perturbing the costs would take longer. The limit guards against cycling.
    this.model = newModel({
      dual_simplex_cost_perturbation_multiplier: 0,
      simplex_update_limit: 50,
      simplex_iteration_limit: pivotLimit(lp) / 10,
    });
    this.model.passModel(modelData(lp));
    this.loaded = { ...copyOfBox(lp), cost: [...lp.cost] };
  }

  solve(change?: LpChange): LpResult {
    return orFail(this.trySolve(change));
  }

  trySolve(change?: LpChange): LpResult | null {
    const next = { ...this.lp, ...change };
    if (isEmpty(next)) return { status: 'infeasible' };
    const lastStillHolds = this.load(next);
    if (!lastStillHolds) this.last = runChecked(this.model, next, LP_CHECK.first);
    if (this.last) return this.last;
    this.model.clearSolver();
    return solveCold(next);
  }

  /** The last optimum still holds if the only bounds that moved are ones that it neither sat on nor now breaks. */
  private load(next: LinearProgram): boolean {
    const { cost, lower, upper } = this.loaded;
    const x = this.last?.status === 'optimal' ? this.last.x : null;
    let holds = x !== null;
    for (let j = 0; j < cost.length; j++) {
      if (next.cost[j] !== cost[j]) {
        holds = false;
        cost[j] = next.cost[j];
        this.model.changeColCost(j, cost[j]);
      }
      if (next.lower[j] === lower[j] && next.upper[j] === upper[j]) continue;
      if (x && next.lower[j] !== lower[j])
        holds &&= x[j] > Math.max(lower[j], next.lower[j]) + ON_SIDE.vertex;
      if (x && next.upper[j] !== upper[j])
        holds &&= x[j] < Math.min(upper[j], next.upper[j]) - ON_SIDE.vertex;
      lower[j] = next.lower[j];
      upper[j] = next.upper[j];
      this.model.changeColBounds(j, lower[j], upper[j]);
    }
    return holds;
  }

  dispose(): void {
    this.model.dispose();
  }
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

function solveCold(lp: LinearProgram): LpResult | null {
  for (const { options, tolerance } of RETRIES) {
    const result = withModel(
      { simplex_iteration_limit: pivotLimit(lp), ...options },
      (model) => loadProgram(model, lp) && runChecked(model, lp, tolerance),
    );
    if (result) return result;
  }
  return null;
}
