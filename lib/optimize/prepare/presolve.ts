// Makes a problem smaller before it is solved (Andersen and Andersen, 1995). Fixed variables are put
// in as numbers, and a row with one variable left becomes a bound on it, which may fix it in turn.
import { clamp, zeros } from '../../common/arithmetic';
import {
  addTerms,
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  type ProductTerm,
  type Quadratic,
  termsOf,
} from '../../common/quadratic';
import { reducedCosts } from '../duality';
import { functionsOf, mapFunctions } from '../objective';
import { hasSteps, inward, stepsFrom } from '../region/lattice';
import { copyOfBox, normalRow } from '../region/region';
import { PINNED, SAFE_DIVISOR } from '../tolerances';
import type { Box, Minimum, Multipliers, Objective, Region, Row } from '../types';
import { isConvex } from './curvature';
import { convexOnEquations } from './equations';

/** A problem in the variables that can still move. Its objective says whether it is convex. */
export interface Reduced {
  region: Region;
  objective: Objective;
  reduce(x: readonly number[]): number[];
  expand(y: readonly number[]): number[];
  /** An answer to the whole problem, or to one like it, as a guess for this one. */
  reduceAnswer(found: Minimum): Minimum;
  restore(found: Minimum): Minimum;
}

/** A row that became a bound, and which of the variable's sides it moved. */
interface Singleton extends LinearTerm {
  row: number;
  setLower: boolean;
  setUpper: boolean;
}

export function presolve(region: Region, objective: Objective): Reduced {
  const box = copyOfBox(region);
  const singletons = absorbSingletons(region, box);
  const moving = [...box.lower.keys()].filter((j) => !isPinned(box, j));
  const places = box.lower.map(() => -1);
  moving.forEach((j, place) => (places[j] = place));
  const reduce = (x: readonly number[]): number[] => moving.map((j) => x[j]);
  const expand = (y: readonly number[]): number[] =>
    places.map((place, j) => (place < 0 ? box.lower[j] : y[place]));
  const substitute = (q: Quadratic): Quadratic =>
    moving.length === places.length ? q : withValues(q, places, box.lower, moving.length);

  const absorbed = new Set(singletons.map(({ row }) => row));
  const kept: { index: number; size: number }[] = [];
  const rows: Row[] = [];
  region.rows.forEach((row, index) => {
    if (absorbed.has(index)) return;
    const { constant, linear } = substitute(linearFunction(row.terms));
    const size = largestCoefficient(linear);
    if (size <= PINNED) return;
    kept.push({ index, size });
    const unchanged = linear === row.terms && size === 1;
    rows.push(unchanged ? row : normalRow(linear, row.lower - constant, row.upper - constant));
  });

  const steps = hasSteps(region) ? stepsFrom(moving.map((j) => region.steps[j] ?? 0)) : [];
  const reducedRegion = { lower: reduce(box.lower), upper: reduce(box.upper), rows, steps };
  const substituted = mapFunctions(objective, substitute);
  const convexAsWritten = objective.convex || functionsOf(substituted).every(isConvex);

  // A function that was rewritten has other slopes, and a side that was rounded has no dual.
  const keepsMultipliers = convexAsWritten && !hasSteps(region);
  const restoreMultipliers = (x: number[], found: Multipliers): Multipliers => {
    const { weights, capWeights } = found;
    const rowDuals = zeros(region.rows.length);
    kept.forEach(({ index, size }, i) => (rowDuals[index] = found.rowDuals[i] / size));
    const columnDuals = reducedCosts(region.rows, objective, x, { weights, capWeights, rowDuals });
    // Last first, each row that set the side on which its variable leans takes over that dual.
    for (const { row, variable, coefficient, setLower, setUpper } of singletons.toReversed()) {
      if (!(columnDuals[variable] > 0 ? setLower : setUpper)) continue;
      rowDuals[row] = columnDuals[variable] / coefficient;
      addTerms(columnDuals, region.rows[row].terms, -rowDuals[row]);
    }
    return { weights, capWeights, rowDuals, columnDuals };
  };

  return {
    region: reducedRegion,
    objective: convexAsWritten
      ? { ...substituted, convex: true }
      : onEquations(reducedRegion, substituted),
    reduce,
    expand,
    reduceAnswer: ({ x, value, bound, proved, multipliers }) => ({
      x: reduce(x),
      value,
      bound,
      proved,
      multipliers: multipliers && {
        ...multipliers,
        rowDuals: kept.map(({ index, size }) => (multipliers.rowDuals[index] ?? 0) * size),
        columnDuals: reduce(multipliers.columnDuals),
      },
    }),
    restore({ x: y, value, bound, proved, ties, multipliers }) {
      const x = expand(y);
      return {
        x,
        value,
        bound,
        proved,
        ties: ties && { lower: expand(ties.lower), upper: expand(ties.upper) },
        multipliers:
          multipliers && keepsMultipliers ? restoreMultipliers(x, multipliers) : undefined,
      };
    },
  };
}

