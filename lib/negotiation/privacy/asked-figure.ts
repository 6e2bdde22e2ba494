// A formula that someone asks about is read against their own copy of the problem, so it can't use or probe for a secret.
import { ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { linearFunction } from '../../common/quadratic';
import { listAll, quote } from '../../common/wording';
import { setsLeftIn } from '../../language/formulas';
import { expanded } from '../../problem/expanded';
import { faultOf } from '../../problem/faults';
import { type Quantity, quantityOf, scopeOfFile } from '../../problem/quantities';
import type { ProblemFile } from '../../problem/types';
import { shownProblem } from './problem';
import type { Visibility } from './visibility';

/** One person asks about figure after figure, and a large problem is slow to filter. */
const lastCopy = new WeakMap<ProblemFile, { key: string; copy: ProblemFile }>();

function copyFor(problem: ProblemFile, visibility: Visibility): ProblemFile {
  const key = JSON.stringify(visibility);
  if (lastCopy.get(problem)?.key !== key)
    lastCopy.set(problem, { key, copy: shownProblem(problem, visibility) });
  return lastCopy.get(problem)!.copy;
}

/** A decision's own name needs no reading. */
function decisionAt(column: number, name: string): Quantity {
  return {
    ratio: { numerator: linearFunction([{ variable: column, coefficient: 1 }]) },
    extremes: [],
    isLinear: true,
    decisions: [column],
    valueAt: (point) => own(point, name),
  };
}

/** Throws a ParleyError. */
export function readAskedFigure(
  problem: ProblemFile,
  visibility: Visibility,
  on: string,
): Quantity {
  const column = expanded(problem).variables.findIndex(({ name }) => name === on);
  if (column >= 0) return decisionAt(column, on);
  const scope = scopeOfFile(copyFor(problem, visibility));
  let left: string[];
  try {
    left = setsLeftIn(on, 'expression', scope);
    if (left.length === 0) return quantityOf(on, scope);
  } catch (error) {
    const { code, message } = faultOf(error, ['on']);
    throw new ParleyError(code, `The figure ${quote(on)}: ${message}`, 'on');
  }
  const message = `The figure ${quote(on)} has a value for each ${listAll(left)}. Sum over a set, or pick a member.`;
  throw new ParleyError('invalid', message, 'on');
}
