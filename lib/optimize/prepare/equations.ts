// A quadratic can be convex where the region's equations hold without being convex everywhere. With
// q = b − a p, the revenue p q is b p − a p². Gaussian elimination solves the equations for some of
// the curved variables, and putting those in gives a function with the same values on the region.
import {
  curvedVariables,
  linearFunction,
  type LinearTerm,
  pairKey,
  type ProductTerm,
  type Quadratic,
} from '../../common/quadratic';
import { mergeParallels } from '../region/parallel-rows';
import { LAST_DIGITS } from '../tolerances';
import type { Region, Row } from '../types';
import { isConvex } from './curvature';

/** A pivot is at least this share of the largest that its equation offers. */
const STABLE_PIVOT = 1e-3;
/** Long equations make a sparse function dense, which past this many products is not worth it. */
const MOST_PRODUCTS = 2_000_000;

/** Stands for the constant 1 among the variables. */
const ONE = -1;

/** Coefficients by variable. As an equation, they add up to zero. */
type Affine = Map<number, number>;

/**
 * A function that equals `q` on the region, and is convex if the equations make `q` so. Otherwise
 * it is `q` itself. `units` are the variables' typical sizes, where the data isn't scaled.
 */
export function convexOnEquations(region: Region, q: Quadratic, units: number[] = []): Quadratic {
  if (isConvex(q)) return q;
  const solved = solveFor(new Set(curvedVariables(q.products)), equationsOf(region), units);
  const reduced = solved.size > 0 ? substituted(q, solved) : null;
  return reduced && (isConvex(reduced) || reduced.products.length <= q.products.length)
    ? reduced
    : q;
}

/** The fixed variables, and the rows whose sides meet, alone or with a parallel row's. */
function equationsOf({ lower, upper, rows }: Region): Affine[] {
  const fixed = lower.flatMap((value, variable): Row[] =>
    value === upper[variable]
      ? [{ terms: [{ variable, coefficient: 1 }], lower: value, upper: value }]
      : [],
  );
  return mergeParallels([...fixed, ...rows])
    .filter(
      (row) =>
        row.upper - row.lower <= LAST_DIGITS * Math.min(Math.abs(row.lower), Math.abs(row.upper)),
    )
    .map(({ terms, lower: side }) => {
      const equation: Affine = new Map(
        terms.map(({ variable, coefficient }) => [variable, coefficient]),
      );
      return equation.set(ONE, -side);
    });
}

/** Gives each curved variable that the equations determine, in terms of the curved ones that are left. */
function solveFor(curved: Set<number>, equations: Affine[], units: number[]): Map<number, Affine> {
  const solved = new Map<number, Affine>();
  const pending = equations.toSorted((a, b) => b.size - a.size);
  const onlyCurved: Affine[] = [];
  // An equation with a variable outside the products can always be met through that variable.
  for (let equation = pending.pop(); equation; equation = pending.pop()) {
    const pivot = pivotOf(equation, (variable) => !curved.has(variable), units);
    if (pivot === undefined) onlyCurved.unshift(equation);
    else replaceIn(pending, pivot, isolated(equation, pivot));
  }
  for (let equation = onlyCurved.pop(); equation; equation = onlyCurved.pop()) {
    const pivot = pivotOf(equation, () => true, units, onlyCurved);
    if (pivot === undefined) continue;
    const value = isolated(equation, pivot);
    replaceIn([...onlyCurved, ...solved.values()], pivot, value);
    solved.set(pivot, value);
  }
  return solved;
}

/** Of the allowed variables with a sizeable coefficient, the one that the fewest `others` hold. */
function pivotOf(
  equation: Affine,
  allowed: (variable: number) => boolean,
  units: number[],
  others: Affine[] = [],
): number | undefined {
  const candidates = [...equation]
    .filter(([variable]) => variable !== ONE && allowed(variable))
    .map(([variable, coefficient]) => ({
      variable,
      size: Math.abs(coefficient) * (units[variable] ?? 1),
      uses: others.filter((other) => other.has(variable)).length,
    }));
  const largest = Math.max(...candidates.map(({ size }) => size));
  const stable = candidates.filter(({ size }) => size >= STABLE_PIVOT * largest);
  return stable.sort((a, b) => a.uses - b.uses || b.size - a.size)[0]?.variable;
}

function isolated(equation: Affine, pivot: number): Affine {
  const divisor = -equation.get(pivot)!;
  const others = [...equation].filter(([variable]) => variable !== pivot);
  return new Map(others.map(([variable, coefficient]) => [variable, coefficient / divisor]));
}

function replaceIn(targets: Affine[], pivot: number, value: Affine): void {
  for (const target of targets) {
    const factor = target.get(pivot);
    if (factor === undefined) continue;
    target.delete(pivot);
    for (const [variable, coefficient] of value) {
      const total = cancellingSum(target.get(variable) ?? 0, factor * coefficient);
      if (total === 0) target.delete(variable);
      else target.set(variable, total);
    }
  }
}

function cancellingSum(a: number, b: number): number {
  return Math.abs(a + b) <= LAST_DIGITS * Math.abs(a) ? 0 : a + b;
}

/** Linear terms have no bearing on convexity, but left behind they would be large slopes that cancel only along the equations. */
function substituted(q: Quadratic, solved: Map<number, Affine>): Quadratic | null {
  const valueOf = (variable: number): Affine => solved.get(variable) ?? new Map([[variable, 1]]);
  let count = 0;
  for (const { first, second } of q.products) count += valueOf(first).size * valueOf(second).size;
  if (count > MOST_PRODUCTS) return null;

  const terms = new Map<number, ProductTerm>();
  const add = (a: number, b: number, coefficient: number): void => {
    const key = pairKey(a - ONE, b - ONE);
    const term = terms.get(key) ?? {
      first: Math.min(a, b),
      second: Math.max(a, b),
      coefficient: 0,
    };
    term.coefficient = cancellingSum(term.coefficient, coefficient);
    terms.set(key, term);
  };
  for (const { variable, coefficient } of q.linear) {
    for (const [a, share] of valueOf(variable)) add(ONE, a, coefficient * share);
  }
  for (const { first, second, coefficient } of q.products) {
    for (const [a, firstShare] of valueOf(first)) {
      for (const [b, secondShare] of valueOf(second))
        add(a, b, coefficient * firstShare * secondShare);
    }
  }

  const linear: LinearTerm[] = [];
  const result = linearFunction(linear, q.constant);
  for (const term of terms.values()) {
    if (term.coefficient === 0) continue;
    if (term.second === ONE) result.constant += term.coefficient;
    else if (term.first === ONE)
      linear.push({ variable: term.second, coefficient: term.coefficient });
    else result.products.push(term);
  }
  return result;
}
