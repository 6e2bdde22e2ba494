// An objective as a smooth nonlinear program, by the epigraph form. Each term is held under a new variable,
// its level:
//   the largest term   minimise t        subject to fᵢ(x) − t ≤ 0
//   a sum of curves    minimise Σ φᵢ(tᵢ)  subject to fᵢ(x) − tᵢ ≤ 0
// A lone term needs no level. Every function and level is scaled to about unit size.
import { sum } from '../../common/arithmetic';
import {
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  type Quadratic,
} from '../../common/quadratic';
import { termValues } from '../objective';
import type { Curve, Multipliers, Objective, Region } from '../types';

/** A level starts this far above its term, so that the start is inside the constraint. */
const HEADROOM = 0.1;

/** `scale * function`, plus a term for the level if there is one. */
export interface ScaledFunction {
  function: Quadratic;
  scale: number;
  level?: LinearTerm;
}

/** Adds `weight * curve(stretch * z[variable])` to the objective. */
interface CurveTerm {
  variable: number;
  curve: Curve;
  stretch: number;
  weight: number;
}

export interface SmoothProgram {
  /** The variables z: those of the region, then the levels. */
  start: number[];
  objective: ScaledFunction;
  curves: CurveTerm[];
  /** The terms under their levels, the caps, and the region's rows. */
  constraints: ScaledFunction[];
  /** How many of the constraints hold a term under a level. */
  heldTerms: number;
  capCount: number;
  /** The sides of each variable, then those of each constraint. */
  lower: number[];
  upper: number[];
  /** It minimises the given objective times this. */
  objectiveScale: number;
}

function sizeOf({ linear, products }: Quadratic): number {
  return largestCoefficient(linear, products);
}

export function smoothProgram(
  region: Region,
  objective: Objective,
  x: number[],
  headroom = HEADROOM,
): SmoothProgram {
  const { terms, curves, caps = [] } = objective;
  const values = termValues(objective, x);
  const sizes = terms.map((term, i) => sizeOf(term) || Math.abs(values[i]) || 1);
  const program: SmoothProgram = {
    start: [...x],
    objective: { function: linearFunction([]), scale: 1 },
    curves: [],
    constraints: [],
    heldTerms: 0,
    capCount: caps.length,
    lower: [...region.lower],
    upper: [...region.upper],
    objectiveScale: 1,
  };
  const addLevel = (value: number): number => {
    program.start.push(value + headroom);
    program.lower.push(-Infinity);
    program.upper.push(Infinity);
    return program.start.length - 1;
  };
  /** A level of 1 stands for a term of `stretch`. */
  const holdUnder = (i: number, variable: number, stretch: number): void => {
    const scale = 1 / Math.max(sizes[i], stretch);
    program.constraints.push({
      function: terms[i],
      scale,
      level: { variable, coefficient: -stretch * scale },
    });
    program.heldTerms++;
  };

  if (curves) {
    const stretches = sizes.map((size, i) => Math.min(size, Math.max(1, values[i])));
    const slopes = curves.map((curve, i) => stretches[i] * curve.slope(values[i] + stretches[i]));
    program.objectiveScale = 1 / Math.max(...slopes);
    curves.forEach((curve, i) => {
      const variable = addLevel(values[i] / stretches[i]);
      program.curves.push({
        variable,
        curve,
        stretch: stretches[i],
        weight: program.objectiveScale,
      });
      holdUnder(i, variable, stretches[i]);
    });
  } else if (terms.length > 1) {
    const highest = Math.max(...values);
    const stretch = Math.max(Math.min(1, ...sizes), Math.abs(highest));
    const variable = addLevel(highest / stretch);
    program.objectiveScale = 1 / stretch;
    program.objective = { function: linearFunction([{ variable, coefficient: 1 }]), scale: 1 };
    terms.forEach((_, i) => holdUnder(i, variable, stretch));
  } else {
    program.objectiveScale = 1 / sizes[0];
    program.objective = { function: terms[0], scale: program.objectiveScale };
  }

  for (const cap of caps)
    program.constraints.push({ function: cap, scale: 1 / (sizeOf(cap) || 1) });
  for (const constraint of program.constraints) {
    // A cap that is constant says nothing about where to go, and is checked with the answer.
    const isConstant = !constraint.level && sizeOf(constraint.function) === 0;
    program.lower.push(-Infinity);
    program.upper.push(isConstant ? Infinity : 0);
  }
  for (const { terms: row, lower, upper } of region.rows) {
    program.constraints.push({ function: linearFunction(row), scale: 1 });
    program.lower.push(row.length > 0 ? lower : -Infinity);
    program.upper.push(row.length > 0 ? upper : Infinity);
  }
  return program;
}

/** The duals of the program's constraints, in the objective's own terms. */
export function objectiveMultipliers(
  program: SmoothProgram,
  duals: number[],
): Omit<Multipliers, 'columnDuals'> {
  const { constraints, heldTerms, capCount, objectiveScale, start } = program;
  const unscaled = constraints.map(
    ({ scale }, i) => (duals[start.length + i] * scale) / objectiveScale,
  );
  const pushes = unscaled.slice(0, heldTerms + capCount).map((dual) => Math.max(0, -dual));
  const weights = heldTerms > 0 ? pushes.slice(0, heldTerms) : [1];
  // The weights of a largest term add up to 1, but for rounding.
  const total = program.curves.length > 0 ? 1 : sum(weights) || 1;
  return {
    weights: weights.map((weight) => weight / total),
    capWeights: pushes.slice(heldTerms),
    rowDuals: unscaled.slice(heldTerms + capCount),
  };
}

/** The other way: duals for the program, with those of the variables' own sides left at zero. */
export function programDuals(
  program: SmoothProgram,
  { weights, capWeights, rowDuals }: Multipliers,
): number[] {
  const { constraints, heldTerms, objectiveScale, start } = program;
  const pushes = [...weights.slice(0, heldTerms), ...capWeights];
  const unscaled = [...pushes.map((push) => -push), ...rowDuals];
  return [
    ...start.map(() => 0),
    ...constraints.map(({ scale }, i) => (unscaled[i] * objectiveScale) / scale),
  ];
}
