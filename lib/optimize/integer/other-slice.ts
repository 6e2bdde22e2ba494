// Looks for a point whose whole numbers differ from those of x̄, by adding the row  w·x ≥ w·x̄ + δ.  Where all are
// yes-or-no, w is ±1 and δ is 1, which is the no-good cut (Balas and Jeroslow, 1972).
import { dot, linearFunction, type LinearTerm, timesTerms } from '../../common/quadratic';
import type { Budget } from '../budget';
import { inSameSlice, wholeVariables } from '../region/lattice';
import { WHOLE } from '../tolerances';
import type { Region } from '../types';
import { minimiseWhole } from './search';

/**
 * A point of the region whose whole numbers differ from those of `x`. It is sought along a direction that
 * leads inwards from every side that `x` is on. Variables between their sides may go either way, so they
 * get weights that no combination of steps cancels, and a second search.
 */
export function pointInOtherSlice(
  region: Region,
  x: number[],
  budget: Budget,
): number[] | 'none' | 'unfinished' {
  const { lower, upper, steps } = region;
  const atSides: LinearTerm[] = [];
  const between: LinearTerm[] = [];
  for (const variable of wholeVariables(region)) {
    const step = steps[variable];
    if (x[variable] === lower[variable]) atSides.push({ variable, coefficient: 1 / step });
    else if (x[variable] === upper[variable]) atSides.push({ variable, coefficient: -1 / step });
    else between.push({ variable, coefficient: (2 + Math.sin(variable + 1)) / step });
  }

  const directions = [[...atSides, ...between]];
  if (between.length > 0) directions.push([...atSides, ...timesTerms(between, -1)]);
  for (const terms of directions) {
    const away = {
      terms,
      lower: dot(terms, x) + (between.length > 0 ? WHOLE.apart : 1),
      upper: Infinity,
    };
    const beyond = { ...region, rows: [...region.rows, away] };
    const found = minimiseWhole(beyond, { terms: [linearFunction([])] }, { budget });
    if (found === 'unfinished') return found;
    if (found !== 'infeasible' && !inSameSlice(region, found.x, x)) return found.x;
  }
  return 'none';
}
