// The figure that is asked about, as a function of a move, and what it means for it to take a step.
import { zeros } from '../../../common/arithmetic';
import { plus, times } from '../../../common/quadratic';
import {
  divisorAt,
  excessOver,
  mapParts,
  type Ratio,
  ratioAt,
  rescaled,
  standInAt,
} from '../../../common/ratio';
import { stepOf } from '../../../optimize';
import { WHY } from '../../tolerances';
import type { Step } from './attempt';
import { excessOf, type Surroundings } from './surroundings';

/** Plans in which a divisor is below this share of what it is now are not looked at. */
const LEAST_DIVISOR = 0.01;

export interface Figure {
  /** Of the move. */
  ratio: Ratio;
  /** A large change in it. */
  scale: number;
  /** The least change that counts at all, and the least that is worth weighing against the goals. */
  steps: { least: number; noticeable: number };
}

export function quantityFigure(around: Surroundings, given: Ratio): Figure {
  const { widths, goals, frame } = around;
  const moved = around.ofMove(given);
  const origin = zeros(widths.length);
  const ratio = divisorAt(moved, origin) < 0 ? mapParts(moved, (q) => times(q, -1)) : moved;
  const { linear, products } = standInAt(ratio, origin);
  const swings = [
    ...linear.map(({ variable, coefficient }) => coefficient * widths[variable]),
    ...products.map((term) => term.coefficient * widths[term.first] * widths[term.second]),
  ];
  const scale = Math.sqrt(swings.reduce((total, swing) => total + swing ** 2, 0)) || 1;

  const whole = ratio.divisor ? 0 : stepOf(ratio.numerator, frame.steps);
  if (whole >= WHY.leastStep * scale)
    return { ratio, scale, steps: { least: whole, noticeable: whole } };
  // Along a curve, what a step costs may be only its square.
  const isCurved = goals.some(({ excess }) => excess.products.length > 0);
  const noticeable = scale * (isCurved ? WHY.curvedStep : WHY.step);
  return { ratio, scale, steps: { least: WHY.leastStep * scale, noticeable } };
}

/** It falls as the goal gets better. `span` is what its satisfaction runs over, in its own unit. */
export function goalFigure(around: Surroundings, loss: Ratio, span: number): Figure {
  const steps = { least: WHY.leastStep * span, noticeable: WHY.step * span };
  return { ratio: around.ofMove(rescaled(loss, 0, span)), scale: span, steps };
}

/** That the figure has changed by `change`, or by more in that direction. */
export function stepBy(around: Surroundings, { ratio, scale }: Figure, change: number): Step {
  const origin = zeros(around.widths.length);
  const divisor = divisorAt(ratio, origin);
  const beyond = excessOver(ratio, ratioAt(ratio, origin) + change);
  const taken = excessOf(times(beyond, -Math.sign(change) / (divisor * scale)));
  if (!ratio.divisor) return [taken];
  return [taken, excessOf(plus(times(ratio.divisor, -1 / divisor), LEAST_DIVISOR))];
}
