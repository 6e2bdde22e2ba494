// Why a figure is where it is in a plan. For each direction there are two questions (attempt.ts answers both):
//   can it move at all, within the constraints, limits, bounds and demands?
//   can it move with no goal losing?
// A no comes with a set of conditions that is enough to stop it, from which all that can be spared are then dropped.
import { unsignedZero } from '../../../common/arithmetic';
import { isParleyError, ParleyError } from '../../../common/errors';
import { valueOf } from '../../../common/quadratic';
import { type Budget, isSpent } from '../../../optimize';
import { withColumnsFor } from '../../../problem/pressure';
import type { Quantity } from '../../../problem/quantities';
import type { Point } from '../../../problem/types';
import { WORK } from '../../budgets';
import { goalAnalyses } from '../../goal-analyses';
import { toPoint, toVector } from '../../points';
import { demandEndsOf, demandRowsOf } from '../../round/demands';
import type { ScaledProblem } from '../../round/scaled-problem';
import { membershipSpan } from '../../score';
import { AT_BOUND } from '../../tolerances';
import type { Positions } from '../../types';
import { type Attempt, attempt, type Held, type Step } from './attempt';
import { type Figure, goalFigure, quantityFigure, stepBy } from './figure';
import { holdsOf, nearestFirst } from './holds';
import { firstToLose } from './least-change';
import { type Condition, isReached, type Surroundings, surroundingsOf } from './surroundings';
import type { Way, Why } from './types';

/** How many sets of conditions are looked for that would each stop the figure alone. */
const MOST_REASONS = 4;
/** How many goals are tried as the one that must lose. */
const MOST_GOALS_ALONE = 3;

const UNKNOWN: Way = { verdict: 'unknown', step: 0, holds: [], goals: [] };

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
    const figure = goalFigure(around, plain.unscaled.losses[i]);
    const way = new Inquiry(others, figure, -1).way((plan) => goal.objective.valueAt(plan));
    const span = Math.abs(membershipSpan(goal, goalAnalyses(plain.analysis)[i]));
    return {
      value: unsignedZero(goal.objective.valueAt(x)),
      [goal.sense === 'maximize' ? 'higher' : 'lower']: { ...way, step: way.step * span },
    };
  }

  const value = subject.valueAt(point);
  if (value === undefined) return { value: null };
  function wayOf(quantity: Quantity, direction: 1 | -1): Way {
    const pressed = withColumnsFor(problem, [{ quantity, [direction > 0 ? 'min' : 'max']: value }]);
    const own = pressed.problem === problem ? around : extended(pressed.problem);
    if (!own) return UNKNOWN;
    const inquiry = new Inquiry(own, quantityFigure(own, pressed.ratios[0]), direction);
    return inquiry.way((plan) => quantity.valueAt(toPoint(problem, plan)));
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

/** One figure, in one direction, on one budget. */
class Inquiry {
  private readonly budget: Budget = { work: WORK.why };

  constructor(
    private readonly around: Surroundings,
    private readonly figure: Figure,
    private readonly direction: 1 | -1,
  ) {}

  way(valueIn: (plan: number[]) => number | undefined): Way {
    const { around, figure } = this;
    const { least, noticeable } = figure.steps;
    const atAll = this.attempt(least, around.rules);
    if (atAll.outcome === 'unsettled') return { ...UNKNOWN, step: least };
    if (atAll.outcome === 'held') return this.stopped('blocked', least, this.reasons(least, atAll));

    const hasRoom =
      valueOf(this.stepOf(noticeable)[0].excess, atAll.d) <= 0 ||
      this.attempt(noticeable, around.rules).outcome === 'moves';
    const step = hasRoom ? noticeable : least;
    const harmless = this.attempt(step, [...around.rules, ...around.goals]);
    if (harmless.outcome === 'unsettled') return { ...UNKNOWN, verdict: 'possible', step };
    if (harmless.outcome === 'moves')
      return { ...UNKNOWN, verdict: 'free', step, to: valueIn(around.planAfter(harmless.d)) };

    const losers = firstToLose(around, this.stepOf(step), around.goals, this.budget);
    const needed = this.pruned(step, this.withFewGoals(step, harmless, losers));
    return { ...this.stopped('costly', step, needed), firstToLose: losers.map(({ id }) => id) };
  }

  private stepOf(size: number): Step {
    return stepBy(this.around, this.figure, this.direction * size);
  }

  private attempt(size: number, conditions: Condition[]): Attempt {
    return attempt(this.around, this.stepOf(size), conditions, this.budget);
  }

  private stopped(verdict: Way['verdict'], step: number, by: Condition[]): Way {
    const ordered = nearestFirst(this.around, this.stepOf(step)[0].excess, by);
    const goals = by.flatMap((condition) => (condition.kind === 'goal' ? condition.id : []));
    return { verdict, step, holds: holdsOf(this.around.problem, ordered), goals };
  }

  /** A bound may lie right on a constraint, and loosening either alone would then free nothing. */
  private reasons(size: number, first: Held): Condition[] {
    const named = new Set<Condition>();
    const isEquation = (it: Condition): boolean => it.kind === 'constraint' && !it.side;
    let found: Attempt = first;
    for (let k = 1; found.outcome === 'held'; k++) {
      const needed = this.pruned(size, found);
      for (const condition of needed) named.add(condition);
      if (k === MOST_REASONS || needed.every(isEquation) || isSpent(this.budget)) break;
      const left = this.around.rules.filter((rule) => isEquation(rule) || !named.has(rule));
      found = this.attempt(size, left);
    }
    return [...named];
  }

  /** Any set of goals of which one must lose holds one of the `losers`, so those are tried first. */
  private withFewGoals(size: number, held: Held, losers: Condition[]): Held {
    const count = held.by.filter(({ kind }) => kind === 'goal').length;
    const alone = losers.slice(0, MOST_GOALS_ALONE).map((goal) => [goal]);
    // A goal often loses whatever the rules are, as when the figure is a part of it.
    for (const goal of alone) {
      const found = attempt(this.around, this.stepOf(size), goal, { work: 0 });
      if (found.outcome === 'held') return found;
    }
    for (const goals of losers.length > 1 ? [...alone, losers] : alone) {
      if (goals.length >= count || isSpent(this.budget)) break;
      const found = this.attempt(size, [...this.around.rules, ...goals]);
      if (found.outcome === 'held') return found;
    }
    return held;
  }

  /** A deletion filter, in halves and farthest first. A part is dropped only on a proof, so what is left is always enough. */
  private pruned(size: number, held: Held): Condition[] {
    let kept = held;
    const tryOnly = (conditions: Condition[]): boolean => {
      if (kept.isIrreducible || isSpent(this.budget)) return true;
      const found = this.attempt(size, conditions);
      if (found.outcome === 'held') kept = found;
      return found.outcome === 'held';
    };
    const tryDropping = (part: Condition[]): void => {
      const dropped = new Set(part);
      const rest = kept.by.filter((condition) => !dropped.has(condition));
      if (rest.length === kept.by.length || tryOnly(rest) || part.length === 1) return;
      tryDropping(part.slice(0, part.length >> 1));
      tryDropping(part.slice(part.length >> 1));
    };
    if (held.likely) tryOnly(held.likely);
    tryDropping(kept.by.filter((condition) => !isReached(condition)));
    const ordered = nearestFirst(this.around, this.stepOf(size)[0].excess, kept.by);
    tryDropping([...ordered.keys()].reverse());
    return kept.by;
  }
}
