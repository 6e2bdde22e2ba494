// A plan that a party puts forward itself: checked, completed, rounded, or moved to the nearest that is possible.
// The nearest to the given values t is their weighted least-squares projection on S:
//   minimise Σ ((xⱼ − tⱼ) / widthⱼ)² over S, summing over the decisions that were given
import { ParleyError } from '../../common/errors';
import { formatNumber } from '../../common/format';
import { mapValues, own, pickKeys } from '../../common/own-keys';
import { list, quote, theConstraint } from '../../common/wording';
import { minimise, type Row, unscalePoint } from '../../optimize';
import { clamp, sum } from '../../common/arithmetic';
import { termsOf } from '../../common/quadratic';
import { settled } from '../../problem/hidden-columns';
import { ruleRowsOf } from '../../problem/rules';
import type { Bounds, Constraint, Point } from '../../problem/types';
import { meetsRows } from '../proof';
import { roundedPlans } from './round-figures';
import { withAsks } from '../round/asks';
import { withoutDemands } from '../round/demands';
import { scaledPointOf, type ScaledProblem } from '../round/scaled-problem';
import { membershipsAt } from '../score';
import { toPoint, toVector } from '../points';
import { suggestedIn } from './suggested';
import { proposalBudget } from '../budgets';
import type { Asks, Positions, RoundOptions, RoundResult, RoundSolver, Scores } from '../types';

export interface ScoredPlan extends Scores {
  point: Point;
}

/** Either the plan, completed, or what it breaks and the nearest plan that breaks nothing. */
export type PlanCheck = { plan: ScoredPlan } | { broken: string[]; nearest: ScoredPlan };

export interface PlanRequest
  extends Omit<Positions, 'walkAways'>, Pick<RoundOptions, 'modelsOnly'> {
  /** Decisions that are left out are filled in as in the suggested plan. */
  point: Point;
  /** Asks for round figures, as far as the constraints allow. */
  rounded?: boolean;
}

/** In scaled units. A value farther off pulls no harder, and would drown the others. */
const FARTHEST_TARGET = 1e4;
/** In satisfaction. Where rounding would cost a goal more, another digit is kept. */
const LOST_BY_ROUNDING = 0.03;

/** After this many clashes, a plan is completed without any demands. */
const MOST_CLASHES = 4;

const ruleInWords = ({ name, label = name }: Constraint): string => theConstraint(label);

function brokenMessage(broken: string[]): string {
  return `This plan breaks ${list(broken)}.`;
}

/** Rounding keeps to any demands that `scaledProblem` is under. Those of a request guide what it leaves out. */
export class OwnPlans {
  constructor(
    private readonly scaledProblem: ScaledProblem,
    private readonly rounds: RoundSolver,
  ) {}

  check(request: PlanRequest): PlanCheck {
    const completed = this.completed(request);
    if ('broken' in completed)
      return { ...completed, nearest: this.scored(this.nearest(request), request) };
    const x = request.rounded ? this.rounded(completed.x) : completed.x;
    return { plan: this.scored(x, request) };
  }

  /** Throws if the plan is impossible. */
  complete(request: PlanRequest): ScoredPlan {
    const completed = this.completed(request);
    if ('x' in completed) return this.scored(completed.x, request);
    throw new ParleyError('invalid', brokenMessage(completed.broken), 'point');
  }

  meetsConstraints(x: number[]): boolean {
    const { problem, unscaled } = this.scaledProblem;
    return this.meets(unscaled.region.rows, settled(problem, x));
  }

  /** Unchanged if no rounder plan is both possible and acceptable. */
  inRoundFigures(x: number[], isAcceptable: (x: number[]) => boolean): ScoredPlan {
    return this.scored(this.rounded(settled(this.scaledProblem.problem, x), isAcceptable));
  }

  private scored(x: number[], { priorities }: Asks = {}): ScoredPlan {
    const { problem, score } = withAsks(this.scaledProblem, { priorities });
    return { point: toPoint(problem, x), ...score(x) };
  }

