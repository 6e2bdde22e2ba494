// Of the plans that give every goal the same outcome, the one nearest the mean of the ideals, which is the scaled origin:
//   minimise Σ (yⱼ / widthⱼ)² subject to every loss staying as it is.
// Without this, whatever nobody cares about would be left to the solver's whim.
import { minimise, noWorsePart, type Region, sliceAt } from '../../optimize';
import type { ScaledProblem } from './scaled-problem';
import { proposalBudget } from '../budgets';

/** Whole numbers stay as they are. */
export function nearestToMeanIdeal(
  scaledProblem: ScaledProblem,
  region: Region,
  y: number[],
): number[] {
  if (!scaledProblem.indifferent) return y;
  const same = scaledProblem.losses.reduce(
    (part, loss) => noWorsePart(part, loss, y),
    sliceAt(region, y),
  );
  const widths = scaledProblem.widths.slice(0, scaledProblem.problem.variables.length);
  const products = widths.map((width, j) => ({
    first: j,
    second: j,
    coefficient: width ** -2,
  }));
  return minimise(
    same,
    { terms: [{ constant: 0, linear: [], products }], convex: true },
    { start: y, budget: proposalBudget(region) },
  ).x;
}
