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

/** The frame taken again at a goal's minimum, and that minimum in it. */
export function framedAt(
  frame: CostFrame,
  goal: number,
  minimum: Minimum,
): { frame: CostFrame; minimum: Minimum } {
  const { region, costs } = frame.unscaled;
  if (!costs.some(hasDivisor)) return { frame, minimum };
  const x = unscalePoint(frame.scaling, minimum.x, region);
  const again = costFrameOf(frame.scaling, region, costs, x);
  return { frame: again, minimum: minimumTimes(minimum, frame.sizes[goal] / again.sizes[goal]) };
}
