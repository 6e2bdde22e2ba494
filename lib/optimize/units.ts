import { zeros } from './quadratic';
import type { LinearTerm, Quadratic, Region } from './types';

/** Terms that should be of one size once scaled; `side` is a constant that should be of that size too. */
interface Group {
  terms: LinearTerm[];
  side: number;
  weight: number;
}

const SWEEPS = 200;
/** People write a number this large to mean "no limit". */
const ENDLESS = 1e15;
/** Objectives compare variables only where nothing else does. */
const FAINT = 0.01;

/**
 * A typical size for each variable, by least squares on the logarithms of the data (Curtis and Reid's scaling), so that
 * it follows any change of units. `sizes` are known typical sizes, or 0. Powers of two scale without rounding.
 */
export function fitUnits(region: Region, functions: Quadratic[], sizes: number[] = []): number[] {
  const widths = region.lower.map((lower, j) => region.upper[j] - lower);
  const hint = (variable: number, side: number, weight: number): Group[] =>
    side > 0 && side < ENDLESS ? [{ terms: [{ variable, coefficient: 1 }], side, weight }] : [];
  const groups = [
    ...region.rows.map(({ terms, lower, upper }) => ({ terms, side: nonZeroSize(lower, upper), weight: 1 })),
    ...widths.flatMap((width, j) =>
      hint(j, width < ENDLESS ? width : nonZeroSize(region.lower[j], region.upper[j]), 2),
    ),
    ...sizes.flatMap((size, j) => hint(j, size, 4)),
    ...functions.flatMap(({ linear, products }) => {
      const squares = products.filter(({ first, second }) => first === second);
      const slopes = new Map(linear.map(({ variable, coefficient }) => [variable, coefficient]));
      const roots = squares.map(({ first, coefficient }) => ({
        variable: first,
        coefficient: Math.abs(coefficient) ** 0.5,
      }));
      return [
        // Where a parabola turns.
        ...squares.flatMap(({ first, coefficient }) =>
          hint(first, Math.abs((slopes.get(first) ?? 0) / coefficient), 2),
        ),
        { terms: linear, side: 0, weight: FAINT },
        { terms: roots, side: 0, weight: FAINT },
      ];
    }),
  ];
  return fitLogarithms(groups, widths.length).map((logarithm, j) => {
    // A width that is mere rounding belongs to a variable that cannot move.
    const moves = widths[j] > 1e-9 * Math.max(2 ** logarithm, Math.min(Math.abs(region.lower[j]), ENDLESS));
    return 2 ** Math.round(moves ? Math.min(logarithm, Math.log2(widths[j])) : logarithm);
  });
}

function nonZeroSize(...sides: number[]): number {
  return Math.max(0, ...sides.map(Math.abs).filter((size) => size < ENDLESS));
}

/** Alternates between the best size for each group and the best unit for each variable. */
function fitLogarithms(groups: Group[], count: number): number[] {
  const fitted = groups
    .filter(({ terms, side }) => terms.length > (side > 0 ? 0 : 1))
    .map((group) => ({ ...group, logs: group.terms.map(({ coefficient }) => Math.log2(Math.abs(coefficient))) }));
  const units = zeros(count);
  for (let sweep = 0, change = Infinity; sweep < SWEEPS && change > 1e-3; sweep++) {
    const [pull, weights] = [zeros(count), zeros(count)];
    for (const { terms, logs, side, weight } of fitted) {
      const mean = terms.reduce((total, { variable }, k) => total + logs[k] + units[variable], 0) / terms.length;
      const size = side > 0 ? (mean + Math.log2(side)) / 2 : mean;
      terms.forEach(({ variable }, k) => {
        pull[variable] += weight * (size - logs[k] - units[variable]);
        weights[variable] += weight;
      });
    }
    const steps = pull.map((total, j) => (weights[j] > 0 ? total / weights[j] : 0));
    steps.forEach((step, j) => (units[j] += step));
    change = steps.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
  }
  return units;
}
