// Who would lose if a figure took its step with the least change to the plan:
//   minimise Σ |dⱼ| / widthⱼ,  written with d = rise − fall, both at least 0
import { linearFunction, type LinearTerm, termsOf, valueOf } from '../../../common/quadratic';
import {
  type Budget,
  hasSteps,
  minimise,
  normalRow,
  type Region,
  tryLp,
  withShare,
} from '../../../optimize';
import { WORK } from '../../budgets';
import { WHY } from '../../tolerances';
import type { Step } from './attempt';
import { type GoalCondition, regionWith, type Surroundings } from './surroundings';

/** Those who lose most come first. Empty if no such move was found. */
export function firstToLose(
  around: Surroundings,
  step: Step,
  goals: GoalCondition[],
  budget: Budget,
): GoalCondition[] {
  const d = leastChange(around, step, budget);
  if (!d) return [];
  return goals
    .map((goal) => ({ goal, loss: valueOf(goal.excess, d) }))
    .filter(({ loss }) => loss > WHY.noLoss / 100)
    .sort((a, b) => b.loss - a.loss)
    .map(({ goal }) => goal);
}

function leastChange(around: Surroundings, [{ excess }]: Step, budget: Budget): number[] | null {
  const { lower, upper, rows, steps } = regionWith(around, around.rules);
  const { problem, widths } = around;
  const count = lower.length;
  const split = (terms: LinearTerm[]): LinearTerm[] => [
    ...terms,
    ...terms.map((term) => ({ variable: count + term.variable, coefficient: -term.coefficient })),
  ];
  const taken = normalRow(excess.linear, -Infinity, -excess.constant);
  const region: Region = {
    lower: [...lower, ...lower].fill(0),
    upper: [...upper, ...lower.map((side) => 0 - side)],
    rows: [...rows, taken].map((row) => ({ ...row, terms: split(row.terms) })),
    steps: [...steps, ...steps],
  };
  const prices = widths.map((width, j) => (j < problem.variables.length ? 1 / width : 0));
  const x = cheapest(region, [...prices, ...prices], budget);
  return x && around.settle(lower.map((_, j) => x[j] - x[count + j]));
}

function cheapest(region: Region, cost: number[], budget: Budget): number[] | null {
  if (!hasSteps(region)) {
    const result = tryLp({ ...region, cost });
    return result?.status === 'optimal' ? result.x : null;
  }
  const found = withShare(budget, WORK.whySearch, (share) =>
    minimise(region, { terms: [linearFunction(termsOf(cost))] }, { budget: share }),
  );
  return found && found.x;
}
