import type { Kkt } from './kkt';
import { reals } from './ldl';
import { polish } from './polish';

export interface Pace {
  /** The first product of each slack and its multiplier. Small keeps the search near its start. */
  barrier: number;
  /** The least share of the barrier that is kept at each step. */
  centring: number;
  /** How hard long steps are held back, as a share of the barrier. */
  damping: number;
  steps: number;
}

export interface Stationary {
  /** Variables, then multipliers. */
  point: number[];
  /** The largest relative breach of an optimality condition. */
  error: number;
}

/** Mehrotra's predictor-corrector method from an infeasible start. On a nonconvex program it finds a local minimum. */
export function interiorPoint(kkt: Kkt, pace: Pace, deadline = Infinity): Stationary {
  const { n, m, inequalities, residual, size } = kkt;
  const point = [...kkt.program.start, ...reals(m)];
  kkt.evaluate(point);
  const slack = reals(inequalities);
  for (let i = 0; i < inequalities; i++) {
    slack[i] = Math.max(-residual[n + i], residual[n + i], Math.sqrt(pace.barrier));
    point[n + i] =
      i < kkt.program.termSizes.length ? 1 / kkt.program.termSizes.length : pace.barrier / slack[i];
  }
  const [right, step] = [reals(n + m), reals(n + m)];
  const [softness, slackStep, target] = [reals(m), reals(inequalities), reals(inequalities)];

  /** Steps towards slack × multiplier = target, and returns how far it can go with both staying positive. */
  const direct = (bend: number, refined: boolean): number => {
    for (let i = 0; i < n + m; i++) right[i] = -residual[i];
    for (let i = 0; i < inequalities; i++) right[n + i] -= target[i] / point[n + i];
    if (bend > 0) kkt.subtractBend(step, bend, right);
    kkt.solve(right, step, refined);
    let reach = Infinity;
    for (let i = 0; i < inequalities; i++) {
      slackStep[i] = (target[i] - slack[i] * step[n + i]) / point[n + i] - slack[i];
      if (slackStep[i] < 0) reach = Math.min(reach, -slack[i] / slackStep[i]);
      if (step[n + i] < 0) reach = Math.min(reach, -point[n + i] / step[n + i]);
    }
    return reach;
  };
  const barrierAfter = (length: number): number => {
    let total = 0;
    for (let i = 0; i < inequalities; i++)
      total += (slack[i] + length * slackStep[i]) * (point[n + i] + length * step[n + i]);
    return total / Math.max(1, inequalities);
  };
  /** Where it is not yet plain, a constraint is active if its slack falls faster than its multiplier. */
  const looksActive = (_: number, i: number): boolean => {
    if (i >= inequalities || softness[i] < 1e-5) return true;
    return softness[i] < 1e5 && slackStep[i] / slack[i] < step[n + i] / point[n + i];
  };

  let best: Stationary = { point, error: Infinity };
  for (let count = 0, polishAt = 1e-7, shift = 0, stalled = 0; count < pace.steps; count++) {
    kkt.evaluate(point);
    for (let i = 0; i < inequalities; i++) softness[i] = slack[i] / point[n + i];
    let infeasibility = 0;
    for (let i = 0; i < n + m; i++) {
      const gap = i >= n && i < n + inequalities ? slack[i - n] : 0;
      infeasibility = Math.max(infeasibility, Math.abs(residual[i] + gap) / size[i]);
    }
    const barrier = barrierAfter(0);
    const error = Math.max(infeasibility, barrier);
    stalled = error < 0.9 * best.error ? 0 : stalled + 1;
    if (error < best.error) best = { point: error < 1e-4 ? [...point] : point, error };
    if (
      Number.isNaN(error) ||
      stalled > (best.error < 1e-8 ? 4 : 25) ||
      performance.now() > deadline
    )
      break;
    if (error < polishAt) {
      const exact = polish(kkt, point, softness.map(looksActive));
      if (exact) return { point: exact, error: 0 };
      if (error < 1e-14) break;
      polishAt = error / 100;
      kkt.evaluate(point);
    }

    shift = shift > 1e-6 ? shift / 4 : 0;
    // The damping keeps the barrier from pushing far along a direction in which nothing else changes.
    const damping = Math.min(barrier, pace.barrier) * pace.damping;
    while (!kkt.factor(softness, shift + damping) && shift < 1e8) shift = Math.max(1e-4, 4 * shift);
    target.fill(0);
    const predicted = Math.min(1, direct(0, false));
    const centring = Math.max(
      pace.centring,
      Math.min(1, (barrierAfter(predicted) / barrier || 0) ** 3),
    );
    // A barrier that falls far ahead of the infeasibility jams the search against the constraints.
    const aim = Math.max(
      centring * barrier,
      Math.min(barrier / 2, 1e-3 * pace.barrier * infeasibility),
    );
    const trust = predicted < 0.5 ? predicted ** 2 : 1;
    for (let i = 0; i < inequalities; i++) target[i] = aim - trust * slackStep[i] * step[n + i];
    const length = Math.min(
      1,
      Math.min(0.9999, Math.max(0.95, 1 - error)) * direct(trust, error < 1e-2),
    );
    for (let i = 0; i < n + m; i++) point[i] += length * step[i];
    for (let i = 0; i < inequalities; i++) slack[i] += length * slackStep[i];
  }
  return best;
}
