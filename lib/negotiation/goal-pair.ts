// The two goals that a request for the frontier names.
import { ParleyError } from '../common/errors';
import { list, quote } from '../common/wording';
import type { GoalPair } from '../fgp/advice/types';
import { goalsIn } from '../problem/goals';
import type { KnownStudy } from './model';
import type { ShownProposal } from './types';

/**
 * Undefined where the query names none. The plan to hold is one that the asker has been shown, so it tells them nothing
 * new. The solver refuses an unknown goal.
 */
export function pairIn(
  { first, second, hold, level }: Record<string, string | undefined>,
  { problem, leftOut }: KnownStudy,
  proposals: ShownProposal[],
): GoalPair | undefined {
  if ([first, second, hold, level].every((part) => part === undefined)) return undefined;
  const open = (id: string | undefined, field: string): string => {
    if (id === undefined)
      throw new ParleyError('invalid', `Name the ${field} of the two goals.`, field);
    if (goalsIn(problem).some((goal) => goal.id === id && leftOut.includes(goal.party)))
      throw new ParleyError('forbidden', `The goal ${quote(id)} is confidential.`, field);
    return id;
  };
  const held = proposals.find(({ id }) => id === hold);
  if (hold !== undefined && !held) {
    const ids = proposals.map(({ id }) => id);
    const choices = ids.length > 0 ? ` It has ${list(ids)}.` : '';
    throw new ParleyError('invalid', `That round has no plan ${quote(hold)}.${choices}`, 'hold');
  }
  return {
    first: open(first, 'first'),
    second: open(second, 'second'),
    hold: held?.point,
    level: level === undefined ? undefined : Number(level.trim() || NaN),
  };
}