  private completed({
    point,
    bounds,
    demands,
    priorities,
    modelsOnly,
  }: PlanRequest): { x: number[] } | { broken: string[] } {
    const { problem } = this.scaledProblem;
    const isComplete = problem.variables.every(({ name }) => Object.hasOwn(point, name));
    const x = isComplete && toVector(problem, point);
    const broken = [...this.brokenLimits(point), ...(x ? this.brokenConstraints(x) : [])];
    if (broken.length > 0) return { broken };
    if (x) return { x };

    // What is left out keeps to the bounds and demands if it can. The plan as a whole needn't.
    const fixed: Bounds = Object.fromEntries(
      Object.entries(point).map(([name, value]) => [name, [value, value]]),
    );
    const options = { priorities, modelsOnly };
    const within = this.keepingTo({ ...bounds, ...fixed }, { ...options, demands });
    const round = within.deadlock ? this.keepingTo(fixed, { ...options, demands }) : within;
    if (!round.deadlock)
      return { x: toVector(problem, { ...suggestedIn(round)!.point, ...point }) };
    const clashing = new Set(round.deadlock.constraints);
    return {
      broken: problem.constraints.filter(({ name }) => clashing.has(name)).map(ruleInWords),
    };
  }

  /** A demand that is in a clash is given up, and the rest are kept. What is left in a deadlock holds none. */
  private keepingTo(bounds: Bounds, options: RoundOptions): RoundResult {
    let { demands = {} } = options;
    for (let tries = 1; ; tries++) {
      const round = this.rounds.solve(bounds, { ...options, demands });
      const clash = round.deadlock?.demands ?? [];
      if (clash.length === 0) return round;
      demands = mapValues(tries < MOST_CLASHES ? demands : {}, (theirs, party) =>
        theirs.filter(({ on }) => !clash.some((it) => it.party === party && it.on === on.trim())),
      );
    }
  }

  private brokenLimits(point: Point): string[] {
    return this.scaledProblem.problem.variables.flatMap(
      ({ name, label = name, type, min, max }) => {
        const value = own(point, name);
        const limit = (words: string): string => `the limit on ${quote(label)} (${words})`;
        if (value === undefined) return [];
        if (value < min) return limit(`at least ${formatNumber(min, 12)}`);
        if (value > max) return limit(`at most ${formatNumber(max, 12)}`);
        return type && !Number.isInteger(value) ? limit('a whole number') : [];
      },
    );
  }

  private brokenConstraints(x: number[]): string[] {
    const { problem, unscaled } = this.scaledProblem;
    const broken = ruleRowsOf(problem.constraints)
      .filter((_, i) => !this.meets([unscaled.region.rows[i]], x))
      .map(({ constraint }) => problem.constraints[constraint]);
    return [...new Set(broken)].map(ruleInWords);
  }

  private meets(rows: Row[], x: number[]): boolean {
    const { unscaled, scaling } = this.scaledProblem;
    return meetsRows({ ...unscaled.region, rows }, x, scaling);
  }

  private nearest(request: PlanRequest): number[] {
    const { problem, scaling, unscaled, widths, ideals } = this.scaledProblem;
    const region = withoutDemands(this.scaledProblem, this.scaledProblem.region);
    const isGiven = problem.variables.map(({ name }) => Object.hasOwn(request.point, name));
    const weights = widths.map((width, j) => (isGiven[j] ? width ** -2 : 0));
    // A decision that was left out has no weight, so any target will do for it.
    const filled = { ...toPoint(problem, scaling.origin), ...request.point };
    const target = scaledPointOf(this.scaledProblem, filled).map((y) =>
      clamp(y, -FARTHEST_TARGET, FARTHEST_TARGET),
    );
    const distance = {
      constant: sum(target.map((y, j) => weights[j] * y * y)),
      linear: termsOf(target.map((y, j) => -2 * weights[j] * y)),
      products: termsOf(weights).map(({ variable, coefficient }) => ({
        first: variable,
        second: variable,
        coefficient,
      })),
    };
    const found = minimise(
      region,
      { terms: [distance], floor: 0, convex: true },
      { start: ideals[0], budget: proposalBudget(region) },
    );
    const x = unscalePoint(scaling, found.x, unscaled.region);
    const moved = pickKeys(toPoint(problem, x), (name) => Object.hasOwn(request.point, name));
    const completed = this.completed({ ...request, point: moved });
    return 'x' in completed ? completed.x : x;
  }

  /** The roundest plan that costs nobody much, or else the last that was possible. Unchanged if none is. */
  private rounded(x: number[], isAcceptable: (x: number[]) => boolean = () => true): number[] {
    const before = membershipsAt(this.scaledProblem, x);
    let possible = x;
    for (const rounded of roundedPlans(this.scaledProblem, x)) {
      if (!this.meetsConstraints(rounded) || !isAcceptable(rounded)) continue;
      possible = rounded;
      if (
        membershipsAt(this.scaledProblem, rounded).every(
          (mu, i) => mu >= before[i] - LOST_BY_ROUNDING,
        )
      )
        break;
    }
    return possible;
  }
}
