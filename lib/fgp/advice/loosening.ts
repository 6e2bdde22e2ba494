// The suggested plan of the round that would follow, if some ends of the bounds and demands were moved or given up.
import type { Bounds, Point } from '../../problem/types';
import { toVector } from '../points';
import { isFairerBy, type Standing, standingOf } from '../proposals/standing';
import { suggestedIn } from '../proposals/suggested';
import { demandsWith, loosest, quantityAt, sideOf, tightestRow } from '../round/demands';
import type { DemandEnd, ScaledProblem } from '../round/scaled-problem';
import { AT_BOUND, WORTH_LOOSENING } from '../tolerances';
import type { ByGoal, Demands, DemandSide, Positions, RoundSolver } from '../types';
import { type End, moved, overshoot, roundedPast, roundFigurePast } from './bound-ends';

export type AnyEnd = End | DemandEnd;

export const isOfDemand = (end: AnyEnd): end is DemandEnd => 'cells' in end;
export const isOfBound = (end: AnyEnd): end is End => !isOfDemand(end);

/** Where each end goes. Null gives it up. */
type Moves = Map<AnyEnd, number | null>;

/** Whole intervals and whole lists, for just the decisions and parties that they change for. */
interface Changes {
  bounds: Bounds;
  demands: Demands;
}

export interface Plan {
  point: Point;
  values: ByGoal;
  standing: Standing;
}

export interface Loosened extends Changes {
  moves: Moves;
  plan: Plan;
}

export function isBetter(plan: Plan, than: Plan): boolean {
  return isFairerBy(plan.standing, than.standing, WORTH_LOOSENING);
}

/** Each trial is solved once. */
export class Trials {
  private readonly plans = new Map<string, Plan | null>();

  /** `scaledProblem` is under the asks of `positions`. */
  constructor(
    readonly scaledProblem: ScaledProblem,
    private readonly rounds: RoundSolver,
    readonly positions: Positions,
  ) {}

  /** Null in a deadlock. */
  planWith(moves: Moves = new Map()): Plan | null {
    const changes = this.changesBy(moves);
    const key = JSON.stringify(changes);
    if (!this.plans.has(key)) this.plans.set(key, this.solve(changes));
    return this.plans.get(key) ?? null;
  }

  /** The plan without these ends, if that beats `now`. */
  betterWithout(ends: AnyEnd[], now: Plan): Plan | null {
    const plan = this.planWith(new Map(ends.map((end) => [end, null])));
    return plan && isBetter(plan, now) ? plan : null;
  }

  /** How far outside the end a plan is, in scaled units: 0 on it, and negative within. */
  overshoot(end: AnyEnd, { point }: Plan): number {
    const { scaledProblem } = this;
    return isOfDemand(end)
      ? tightestRow(scaledProblem, end, this.vectorOf(point)).breach
      : overshoot(scaledProblem, end, point);
  }

  /** An end that the plan crosses, at the cell where it does so most. */
  sideCrossed(end: DemandEnd, { point }: Plan): DemandSide {
    return sideOf(tightestRow(this.scaledProblem, end, this.vectorOf(point)).row!);
  }

  crossed<Kind extends AnyEnd>(ends: Kind[], plan: Plan): Kind[] {
    return ends.filter((end) => this.overshoot(end, plan) > AT_BOUND.past);
  }

  touched<Kind extends AnyEnd>(ends: Kind[], plan: Plan): Kind[] {
    return ends.filter((end) => this.overshoot(end, plan) > -AT_BOUND.near);
  }

  /** Moves the ends to round numbers just past where the plan goes without them, if that beats `now`. */
  loosen(ends: AnyEnd[], now: Plan): Loosened | null {
    const freed = this.betterWithout(ends, now);
    if (!freed) return null;
    const moves = new Map(this.crossed(ends, freed).map((end) => [end, this.past(end, freed)]));
    const plan = this.planWith(moves);
    return plan && isBetter(plan, now) ? { ...this.changesBy(moves), moves, plan } : null;
  }

  private past(end: AnyEnd, { point }: Plan): number {
    const { scaledProblem } = this;
    if (isOfBound(end)) return roundedPast(scaledProblem, end, point[end.variable]);
    const x = this.vectorOf(point);
    // No figure admits a plan in which the divisor is 0.
    const values = end.cells.flatMap(({ quantity }) => quantityAt(quantity, x) ?? []);
    const reached = loosest(end, [end.value, ...values]);
    return reached === end.value ? end.value : roundFigurePast(end, reached);
  }

  private vectorOf(point: Point): number[] {
    return toVector(this.scaledProblem.problem, point);
  }

  private changesBy(moves: Moves): Changes {
    const ends = [...moves.keys()];
    const to = (end: AnyEnd): number | null => moves.get(end) ?? null;
    const ofDemands = new Map(ends.filter(isOfDemand).map((end) => [end, to(end)]));
    return {
      bounds: moved(this.positions.bounds, ends.filter(isOfBound), to),
      demands: demandsWith(this.scaledProblem.demandEnds, ofDemands),
    };
  }

  private solve(changes: Changes): Plan | null {
    const { bounds, demands, priorities, walkAways } = this.positions;
    const round = this.rounds.solve(
      { ...bounds, ...changes.bounds },
      { demands: { ...demands, ...changes.demands }, priorities, walkAways },
    );
    const suggested = suggestedIn(round);
    if (!suggested) return null;
    const { point, values } = suggested;
    return { point, values, standing: standingOf(this.scaledProblem, values, walkAways) };
  }
}
