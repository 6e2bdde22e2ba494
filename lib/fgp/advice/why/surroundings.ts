// Everything that a plan must keep to, as a list of conditions that can be left out one by one. They are written in the
// scaled move d = (x − plan) / unit, so the plan itself is d = 0.
import { zeros } from '../../../common/arithmetic';
import { largestCoefficient, plus, type Quadratic } from '../../../common/quadratic';
import { mapParts, type Ratio, standInAt } from '../../../common/ratio';
import {
  isConvex,
  isEquation,
  type Region,
  type Row,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  stepsFrom,
  withFixed,
} from '../../../optimize';
import { choiceCount, settled } from '../../../problem/hidden-columns';
import { ruleRowsOf } from '../../../problem/rules';
import type { Bounds, Point, Problem } from '../../../problem/types';
import { roundedInward } from '../../../problem/whole-numbers';
import { toVector } from '../../points';
import { loosenedMultipliers } from '../../region/clash';
import { withChoices, withoutChoices } from '../../region/region';
import { type DemandRow, rowOf } from '../../round/demands';
import { nearEnough } from '../../round/preferences';
import type { ScaledProblem } from '../../round/scaled-problem';
import { AT_BOUND } from '../../tolerances';
import type { Side } from '../../types';
import { endsOf } from '../bound-ends';

/** A range counts as no wider than this, in scaled units, since a limit may lie far from any sensible plan. */
const WIDEST = 10;

/** At most 0. */
export interface Excess {
  excess: Quadratic;
  convex: boolean;
}

/** `room` is how far the plan is from it. */
export type Condition = { room: number } & (
  | { kind: 'limit' | 'bound'; column: number; side: Side }
  | { kind: 'constraint'; constraint: number; side?: Side; row: Row }
  | { kind: 'demand'; demand: DemandRow; row: Row }
  | ({ kind: 'goal'; id: string } & Excess)
);

export type GoalCondition = Condition & { kind: 'goal' };

export interface Surroundings {
  problem: Problem;
  /** The hidden columns' own rows and limits, which always hold, and the whole numbers. */
  frame: Region;
  /** The constraints, limits, bounds and demands. */
  rules: Condition[];
  /** For each goal that has a formula, that it be no worse than in the plan. */
  goals: GoalCondition[];
  /** The size of a large move of each column. */
  widths: number[];
  /** The most by which the plan breaks a rule. */
  breach: number;
  ofMove(ratio: Ratio): Ratio;
  /** The plan that a move leads to, in the problem's own units. */
  planAfter(d: readonly number[]): number[];
  /** The same move, with each hidden column at its true value. */
  settle(d: readonly number[]): number[];
}

export const isReached = ({ room }: Condition): boolean => room <= AT_BOUND.near;

export const excessOf = (excess: Quadratic): Excess => ({ excess, convex: isConvex(excess) });

interface Asked {
  /** With a column for each max and min of the demands and of the figure. */
  problem: Problem;
  bounds: Bounds;
  demands: DemandRow[];
}

export function surroundingsOf(plain: ScaledProblem, asked: Asked, point: Point): Surroundings {
  const { problem, demands } = asked;
  const scaling = { origin: toVector(problem, point), unit: unitsFor(plain, problem) };
  const own =
    choiceCount(problem.extremes) > 0
      ? withChoices(problem, withoutChoices(problem), loosenedMultipliers(problem, scaling))
      : withoutChoices(problem);
  const region = scaleRegion(scaling, { ...own, rows: [...own.rows, ...demands.map(rowOf)] });
  const constraints = ruleRowsOf(problem.constraints);
  const given: Condition[] = [
    ...sideConditions(asked, scaling, region),
    ...constraints.flatMap(({ constraint }, i) =>
      sidesOf(region.rows[i]).map((side) => ({ kind: 'constraint' as const, constraint, ...side })),
    ),
    ...demands.flatMap((demand, i) =>
      sidesOf(region.rows[own.rows.length + i]).map(({ row, room }) => ({
        kind: 'demand' as const,
        demand,
        row,
        room,
      })),
    ),
  ];

  const isDecision = (j: number): boolean => j < problem.variables.length;
  const ofMove = (ratio: Ratio): Ratio => mapParts(ratio, (q) => scaleQuadratic(scaling, q));
  const planAfter = (d: readonly number[]): number[] =>
    settled(
      problem,
      problem.variables.map((_, j) => scaling.origin[j] + scaling.unit[j] * d[j]),
    );
  return {
    problem,
    frame: {
      steps: region.steps,
      lower: region.lower.map((side, j) => (isDecision(j) ? -Infinity : Math.min(0, side))),
      upper: region.upper.map((side, j) => (isDecision(j) ? Infinity : Math.max(0, side))),
      rows: region.rows.slice(constraints.length, own.rows.length).map(admittingPlan),
    },
    rules: given.map((rule) => ({ ...rule, room: Math.max(0, rule.room) })),
    goals: plain.unscaled.losses.flatMap((loss, i) => {
      const standIn = standInAt(ofMove(loss), zeros(scaling.unit.length));
      if (standIn.linear.length + standIn.products.length === 0) return [];
      const { id } = problem.goals[i];
      return { kind: 'goal' as const, id, room: 0, ...excessOf(plus(standIn, -standIn.constant)) };
    }),
    widths: scaling.unit.map((_, j) => (isDecision(j) ? Math.min(WIDEST, plain.widths[j]) : 1)),
    breach: given.reduce((most, { room }) => Math.max(most, -room), 0),
    ofMove,
    planAfter,
    settle: (d) => scalePoint(scaling, planAfter(d)),
  };
}

