// Minimises a convex objective of types.ts, or finds a local minimum of any other. It is written as a smooth
// program (smooth-program.ts) for the interior-point method (interior-point.ts). That runs from a guess if there
// is one, then from the middle of the region with ever more careful steps, until one run converges.
import { clamp, zeros } from '../../common/arithmetic';
import { type Budget, isLate } from '../budget';
import { reducedCosts } from '../duality';
import { admits, mapFunctions, objectiveValue } from '../objective';
import {
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  unscaleRowDuals,
} from '../prepare/scaling';
import { requireContinuous } from '../region/lattice';
import { intoBox } from '../region/region';
import { INTERIOR_POINT, ON_SIDE } from '../tolerances';
import type { Minimum, Objective, Region } from '../types';
import { interiorPoint, type Stationary, type StepParameters } from './interior-point';
import { Kkt } from './kkt';
import { polish, sidesMet } from './polish';
import { objectiveMultipliers, programDuals, smoothProgram } from './smooth-program';

/** Bold first, then ever more careful. */
const FROM_SCRATCH: StepParameters[] = [
  { firstMu: 0.1, leastCentring: 0, damping: 0.1, iterations: 60 },
  { firstMu: 10, leastCentring: 0.2, damping: 1e-4, iterations: 150 },
  { firstMu: 1e4, leastCentring: 0.3, damping: 0, iterations: 200 },
  { firstMu: 1e-2, leastCentring: 0.2, damping: 1e-2, iterations: 100 },
];
const FROM_GUESS: StepParameters = {
  firstMu: 3e-4,
  leastCentring: 0,
  damping: 0.1,
  iterations: 30,
};
const TO_NEAREST_MINIMUM: StepParameters = {
  firstMu: 1e-3,
  leastCentring: 0.05,
  damping: 0.1,
  iterations: 50,
};

/** A run that can afford fewer iterations isn't started. */
const FEWEST_ITERATIONS = 15;
/** A start from scratch keeps this far inside the box. */
const MARGIN = 0.1;
/** A start further out than this is brought to unit size. */
const FAR_OUT = 16;
/** How often the active set of a guess may be corrected before the interior-point method takes over. */
const PASSES_FOR_GUESS = 2;
/** What a run is charged, in the units of `Budget`. */
const WORK = { perRun: 100, perMultiplication: 1 / 300 };

interface Run {
  found: Minimum | null;
  reached: number[];
  /** Whether the budget allowed fewer iterations than were asked for. */
  cutShort: boolean;
}

/** The minimum of a convex objective, or null if no feasible point was reached. */
export function convexMinimum(
  region: Region,
  objective: Objective,
  budget?: Budget,
  guess?: Minimum,
): Minimum | null {
  const resumed = guess && fromGuess(region, objective, guess, true, budget);
  if (resumed?.proved) return resumed;

  const centre = region.lower.map((lower, j) => {
    const margin = Math.min(MARGIN, (region.upper[j] - lower) / 2);
    return clamp(0, lower + margin, region.upper[j] - margin);
  });
  let best: Minimum | null = null;
  let start = centre;
  for (const parameters of FROM_SCRATCH) {
    // The last run looks closely around where the others ended.
    const isLast = parameters === FROM_SCRATCH.at(-1);
    const frame = isLast ? { origin: start, unit: start.map(() => 1) } : wideFrame(start);
    const { found, reached, cutShort } = descend(
      region,
      objective,
      start,
      frame,
      parameters,
      budget,
    );
    if (found?.proved) return found;
    if (found && !(best && best.value <= found.value)) best = found;
    if (cutShort || isLate(budget?.deadline)) break;
    start = best?.x ?? (reached.every(Number.isFinite) ? reached : centre);
  }
  return best;
}

/** A local minimum reached from `start`, for any objective. */
export function localMinimum(
  region: Region,
  objective: Objective,
  start: number[],
  budget?: Budget,
): Minimum | null {
  return descend(region, objective, start, wideFrame(start), TO_NEAREST_MINIMUM, budget).found;
}

