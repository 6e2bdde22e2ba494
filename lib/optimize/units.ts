import { zeros } from './quadratic';
import type { LinearTerm, Quadratic, Region } from './types';

/** Terms that should be of one size once scaled. With a `side`, that size should be the side's. */
interface Group {
  terms: LinearTerm[];
  side?: number;
  weight: number;
}

const SWEEPS = 100;
/**
 * Limits are often far larger than anything that happens, and too large a unit loses precision where too small a one
 * does not. So a side pulls units up by at most this many doublings, however large it is.
 */
const UPWARD_PULL = 1;

/**
 * A typical size for each variable, by least squares on the logarithms of the data (Curtis and Reid's scaling), so that
 * it follows any change of units. `sizes` are known typical sizes, or 0. Powers of two scale without rounding.
 */
export function fitUnits(
  { lower, upper, rows }: Region,
  functions: Quadratic[],
  sizes: number[] = [],
): number[] {
  const farthest = (...sides: number[]): number =>
    Math.max(0, ...sides.filter(Number.isFinite).map(Math.abs));
  // A width that is mere rounding belongs to a variable that cannot move.
  const widths = lower.map((low, j) =>
    upper[j] - low > 1e-11 * farthest(low) ? upper[j] - low : Infinity,
  );
  const sized = (terms: LinearTerm[], side: number, weight: number): Group[] =>
    side > 0 ? [{ terms, side, weight }] : [];
  const alone = (variable: number): LinearTerm[] => [{ variable, coefficient: 1 }];
  const groups = [
    ...rows.flatMap((row) => [
      { terms: row.terms, weight: 1 },
      ...sized(row.terms, farthest(row.lower, row.upper), 0.5),
    ]),
    ...widths.flatMap((width, j) =>
      sized(alone(j), farthest(width) || farthest(lower[j], upper[j]), 1),
    ),
    ...sizes.flatMap((size, j) => sized(alone(j), size, 4)),
    ...functions.flatMap(({ linear, products }) => {
      const slopes = new Map(linear.map(({ variable, coefficient }) => [variable, coefficient]));
      const squares = products.filter(({ first, second }) => first === second);
      const roots = squares.map(({ first, coefficient }) => ({
        variable: first,
        coefficient: Math.abs(coefficient) ** 0.5,
      }));
      const turningPoints = squares.flatMap(({ first, coefficient }) =>
        sized(alone(first), Math.abs((slopes.get(first) ?? 0) / coefficient), 0.5),
      );
      return [{ terms: linear, weight: 0.25 }, { terms: roots, weight: 0.5 }, ...turningPoints];
    }),
  ];
  return fitLogarithms(groups, widths.length).map((logarithm, j) => {
    const narrowest = Math.log2(widths[j]);
    return (
      2 ** Math.round(narrowest < logarithm && narrowest > logarithm - 36 ? narrowest : logarithm)
    );
  });
}

/** Alternates between the best size for each group and the best unit for each variable: plainly at first, then with the pull capped. */
function fitLogarithms(groups: Group[], count: number): number[] {
  const fitted = groups
    .filter(({ terms, side }) => terms.length > (side ? 0 : 1))
    .map(({ terms, side, weight }) => ({
      terms,
      weight,
      target: side ? Math.log2(side) : null,
      logs: terms.map(({ coefficient }) => Math.log2(Math.abs(coefficient))),
    }));
  const units = zeros(count);
  for (const cap of [Infinity, UPWARD_PULL]) {
    for (let sweep = 0, change = Infinity; sweep < SWEEPS && change > 0.003; sweep++) {
      const [pull, weights] = [zeros(count), zeros(count)];
      for (const { terms, logs, target, weight } of fitted) {
        let mean = 0;
        for (let k = 0; k < terms.length; k++)
          mean += (logs[k] + units[terms[k].variable]) / terms.length;
        const share =
          target !== null && target - mean > cap ? (weight * cap) / (target - mean) : weight;
        for (let k = 0; k < terms.length; k++) {
          pull[terms[k].variable] +=
            share * ((target ?? mean) - logs[k] - units[terms[k].variable]);
          weights[terms[k].variable] += share;
        }
      }
      const steps = pull.map((total, j) => (weights[j] > 0 ? total / weights[j] : 0));
      steps.forEach((step, j) => (units[j] += step));
      change = steps.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
    }
  }
  return units;
}
