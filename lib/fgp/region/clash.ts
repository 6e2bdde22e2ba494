// What cannot hold together in an empty region, in the user's own terms: rules, limits, and rows that were added to S.
import {
  type Conflict,
  conflictIn,
  feasiblePoint,
  type Region,
  relaxed,
  scaleRegion,
  type Scaling,
} from '../../optimize';
import type { Multipliers } from '../../problem/extreme-rows';
import { ruleRowsOf } from '../../problem/rules';
import type { Problem } from '../../problem/types';
import { multipliersOf, regionOf, withChoices, withoutChoices } from './region';

export interface Clash {
  /** Places in the problem's constraints. */
  constraints: number[];
  /** Counted from the first row after those of S. */
  added: number[];
  /** Of decisions. */
  bounds: Conflict['bounds'];
}

/** The multipliers are made this many times what S needs. */
const LOOSER = 100;

/** `region` is S in that `scaling`, with any narrower sides for its decisions, and any more rows at its end. */
export function clashIn(problem: Problem, scaling: Scaling, region: Region): Clash {
  const own = regionOf(problem).rows.length;
  const plain = problem.extremes.length > 0 ? unaided(problem, scaling, region, own) : region;
  const { rows, bounds } = conflictIn(plain);
  const rules = ruleRowsOf(problem.constraints);
  const firstAdded = plain.rows.length - (region.rows.length - own);
  const constraints = new Set(rows.flatMap((row) => rules[row]?.constraint ?? []));
  return {
    constraints: [...constraints].sort((a, b) => a - b),
    added: rows.filter((row) => row >= firstAdded).map((row) => row - firstAdded),
    bounds: bounds.filter(({ variable }) => variable < problem.variables.length),
  };
}

/**
 * The far limits and multipliers of hidden columns follow from rules and limits, and would stand in for them in a
 * clash. So the first are left out, and the second are loosened, or left out too if that leaves no point.
 */
function unaided(problem: Problem, scaling: Scaling, region: Region, own: number): Region {
  const narrowed = (unscaled: Region): Region => {
    const columns = unscaled.lower.length;
    const part = { origin: scaling.origin.slice(0, columns), unit: scaling.unit.slice(0, columns) };
    const { lower, upper, rows, steps } = scaleRegion(part, unscaled);
    const isDecision = (j: number): boolean => j < problem.variables.length;
    return {
      steps,
      lower: lower.map((side, j) => (isDecision(j) ? region.lower[j] : side)),
      upper: upper.map((side, j) => (isDecision(j) ? region.upper[j] : side)),
      rows: [...rows, ...region.rows.slice(own)],
    };
  };
  const loose = withoutChoices(problem);
  const isCrossed = region.lower.some((lower, j) => lower > region.upper[j]);
  if (isCrossed || !feasiblePoint(relaxed(narrowed(loose)))) return narrowed(loose);
  return narrowed(withChoices(problem, loose, loosenedMultipliers(problem, scaling)));
}

export function loosenedMultipliers(problem: Problem, { unit }: Scaling): Multipliers {
  return multipliersOf(problem).map((theirs, k) => {
    const largest = Math.max(unit[problem.variables.length + k], ...theirs);
    return theirs.map(() => LOOSER * largest);
  });
}
