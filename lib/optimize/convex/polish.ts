import type { Kkt } from './kkt';
import { reals } from './ldl';

const PASSES = 6;
const STEPS = 8;
/** So soft that the constraint has no effect. */
const IGNORED = 1e30;

/**
 * Newton's method with the `active` constraints as equations, which takes a point near an optimum exactly onto it.
 * Wrong guesses at what is active are put right. Null unless the result meets every optimality condition.
 */
export function polish(kkt: Kkt, near: readonly number[], active: boolean[]): number[] | null {
  const { n, inequalities, residual, size } = kkt;
  for (let pass = 0; pass < PASSES; pass++) {
    const point = near.map((value, i) => (i < n || active[i - n] ? value : 0));
    const error = newton(kkt, point, active);
    let blocking = -1;
    let changed = false;
    for (let i = 0; i < inequalities; i++) {
      if (!active[i] && residual[n + i] > 1e-12 * size[n + i]) blocking = i;
    }
    if (blocking >= 0) changed = activateFirst(kkt, near, active);
    else {
      for (let i = 0; i < inequalities; i++) {
        // Either it pulls the wrong way, or it cannot hold together with the others.
        const wrong =
          point[n + i] < -1e-10 || (error > 1e-11 && residual[n + i] < -1e-11 * size[n + i]);
        if (active[i] && wrong) [active[i], changed] = [false, true];
      }
    }
    if (!changed) return error <= 1e-11 ? point : null;
  }
  return null;
}

/** Makes active the broken constraints that are met soonest on the way from `near` to the point last evaluated. */
function activateFirst(kkt: Kkt, near: readonly number[], active: boolean[]): boolean {
  const { n, residual, size } = kkt;
  const breaches = active.map((on, i) =>
    !on && residual[n + i] > 1e-12 * size[n + i] ? residual[n + i] : 0,
  );
  kkt.evaluate(near);
  const shares = breaches.map((breach, i) => {
    const slack = Math.max(0, -residual[n + i]);
    return breach > 0 ? slack / (slack + breach) : Infinity;
  });
  const soonest = shares.reduce((least, share) => Math.min(least, share), Infinity);
  shares.forEach((share, i) => (active[i] ||= share <= 10 * soonest));
  return true;
}

/** Moves `point`, leaves `kkt` evaluated there, and returns the error that is left. */
function newton(kkt: Kkt, point: number[], active: boolean[]): number {
  const { n, residual, size } = kkt;
  const softness = active.map((on) => (on ? 0 : IGNORED));
  const [right, step] = [reals(point.length), reals(point.length)];
  for (let count = 0, before = Infinity; ; count++) {
    kkt.evaluate(point);
    let error = 0;
    for (let i = 0; i < point.length; i++) {
      right[i] = i < n || active[i - n] ? -residual[i] : 0;
      error = Math.max(error, Math.abs(right[i]) / size[i]);
    }
    if (!(error > 1e-15) || count === STEPS || (error > before / 2 && (count > 2 || error < 1e-13)))
      return error;
    before = error;
    kkt.factor(softness);
    kkt.solve(right, step, true);
    for (let i = 0; i < point.length; i++) if (i < n || active[i - n]) point[i] += step[i];
  }
}
