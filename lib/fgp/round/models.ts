// Parley's step 6, and the paper's step 7 and step 8: the two fuzzy goal programming models of Pramanik and Dey (2011).
//   Model I   minimise α = Σ vᵢdᵢ              equation 21, or equation 28 for goals that are minimised
//   Model II  minimise γ, with γ ≥ every vᵢdᵢ  equation 22, or equation 29
// In the paper every weight vᵢ is 1.
// Both are LPs, subject to ξᵢ(x) + dᵢ ≥ 1, 0 ≤ dᵢ ≤ 1, S and the preference bounds. Equation 22 leaves out dᵢ ≤ 1, which
// equation 29 and all the paper's examples have. Parley's step 7: where that cap can't hold, it is dropped.
import {
  type Box,
  engineFor,
  type LinearProgram,
  type LpEngine,
  type LpOptimum,
  type Minimum,
  numericalFailure,
  openColdLp,
  openLp,
} from '../../optimize';
import { sum, zeros } from '../../common/arithmetic';
import { times, valueOf } from '../../common/quadratic';
import type { ScaledProblem } from './scaled-problem';
import { AT_LIMIT, NO_SHORTFALL } from '../tolerances';
import type { ModelId } from '../types';

export interface ModelOptimum {
  id: ModelId;
  achievement: number;
  /** The limit on each shortfall: 1, or Infinity beyond tolerance. */
  cap: number;
  /** `modelProgram`, within the bounds and the cap. */
  program: LinearProgram;
  lp: LpOptimum;
  /** With whole numbers, `program` and `lp` are those of the best slice, and this is the search that chose it. */
  search?: { program: LinearProgram } & Pick<Minimum, 'bound' | 'proved' | 'ties'>;
}

export interface Models {
  /** Model I then Model II within the scaled box, or null in a deadlock. */
  solve(box: Box): [ModelOptimum, ModelOptimum] | null;
  dispose(): void;
}

/** A tangent can pass 1 with whole numbers, or where the target is short of the best. Its shortfall then stops at 0. */
export function mayPassOne({ whole, leastLosses }: ScaledProblem, goal: number): boolean {
  return whole || leastLosses[goal] < 0;
}

/** In Model II, the cap on γ also caps the shortfall of a goal with a weight of 1. Any other goal needs a row. */
export function goalsWithCapRows({ weights }: ScaledProblem, id: ModelId, cap: number): number[] {
  const isCapped = id === 'model-2' && cap < Infinity;
  return isCapped ? [...weights.keys()].filter((i) => weights[i] < 1) : [];
}

/**
 * The columns are the scaled variables, then each goal's shortfall (Model I) or γ (Model II). The rows are the
 * constraints, then one for each goal, then those of `goalsWithCapRows`. Where no shortfall is negative on S, its lower
 * bound is set where it never binds, and the duals then name the constraints that hold the optimum.
 */
export function modelProgram(
  scaledProblem: ScaledProblem,
  id: ModelId,
  cap = Infinity,
): LinearProgram {
  const { region, shortfalls, weights } = scaledProblem;
  const count = region.lower.length;
  const isSum = id === 'model-1';
  const floors = shortfalls.map((_, i) => (mayPassOne(scaledProblem, i) ? 0 : -1));
  const costs = isSum ? weights : [1];
  const goals = shortfalls.map((shortfall, i) => {
    const { constant, linear } = isSum ? shortfall : times(shortfall, weights[i]);
    const column = { variable: isSum ? count + i : count, coefficient: -1 };
    return { terms: [...linear, column], lower: -Infinity, upper: -constant };
  });
  const caps = goalsWithCapRows(scaledProblem, id, cap).map((i) => ({
    terms: shortfalls[i].linear,
    lower: -Infinity,
    upper: cap - shortfalls[i].constant,
  }));
  return {
    cost: [...zeros(count), ...costs],
    lower: [...region.lower, ...(isSum ? floors : [Math.min(...floors)])],
    upper: [...region.upper, ...costs.map(() => Infinity)],
    rows: [...region.rows, ...goals, ...caps],
    steps: region.steps,
  };
}

/** α or γ. For a plan in the problem's own units, give the unscaled `shortfalls`. */
export function achievementAt(
  { shortfalls, weights }: Pick<ScaledProblem, 'shortfalls' | 'weights'>,
  id: ModelId,
  y: readonly number[],
): number {
  const each = shortfalls
    .map((shortfall) => valueOf(shortfall, y))
    .map((d, i) => (d < NO_SHORTFALL ? 0 : weights[i] * d));
  return id === 'model-1' ? sum(each) : Math.max(...each);
}

/** The program within a scaled box, and with a cap on each shortfall. */
export function confined(program: LinearProgram, box: Box, cap: number): LinearProgram {
  const floors = program.lower.slice(box.lower.length);
  return {
    ...program,
    lower: box.lower.concat(floors),
    upper: box.upper.concat(floors.map(() => cap)),
  };
}

/** Model II, under the cap if that can hold. Null in a deadlock. `solveUnder` gives null if no plan is under its cap. */
export function secondModel(
  { weights }: ScaledProblem,
  solveUnder: (cap: number) => ModelOptimum | null,
): ModelOptimum | null {
  if (weights.some((weight) => weight < 1))
    return solveUnder(1) ?? solveUnder(1 + AT_LIMIT) ?? solveUnder(Infinity);
  // With equal weights it needs no cap: its optimum says whether one could hold.
  const second = solveUnder(Infinity);
  const canHold = second && second.achievement <= 1 + AT_LIMIT;
  return canHold ? { ...second, cap: Math.max(1, second.achievement) } : second;
}

export function openLinearModels(scaledProblem: ScaledProblem, engine?: LpEngine): Models {
  // A nonconvex search that is cut short depends on the corner it starts from, which a warm start could change.
  const open = scaledProblem.convex ? openLp : openColdLp;
  const chosen = engine ?? engineFor(modelProgram(scaledProblem, 'model-1'));
  const opened = new Map<string, { program: LinearProgram; solver: ReturnType<typeof open> }>();

  const solveModel = (id: ModelId, box: Box, cap: number): ModelOptimum | null => {
    const key = goalsWithCapRows(scaledProblem, id, cap).length > 0 ? `${id} under ${cap}` : id;
    if (!opened.has(key)) {
      const program = modelProgram(scaledProblem, id, cap);
      opened.set(key, { program, solver: open(program, chosen) });
    }
    const model = opened.get(key)!;
    const program = confined(model.program, box, cap);
    const lp = model.solver.solve({ lower: program.lower, upper: program.upper });
    if (lp.status === 'infeasible') return null;
    if (lp.status === 'unbounded') throw numericalFailure();
    return { id, achievement: achievementAt(scaledProblem, id, lp.x), cap, program, lp };
  };
  return {
    solve(box) {
      const second = secondModel(scaledProblem, (cap) => solveModel('model-2', box, cap));
      if (!second) return null;
      const { cap } = second;
      // A cap that can only just hold may look infeasible.
      const first =
        solveModel('model-1', box, cap) ?? solveModel('model-1', box, cap + 10 * AT_LIMIT);
      return first && [first, second];
    },
    dispose() {
      for (const { solver } of opened.values()) solver.dispose();
    },
  };
}
