// Mehrotra's predictor-corrector method from an infeasible start (Mehrotra, 1992; Nocedal and Wright,
// chapters 14 and 19). Each iteration factorises one matrix and solves with it twice:
//   1. the predictor aims straight at μ = 0, and would reach μ_aff;
//   2. the corrector aims at σ μ, with the centring σ = (μ_aff / μ)³, and takes out the predictor's
//      second-order errors.
// Near the end, polish.ts jumps to the exact minimum. On a nonconvex program H is shifted until the
// step heads downhill, and the minimum is a local one.
import { isLate } from '../budget';
import { INTERIOR_POINT } from '../tolerances';
import { CentralPath } from './central-path';
import type { Kkt } from './kkt';
import { polish, type PrimalDual } from './polish';

export interface StepParameters {
  /** μ at the start. A small one keeps the search near its start. */
  firstMu: number;
  /** The least σ. */
  leastCentring: number;
  /** Added to H as a share of μ, so that the barrier can't push far where nothing else changes. */
  damping: number;
  iterations: number;
}

export interface Stationary extends PrimalDual {
  /** The largest relative breach of an optimality condition. */
  error: number;
}

/** How much lower the error must be for each further try at a polish. */
const POLISH_SPACING = 100;
/** Steps are refined below this error. */
const REFINE_BELOW = 1e-2;
/** An iteration makes progress if it brings the error below this share of the best so far. */
const PROGRESS = 0.9;
/** How many iterations without progress end the search, once it has all but converged and before. */
const PATIENCE = { converged: 4, otherwise: 25 };
/** The share of the way to the boundary that a step may go, far from the minimum and close to it. */
const TO_BOUNDARY = { far: 0.95, close: 0.9999 };
/** μ stays above this share of the infeasibility, or the search would jam against the sides. */
const MU_PER_INFEASIBILITY = 1e-3;
/** A predictor that gets less far than this is a poor guide to the second-order errors. */
const TRUSTED_LENGTH = 0.5;
/** The shift of H: what it first rises to, how it grows and decays, and its limit. */
const SHIFT = { first: 1e-4, factor: 4, most: 1e8 };

/** With `warmDuals`, the search starts from the program's start with those duals. */
export function interiorPoint(
  kkt: Kkt,
  parameters: StepParameters,
  deadline?: number,
  warmDuals?: readonly number[],
): Stationary {
  const path = new CentralPath(kkt);
  if (warmDuals) path.startWarm(warmDuals, parameters.firstMu);
  else path.startCold(parameters.firstMu);

  let best: Stationary = { z: path.z, duals: path.duals, error: Infinity };
  let polishBelow = INTERIOR_POINT.firstPolish;
  let shift = 0;
  let idleIterations = 0;
  for (let iteration = 0; iteration < parameters.iterations; iteration++) {
    const infeasibility = path.infeasibility();
    const mu = path.complementarity();
    const error = Math.max(infeasibility, mu);
    idleIterations = error < PROGRESS * best.error ? 0 : idleIterations + 1;
    if (error < best.error) best = { z: [...path.z], duals: [...path.duals], error };
    const patience =
      best.error < INTERIOR_POINT.converged ? PATIENCE.converged : PATIENCE.otherwise;
    if (Number.isNaN(error) || idleIterations > patience || isLate(deadline)) break;

    if (error < polishBelow) {
      const exact = polish(kkt, path, path.activeSet());
      if (exact) return { ...exact, error: 0 };
      if (error < INTERIOR_POINT.precision) break;
      polishBelow = error / POLISH_SPACING;
      kkt.evaluate(path.z, path.duals);
    }

    shift = factorDownhill(path, shift, Math.min(mu, parameters.firstMu) * parameters.damping);
    takeStep(path, parameters, mu, infeasibility);
  }
  return best;
}

/** Factorises with the least shift that gives the matrix the inertia of a minimum, and returns that shift. */
function factorDownhill(path: CentralPath, lastShift: number, damping: number): number {
  let shift = lastShift > INTERIOR_POINT.leastShift ? lastShift / SHIFT.factor : 0;
  while (!path.factor(shift + damping) && shift < SHIFT.most) {
    shift = Math.max(SHIFT.first, SHIFT.factor * shift);
  }
  return shift;
}

function takeStep(
  path: CentralPath,
  parameters: StepParameters,
  mu: number,
  infeasibility: number,
): void {
  const affineLength = Math.min(1, path.predict());
  const affineShare = mu > 0 ? path.complementarity(affineLength) / mu : 0;
  const centring = Math.max(parameters.leastCentring, Math.min(1, affineShare ** 3));
  const leastMu = Math.min(mu / 2, MU_PER_INFEASIBILITY * parameters.firstMu * infeasibility);
  const trust = affineLength < TRUSTED_LENGTH ? affineLength ** 2 : 1;

  const error = Math.max(infeasibility, mu);
  const longest = path.correct(Math.max(centring * mu, leastMu), trust, error < REFINE_BELOW);
  const toBoundary = Math.min(TO_BOUNDARY.close, Math.max(TO_BOUNDARY.far, 1 - error));
  path.advance(Math.min(1, toBoundary * longest));
}
