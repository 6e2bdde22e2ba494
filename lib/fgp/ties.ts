// Step 9: among a model's optima, the point with the least L2.
import { solveLp } from '../optimize/linear/lp';
import { gradientOf, weightedSum } from '../optimize/quadratic';
import { farthestApart, normalRow } from '../optimize/region';
import type { Quadratic, Region, Row } from '../optimize/types';
import { settle } from './indifference';
import { distanceAt, leastDistance, ratesOf } from './least-distance';
import type { ModelOptimum } from './models';
import type { Found, ScaledProblem } from './scaled-problem';
import { TIE } from './tolerances';

export interface TieBreak extends Found {
  tied: boolean;
}

/** A smaller dual is rounding. */
const NO_DUAL = 1e-9;
/** The slack of a tie is used only to lower L2 by more than this share, so that a clean corner stays clean. */
const WORTH_SLACK = 1e-4;
/** Scaled points further apart than this are different decisions. */
const APART = 1e-6;

export function breakTie(
  scaledProblem: ScaledProblem,
  region: Region,
  model: ModelOptimum,
): TieBreak {
  const vertex = model.lp.x.slice(0, region.lower.length);
  const duals = [...model.lp.columnDuals, ...model.lp.rowDuals]
    .map(Math.abs)
    .filter((dual) => dual > NO_DUAL);
  const search = (face: Region, start: number[]): Found => {
    const found = leastDistance(scaledProblem, face, start);
    return { ...found, y: settle(scaledProblem, face, found.y) };
  };

  // Constraints with a dual hold at every optimum and are independent, so enough of them leave a single point.
  let exact: TieBreak = { y: vertex, proved: true, tied: false };
  if (duals.length < model.lp.x.length) {
    const face = faceOf(scaledProblem, region, model, NO_DUAL, 0);
    const found = search(face, vertex);
    exact = { ...found, tied: farthestApart(found.y, vertex) > APART || hasWidth(face) };
  }

  // The slack lets a constraint go by TIE / dual, which can matter only where the dual is small.
  const distance = distanceAt(scaledProblem, exact.y);
  const weak =
    (TIE * steepness(scaledProblem, exact.y)) / (WORTH_SLACK * Math.max(distance, 1e-12));
  if (distance < 1e-12 || !hasWeakDual(scaledProblem, model, weak)) return exact;
  const near = search(faceOf(scaledProblem, region, model, weak, 0.99 * TIE), exact.y);
  const gain = distance - distanceAt(scaledProblem, near.y);
  const far = near.y.some(
    (value, j) => Math.abs(value - exact.y[j]) > 1e-3 * scaledProblem.widths[j],
  );
  const proved = exact.proved && near.proved;
  return gain > WORTH_SLACK * distance && (far || gain > 1e-5)
    ? { y: near.y, proved, tied: exact.tied || far }
    : { ...exact, proved };
}

function hasWeakDual({ region }: ScaledProblem, { lp }: ModelOptimum, weak: number): boolean {
  const isWeak = (dual: number): boolean => Math.abs(dual) > NO_DUAL && Math.abs(dual) < weak;
  const isEquation = (i: number): boolean =>
    i < region.rows.length && region.rows[i].lower === region.rows[i].upper;
  return (
    lp.columnDuals.some(isWeak) || lp.rowDuals.some((dual, i) => isWeak(dual) && !isEquation(i))
  );
}

/** About the most that L2 changes for a unit step from `y`. */
function steepness(scaledProblem: ScaledProblem, y: number[]): number {
  const rates = ratesOf(scaledProblem);
  return Math.max(
    ...scaledProblem.losses.map(
      (loss, i) => rates[i] * Math.max(...gradientOf(loss, y).map(Math.abs)),
    ),
  );
}

/** The points within `slack` of the model's optimum at which every constraint with a dual above `least` binds. */
function faceOf(
  { shortfalls }: ScaledProblem,
  region: Region,
  model: ModelOptimum,
  least: number,
  slack: number,
): Region {
  const { columnDuals, rowDuals } = model.lp;
  const [count, constraints] = [region.lower.length, region.rows.length];
  const atMost = ({ constant, linear }: Quadratic, limit: number, binds: boolean): Row =>
    normalRow(linear, binds ? limit - constant : -Infinity, limit - constant);
  const goals =
    model.id === 'model-2'
      ? shortfalls.map((d, i) =>
          atMost(
            d,
            Math.min(model.cap, model.achievement + slack),
            slack === 0 && rowDuals[constraints + i] < -least,
          ),
        )
      : [
          ...shortfalls.map((d, i) => atMost(d, model.cap, columnDuals[count + i] < -least)),
          ...(slack > 0 ? [atMost(weightedSum(shortfalls), model.achievement + slack, false)] : []),
        ];
  return {
    lower: region.lower.map((lower, j) => (columnDuals[j] < -least ? region.upper[j] : lower)),
    upper: region.upper.map((upper, j) => (columnDuals[j] > least ? region.lower[j] : upper)),
    rows: [
      ...region.rows.map(({ terms, lower, upper }, i) => ({
        terms,
        lower: rowDuals[i] < -least ? upper : lower,
        upper: rowDuals[i] > least ? lower : upper,
      })),
      ...goals.filter(({ terms, upper }) => terms.length > 0 && upper < Infinity),
    ],
  };
}

/** Whether the face is more than a point, measured along a direction that no edge is square to. */
function hasWidth(face: Region): boolean {
  const [low, high] = [1, -1].map((sign) =>
    solveLp({ ...face, cost: face.lower.map((_, j) => sign * Math.sin(j + 1)) }),
  );
  if (low.status === 'unbounded' || high.status === 'unbounded') return true;
  return (
    low.status === 'optimal' && high.status === 'optimal' && farthestApart(low.x, high.x) > APART
  );
}
