// The rows that tie a hidden column t to its arguments a₁ … aₙ. For a max,
//   t ≥ aₖ                                  for each k, and where something gains by raising t, also
//   t ≤ aₖ + Mₖ(1 − zₖ),  with  Σ zₖ = 1    for yes-or-no choices zₖ,
// where the multiplier Mₖ is the most by which another argument can exceed aₖ. A min is the mirror image.
import { linearFunction, type Quadratic, weightedSum } from '../common/quadratic';
import { isAbs } from '../language/extremes';
import type { RuleRow } from '../language/read';
import { needsChoice } from './hidden-columns';
import type { HiddenColumn, Problem } from './types';

/** The solvers hold a row with no `rounding` less exactly than a rule. */
type Row = RuleRow & { rounding: 0 };

/** By extreme and by argument. Those of an extreme with no choice are not used. */
export type Multipliers = number[][];

export const signOf = ({ kind }: HiddenColumn): 1 | -1 => (kind === 'max' ? 1 : -1);

const unit = (variable: number): Quadratic => linearFunction([{ variable, coefficient: 1 }]);

/** lower ≤ q ≤ upper. */
export function rowBetween({ linear, constant }: Quadratic, lower: number, upper: number): Row {
  return { terms: linear, lower: lower - constant, upper: upper - constant, rounding: 0 };
}

/** For each argument, how far the column is beyond it. */
function leadsOf({ variables, extremes }: Problem, k: number): Quadratic[] {
  const sign = signOf(extremes[k]);
  const column = unit(variables.length + k);
  return extremes[k].of.map((part) => weightedSum([column, part], [sign, -sign]));
}

/** A max is no less than a number among its arguments, and an abs is no less than 0. */
export function ownLimitsOf(extreme: HiddenColumn): { min: number; max: number } {
  const number = extreme.of.find(({ linear }) => linear.length === 0)?.constant;
  if (extreme.kind === 'min') return { min: -Infinity, max: number ?? Infinity };
  return { min: number ?? (isAbs(extreme) ? 0 : -Infinity), max: Infinity };
}

/** An argument that is a number needs no row, since it is the column's limit. */
export function plainRowsOf(problem: Problem): Row[] {
  return problem.extremes.flatMap((_, k) =>
    leadsOf(problem, k).flatMap((lead) =>
      lead.linear.length > 1 ? rowBetween(lead, 0, Infinity) : [],
    ),
  );
}

export function choiceRowsOf(problem: Problem, multipliers: Multipliers): Row[] {
  let next = problem.variables.length + problem.extremes.length;
  return problem.extremes.flatMap((extreme, k) => {
    if (!needsChoice(extreme)) return [];
    const choices = extreme.of.map(() => unit(next++));
    const rows = leadsOf(problem, k).map((lead, i) => {
      const multiplier = multipliers[k][i];
      return rowBetween(weightedSum([lead, choices[i]], [1, multiplier]), -Infinity, multiplier);
    });
    return [...rows, rowBetween(weightedSum(choices), 1, 1)];
  });
}
