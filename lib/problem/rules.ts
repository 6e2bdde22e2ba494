import type { RuleRow } from '../language/read';
import type { Constraint } from './types';

/** One row, or two for a range on a ratio. */
export function rowsOf(constraint: Constraint): RuleRow[] {
  return constraint.secondRow ? [constraint, constraint.secondRow] : [constraint];
}

/** The rows of S that are rules, each with its constraint's place. Every first row comes before any second one. */
export function ruleRowsOf(constraints: Constraint[]): { row: RuleRow; constraint: number }[] {
  return [
    ...constraints.map((row, constraint) => ({ row, constraint })),
    ...constraints.flatMap(({ secondRow: row }, constraint) => (row ? { row, constraint } : [])),
  ];
}
