// The plans that are possible, as the solvers take them:
//   S = { x : lower ≤ Ax ≤ upper, min ≤ x ≤ max }    equation 3 of Pramanik and Dey (2011)
// The columns for max, min and abs come after the decisions, and their rows after the rules.
import { zeros } from '../../common/arithmetic';
import { linearFunction } from '../../common/quadratic';
import { type Region, type Row, stepsFrom } from '../../optimize';
import { choiceCount } from '../../problem/hidden-columns';
import { ruleRowsOf } from '../../problem/rules';
import type { Problem } from '../../problem/types';
import {
  choiceRowsOf,
  type Multipliers,
  ownLimitsOf,
  plainRowsOf,
} from '../../problem/extreme-rows';
import { type Endless, endlessIn, multipliersOn, withFarLimits } from './reach';

/** LP and MPS files write 1e30 for "no limit", and solvers read anything from here that way. */
const NO_LIMIT = 1e20;

/** Derived from its key alone, so a second copy of this module would only repeat work. */
const remembered = new WeakMap<Problem, { region: Region; multipliers: Multipliers }>();

/** S, in the problem's own units. If it has hidden columns, the solvers must be loaded. */
export function regionOf(problem: Problem): Region {
  return problem.extremes.length === 0 ? withoutChoices(problem) : measured(problem).region;
}

export function multipliersOf(problem: Problem): Multipliers {
  return measured(problem).multipliers;
}

/** For a hidden column that has no end, a decision within it that has none. A decision stands for itself. */
export function decisionBehind(problem: Problem, endless: Endless): Endless {
  const { variable } = endless;
  if (variable < problem.variables.length) return endless;
  return endlessIn(problem, regionOf(problem), linearFunction([{ variable, coefficient: 1 }]));
}

/** Here a max may be anything above its arguments, and a min anything below. So it takes nothing from the rules. */
export function withoutChoices(problem: Problem): Region {
  const { variables, constraints, extremes } = problem;
  const lowerSide = (side: number): number => (side <= -NO_LIMIT ? -Infinity : side);
  const upperSide = (side: number): number => (side >= NO_LIMIT ? Infinity : side);
  const columns = [...variables, ...extremes.map(ownLimitsOf)];
  const rules = ruleRowsOf(constraints).map(({ row: { terms, lower, upper } }): Row => ({
    terms,
    lower: lowerSide(lower),
    upper: upperSide(upper),
    rounding: 0,
  }));
  const steps = [...variables.map(({ type }) => (type ? 1 : 0)), ...zeros(extremes.length)];
  return {
    steps: stepsFrom(steps),
    lower: columns.map(({ min }) => lowerSide(min)),
    upper: columns.map(({ max }) => upperSide(max)),
    rows: [...rules, ...plainRowsOf(problem)],
  };
}

export function withChoices(problem: Problem, region: Region, multipliers: Multipliers): Region {
  const none = zeros(choiceCount(problem.extremes));
  const ones = none.map(() => 1);
  return {
    steps: stepsFrom([...region.lower.map((_, j) => region.steps[j] ?? 0), ...ones]),
    lower: [...region.lower, ...none],
    upper: [...region.upper, ...ones],
    rows: [...region.rows, ...choiceRowsOf(problem, multipliers)],
  };
}

function measured(problem: Problem): { region: Region; multipliers: Multipliers } {
  if (!remembered.has(problem)) {
    const limited = withFarLimits(problem, withoutChoices(problem));
    const multipliers = multipliersOn(problem, limited);
    remembered.set(problem, { region: withChoices(problem, limited, multipliers), multipliers });
  }
  return remembered.get(problem)!;
}
