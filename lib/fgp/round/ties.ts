// Parley's step 9: among a model's optima, the point with the least L2.
//   minimise L2(x) subject to achievement(x) ≤ its optimum + TIE
// It extends the paper's step 9, which compares just the two points that a solver happened to return.
//
// By LP duality, a feasible point's achievement is the optimum plus Σ |dual| × slack over the sides of
// its rows and bounds. So the optima are the face on which every side with a dual binds. The points
// within TIE of the optimum are those where that sum is at most TIE, and only a side with a weak dual
// can move far within that.
import {
  type Duals,
  farthestApart,
  isEquation,
  NO_DUAL,
  normalRow,
  optimalFace,
  presolve,
  type Region,
  tryLp,
} from '../../optimize';
import {
  addTerms,
  dot,
  largestCoefficient,
  type LinearTerm,
  termsOf,
} from '../../common/quadratic';
import { ratioGradient } from '../../common/ratio';
import { zeros } from '../../common/arithmetic';
import { nearestToMeanIdeal } from './indifference';
import { distanceAt, type LeastDistance, leastDistance, ratesOf } from './least-distance';
import type { ModelOptimum } from './models';
import type { RoundContext } from './round-context';
import type { Found, ScaledProblem } from './scaled-problem';
import { APART, NO_DISTANCE, TIE, WORTH_LEAVING_FACE, WORTH_SLACK } from '../tolerances';

export interface TieBreak extends Found {
  tied: boolean;
}

/** This much of TIE is used, and the rest is left for rounding. */
const USED_SLACK = 0.99 * TIE;

/** The side of a row or column that binds at every optimum. */
interface BindingSide {
  kind: keyof Duals;
  index: number;
  dual: number;
}

export function breakTie(
  { scaledProblem, warmStarts }: RoundContext,
  model: ModelOptimum,
): TieBreak {
  const { program, lp } = model;
  const decisionsOf = (x: number[]): number[] => x.slice(0, scaledProblem.widths.length);
  const face = optimalFace(program, lp);

  // Sides with a dual are independent, so enough of them leave a single point.
  const duals = [...lp.columnDuals, ...lp.rowDuals].filter((dual) => Math.abs(dual) > NO_DUAL);
  const isSinglePoint = duals.length >= lp.x.length;
  let exact = isSinglePoint ? null : leastDistance(scaledProblem, face, lp.x, warmStarts[model.id]);
  const x = exact ? nearestToMeanIdeal(scaledProblem, face, exact.x) : lp.x;
  // Hidden columns can move while every decision stays as it is.
  const { variables, extremes } = scaledProblem.problem;
  const counted = extremes.length > 0 ? variables.length : x.length;
  const tied = exact !== null && (areApart(x, lp.x, counted) || hasWidth(face, counted));
  const onFace = { y: decisionsOf(x), proved: exact?.proved ?? true, tied };

  const distance = distanceAt(scaledProblem, x);
  if (distance < NO_DISTANCE) return onFace;
  const worthwhile = WORTH_SLACK * distance;
  const weak = (TIE * steepness(scaledProblem, x)) / worthwhile;
  const weakSides = bindingSides(model).filter(({ dual }) => Math.abs(dual) < weak);
  if (weakSides.length === 0) return onFace;
  exact ??= leastDistance(scaledProblem, face, x, warmStarts[model.id]);
  const near = spendSlack(scaledProblem, model, weakSides, exact, distance);
  if (!near) return onFace;

  const proved = onFace.proved && near.proved;
  const gain = distance - distanceAt(scaledProblem, near.x);
  if (gain <= worthwhile) return { ...onFace, proved };
  const y = decisionsOf(nearestToMeanIdeal(scaledProblem, near.region, near.x));
  const isFar = y
    .slice(0, variables.length)
    .some((value, j) => Math.abs(value - x[j]) > WORTH_LEAVING_FACE.move * scaledProblem.widths[j]);
  return isFar || gain > WORTH_LEAVING_FACE.gain
    ? { y, proved, tied: tied || isFar }
    : { ...onFace, proved };
}

