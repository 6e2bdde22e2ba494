// A typical size uⱼ for each variable, by least squares on the logarithms of the data (Curtis and Reid,
// 1972). The terms aⱼ uⱼ of a row should all be of one size t, which is the row's side if it has one:
//   minimise Σ weight × (log₂|aⱼ| + log₂ uⱼ − log₂ t)²
// Only the problem's data goes in, never a solver's answer, so rounding noise cannot set a unit. The
// result follows any change of the problem's own units.
import { zeros } from './quadratic';
import type { LinearTerm, Quadratic, Region } from './types';

/** Terms that should be of one size once scaled. With a `side`, that size should be the side's. */
interface Group {
  terms: LinearTerm[];
  side?: number;
  weight: number;
}

/** How much each kind of evidence counts. */
const WEIGHT = {
  row: 1,
  rowSide: 0.5,
  width: 1,
  givenSize: 4,
  slopes: 0.25,
  squares: 0.5,
  turningPoint: 0.5,
};
const SWEEPS = 100;
/** The fit ends when no unit moves by more than this many doublings. */
const SETTLED = 0.003;
/**
 * Limits are often far larger than anything that happens, and too large a unit loses precision where
 * too small a one does not. So a side pulls units up by at most this many doublings.
 */
const UPWARD_PULL = 1;
/** A width this small beside the variable's value is rounding, and the variable cannot move. */
const NO_WIDTH = 1e-11;
/** A unit is no wider than its variable's range, unless that is this many doublings narrower. */
const NEGLIGIBLE_WIDTH = 36;

/** `sizes` are known typical sizes, or 0. The units are powers of two, which scale without rounding. */
export function fitUnits(region: Region, functions: Quadratic[], sizes: number[] = []): number[] {
  const { lower, upper, rows } = region;
  const widths = lower.map((low, j) =>
    upper[j] - low > NO_WIDTH * farthest(low) ? upper[j] - low : Infinity,
  );
  const groups = [
    ...rows.flatMap((row) => [
      { terms: row.terms, weight: WEIGHT.row },
      ...ofSize(row.terms, farthest(row.lower, row.upper), WEIGHT.rowSide),
    ]),
    ...widths.flatMap((width, j) =>
      ofSize(alone(j), farthest(width) || farthest(lower[j], upper[j]), WEIGHT.width),
    ),
    ...sizes.flatMap((size, j) => ofSize(alone(j), size, WEIGHT.givenSize)),
    ...functions.flatMap(groupsOf),
  ];
  return fitLogarithms(groups, widths.length).map((logarithm, j) => {
    const logWidth = Math.log2(widths[j]);
    const isTooWide = logWidth < logarithm && logWidth > logarithm - NEGLIGIBLE_WIDTH;
    // A whole number can't move by less than its step.
    return Math.max(2 ** Math.round(isTooWide ? logWidth : logarithm), region.steps[j] ?? 0);
  });
}

function farthest(...sides: number[]): number {
  return Math.max(0, ...sides.filter(Number.isFinite).map(Math.abs));
}

function alone(variable: number): LinearTerm[] {
  return [{ variable, coefficient: 1 }];
}

function ofSize(terms: LinearTerm[], side: number, weight: number): Group[] {
  return side > 0 ? [{ terms, side, weight }] : [];
}

/** A function's slopes should be alike, and so should its squares. b x + a x² turns at about b / a. */
function groupsOf({ linear, products }: Quadratic): Group[] {
  const slopes = new Map(linear.map(({ variable, coefficient }) => [variable, coefficient]));
  const squares = products.filter(({ first, second }) => first === second);
  const roots = squares.map(({ first, coefficient }) => ({
    variable: first,
    coefficient: Math.sqrt(Math.abs(coefficient)),
  }));
  const turningPoints = squares.flatMap(({ first, coefficient }) =>
    ofSize(alone(first), Math.abs((slopes.get(first) ?? 0) / coefficient), WEIGHT.turningPoint),
  );
  return [
    { terms: linear, weight: WEIGHT.slopes },
    { terms: roots, weight: WEIGHT.squares },
    ...turningPoints,
  ];
}

interface LogGroup {
  variables: number[];
  logCoefficients: number[];
  logSide: number | null;
  weight: number;
}

/** Fits plainly at first, then with the upward pull capped. */
function fitLogarithms(groups: Group[], count: number): number[] {
  const logGroups = groups
    .filter(({ terms, side }) => terms.length > (side ? 0 : 1))
    .map(({ terms, side, weight }) => ({
      variables: terms.map(({ variable }) => variable),
      logCoefficients: terms.map(({ coefficient }) => Math.log2(Math.abs(coefficient))),
      logSide: side ? Math.log2(side) : null,
      weight,
    }));
  const logUnits = zeros(count);
  for (const greatestPull of [Infinity, UPWARD_PULL]) {
    for (let count = 0; count < SWEEPS; count++) {
      if (sweep(logGroups, logUnits, greatestPull) <= SETTLED) break;
    }
  }
  return logUnits;
}

/** Finds the best size for each group, moves each unit to suit its groups, and returns the largest move. */
function sweep(groups: LogGroup[], logUnits: number[], greatestPull: number): number {
  const pulls = zeros(logUnits.length);
  const weights = zeros(logUnits.length);
  for (const { variables, logCoefficients, logSide, weight } of groups) {
    let mean = 0;
    for (let k = 0; k < variables.length; k++)
      mean += (logCoefficients[k] + logUnits[variables[k]]) / variables.length;
    const target = logSide ?? mean;
    const share = target - mean > greatestPull ? (weight * greatestPull) / (target - mean) : weight;
    for (let k = 0; k < variables.length; k++) {
      const j = variables[k];
      pulls[j] += share * (target - logCoefficients[k] - logUnits[j]);
      weights[j] += share;
    }
  }
  let largestMove = 0;
  for (let j = 0; j < logUnits.length; j++) {
    const move = weights[j] > 0 ? pulls[j] / weights[j] : 0;
    logUnits[j] += move;
    largestMove = Math.max(largestMove, Math.abs(move));
  }
  return largestMove;
}
