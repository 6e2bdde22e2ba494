import { largestCoefficient, normalised, times, timesTerms, valueOf } from '../quadratic';
import type { Curve, Goal, LinearTerm, Quadratic, Region } from '../types';

/** Minimise `objective` plus the curves, with each equation zero and each inequality at most zero. */
export interface SmoothProgram {
  start: number[];
  objective: Quadratic;
  /** Adds `weight * curve(stretch * x[variable])`. */
  curves: { variable: number; curve: Curve; stretch: number; weight: number }[];
  equations: Quadratic[];
  /** Those that hold a term under its level come first. */
  inequalities: Quadratic[];
  /** What each term was divided by in its inequality. Empty where a lone term is the objective itself. */
  termSizes: number[];
}

/** The goal as a smooth program: each term is held under a new variable, its level, and the levels are minimised. */
export function smoothProgram(
  region: Region,
  { terms, curves, caps = [] }: Goal,
  x: number[],
): SmoothProgram {
  const program: SmoothProgram = {
    start: [...x],
    objective: linear([], 0),
    curves: [],
    equations: [],
    inequalities: [],
    termSizes: [],
  };
  const values = terms.map((term) => valueOf(term, x));
  const sizes = terms.map(
    (term, i) => largestCoefficient(term.linear, term.products) || Math.abs(values[i]) || 1,
  );
  const holdUnder = (i: number, variable: number, stretch: number): void => {
    const size = Math.max(sizes[i], stretch);
    const term = times(terms[i], 1 / size);
    term.linear.push({ variable, coefficient: -stretch / size });
    program.inequalities.push(term);
    program.termSizes.push(size);
  };

  if (curves) {
    const stretches = sizes.map((size, i) => Math.min(size, Math.max(1, values[i])));
    const steepest = Math.max(
      ...curves.map((curve, i) => stretches[i] * curve.slope(values[i] + stretches[i])),
    );
    curves.forEach((curve, i) => {
      const variable = program.start.push(values[i] / stretches[i] + 0.1) - 1;
      program.curves.push({ variable, curve, stretch: stretches[i], weight: 1 / steepest });
      holdUnder(i, variable, stretches[i]);
    });
  } else if (terms.length > 1) {
    const highest = Math.max(...values);
    const stretch = Math.max(Math.min(1, ...sizes), Math.abs(highest));
    const variable = program.start.push(highest / stretch + 0.1) - 1;
    program.objective = linear([{ variable, coefficient: 1 }], 0);
    terms.forEach((_, i) => holdUnder(i, variable, stretch));
  } else program.objective = times(terms[0], 1 / sizes[0]);

  for (const cap of caps)
    if (cap.linear.length + cap.products.length > 0) program.inequalities.push(normalised(cap));
  const addSides = (row: LinearTerm[], lower: number, upper: number): void => {
    if (lower === upper) return void program.equations.push(linear(row, -upper));
    if (upper < Infinity) program.inequalities.push(linear(row, -upper));
    if (lower > -Infinity) program.inequalities.push(linear(timesTerms(row, -1), lower));
  };
  for (const row of region.rows)
    if (row.terms.length > 0) addSides(row.terms, row.lower, row.upper);
  region.lower.forEach((lower, variable) =>
    addSides([{ variable, coefficient: 1 }], lower, region.upper[variable]),
  );
  return program;
}

function linear(terms: LinearTerm[], constant: number): Quadratic {
  return { constant, linear: terms, products: [] };
}
