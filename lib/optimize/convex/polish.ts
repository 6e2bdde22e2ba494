// Takes a point near a minimum exactly onto it. The sides that seem to bind are held as equations, the
// others are left out, and Newton's method solves what is left of the KKT conditions. A side that the
// result breaks is then added, and one whose multiplier has the wrong sign is dropped: the primal-dual
// active-set method (Hintermüller, Ito and Kunisch, 2002).
import { POLISH } from '../tolerances';
import type { Kkt } from './kkt';
import { reals } from './ldl';
import type { SmoothProgram } from './smooth-program';

export interface PrimalDual {
  z: number[];
  /** For each variable, then each constraint. */
  duals: number[];
}

/** For each variable and constraint: 1 if it is held at its lower side, −1 at its upper, or FREE. */
export type ActiveSet = number[];
export const FREE = 0;

/** On the diagonal, this holds a variable still, or makes a constraint so soft that it has no effect. */
export const VAST = 1e30;

const PASSES = 6;
const NEWTON_STEPS = 8;
/** Sides that are met within this factor of the soonest are added together. */
const MET_TOGETHER = 10;

export function isFixed({ lower, upper }: SmoothProgram, k: number): boolean {
  return lower[k] === upper[k];
}

/** The sides that the point last evaluated lies on or beyond, give or take `margin`. */
export function sidesMet({ values, program }: Kkt, margin: number): ActiveSet {
  return values.map((value, k) => {
    if (value <= program.lower[k] + margin || isFixed(program, k)) return 1;
    return value >= program.upper[k] - margin ? -1 : FREE;
  });
}

/** Null unless the result meets every optimality condition. It changes `active`. */
export function polish(
  kkt: Kkt,
  near: PrimalDual,
  active: ActiveSet,
  passes = PASSES,
): PrimalDual | null {
  for (let pass = 0; pass < passes; pass++) {
    const point = onActiveSides(kkt, near, active);
    const error = newton(kkt, point, active);
    const changed = addBrokenSides(kkt, near, active) || dropWrongSides(kkt, point, active, error);
    if (!changed) return error <= POLISH.accepted ? point : null;
  }
  return null;
}

function limitOf({ program }: Kkt, k: number, sign: number): number {
  return sign > 0 ? program.lower[k] : program.upper[k];
}

function onActiveSides(kkt: Kkt, near: PrimalDual, active: ActiveSet): PrimalDual {
  return {
    z: near.z.map((value, j) => (active[j] === FREE ? value : limitOf(kkt, j, active[j]))),
    duals: near.duals.map((dual, k) => (active[k] === FREE ? 0 : dual)),
  };
}

/** Moves `point`, leaves `kkt` evaluated there, and returns the error that is left. */
function newton(kkt: Kkt, { z, duals }: PrimalDual, active: ActiveSet): number {
  const { n, gradient, values, sizes } = kkt;
  const diagonalScaling = active.map((sign, k) => {
    const isLeftOut = k < n ? sign !== FREE : sign === FREE;
    return isLeftOut ? VAST : 0;
  });
  const rightSide = reals(active.length);
  const step = reals(active.length);
  let lastError = Infinity;
  for (let steps = 0; ; steps++) {
    kkt.evaluate(z, duals);
    let error = 0;
    for (let k = 0; k < active.length; k++) {
      if (diagonalScaling[k] === VAST) rightSide[k] = 0;
      else rightSide[k] = k < n ? -gradient[k] : limitOf(kkt, k, active[k]) - values[k];
      error = Math.max(error, Math.abs(rightSide[k]) / sizes[k]);
    }
    const hasSlowed = error > lastError / 2 && (steps > 2 || error < POLISH.nearlyExact);
    const isOnWrongSides = steps > 0 && brokenSides(kkt, active, POLISH.plainBreach).length > 0;
    if (!(error > POLISH.exact) || steps === NEWTON_STEPS || hasSlowed || isOnWrongSides) {
      for (let j = 0; j < n; j++) duals[j] = active[j] === FREE ? 0 : gradient[j];
      return error;
    }
    if (steps === 0 || lastError > POLISH.sameFactors) kkt.factor(diagonalScaling);
    lastError = error;
    kkt.solve(rightSide, step, true);
    for (let k = 0; k < active.length; k++) {
      if (diagonalScaling[k] === VAST) continue;
      if (k < n) z[k] += step[k];
      else duals[k] -= step[k];
    }
  }
}

/** The free sides that the point last evaluated breaks by more than `share` of their size. */
function brokenSides(
  kkt: Kkt,
  active: ActiveSet,
  share: number,
): { k: number; sign: number; breach: number }[] {
  const { n, values, sizes, program } = kkt;
  const broken = [];
  for (let k = 0; k < active.length; k++) {
    if (active[k] !== FREE) continue;
    const sign = values[k] < program.lower[k] ? 1 : -1;
    const breach = sign * (limitOf(kkt, k, sign) - values[k]);
    if (breach > share * (k < n ? 1 + Math.abs(values[k]) : sizes[k]))
      broken.push({ k, sign, breach });
  }
  return broken;
}

/** Of the broken sides, adds those met soonest on the way from `near` to the point last evaluated. */
function addBrokenSides(kkt: Kkt, near: PrimalDual, active: ActiveSet): boolean {
  const { values } = kkt;
  const broken = brokenSides(kkt, active, POLISH.breach);
  if (broken.length === 0) return false;

  kkt.evaluate(near.z, near.duals);
  const shares = broken.map(({ k, sign, breach }) => {
    const slack = Math.max(0, sign * (values[k] - limitOf(kkt, k, sign)));
    return slack / (slack + breach);
  });
  const soonest = Math.min(...shares);
  broken.forEach(({ k, sign }, i) => {
    if (shares[i] <= MET_TOGETHER * soonest) active[k] = sign;
  });
  return true;
}

/** Drops the sides that pull the wrong way, and those that cannot hold together with the others. */
function dropWrongSides(
  kkt: Kkt,
  { duals }: PrimalDual,
  active: ActiveSet,
  error: number,
): boolean {
  const { values, sizes, program } = kkt;
  let changed = false;
  for (let k = 0; k < active.length; k++) {
    const sign = active[k];
    if (sign === FREE || isFixed(program, k)) continue;
    const slack = sign * (values[k] - limitOf(kkt, k, sign));
    const isUnreachable = error > POLISH.accepted && slack > POLISH.accepted * sizes[k];
    if (sign * duals[k] < -POLISH.wrongSign || isUnreachable) {
      active[k] = FREE;
      changed = true;
    }
  }
  return changed;
}
