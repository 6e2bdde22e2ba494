// What holds a figure on one side. There are two questions (attempt.ts answers both):
//   can it move at all, within the constraints, limits, bounds and demands?
//   can it move with no goal losing?
// A no comes with a set of conditions that is enough to stop it, from which all that can be spared are then dropped.
import { valueOf } from '../../../common/quadratic';
import { type Budget, isSpent } from '../../../optimize';
import { WORK } from '../../budgets';
import { type Attempt, attempt, type Held, type Step } from './attempt';
import { type Figure, stepBy } from './figure';
import { holdsOf, nearestFirst } from './holds';
import { firstToLose } from './least-change';
import { type Condition, isReached, type Surroundings, withSameWholes } from './surroundings';
import type { Way } from './types';

/** How many sets of conditions are looked for that would each stop the figure alone. */
const MOST_REASONS = 4;
/** How many goals are tried as the one that must lose. */
const MOST_GOALS_ALONE = 3;

export const UNKNOWN: Way = { verdict: 'unknown', step: 0, holds: [], goals: [] };

/** The figure's value in a plan that is in the problem's own units. */
type ValueIn = (plan: number[]) => number | undefined;

export function inquire(
  around: Surroundings,
  figure: Figure,
  direction: 1 | -1,
  valueIn: ValueIn,
): Way {
  const way = new Inquiry(around, figure, direction).way(valueIn);
  const slice = (way.verdict === 'possible' || way.verdict === 'unknown') && withSameWholes(around);
  if (!slice) return way;
  const narrower = new Inquiry(slice, figure, direction).way(valueIn);
  const namesAny = narrower.holds.length + narrower.goals.length > 0;
  return namesAny ? { ...way, withSameWholes: narrower } : way;
}

/** One figure, in one direction, on one budget. */
class Inquiry {
  private readonly budget: Budget = { work: WORK.why };

  constructor(
    private readonly around: Surroundings,
    private readonly figure: Figure,
    private readonly direction: 1 | -1,
  ) {}

  way(valueIn: ValueIn): Way {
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
