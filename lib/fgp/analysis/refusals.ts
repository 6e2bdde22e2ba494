// Why a problem can't be analysed, in the user's own names.
import { unsignedZero } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { formatQuantity } from '../../common/format';
import { curvedVariables } from '../../common/quadratic';
import { isConvex } from '../../optimize';
import type { Goal, Problem } from '../../problem/types';
import { list, plural, unnamedConstraint } from '../../common/wording';
import { costOf } from '../costs';
import type { Clash } from '../region/clash';
import type { Endless } from '../region/reach';
import { decisionBehind } from '../region/region';

/** More than most messages list, since every part of a clash matters. */
const listed = (items: string[]): string => list(items, 'and', 13);

/** Those that have no name go by their numbers, as in "constraints 1 and 3". */
function constraintsNamed(labels: string[]): string {
  const noun = plural(labels.length, 'constraint');
  const numbers = labels.map(unnamedConstraint);
  const names = listed(labels.map((label, k) => numbers[k] ?? `"${label}"`));
  return numbers.some(Boolean) ? `${noun} ${names}` : `the ${noun} ${names}`;
}

export function emptyRegion(
  { constraints, variables }: Problem,
  { constraints: rows, bounds }: Clash,
): ParleyError {
  const isWhole = rows.some((row) =>
    constraints[row].terms.some(({ variable }) => variables[variable]?.type),
  );
  const limits = bounds.map(({ variable, side }) => {
    const { name, min, max } = variables[variable];
    return side === 'lower' ? `${name} >= ${min}` : `${name} <= ${max}`;
  });
  const names = constraintsNamed(rows.map((row) => constraints[row].name));
  const clash = `${names} cannot hold${rows.length > 1 ? ' together' : ''}`;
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

/** `towards` is what the goal's cost tends to as the variable moves, where that is known. */
interface Unlimited extends Endless {
  towards?: number;
}

export function needsLimit(problem: Problem, goal: number, unlimited: Unlimited): ParleyError {
  const { variable, side } = decisionBehind(problem, unlimited);
  const { name } = problem.variables[variable];
  const key = side === 'upper' ? 'max' : 'min';
  return new ParleyError(
    'invalid',
    `${whyNoBest(problem.goals[goal], name, { ...unlimited, side })}. Give ${name} a ${key}, or add a constraint that limits it.`,
    `variables[${variable}].${key}`,
  );
}

function whyNoBest(goal: Goal, name: string, { variable, side, towards }: Unlimited): string {
  const moving = `as ${name} ${side === 'upper' ? 'rises' : 'falls'}`;
  const endless = `The objective of ${goal.name} is unbounded: it improves without end ${moving}`;
  const notFound = (shape: string): string =>
    `${name} is unbounded, and the objective of ${goal.name} is ${shape}, so its best cannot be found`;
  const { numerator, divisor } = costOf(goal);
  const isMaximised = goal.sense === 'maximize';
  if (!divisor) {
    const isCurved = curvedVariables(numerator.products).includes(variable);
    const shape = isMaximised ? 'not concave' : 'not convex';
    return isCurved && !isConvex(numerator) ? notFound(shape) : endless;
  }
  if (towards === undefined) return notFound('a curved ratio');
  if (towards === -Infinity) return endless;
  const limit = formatQuantity(unsignedZero(isMaximised ? -towards : towards), goal.unit);
  return `The objective of ${goal.name} has no best: it gets ever closer to ${limit} ${moving}, but never reaches it`;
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
