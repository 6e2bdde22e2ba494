// Parley's step 5, and the paper's step 6: preference bounds narrow S to
//   lowⱼ ≤ xⱼ ≤ highⱼ    equation 11 and equation 12 of Pramanik and Dey (2011)
// The paper writes the two sides as tolerances below and above the owner's ideal.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { type Box, copyOfBox, type Region, scalePoint } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import type { ScaledProblem } from './scaled-problem';
import { roundedInward } from '../../problem/whole-numbers';

export interface Narrowed {
  /**
   * The tighter of each limit and bound, unscaled, and rounded inwards for a whole number. A lower side
   * may be above its upper.
   */
  box: Box;
  region: Region;
}

/**
 * In scaled units. Past this a bound drowns every other number, so one that opens outwards is left
 * out, and one that closes inwards is held here.
 */
const FAR = 1e13;

export function narrow(
  { problem, scaling, unscaled, region }: ScaledProblem,
  bounds: Bounds,
): Narrowed {
  const box = copyOfBox(unscaled.region);
  const columns = new Map(problem.variables.map(({ name }, j) => [name, j]));
  for (const [name, given] of Object.entries(bounds)) {
    const j = columns.get(name);
    if (j === undefined)
      throw new ParleyError('invalid', `There is no variable ${quote(name)}.`, `bounds.${name}`);
    if (!given) continue;
    const interval = problem.variables[j].type ? roundedInward(given) : given;
    box.lower[j] = Math.max(box.lower[j], interval[0] ?? -Infinity);
    box.upper[j] = Math.min(box.upper[j], interval[1] ?? Infinity);
  }
  const lower = scalePoint(scaling, box.lower).map((side) =>
    side < -FAR ? -Infinity : Math.min(side, FAR),
  );
  const upper = scalePoint(scaling, box.upper).map((side) =>
    side > FAR ? Infinity : Math.max(side, -FAR),
  );
  return { box, region: { ...region, lower, upper } };
}

/** Far bounds that leave no point are a deadlock like any other. Those that do leave points cannot be solved. */
export function refuseFarBounds({ problem }: ScaledProblem, { region }: Narrowed): void {
  const far = problem.variables.find((_, j) => region.lower[j] === FAR || region.upper[j] === -FAR);
  if (!far) return;
  const message = `The bounds on ${far.name} are too far from every party's ideal to be solved reliably.`;
  throw new ParleyError('invalid', message, `bounds.${far.name}`);
}

/** The bounds that a problem file gives as `prefer`. */
export function preferredBounds({ variables }: Problem): Bounds {
  return Object.fromEntries(
    variables.flatMap(({ name, prefer }) => (prefer ? [[name, prefer]] : [])),
  );
}
