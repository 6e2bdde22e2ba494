// Steps 6 and 7: Model I and Model II as linear programs, and whether the cap on the shortfalls can hold.
import {
  engineFor,
  type LpEngine,
  numericalFailure,
  openColdLp,
  openLp,
} from '../optimize/linear/lp';
import { sum, valueOf, zeros } from '../optimize/quadratic';
import type { Box, LinearProgram, LpOptimum } from '../optimize/types';
import type { ScaledProblem } from './scaled-problem';
import { AT_LIMIT } from './tolerances';
import type { ModelId } from './types';

export interface ModelOptimum {
  id: ModelId;
  achievement: number;
  /** The limit on each shortfall: 1, or Infinity beyond tolerance. */
  cap: number;
  /** Of `modelProgram`. */
  lp: LpOptimum;
}

export interface Models {
  /** Model I then Model II within the scaled box, or null in a deadlock. */
  solve(box: Box): [ModelOptimum, ModelOptimum] | null;
  dispose(): void;
}

/**
 * The columns are the scaled variables, then each party's shortfall (Model I) or the largest (Model II).
 * The rows are the constraints, then one for each party. No shortfall is negative on S, so their lower bound is set
 * where it never binds, and the duals then name the constraints that hold the optimum.
 */
export function modelProgram({ region, shortfalls }: ScaledProblem, id: ModelId): LinearProgram {
  const count = region.lower.length;
  const extra = zeros(id === 'model-1' ? shortfalls.length : 1);
  const goals = shortfalls.map(({ constant, linear }, i) => ({
    terms: [...linear, { variable: id === 'model-1' ? count + i : count, coefficient: -1 }],
    lower: -Infinity,
    upper: -constant,
  }));
  return {
    cost: [...zeros(count), ...extra.map(() => 1)],
    lower: [...region.lower, ...extra.map(() => -1)],
    upper: [...region.upper, ...extra.map(() => Infinity)],
    rows: [...region.rows, ...goals],
  };
}

export function achievementAt(
  { shortfalls }: ScaledProblem,
  id: ModelId,
  y: readonly number[],
): number {
  const each = shortfalls.map((shortfall) => valueOf(shortfall, y)).map((d) => (d < 1e-13 ? 0 : d));
  return id === 'model-1' ? sum(each) : Math.max(...each);
}

export function openModels(scaledProblem: ScaledProblem, engine?: LpEngine): Models {
  const programs = [modelProgram(scaledProblem, 'model-1'), modelProgram(scaledProblem, 'model-2')];
  const chosen = engine ?? engineFor(programs[0]);
  // A nonconvex search that is cut short depends on the corner it starts from, which a warm start could change.
  const [total, largest] = programs.map((program) =>
    (scaledProblem.convex ? openLp : openColdLp)(program, chosen),
  );
  const each = (side: number): number[] => scaledProblem.shortfalls.map(() => side);
  return {
    solve({ lower, upper }) {
      // Model II needs no cap: its optimum says whether one could hold.
      const second = largest.solve({ lower: lower.concat(-1), upper: upper.concat(Infinity) });
      if (second.status !== 'optimal') return null;
      const gamma = achievementAt(scaledProblem, 'model-2', second.x);
      const cap = gamma <= 1 + AT_LIMIT ? Math.max(1, gamma) : Infinity;
      const solveTotal = (limit: number): ReturnType<typeof total.solve> =>
        total.solve({ lower: lower.concat(each(-1)), upper: upper.concat(each(limit)) });
      let first = solveTotal(cap);
      if (first.status !== 'optimal') first = solveTotal(cap + 10 * AT_LIMIT);
      if (first.status === 'infeasible') return null;
      if (first.status === 'unbounded') throw numericalFailure();
      return [
        {
          id: 'model-1',
          achievement: achievementAt(scaledProblem, 'model-1', first.x),
          cap,
          lp: first,
        },
        { id: 'model-2', achievement: gamma, cap, lp: second },
      ];
    },
    dispose() {
      total.dispose();
      largest.dispose();
    },
  };
}
