// Quadratic programming:  minimise c·x + xᵀQx  subject to  b ≤ Ax ≤ B,  l ≤ x ≤ u.
// Unlike minimise.ts, it takes a problem that may be empty or unbounded, and says which. A linear or a small
// convex problem goes to a library first. Any other, or one whose answer fails its check, goes to minimise.ts.
import { zeros } from '../common/arithmetic';
import {
  dot,
  gradientOf,
  largestCoefficient,
  magnitudeOf,
  normalised,
  type Quadratic,
  termsOf,
  valueOf,
} from '../common/quadratic';
import { DEFAULT_WORK, isLate } from './budget';
import { solveWithHighsQp } from './convex/highs-qp';
import { polishedMinimum } from './convex/solve';
import { suitsWorkingSet } from './convex/working-set';
import { minimiseWhole, wholePoint } from './integer/search';
import { feasiblePoint, tryLp } from './linear/lp';
import { minimise } from './minimise';
import { presolve } from './prepare/presolve';
import { hasSteps, relaxed } from './region/lattice';
import { TANGENT_GAP } from './tolerances';
import type { Minimum, QpResult, Region, Search } from './types';
import { missingLimit } from './unbounded';

/** Past this many variables HiGHS's dense null space makes it far slower than the interior-point method. */
const HIGHS_QP_SIZE = 500;

/** The global minimum of one quadratic: linear, convex or nonconvex, with or without whole numbers. */
export function solveQp(region: Region, q: Quadratic, search: Search = {}): QpResult {
  const start = search.start ?? feasiblePoint(relaxed(region));
  if (!start) return { status: 'infeasible' };

  const reduced = presolve(relaxed(region), { terms: [q] });
  const { terms, convex } = reduced.objective;
  const [term] = terms;
  const unlimited = missingLimit(reduced.region, term, convex);
  if (unlimited) {
    // Whole numbers can follow any ray of the region, if they have a point to start from (Meyer, 1974).
    const mayBeEmpty = hasSteps(region) && !search.start;
    const point = mayBeEmpty ? wholePoint(region, search.budget ?? { work: DEFAULT_WORK }) : start;
    if (typeof point === 'string') return { status: point };
    const variable = reduced.reduce([...start.keys()])[unlimited.variable];
    return { status: 'unbounded', variable, side: unlimited.side };
  }

  if (hasSteps(region)) {
    const highsFirst = q.products.length === 0;
    const whole = minimiseWhole(region, { terms: [q] }, { ...search, highsFirst });
    return typeof whole === 'string' ? { status: whole } : { status: 'optimal', ...whole };
  }

  let found =
    (convex ? solveWithHighs(reduced.region, term, search) : null) ??
    minimise(reduced.region, reduced.objective, { ...search, start: reduced.reduce(start) });
  if (convex && !found.proved) found = boundByTangent(reduced.region, term, found);
  return { status: 'optimal', ...reduced.restore(found) };
}

/** A convex function is nowhere below its tangent, so an LP tells how far a search that stopped short can be out. */
function boundByTangent(region: Region, q: Quadratic, found: Minimum): Minimum {
  const cost = gradientOf(q, found.x);
  const lowest = tryLp({ ...region, cost });
  if (lowest?.status !== 'optimal') return found;
  const gap = Math.max(0, dot(termsOf(cost), found.x) - lowest.value);
  const proved = gap <= TANGENT_GAP * magnitudeOf(q, found.x);
  const { rowDuals, columnDuals } = lowest;
  const multipliers = proved ? { weights: [1], capWeights: [], rowDuals, columnDuals } : undefined;
  return { ...found, bound: found.value - gap, proved, multipliers };
}

/** Null unless the answer is confirmed: HiGHS's QP solver can stall or stop at a wrong point. */
function solveWithHighs(region: Region, q: Quadratic, { budget }: Search): Minimum | null {
  if (q.products.length === 0) return solveLinear(region, q);
  const objective = { terms: [q] };
  if (
    region.lower.length > HIGHS_QP_SIZE ||
    suitsWorkingSet(region, objective) ||
    isLate(budget?.deadline)
  )
    return null;
  const x = solveWithHighsQp(region, normalised(q));
  return x && polishedMinimum(region, objective, x, true);
}

function solveLinear(region: Region, q: Quadratic): Minimum | null {
  const size = largestCoefficient(q.linear) || 1;
  const result = tryLp({
    ...region,
    cost: gradientOf(normalised(q), zeros(region.lower.length)),
  });
  if (result?.status !== 'optimal') return null;
  const value = valueOf(q, result.x);
  const multipliers = {
    weights: [1],
    capWeights: [],
    rowDuals: result.rowDuals.map((dual) => dual * size),
    columnDuals: result.columnDuals.map((dual) => dual * size),
  };
  return { x: result.x, value, bound: value, proved: true, multipliers };
}
