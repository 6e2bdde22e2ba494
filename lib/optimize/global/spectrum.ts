// The spectral decomposition of a symmetric Q:  xᵀQx = Σ λₖ (vₖ·x)²,  over its eigenvalues λₖ and eigenvectors vₖ.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { curvedVariables, type LinearTerm, type ProductTerm } from '../../common/quadratic';
import { EIGEN_NOISE } from '../tolerances';

/** `weight * (direction · x)²`, with a direction of length 1. */
export interface Square {
  weight: number;
  direction: LinearTerm[];
}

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
        .filter(({ coefficient }) => Math.abs(coefficient) > EIGEN_NOISE),
    }))
    .filter(({ weight }) => Math.abs(weight) > EIGEN_NOISE * largest);
}
