// Sifting, for dense functions. A step of the interior-point method costs the cube of the number of
// variables, yet at the minimum most of a large portfolio's holdings are on a bound. So the others are
// solved for alone, and a held variable joins them when its reduced cost says that it should move
// (Bixby, Gregory, Lustig, Marsten and Shanno, 1992).
import { sum } from '../../common/arithmetic';
import { type Budget, isLate } from '../budget';
import { functionsOf } from '../objective';
import { presolve } from '../prepare/presolve';
import { withFixed } from '../region/region';
import { NO_DUAL } from '../tolerances';
import type { Minimum, Objective, Region } from '../types';
import { convexMinimum } from './solve';

/** With fewer products than this for each variable, factorising is cheap anyway. */
const DENSE = 25;
/** Each pass lets in this many variables, or as many as are free already if that is more. */
const LEAST_INTAKE = 40;

export function suitsWorkingSet({ lower }: Region, objective: Objective): boolean {
  const products = sum(functionsOf(objective).map((q) => q.products.length));
  return (
    !objective.caps?.length && lower.length > 2 * LEAST_INTAKE && products > DENSE * lower.length
  );
}

/** Variables are only ever held where the feasible `start` has them, so each smaller problem is feasible. */
export function minimiseOnWorkingSet(
  region: Region,
  objective: Objective,
  start: number[],
  budget?: Budget,
  firstGuess?: Minimum,
): Minimum | null {
  const isOnBound = (j: number): boolean =>
    start[j] === region.lower[j] || start[j] === region.upper[j];
  let held = [...start.keys()].filter(
    (j) => isOnBound(j) && (!firstGuess || firstGuess.x[j] === start[j]),
  );
  let guess = firstGuess;
  while (true) {
    const reduced = presolve(withFixed(region, held, start), objective);
    const near = guess && reduced.reduceAnswer(guess);
    const answer = convexMinimum(reduced.region, reduced.objective, budget, near);
    const found = answer && reduced.restore(answer);
    if (!found?.multipliers) {
      return isLate(budget?.deadline) ? found : convexMinimum(region, objective, budget);
    }
    const { columnDuals } = found.multipliers;
    const gainFromMoving = (j: number): number =>
      start[j] === region.lower[j] ? -columnDuals[j] : columnDuals[j];
    const entering = held
      .filter((j) => gainFromMoving(j) > NO_DUAL)
      .sort((a, b) => gainFromMoving(b) - gainFromMoving(a))
      .slice(0, Math.max(LEAST_INTAKE, start.length - held.length));
    if (entering.length === 0) return found;
    const released = new Set(entering);
    held = held.filter((j) => !released.has(j));
    guess = found;
  }
}
