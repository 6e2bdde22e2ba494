import type { RuleRow } from '../language/read';
import type { Constraint } from './types';

/** One row, or two for a range on a ratio. */
export function rowsOf(constraint: Constraint): RuleRow[] {
  return constraint.secondRow ? [constraint, constraint.secondRow] : [constraint];
}
