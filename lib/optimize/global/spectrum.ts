import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { curvedVariables, type LinearTerm, type ProductTerm } from '../../common/quadratic';

/** `weight * (direction · x)²`, with a direction of length 1. */
export interface Square {
  weight: number;
  direction: LinearTerm[];
}

/** A smaller eigenvalue, beside the largest, or a smaller part of an eigenvector is rounding. */
const NEGLIGIBLE = 1e-13;

/** The products as a sum of squares along their eigenvectors. */
export function squaresOf(products: readonly ProductTerm[]): Square[] {
  const variables = curvedVariables(products);
  const index = new Map(variables.map((variable, i) => [variable, i]));
  const matrix = new Matrix(variables.length, variables.length);
  for (const { first, second, coefficient } of products) {
    const entry = first === second ? coefficient : coefficient / 2;
    matrix.set(index.get(first)!, index.get(second)!, entry);
    matrix.set(index.get(second)!, index.get(first)!, entry);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const largest = Math.max(...realEigenvalues.map(Math.abs));
  return realEigenvalues
    .map((weight, k) => ({
      weight,
      direction: variables
        .map((variable, i) => ({ variable, coefficient: eigenvectorMatrix.get(i, k) }))
        .filter(({ coefficient }) => Math.abs(coefficient) > NEGLIGIBLE),
    }))
    .filter(({ weight }) => Math.abs(weight) > NEGLIGIBLE * largest);
}