/** Equations, and variables that the bounds fix, have no slack to give. */
function bindingSides({ program, lp }: ModelOptimum): BindingSide[] {
  const sides: BindingSide[] = [];
  lp.columnDuals.forEach((dual, index) => {
    const isFixed = program.lower[index] === program.upper[index];
    if (Math.abs(dual) > NO_DUAL && !isFixed) sides.push({ kind: 'columnDuals', index, dual });
  });
  lp.rowDuals.forEach((dual, index) => {
    if (Math.abs(dual) > NO_DUAL && !isEquation(program.rows[index]))
      sides.push({ kind: 'rowDuals', index, dual });
  });
  return sides;
}

/** About the most that L2 changes for a unit step from `x`. */
function steepness(scaledProblem: ScaledProblem, x: number[]): number {
  const rates = ratesOf(scaledProblem);
  const slopes = scaledProblem.losses.map(
    (loss, i) => rates[i] * Math.max(...ratioGradient(loss, x).map(Math.abs)),
  );
  return Math.max(...slopes);
}

/**
 * Lets go of the sides that are worth it, and searches again, until no other is. L2's own multipliers
 * say what it gains as a side gives way, and the side's dual what that costs. Null if none is worth it.
 */
function spendSlack(
  scaledProblem: ScaledProblem,
  model: ModelOptimum,
  sides: BindingSide[],
  exact: LeastDistance,
  distance: number,
): (LeastDistance & { region: Region }) | null {
  const released = new Set<BindingSide>();
  const warmStart = { last: exact };
  let found = exact;
  let region: Region | null = null;
  while (true) {
    const { multipliers, size } = found;
    // A side must be worth this much in (L2 / size)² for each unit of achievement.
    const worthwhileRate = (2 * WORTH_SLACK * (distance / size) ** 2) / TIE;
    const priceOfSlack = region && multipliers ? slackPrice(model, [...released], multipliers) : 0;
    const isWorthIt = ({ kind, index, dual }: BindingSide): boolean =>
      !multipliers || -multipliers[kind][index] / dual > priceOfSlack + worthwhileRate;
    const more = sides.filter((side) => !released.has(side) && isWorthIt(side));
    if (more.length === 0) return region && { ...found, region };
    for (const side of more) released.add(side);
    region = nearOptima(model, [...released]);
    found = leastDistance(scaledProblem, region, found.x, warmStart);
  }
}

/** How the achievement rises with each column, as the released sides give way. */
function riseThrough({ program }: ModelOptimum, released: BindingSide[]): LinearTerm[] {
  const rise = zeros(program.cost.length);
  for (const { kind, index, dual } of released) {
    if (kind === 'columnDuals') rise[index] += dual;
    else addTerms(rise, program.rows[index].terms, dual);
  }
  return termsOf(rise);
}

/** The points at which every side but the released ones binds. Its last row keeps what those cost within the slack. */
function nearOptima(model: ModelOptimum, released: BindingSide[]): Region {
  const { program, lp } = model;
  const held = { rowDuals: [...lp.rowDuals], columnDuals: [...lp.columnDuals] };
  for (const { kind, index } of released) held[kind][index] = 0;
  const face = optimalFace(program, held);
  const rise = riseThrough(model, released);
  return {
    ...face,
    rows: [...face.rows, normalRow(rise, -Infinity, dot(rise, lp.x) + USED_SLACK)],
  };
}

/** What the released sides already gain for each unit of achievement: the multiplier of that last row. */
function slackPrice(model: ModelOptimum, released: BindingSide[], { rowDuals }: Duals): number {
  return -rowDuals.at(-1)! / (largestCoefficient(riseThrough(model, released)) || 1);
}

const areApart = (a: number[], b: number[], columns: number): boolean =>
  farthestApart(a.slice(0, columns), b.slice(0, columns)) > APART;

/** Whether the face is more than a point in its first `columns`, measured along a direction that no edge is square to. */
function hasWidth(face: Region, columns: number): boolean {
  const { region, reduce, expand } = presolve(face, { terms: [] });
  if (region.lower.length === 0) return false;
  const counts = reduce(face.lower.map((_, j) => Number(j < columns)));
  const direction = counts.map((count, j) => count * Math.sin(j + 1));
  const low = tryLp({ ...region, cost: direction });
  const high = tryLp({ ...region, cost: direction.map((slope) => -slope) });
  if (low?.status === 'unbounded' || high?.status === 'unbounded') return true;
  return (
    low?.status === 'optimal' &&
    high?.status === 'optimal' &&
    areApart(expand(low.x), expand(high.x), columns)
  );
}
