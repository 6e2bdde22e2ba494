// Iterative refinement by generalised conjugate residuals (Eisenstat, Elman and Schultz, 1983). Plain
// refinement stalls on each direction that the factors have lost to rounding. This keeps the image A p
// of each correction p orthogonal to the earlier ones, and so takes out one such direction a round.
import { REFINEMENT } from '../tolerances';
import { reals } from './ldl';

export interface LinearSystem {
  multiply(vector: readonly number[], product: number[]): void;
  /** Solves a system close to this one. */
  approximate(rightSide: readonly number[], solution: number[]): void;
  /** How much an error in each equation counts. */
  weights: readonly number[];
}

const ROUNDS = 12;

interface Correction {
  step: number[];
  image: number[];
  squaredLength: number;
}

export function refine(
  system: LinearSystem,
  rightSide: readonly number[],
  solution: number[],
): void {
  const { weights } = system;
  const residual = reals(rightSide.length);
  system.multiply(solution, residual);
  addMultiple(residual, -1, rightSide);
  const enough =
    REFINEMENT.absolute + REFINEMENT.relative * innerProduct(rightSide, rightSide, weights);

  const earlier: Correction[] = [];
  while (earlier.length < ROUNDS && innerProduct(residual, residual, weights) > enough) {
    const step = reals(rightSide.length);
    const image = reals(rightSide.length);
    system.approximate(residual, step);
    system.multiply(step, image);
    const lengthBefore = innerProduct(image, image, weights);
    for (const other of earlier) {
      const overlap = innerProduct(image, other.image, weights) / other.squaredLength;
      addMultiple(image, -overlap, other.image);
      addMultiple(step, -overlap, other.step);
    }
    const squaredLength = innerProduct(image, image, weights);
    if (!(squaredLength > REFINEMENT.dependent * lengthBefore)) return;
    const share = innerProduct(residual, image, weights) / squaredLength;
    addMultiple(solution, -share, step);
    addMultiple(residual, -share, image);
    earlier.push({ step, image, squaredLength });
  }
}

function innerProduct(
  a: readonly number[],
  b: readonly number[],
  weights: readonly number[],
): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i] * weights[i] * weights[i];
  return total;
}

function addMultiple(target: number[], factor: number, vector: readonly number[]): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
}
