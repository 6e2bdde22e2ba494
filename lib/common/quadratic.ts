// A quadratic in numbered variables, q(x) = c + Σ aⱼxⱼ + Σ bⱼₖxⱼxₖ, and its arithmetic.
import { sum, zeros } from './arithmetic';

/** `coefficient * x[variable]`. */
export interface LinearTerm {
  variable: number;
  coefficient: number;
}

/** `coefficient * x[first] * x[second]` with `first <= second`, and no factor of one half. */
export interface ProductTerm {
  first: number;
  second: number;
  coefficient: number;
}

/** Expanded, with like terms merged and zero terms dropped. */
export interface Quadratic {
  constant: number;
  linear: LinearTerm[];
  products: ProductTerm[];
}

/** What rounding can leave of a sum whose terms cancel, relative to those terms. */
export const ROUNDING = 1e-14;

/** At a point that a solver found, a slope this small beside the terms that cancel in it is zero. */
export const CANCELLED_SLOPE = 1e-11;

/** The most that rounding leaves in a sum of `count` products whose sizes add up to `size`. */
export function roundingOfSum(count: number, size: number): number {
  return Number.EPSILON * (2 + count / 2) * size;
}

export function dot(terms: readonly LinearTerm[], x: ArrayLike<number>): number {
  let total = 0;
  for (const { variable, coefficient } of terms) total += coefficient * x[variable];
  return total;
}

export function termsOf(coefficients: readonly number[]): LinearTerm[] {
  const terms: LinearTerm[] = [];
  coefficients.forEach((coefficient, variable) => {
    if (coefficient !== 0) terms.push({ variable, coefficient });
  });
  return terms;
}

export function valueOf({ constant, linear, products }: Quadratic, x: ArrayLike<number>): number {
  let total = dot(linear, x);
  for (const { first, second, coefficient } of products)
    total += coefficient * x[first] * x[second];
  return total + constant;
}

/** The size of the terms that vary, before any cancel: what an error in the value is measured against. */
export function magnitudeOf({ linear, products }: Quadratic, x: ArrayLike<number>): number {
  let total = 0;
  for (const { variable, coefficient } of linear) total += Math.abs(coefficient * x[variable]);
  for (const { first, second, coefficient } of products)
    total += Math.abs(coefficient * x[first] * x[second]);
  return total;
}

/** What rounding can leave in the value at `x`. */
export function roundingAt(q: Quadratic, x: ArrayLike<number>): number {
  const size = magnitudeOf(q, x) + Math.abs(q.constant);
  return Math.min(ROUNDING * size, roundingOfSum(q.linear.length + q.products.length, size));
}

/** A slope that is only what rounding left of terms that cancel comes back as exactly zero. */
export function gradientOf(q: Quadratic, x: readonly number[], noise = ROUNDING): number[] {
  const gradient = zeros(x.length);
  const sizes = zeros(x.length);
  addGradient(gradient, q, x, 1, sizes);
  return gradient.map((slope, j) => (Math.abs(slope) <= noise * sizes[j] ? 0 : slope));
}

/** Adds `weight` times the gradient at `x` to `total`, and the size of each of its terms to `sizes`. */
export function addGradient(
  total: number[],
  { linear, products }: Quadratic,
  x: readonly number[],
  weight: number,
  sizes?: number[],
): void {
  if (weight === 0) return;
  const add = (variable: number, part: number): void => {
    total[variable] += part;
    if (sizes) sizes[variable] += Math.abs(part);
  };
  for (const { variable, coefficient } of linear) add(variable, weight * coefficient);
  for (const { first, second, coefficient } of products) {
    add(first, weight * coefficient * x[second]);
    add(second, weight * coefficient * x[first]);
  }
}

export function addTerms(total: number[], terms: readonly LinearTerm[], weight: number): void {
  for (const { variable, coefficient } of terms) total[variable] += weight * coefficient;
}

export function linearFunction(terms: LinearTerm[], constant = 0): Quadratic {
  return { constant, linear: terms, products: [] };
}

export function largestCoefficient(...lists: (readonly { coefficient: number }[])[]): number {
  let largest = 0;
  for (const list of lists)
    for (const { coefficient } of list) largest = Math.max(largest, Math.abs(coefficient));
  return largest;
}

export function timesTerms(terms: readonly LinearTerm[], factor: number): LinearTerm[] {
  return terms.map(({ variable, coefficient }) => ({
    variable,
    coefficient: coefficient * factor,
  }));
}

export function times({ constant, linear, products }: Quadratic, factor: number): Quadratic {
  return {
    constant: constant * factor,
    linear: timesTerms(linear, factor),
    products: products.map(({ first, second, coefficient }) => ({
      first,
      second,
      coefficient: coefficient * factor,
    })),
  };
}

export function plus({ constant, linear, products }: Quadratic, amount: number): Quadratic {
  return { constant: constant + amount, linear, products };
}

/** With its largest coefficient 1. */
export function normalised(q: Quadratic): Quadratic {
  return times(q, 1 / (largestCoefficient(q.linear, q.products) || 1));
}

export function mergeTerms(terms: readonly LinearTerm[]): LinearTerm[] {
  const merged = new Map<number, LinearTerm>();
  for (const { variable, coefficient } of terms) {
    const known = merged.get(variable);
    if (known) known.coefficient += coefficient;
    else merged.set(variable, { variable, coefficient });
  }
  return [...merged.values()].filter(({ coefficient }) => coefficient !== 0);
}

/** A number for each unordered pair: its place in a triangular matrix. */
export function pairKey(first: number, second: number): number {
  return first <= second ? (second * (second + 1)) / 2 + first : pairKey(second, first);
}

export function weightedSum(
  parts: readonly Quadratic[],
  weights: readonly number[] = parts.map(() => 1),
): Quadratic {
  if (parts.length === 1 && weights[0] === 1) return parts[0];
  const scaled = parts.map((part, i) => times(part, weights[i]));
  const products = new Map<number, ProductTerm>();
  for (const product of scaled.flatMap((part) => part.products)) {
    const key = pairKey(product.first, product.second);
    const known = products.get(key);
    if (known) known.coefficient += product.coefficient;
    else products.set(key, product);
  }
  return {
    constant: sum(scaled.map((part) => part.constant)),
    linear: mergeTerms(scaled.flatMap((part) => part.linear)),
    products: [...products.values()].filter(({ coefficient }) => coefficient !== 0),
  };
}

export function curvedVariables(
  products: readonly Pick<ProductTerm, 'first' | 'second'>[],
): number[] {
  const variables = new Set<number>();
  for (const { first, second } of products) variables.add(first).add(second);
  return [...variables].sort((a, b) => a - b);
}
