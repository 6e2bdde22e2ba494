import { levelPart } from '../optimize/curvature';
import { minimise } from '../optimize/minimise';
import type { Region } from '../optimize/types';
import type { Setting } from './scaled-problem';
import { proposalBudget } from './tolerances';

/**
 * Of the decisions that give every party what `y` does, the one nearest the mean of the ideals. Without this, whatever
 * nobody cares about would be left to the solver's whim.
 */
export function settle(setting: Setting, region: Region, y: number[]): number[] {
  if (!setting.indifferent) return y;
  const same = setting.losses.reduce((part, loss) => levelPart(part, loss, y), region);
  const products = setting.widths.map((width, j) => ({
    first: j,
    second: j,
    coefficient: width ** -2,
  }));
  return minimise(
    same,
    { terms: [{ constant: 0, linear: [], products }], convex: true },
    { start: y, budget: proposalBudget() },
  ).x;
}
