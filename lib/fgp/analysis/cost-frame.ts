// The goals' costs in a frame (optimize/prepare/frame.ts). A frame is made for polynomials, so a ratio is represented in
// it by its stand-in at some plan, which has the ratio's slopes there. The search for a best therefore ends by taking
// the frame again, at the plan that it found.
import { hasDivisor, mapParts, type Ratio, rescaled, standInAt } from '../../common/ratio';
import {
  type Frame,
  frameOf,
  type Minimum,
  minimumTimes,
  type Region,
  scaleQuadratic,
  type Scaling,
  unscalePoint,
} from '../../optimize';

export interface CostFrame extends Frame {
  /** Each cost itself, divided by its size. For a polynomial, that is its entry in `functions`. */
  costs: Ratio[];
  /** What the frame was made from, in the problem's own units. */
  unscaled: { region: Region; costs: Ratio[] };
}

/** Until a plan `x` is known, a ratio takes the size of its numerator. */
export function costFrameOf(
  scaling: Scaling,
  region: Region,
  costs: Ratio[],
  x?: number[],
): CostFrame {
  const standIns = costs.map((cost) => (x ? standInAt(cost, x) : cost.numerator));
  const frame = frameOf(scaling, region, standIns);
  const scaled = costs.map((cost, i) => {
    if (!cost.divisor) return { numerator: frame.functions[i] };
    const moved = mapParts(cost, (part) => scaleQuadratic(scaling, part));
    return rescaled(moved, 0, 1 / frame.sizes[i]);
  });
  return { ...frame, costs: scaled, unscaled: { region, costs } };
}

/**
 * A goal's minimum, with the way to its frame. A frame holds a copy of every rule and goal, so keeping one for each goal
 * would take gigabytes on a large plan.
 */
export interface Framed {
  scaling: Scaling;
  frame(): CostFrame;
  minimum: Minimum;
}

/** The way to a frame that holds none of it. */
export function frameMaker(...from: Parameters<typeof costFrameOf>): () => CostFrame {
  return () => costFrameOf(...from);
}

/** The frame that `make` gives, taken again at a goal's minimum, and that minimum in it. */
export function framedAt(make: () => CostFrame, goal: number, minimum: Minimum): Framed {
  const { scaling, sizes, unscaled } = make();
  const { region, costs } = unscaled;
  if (!costs.some(hasDivisor)) return { scaling, frame: make, minimum };
  const frame = frameMaker(scaling, region, costs, unscalePoint(scaling, minimum.x, region));
  return { scaling, frame, minimum: minimumTimes(minimum, sizes[goal] / frame().sizes[goal]) };
}
