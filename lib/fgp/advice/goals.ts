import { own } from '../../common/own-keys';
import type { LinearTerm } from '../../common/quadratic';
import type { Problem } from '../../problem/types';
import type { GoalAnalysis } from '../types';

/** A party's linear membership as the paper writes it: ξ(x) = constant + terms. */
export function linearMembership(
  { variables }: Problem,
  { slopes, point }: GoalAnalysis,
): { constant: number; terms: LinearTerm[] } {
  const terms = variables
    .map(({ name }, variable) => ({ variable, coefficient: own(slopes, name) ?? 0 }))
    .filter(({ coefficient }) => coefficient !== 0);
  const atIdeal = terms.reduce(
    (sum, term) => sum + term.coefficient * point[variables[term.variable].name],
    0,
  );
  return { constant: 1 - atIdeal, terms };
}
