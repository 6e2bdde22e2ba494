// A solver's tolerances are shares of the numbers that it is given, so what it can tell apart depends on the
// frame: the origin and the units that it works in. Seen from 0, (x − 100000)² is terms of 1e10 that cancel,
// and a difference of 100 is lost in them. Seen from near its minimum, in small units, it is just y².
import { clamp, powerOfTwo, zeros } from '../../common/arithmetic';
import { largestCoefficient, magnitudeOf, type Quadratic, times } from '../../common/quadratic';
import { impliedBox, reachOf } from '../region/implied-box';
import { onSteps } from '../region/lattice';
import { within } from '../region/region';
import { boxBelow } from '../region/sublevel';
import { RESOLUTION } from '../tolerances';
import type { Box, Region } from '../types';
import { originFor, scaleQuadratic, scaleRegion, type Scaling } from './scaling';
import { FEW_STEPS, fitUnits, steepnessAt, withinSteepness } from './units';

/** A problem as the solvers see it. */
export interface Frame {
  scaling: Scaling;
  region: Region;
  /** Each is 0 at the origin, with coefficients of about unit size. */
  functions: Quadratic[];
  /** What each was divided by. */
  sizes: number[];
}

/** Narrowing by a function and narrowing by the rows help each other, so they take this many turns. */
const NARROWINGS = 2;

export function frameOf(scaling: Scaling, region: Region, functions: Quadratic[]): Frame {
  const moves = (j: number): boolean => region.lower[j] < region.upper[j];
  const scaled = functions.map((q) => ({ ...scaleQuadratic(scaling, q), constant: 0 }));
  const sizes = scaled.map(({ linear, products }) =>
    powerOfTwo(
      largestCoefficient(
        linear.filter(({ variable }) => moves(variable)),
        products.filter(({ first, second }) => moves(first) && moves(second)),
      ) || 1,
    ),
  );
  return {
    scaling,
    region: scaleRegion(scaling, region),
    functions: scaled.map((q, i) => times(q, 1 / sizes[i])),
    sizes,
  };
}

/** The least difference in a function that solvers are sure to see at the scaled point `y`, in its own unit. */
export function resolutionAt({ functions, sizes }: Frame, i: number, y: readonly number[]): number {
  return RESOLUTION * sizes[i] * (1 + magnitudeOf(functions[i], y));
}

/**
 * A scaling about `x`, for functions in which a change of 1 matters. A variable's unit is how far it can move,
 * or how far it must move to change one of them by about that, if that is less.
 */
export function scalingNear(region: Region, x: number[], functions: Quadratic[]): Scaling {
  const box = reachOf(region);
  // Measured from anywhere else, a yes-or-no would bring its large multiplier into the side of its rule.
  const origin = onSteps(region, x).map((value, j) =>
    region.steps[j] && Math.abs(value) <= FEW_STEPS ? clamp(0, box.lower[j], box.upper[j]) : value,
  );
  const steepness = steepnessAt(functions, origin);
  const sizes = steepness.map((slope, j) =>
    slope * (box.upper[j] - box.lower[j]) > 1 ? 1 / slope : 0,
  );
  // Seen from x, each rule that binds would have a side of the size of a solver's noise.
  const fitted = fitUnits(region, functions, {
    box,
    origin: originFor(region, box, functions),
    sizes,
  });
  return { origin, unit: withinSteepness(region, fitted, steepness) };
}

/** A part of the region that holds every point at which `q` is at most `slack` above its value at `x`. */
export function partBelow(region: Region, q: Quadratic, x: number[], slack: number): Region {
  // Measured from x, the terms of q don't cancel.
  const steps = { origin: x, unit: zeros(x.length).fill(1) };
  const rise = { ...scaleQuadratic(steps, q), constant: 0 };
  const moved = ({ lower, upper }: Box, sign: number): Box => ({
    lower: lower.map((side, j) => side + sign * x[j]),
    upper: upper.map((side, j) => side + sign * x[j]),
  });
  let part = region;
  for (let turn = 0; turn < NARROWINGS; turn++) {
    const implied = moved(impliedBox(part), -1);
    const below = boxBelow({ ...region, ...implied }, rise, slack);
    // A side that only repeats a row would blur which of the two binds.
    const own = (side: 'lower' | 'upper'): number[] =>
      below[side].map((edge, j) => (edge === implied[side][j] ? part[side][j] : edge + x[j]));
    part = within(part, { lower: own('lower'), upper: own('upper') });
  }
  return part;
}
