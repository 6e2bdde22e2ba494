// Parley's step 6 and step 7 with whole numbers. Equation 21 and equation 22 (models.ts) are then MILPs, and since a
// tangent can pass 1, dᵢ = max(0, 1 − ξᵢ). A search chooses the whole numbers. The LP of their slice, which is the region
// that is left once they are fixed, gives the exact optimum there.
import {
  admits,
  type Box,
  type LinearProgram,
  minimiseWhole,
  numericalFailure,
  rangeOver,
  sliceAt,
  solveLp,
} from '../../optimize';
import { linearFunction, termsOf, valueOf } from '../../common/quadratic';
import {
  achievementAt,
  confined,
  type ModelOptimum,
  modelProgram,
  type Models,
  secondModel,
} from './models';
import { noPlanFound } from '../analysis/refusals';
import type { ScaledProblem } from './scaled-problem';
import { modelBudget } from '../budgets';
import { TIE } from '../tolerances';
import type { ModelId } from '../types';

/** Well inside what counts as a tie. */
const MODEL_GAP = TIE / 10;

/** A scaled point with the model's own columns added. */
export function withShortfalls(
  { shortfalls, weights }: ScaledProblem,
  id: ModelId,
  y: number[],
): number[] {
  const each = shortfalls.map((shortfall) => Math.max(0, valueOf(shortfall, y)));
  return id === 'model-1'
    ? [...y, ...each]
    : [...y, Math.max(...each.map((d, i) => weights[i] * d))];
}

/** The model's optimum among the points with the whole numbers of `x`. */
export function optimumInSlice(
  scaledProblem: ScaledProblem,
  { id, cap }: Pick<ModelOptimum, 'id' | 'cap'>,
  whole: LinearProgram,
  x: number[],
): ModelOptimum {
  const program = sliceAt(whole, x);
  const lp = solveLp(program);
  if (lp.status !== 'optimal') throw numericalFailure();
  return { id, cap, program, lp, achievement: achievementAt(scaledProblem, id, lp.x) };
}

export function openWholeModels(scaledProblem: ScaledProblem): Models {
  const solveModel = (
    id: ModelId,
    box: Box,
    cap: number,
    known: number[][],
  ): ModelOptimum | null => {
    // A limit that no shortfall reaches lets a small search use its quickest LP.
    const most = Math.max(0, ...scaledProblem.shortfalls.map((d) => rangeOver(box, d)[1]));
    const program = confined(modelProgram(scaledProblem, id, cap), box, Math.min(cap, most + 1));
    const goal = { terms: [linearFunction(termsOf(program.cost))] };
    const [start] = known
      .map((y) => withShortfalls(scaledProblem, id, y))
      .filter((x) => admits(program, goal, x))
      .sort((a, b) => valueOf(goal.terms[0], a) - valueOf(goal.terms[0], b));
    const found = minimiseWhole(program, goal, {
      start,
      budget: modelBudget(),
      gap: MODEL_GAP,
      tie: TIE,
    });
    if (found === 'infeasible') return null;
    if (found === 'unfinished') throw noPlanFound('these bounds');
    const search = {
      program,
      ties: found.ties,
      bound: Math.max(0, found.bound),
      proved: found.proved,
    };
    return { ...optimumInSlice(scaledProblem, { id, cap }, program, found.x), search };
  };
  return {
    solve(box) {
      const { ideals, widths } = scaledProblem;
      const second = secondModel(scaledProblem, (cap) => solveModel('model-2', box, cap, ideals));
      if (!second) return null;
      const { cap } = second;
      const first = solveModel('model-1', box, cap, [
        second.lp.x.slice(0, widths.length),
        ...ideals,
      ]);
      if (!first) throw numericalFailure();
      return [first, second];
    },
    dispose: () => {},
  };
}
