import { reals } from './ldl';

export interface LinearSystem {
  multiply(vector: readonly number[], product: number[]): void;
  /** Solves a system close to this one. */
  approximate(right: readonly number[], solution: number[]): void;
  /** How much an error in each equation counts. */
  weights: readonly number[];
}

const ROUNDS = 12;

/**
 * Improves `solution` by generalised conjugate residuals. Plain iterative refinement stalls on each direction that
 * the factors have lost to rounding, and this takes them out one a round.
 */
export function refine(
  { multiply, approximate, weights }: LinearSystem,
  right: readonly number[],
  solution: number[],
): void {
  const inner = (a: readonly number[], b: readonly number[]): number => {
    let total = 0;
    for (let i = 0; i < a.length; i++) total += a[i] * b[i] * weights[i] * weights[i];
    return total;
  };
  const add = (target: number[], factor: number, vector: readonly number[]): void => {
    for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
  };
  const error = reals(right.length);
  multiply(solution, error);
  add(error, -1, right);
  const enough = 1e-30 + 1e-12 * inner(right, right);
  const earlier: { step: number[]; image: number[]; length: number }[] = [];
  while (earlier.length < ROUNDS && inner(error, error) > enough) {
    const [step, image] = [reals(right.length), reals(right.length)];
    approximate(error, step);
    multiply(step, image);
    const before = inner(image, image);
    for (const other of earlier) {
      const overlap = inner(image, other.image) / other.length;
      add(image, -overlap, other.image);
      add(step, -overlap, other.step);
    }
    const length = inner(image, image);
    if (!(length > 1e-20 * before)) return;
    const share = inner(error, image) / length;
    add(solution, -share, step);
    add(error, -share, image);
    earlier.push({ step, image, length });
  }
}