function isPinned({ lower, upper }: Box, variable: number): boolean {
  return upper[variable] - lower[variable] <= PINNED;
}

function onEquations(region: Region, objective: Objective): Objective {
  const rewritten = mapFunctions(objective, (q) => convexOnEquations(region, q));
  return { ...rewritten, convex: functionsOf(rewritten).every(isConvex) };
}

/** Narrows the box by each row that has one moving variable, until no more do. */
function absorbSingletons({ rows, steps }: Region, box: Box): Singleton[] {
  const singletons: Singleton[] = [];
  let open = [...rows.keys()];
  for (let before = -1; before < singletons.length;) {
    before = singletons.length;
    open = open.filter((row) => {
      const singleton = absorb(rows[row], row, box, steps);
      if (singleton) singletons.push(singleton);
      return !singleton;
    });
    // A chain of rows may run either way.
    open.reverse();
  }
  return singletons;
}

function absorb(
  { terms, lower, upper }: Row,
  row: number,
  box: Box,
  steps: Region['steps'],
): Singleton | null {
  let only: LinearTerm | undefined;
  let fixedPart = 0;
  for (const term of terms) {
    if (isPinned(box, term.variable)) fixedPart += term.coefficient * box.lower[term.variable];
    else if (only) return null;
    else only = term;
  }
  if (!only || Math.abs(only.coefficient) < SAFE_DIVISOR) return null;

  const { variable, coefficient } = only;
  const reaching = (side: number): number => (side - fixedPart) / coefficient;
  const low = inward(reaching(coefficient > 0 ? lower : upper), steps[variable], 'lower');
  const high = inward(reaching(coefficient > 0 ? upper : lower), steps[variable], 'upper');
  const oldLow = box.lower[variable];
  const oldHigh = box.upper[variable];
  box.lower[variable] = clamp(low, oldLow, oldHigh);
  box.upper[variable] = clamp(high, oldLow, oldHigh);
  const fixes = lower === upper;
  return {
    row,
    variable,
    coefficient,
    setLower: fixes || low > oldLow,
    setUpper: fixes || high < oldHigh,
  };
}

/** `q` with each variable that the box fixes put in as a number. The others keep their places. */
export function withFixedAsNumbers(box: Box, q: Quadratic): Quadratic {
  const places = box.lower.map((_, j) => (isPinned(box, j) ? -1 : j));
  return withValues(q, places, box.lower, places.length);
}

/** `q` in the variables that have a place, with the others at their `values`. */
function withValues(q: Quadratic, places: number[], values: number[], count: number): Quadratic {
  let { constant } = q;
  const linear: LinearTerm[] = [];
  for (const { variable, coefficient } of q.linear) {
    if (places[variable] < 0) constant += coefficient * values[variable];
    else linear.push({ variable: places[variable], coefficient });
  }
  if (q.products.length === 0) return linearFunction(linear, constant);

  const slopes = zeros(count);
  addTerms(slopes, linear, 1);
  const products: ProductTerm[] = [];
  for (const { first, second, coefficient } of q.products) {
    const a = places[first];
    const b = places[second];
    if (a >= 0 && b >= 0) products.push({ first: a, second: b, coefficient });
    else if (a >= 0) slopes[a] += coefficient * values[second];
    else if (b >= 0) slopes[b] += coefficient * values[first];
    else constant += coefficient * values[first] * values[second];
  }
  return { constant, linear: termsOf(slopes), products };
}