/** A max or a min that the problem itself lacks takes the unit of its largest term. */
function unitsFor({ problem: plain, scaling }: ScaledProblem, { extremes }: Problem): number[] {
  const unit = scaling.unit.slice(0, plain.variables.length + plain.extremes.length);
  for (const { of } of extremes.slice(plain.extremes.length)) {
    const terms = of.flatMap(({ linear }) => linear);
    const sizes = terms.map((term) => ({ coefficient: term.coefficient * unit[term.variable] }));
    unit.push(largestCoefficient(sizes) || 1);
  }
  return [...unit, ...zeros(choiceCount(extremes)).fill(1)];
}

/** Rounding may leave the plan just outside a row. */
function admittingPlan(row: Row): Row {
  if (isEquation(row)) return { ...row, lower: 0, upper: 0 };
  return { ...row, lower: Math.min(0, row.lower), upper: Math.max(0, row.upper) };
}

function sidesOf(row: Row): { row: Row; room: number; side?: Side }[] {
  const kept = admittingPlan(row);
  if (isEquation(row)) return [{ row: kept, room: -Math.abs(row.lower) }];
  const sides = [
    { side: 'low' as const, row: { ...kept, upper: Infinity }, room: -row.lower },
    { side: 'high' as const, row: { ...kept, lower: -Infinity }, room: row.upper },
  ];
  return sides.filter(({ room }) => nearEnough(room, 'upper') < Infinity);
}

function sideConditions({ problem, bounds }: Asked, scaling: Scaling, limits: Region): Condition[] {
  const ofLimits = problem.variables.flatMap((_, column): Condition[] => [
    { kind: 'limit', column, side: 'low', room: -limits.lower[column] },
    { kind: 'limit', column, side: 'high', room: limits.upper[column] },
  ]);
  const ofBounds = endsOf(problem, bounds).map(({ column, side, value }): Condition => {
    const [low, high] = problem.variables[column].type
      ? roundedInward([value, value])
      : [value, value];
    const room = side === 'low' ? scaling.origin[column] - low! : high! - scaling.origin[column];
    return { kind: 'bound', column, side, room: room / scaling.unit[column] };
  });
  return [...ofLimits, ...ofBounds].filter(({ room }) => nearEnough(room, 'upper') < Infinity);
}

/** The moves that keep to the linear ones among `conditions`. Their rows come first, in order. */
export function regionWith({ frame }: Surroundings, conditions: Condition[]): Region {
  const [lower, upper] = [[...frame.lower], [...frame.upper]];
  const rows: Row[] = [];
  for (const condition of conditions) {
    if ('row' in condition) rows.push(condition.row);
    if (!('column' in condition)) continue;
    const { column, side, room } = condition;
    if (side === 'low') lower[column] = Math.max(lower[column], 0 - room);
    else upper[column] = Math.min(upper[column], room);
  }
  return { steps: frame.steps, lower, upper, rows: [...rows, ...frame.rows] };
}

/** With each whole-number decision kept as it is. Null if there is none. */
export function withSameWholes(around: Surroundings): Surroundings | null {
  const { problem, frame } = around;
  const whole = problem.variables.flatMap(({ type }, j) => (type ? j : []));
  if (whole.length === 0) return null;
  const steps = stepsFrom(frame.steps.map((step, j) => (j < problem.variables.length ? 0 : step)));
  return { ...around, frame: { ...withFixed(frame, whole, zeros(frame.lower.length)), steps } };
}
