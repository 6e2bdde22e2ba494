// Why a figure is where it is in a plan. inquiry.ts asks that of each direction.
import { unsignedZero } from '../../../common/arithmetic';
import { isParleyError, ParleyError } from '../../../common/errors';
import { withColumnsFor } from '../../../problem/pressure';
import type { Quantity } from '../../../problem/quantities';
import type { Point } from '../../../problem/types';
import { goalAnalyses } from '../../goal-analyses';
import { toPoint, toVector } from '../../points';
import { demandEndsOf, demandRowsOf } from '../../round/demands';
import type { ScaledProblem } from '../../round/scaled-problem';
import { membershipSpan } from '../../score';
import { AT_BOUND } from '../../tolerances';
import type { Positions } from '../../types';
import { goalFigure, quantityFigure } from './figure';
import { inquire, UNKNOWN } from './inquiry';
import { type Surroundings, surroundingsOf } from './surroundings';
import type { Way, Why } from './types';

/** `plain` is under no asks. The solvers must be loaded. Refuses a plan that is not possible under `positions`. */
export function why(
  plain: ScaledProblem,
  { bounds, demands = {} }: Positions,
  point: Point,
  subject: Quantity | { goal: string },
): Why {
  const x = toVector(plain.problem, point);
  const { problem, demandEnds } = demandEndsOf(plain.problem, demands);
  const asked = { problem, bounds, demands: demandRowsOf(demandEnds) };
  const around = surroundingsOf(plain, asked, point);
  const isWhole = problem.variables.every(({ type }, j) => !type || Number.isInteger(x[j]));
  if (around.breach > AT_BOUND.near || !isWhole)
    throw new ParleyError(
      'invalid',
      'That plan is not possible: it breaks a constraint, a limit, a bound or a demand, or has a fraction for a whole number.',
      'point',
    );

  if ('goal' in subject) {
    const i = problem.goals.findIndex(({ id }) => id === subject.goal);
    const goal = problem.goals[i];
    const others = { ...around, goals: around.goals.filter(({ id }) => id !== goal.id) };
    const span = Math.abs(membershipSpan(goal, goalAnalyses(plain.analysis)[i]));
    const figure = goalFigure(around, plain.unscaled.losses[i], span);
    const way = inquire(others, figure, -1, (plan) => goal.objective.valueAt(plan));
    return {
      value: unsignedZero(goal.objective.valueAt(x)),
      [goal.sense === 'maximize' ? 'higher' : 'lower']: way,
    };
  }

  const value = subject.valueAt(point);
  if (value === undefined) return { value: null };
  function wayOf(quantity: Quantity, direction: 1 | -1): Way {
    const pressed = withColumnsFor(problem, [{ quantity, [direction > 0 ? 'min' : 'max']: value }]);
    const own = pressed.problem === problem ? around : extended(pressed.problem);
    if (!own) return UNKNOWN;
    const figure = quantityFigure(own, pressed.ratios[0]);
    return inquire(own, figure, direction, (plan) => quantity.valueAt(toPoint(problem, plan)));
  }
  /** Null where the figure's own max or min can't be solved for, since what is in it has no limits. */
  function extended(withColumns: typeof problem): Surroundings | null {
    try {
      return surroundingsOf(plain, { ...asked, problem: withColumns }, point);
    } catch (error) {
      if (isParleyError(error)) return null;
      throw error;
    }
  }
  return { value, higher: wayOf(subject, 1), lower: wayOf(subject, -1) };
}
