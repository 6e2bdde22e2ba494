// Parley's step 6, and the paper's step 7 and step 8: the two fuzzy goal programming models of Pramanik and Dey (2011).
//   Model I   minimise α = Σ dᵢ              equation 21, or equation 28 for goals that are minimised
//   Model II  minimise γ, with γ ≥ every dᵢ  equation 22, or equation 29
// Both are LPs, subject to ξᵢ(x) + dᵢ = 1, 0 ≤ dᵢ ≤ 1, S and the preference bounds. Equation 22 leaves out dᵢ ≤ 1, which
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
import { valueOf } from '../../common/quadratic';
import type { RoundFunctions, ScaledProblem } from './scaled-problem';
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

/**
 * The columns are the scaled variables, then each goal's shortfall (Model I) or the largest (Model II).
 * The rows are the constraints, then one for each goal. No shortfall is negative on S, so their lower bound is set
 * where it never binds, and the duals then name the constraints that hold the optimum. With whole numbers a tangent
 * can pass 1, and a shortfall stops at 0.
 */
export function modelProgram(
  { region, shortfalls, whole }: ScaledProblem,
  id: ModelId,
): LinearProgram {
  const count = region.lower.length;
  const extra = zeros(id === 'model-1' ? shortfalls.length : 1);
  const goals = shortfalls.map(({ constant, linear }, i) => ({
    terms: [...linear, { variable: id === 'model-1' ? count + i : count, coefficient: -1 }],
    lower: -Infinity,
    upper: -constant,
  }));
  return {
    cost: [...zeros(count), ...extra.map(() => 1)],
    lower: [...region.lower, ...extra.map(() => (whole ? 0 : -1))],
    upper: [...region.upper, ...extra.map(() => Infinity)],
    rows: [...region.rows, ...goals],
    steps: region.steps,
  };
}

export function achievementAt(
  { shortfalls }: RoundFunctions,
  id: ModelId,
  y: readonly number[],
): number {
  const each = shortfalls
    .map((shortfall) => valueOf(shortfall, y))
    .map((d) => (d < NO_SHORTFALL ? 0 : d));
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

/** Model II needs no cap: its optimum says whether one could hold. */
export function capAfter({ achievement }: ModelOptimum): number {
  return achievement <= 1 + AT_LIMIT ? Math.max(1, achievement) : Infinity;
}

export function openLinearModels(scaledProblem: ScaledProblem, engine?: LpEngine): Models {
  // A nonconvex search that is cut short depends on the corner it starts from, which a warm start could change.
  const open = scaledProblem.convex ? openLp : openColdLp;
  const programs = {
    'model-1': modelProgram(scaledProblem, 'model-1'),
    'model-2': modelProgram(scaledProblem, 'model-2'),
  };
  const chosen = engine ?? engineFor(programs['model-1']);
  const solvers = {
    'model-1': open(programs['model-1'], chosen),
    'model-2': open(programs['model-2'], chosen),
  };

  const solveModel = (id: ModelId, box: Box, cap: number): ModelOptimum | null => {
    const program = confined(programs[id], box, cap);
    const lp = solvers[id].solve({ lower: program.lower, upper: program.upper });
    if (lp.status === 'infeasible') return null;
    if (lp.status === 'unbounded') throw numericalFailure();
    return {
      id,
      achievement: achievementAt(scaledProblem, id, lp.x),
      cap,
      program,
      lp,
    };
  };
  return {
    solve(box) {
      const second = solveModel('model-2', box, Infinity);
      if (!second) return null;
      const cap = capAfter(second);
      // A cap that can only just hold may look infeasible.
      const first =
        solveModel('model-1', box, cap) ?? solveModel('model-1', box, cap + 10 * AT_LIMIT);
      return first && [first, { ...second, cap }];
    },
    dispose() {
      solvers['model-1'].dispose();
      solvers['model-2'].dispose();
    },
  };
}
