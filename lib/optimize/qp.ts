import { polishedMinimum } from './convex/descend';
import { solveWithHighsQp } from './convex/highs-qp';
import { flatPart, isConvex } from './curvature';
import { extentOf } from './linear/extent';
import { solveLp } from './linear/lp';
import { minimise } from './minimise';
import { presolve } from './presolve';
import {
  curvedVariables,
  dot,
  gradientOf,
  magnitudeOf,
  normalised,
  termsOf,
  valueOf,
  zeros,
} from './quadratic';
import { impliedBox, violation } from './region';
import type { Minimum, QpResult, Quadratic, Region, Search } from './types';

/** Past this many variables HiGHS's dense null space makes it far slower than the interior-point method. */
const HIGHS_QP_SIZE = 500;

/** The global minimum of one quadratic: linear, convex or nonconvex. */
export function solveQp(region: Region, objective: Quadratic, search: Search = {}): QpResult {
  const feasible = search.start
    ? { x: search.start }
    : solveLp({ ...region, cost: zeros(region.lower.length) });
  if (!('x' in feasible)) return { status: 'infeasible' };

  const reduced = presolve(region, { terms: [objective] });
  const [term] = reduced.goal.terms;
  const convex = isConvex(term);
  const loose =
    (convex ? null : unlimitedVariable(reduced.region, term)) ?? fallingRay(reduced.region, term);
  if (loose)
    return {
      status: 'unbounded',
      variable: reduced.reduce([...region.lower.keys()])[loose.variable],
      side: loose.side,
    };

  const found =
    (convex ? solveWithLibrary(reduced.region, term) : null) ??
    minimise(
      reduced.region,
      { terms: [term], convex },
      { ...search, start: reduced.reduce(feasible.x) },
    );
  return {
    status: 'optimal',
    ...reduced.restore(
      convex && !found.proved ? boundByTangent(reduced.region, term, found) : found,
    ),
  };
}

/** A convex function is nowhere below its tangent, so an LP tells how far a search that stopped short can be out. */
function boundByTangent(region: Region, objective: Quadratic, found: Minimum): Minimum {
  const cost = gradientOf(objective, found.x);
  const lowest = solveLp({ ...region, cost });
  if (lowest.status !== 'optimal') return found;
  const gap = Math.max(0, dot(termsOf(cost), found.x) - lowest.value);
  return {
    ...found,
    bound: found.value - gap,
    proved: gap <= 1e-7 * magnitudeOf(objective, found.x),
  };
}

/** Null unless the answer is confirmed: HiGHS's QP solver can stall or stop at a wrong point. */
function solveWithLibrary(region: Region, objective: Quadratic): Minimum | null {
  if (objective.products.length === 0) {
    const result = solveLp({
      ...region,
      cost: gradientOf(normalised(objective), zeros(region.lower.length)),
    });
    if (result.status !== 'optimal') return null;
    const value = valueOf(objective, result.x);
    return { x: result.x, value, bound: value, proved: true, weights: [1] };
  }
  const x =
    region.lower.length <= HIGHS_QP_SIZE ? solveWithHighsQp(region, normalised(objective)) : null;
  return x && polishedMinimum(region, { terms: [objective] }, x, true);
}

type Loose = { variable: number; side: 'lower' | 'upper' };

function unlimitedVariable(region: Region, { products }: Quadratic): Loose | null {
  const implied = impliedBox(region);
  const doubtful = curvedVariables(products).filter(
    (j) => implied.upper[j] - implied.lower[j] === Infinity,
  );
  const { lower, upper } = extentOf(region, doubtful);
  const variable = doubtful.find((j) => upper[j] - lower[j] === Infinity);
  return variable === undefined
    ? null
    : { variable, side: upper[variable] === Infinity ? 'upper' : 'lower' };
}

/** A convex quadratic is unbounded only along a ray of the region on which it is linear and falls. */
function fallingRay(region: Region, objective: Quadratic): Loose | null {
  const implied = impliedBox(region);
  const origin = zeros(region.lower.length);
  const cone = (side: number): number => (Number.isFinite(side) ? 0 : side);
  const directions = {
    lower: implied.lower.map((side) => Math.max(-1, cone(side))),
    upper: implied.upper.map((side) => Math.min(1, cone(side))),
    rows: region.rows.map(({ terms, lower, upper }) => ({
      terms,
      lower: cone(lower),
      upper: cone(upper),
    })),
  };
  const rays = flatPart(directions, objective, origin);
  const linear = objective.linear.filter(
    ({ variable }) => rays.lower[variable] < rays.upper[variable],
  );
  if (linear.length === 0) return null;
  const cost = gradientOf(normalised({ constant: 0, linear, products: [] }), origin);
  const ray = solveLp({ ...rays, cost });
  // A ray that falls only by bending the rows within the LP's tolerance is none.
  if (ray.status !== 'optimal' || -ray.value < 1e-8 + 1e6 * violation(rays, ray.x)) return null;
  const gains = ray.x.map((step, j) => -step * cost[j]);
  const variable = gains.indexOf(Math.max(...gains));
  return { variable, side: ray.x[variable] > 0 ? 'upper' : 'lower' };
}
