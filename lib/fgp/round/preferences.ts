// Parley's step 5, and the paper's step 6: preference bounds narrow S to
//   lowⱼ ≤ xⱼ ≤ highⱼ    equation 11 and equation 12 of Pramanik and Dey (2011)
// The paper writes the two sides as tolerances below and above the owner's ideal.
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { type Box, copyOfBox, type Region, scalePoint } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import type { Demands } from '../types';
import type { ScaledProblem } from './scaled-problem';
import { roundedInward } from '../../problem/whole-numbers';
import { expanded } from '../../problem/expanded';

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

/** A scaled side of a bound or a demand, as the solvers get it. */
export function nearEnough(value: number, side: keyof Box): number {
  if (side === 'lower') return value < -FAR ? -Infinity : Math.min(value, FAR);
  return value > FAR ? Infinity : Math.max(value, -FAR);
}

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
  const lower = scalePoint(scaling, box.lower).map((side) => nearEnough(side, 'lower'));
  const upper = scalePoint(scaling, box.upper).map((side) => nearEnough(side, 'upper'));
  return { box, region: { ...region, lower, upper } };
}

/** Far bounds or demands that leave no point are a deadlock like any other. Those that do leave points cannot be solved. */
export function refuseFarBounds(
  { problem, demandEnds }: ScaledProblem,
  { region }: Narrowed,
): void {
  const isFar = (lower: number, upper: number): boolean => lower === FAR || upper === -FAR;
  const cause = "too far from every party's ideal to be solved reliably";
  const far = problem.variables.find((_, j) => isFar(region.lower[j], region.upper[j]));
  if (far)
    throw new ParleyError(
      'invalid',
      `The bounds on ${far.name} are ${cause}.`,
      `bounds.${far.name}`,
    );
  const endOfRow = demandEnds.flatMap((end) => end.cells.map(() => end));
  const rows = region.rows.slice(region.rows.length - endOfRow.length);
  const end = endOfRow.find((_, k) => isFar(rows[k].lower, rows[k].upper));
  if (end) {
    const field = `demands.${end.party}[${end.index}]`;
    throw new ParleyError('invalid', `The demand on ${quote(end.on)} is ${cause}.`, field);
  }
}

/** The bounds that a problem file gives as `prefer`. */
export function preferredBounds({ variables }: Problem): Bounds {
  return Object.fromEntries(
    variables.flatMap(({ name, prefer }) => (prefer ? [[name, prefer]] : [])),
  );
}

/** The demands that a problem file gives its parties. */
export function preferredDemands({ file }: Problem): Demands {
  return Object.fromEntries(
    expanded(file).parties.flatMap(({ id, demands }) => (demands?.length ? [[id, demands]] : [])),
  );
}
