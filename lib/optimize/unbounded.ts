// Whether c·x + xᵀQx has a minimum that can be found, and if not, which variable needs a limit. A convex one
// has none exactly when the region's recession cone holds a ray d with Qd = 0 and c·d < 0 (Eaves, 1971).
// One LP looks for that ray.
import { zeros } from '../common/arithmetic';
import {
  curvedVariables,
  gradientOf,
  linearFunction,
  normalised,
  type Quadratic,
} from '../common/quadratic';
import { extentOf } from './linear/extent';
import { solveLp } from './linear/lp';
import { flatPart, isConvex } from './prepare/curvature';
import { impliedBox } from './region/implied-box';
import { violation } from './region/region';
import { RAY_FALL } from './tolerances';
import type { Region, Side } from './types';

export interface Unlimited {
  variable: number;
  side: Side;
  /** The direction in which the quadratic falls without end, unless the limit is only needed for a proof. */
  ray?: number[];
}

/** Null if the minimum is finite and a search can prove it. The region is continuous, and not empty. */
export function missingLimit(region: Region, q: Quadratic, convex = isConvex(q)): Unlimited | null {
  return (convex ? null : unlimitedCurvedVariable(region, q)) ?? fallingRay(region, q);
}

/** A nonconvex search splits a box, so the variables in the products must have one. */
function unlimitedCurvedVariable(region: Region, { products }: Quadratic): Unlimited | null {
  const implied = impliedBox(region);
  const unlimited = curvedVariables(products).filter(
    (j) => implied.upper[j] - implied.lower[j] === Infinity,
  );
  const { lower, upper } = extentOf(region, unlimited);
  const variable = unlimited.find((j) => upper[j] - lower[j] === Infinity);
  if (variable === undefined) return null;
  return { variable, side: upper[variable] === Infinity ? 'upper' : 'lower' };
}

/** Otherwise a quadratic is unbounded only along a ray of the region on which it is linear and falls. */
function fallingRay(region: Region, objective: Quadratic): Unlimited | null {
  const origin = zeros(region.lower.length);
  const directions = recessionCone(region);
  if (directions.lower.every((lower, j) => lower === directions.upper[j])) return null;
  const rays = flatPart(directions, objective, origin);
  const linear = objective.linear.filter(
    ({ variable }) => rays.lower[variable] < rays.upper[variable],
  );
  if (linear.length === 0) return null;

  const cost = gradientOf(normalised(linearFunction(linear)), origin);
  const ray = solveLp({ ...rays, cost });
  if (ray.status !== 'optimal') return null;
  // A ray that falls only by bending the rows within the LP's tolerance is none.
  if (-ray.value < RAY_FALL.least + RAY_FALL.perBreach * violation(rays, ray.x)) return null;
  const gains = ray.x.map((step, j) => -step * cost[j]);
  const variable = gains.indexOf(Math.max(...gains));
  return { variable, side: ray.x[variable] > 0 ? 'upper' : 'lower', ray: ray.x };
}

/** The directions in which the region goes on for ever, cut off at a step of 1. */
function recessionCone(region: Region): Region {
  const implied = impliedBox(region);
  const atOrigin = (side: number): number => (Number.isFinite(side) ? 0 : side);
  return {
    steps: [],
    lower: implied.lower.map((side) => Math.max(-1, atOrigin(side))),
    upper: implied.upper.map((side) => Math.min(1, atOrigin(side))),
    rows: region.rows.map(({ terms, lower, upper }) => ({
      terms,
      lower: atOrigin(lower),
      upper: atOrigin(upper),
    })),
  };
}
