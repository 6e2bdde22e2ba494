// Why a problem can't be analysed, in the user's own names.
import { ParleyError } from '../../common/errors';
import { type Conflict, isConvex } from '../../optimize';
import type { Problem } from '../../problem/types';
import { list } from '../../common/wording';
import { costOf } from '../costs';

/** More than most messages list, since every part of a clash matters. */
const listed = (items: string[]): string => list(items, 'and', 13);

export function emptyRegion(
  { constraints, variables }: Problem,
  { rows, bounds }: Conflict,
): ParleyError {
  const isWhole = rows.some((row) =>
    constraints[row].terms.some(({ variable }) => variables[variable].type),
  );
  const limits = bounds.map(({ variable, side }) => {
    const { name, min, max } = variables[variable];
    return side === 'lower' ? `${name} >= ${min}` : `${name} <= ${max}`;
  });
  const names = listed(rows.map((row) => `"${constraints[row].name}"`));
  const clash =
    rows.length > 1
      ? `the constraints ${names} cannot hold together`
      : `the constraint ${names} cannot hold`;
  const cause =
    rows.length > 0
      ? `${clash}${limits.length > 0 ? ` with ${listed(limits)}` : ''}`
      : `${listed(limits) || 'the constraints'} cannot hold together`;
  return new ParleyError(
    'invalid',
    `The problem is infeasible, so no decision is possible: ${isWhole ? 'in whole numbers, ' : ''}${cause}.`,
    rows.length > 0 ? `constraints[${rows[0]}].rule` : 'constraints',
  );
}

export function needsLimit(
  problem: Problem,
  goalIndex: number,
  variable: number,
  side: 'lower' | 'upper',
): ParleyError {
  const goal = problem.goals[goalIndex];
  const { name } = problem.variables[variable];
  const [key, moves] = side === 'upper' ? ['max', 'rises'] : ['min', 'falls'];
  const cost = costOf(goal);
  const cause =
    !isConvex(cost) &&
    cost.products.some(({ first, second }) => first === variable || second === variable)
      ? `${name} is unbounded, and the objective of ${goal.name} is not ${goal.sense === 'maximize' ? 'concave' : 'convex'}, so its best cannot be found`
      : `The objective of ${goal.name} is unbounded: it improves without end as ${name} ${moves}`;
  return new ParleyError(
    'invalid',
    `${cause}. Give ${name} a ${key}, or add a constraint that limits it.`,
    `variables[${variable}].${key}`,
  );
}

/** Not knowing of a plan is not the same as there being none. */
export function noPlanFound(where: 'the constraints' | 'these bounds'): ParleyError {
  const advice =
    where === 'these bounds'
      ? 'This is not a deadlock, and nothing was changed. Try wider bounds.'
      : 'Tighter limits on the whole-number variables make the search shorter.';
  return new ParleyError(
    'solver-failed',
    `The search reached its limit before it found a plan in whole numbers within ${where}. There may still be one. ${advice}`,
  );
}