/** The exact stationary point of a lone term on the face where `x` lies, if there is one. */
export function polishedMinimum(
  region: Region,
  objective: Objective,
  x: number[],
  convex: boolean,
): Minimum | null {
  const kkt = new Kkt(smoothProgram(region, objective, x), convex);
  const near = { z: x, duals: zeros(kkt.n + kkt.m) };
  kkt.evaluate(near.z, near.duals);
  const exact = polish(kkt, near, sidesMet(kkt, ON_SIDE.guess));
  return exact && answerAt(region, objective, kkt, { ...exact, error: 0 }, null);
}

/** A local minimum of any objective, from the answer to one much like it. */
export function nearbyMinimum(
  region: Region,
  objective: Objective,
  guess: Minimum,
  budget?: Budget,
): Minimum | null {
  const resumed = fromGuess(region, objective, guess, false, budget);
  return resumed?.multipliers ? resumed : localMinimum(region, objective, guess.x, budget);
}

/** After a small change the same sides usually bind, and Newton's method alone finds the new minimum. */
function fromGuess(
  region: Region,
  objective: Objective,
  { x, multipliers }: Minimum,
  convex: boolean,
  budget?: Budget,
): Minimum | null {
  if (!multipliers) return null;
  const program = smoothProgram(region, objective, x, 0);
  const kkt = new Kkt(program, convex);
  const near = { z: program.start, duals: programDuals(program, multipliers) };
  kkt.evaluate(near.z, near.duals);
  const active = sidesMet(kkt, ON_SIDE.guess);
  for (let k = kkt.n; k < kkt.n + program.heldTerms; k++) {
    if (near.duals[k] < 0) active[k] = -1;
  }
  const exact = polish(kkt, near, active, PASSES_FOR_GUESS);
  const reached = exact
    ? { ...exact, error: 0 }
    : interiorPoint(kkt, FROM_GUESS, budget?.deadline, near.duals);
  charge(budget, kkt);
  return answerAt(region, objective, kkt, reached, null);
}

/** Bounds can hold a search far from the origin, where unit steps are too short to tell anything apart. */
function wideFrame(x: number[]): Scaling | null {
  const reach = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!(reach > FAR_OUT)) return null;
  return { origin: zeros(x.length), unit: x.map(() => 2 ** Math.floor(Math.log2(reach))) };
}

function descend(
  region: Region,
  objective: Objective,
  start: number[],
  frame: Scaling | null,
  parameters: StepParameters,
  budget?: Budget,
): Run {
  requireContinuous(region);
  const program = frame
    ? smoothProgram(
        scaleRegion(frame, region),
        mapFunctions(objective, (q) => scaleQuadratic(frame, q)),
        scalePoint(frame, start),
      )
    : smoothProgram(region, objective, start);
  const kkt = new Kkt(program, parameters !== TO_NEAREST_MINIMUM);
  const affordable = (budget?.perSolve ?? Infinity) / kkt.costPerStep;
  if (affordable < FEWEST_ITERATIONS) return { found: null, reached: start, cutShort: true };
  const iterations = Math.min(parameters.iterations, affordable);
  const reached = interiorPoint(kkt, { ...parameters, iterations }, budget?.deadline);
  charge(budget, kkt);
  return {
    found: answerAt(region, objective, kkt, reached, frame),
    reached: pointOf(region, reached.z, frame),
    cutShort: iterations < parameters.iterations,
  };
}

function charge(budget: Budget | undefined, { cost }: Kkt): void {
  if (budget) budget.work -= WORK.perRun + WORK.perMultiplication * cost;
}

function pointOf(region: Region, z: number[], frame: Scaling | null): number[] {
  return intoBox(region, frame ? frame.origin.map((shift, j) => shift + frame.unit[j] * z[j]) : z);
}

function answerAt(
  region: Region,
  objective: Objective,
  kkt: Kkt,
  reached: Stationary,
  frame: Scaling | null,
): Minimum | null {
  const x = pointOf(region, reached.z, frame);
  if (!admits(region, objective, x)) return null;
  const value = objectiveValue(objective, x);
  const unproved = { x, value, bound: -Infinity, proved: false };
  if (reached.error > INTERIOR_POINT.converged) return unproved;
  const found = objectiveMultipliers(kkt.program, reached.duals);
  if (frame) found.rowDuals = unscaleRowDuals(frame, region.rows, found.rowDuals);
  const multipliers = { ...found, columnDuals: reducedCosts(region.rows, objective, x, found) };
  return kkt.convex
    ? { x, value, bound: value, proved: true, multipliers }
    : { ...unproved, multipliers };
}
