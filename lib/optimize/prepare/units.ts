// A typical size uⱼ for each variable, by least squares on the logarithms of the data (Curtis and Reid,
// 1972). The terms aⱼ uⱼ of a row should all be of one size t, which is the row's side if it has one:
//   minimise Σ weight × (log₂|aⱼ| + log₂ uⱼ − log₂ t)²
// Only the problem's data goes in, never a solver's answer, so rounding noise cannot set a unit. The
// result follows any change of the problem's own units.
import { powerOfTwo, zeros } from '../../common/arithmetic';
import {
  dot,
  gradientOf,
  linearFunction,
  type LinearTerm,
  magnitudeOf,
  type Quadratic,
  termsOf,
} from '../../common/quadratic';
import { AT_ORIGIN } from '../tolerances';
import type { Box, Region, Row } from '../types';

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
const SMALLEST_MOVE = 0.003;
/**
 * How many doublings a side or a width may pull units by. Limits are often far larger than anything that
 * happens, and too large a unit loses precision where too small a one does not. One narrow variable must
 * still not shrink all those that share its rows.
 */
const PULL = { up: 1, down: 8 };
const NO_CAP = { up: Infinity, down: Infinity };
/** A unit is no wider than its variable's range, unless that is this many doublings narrower. */
const NEGLIGIBLE_WIDTH = 36;
/** A whole number with no more steps than this has its step for a unit, whatever it is multiplied by. */
export const FEW_STEPS = 4;

/** A unit step may change a function of unit size by about this much. */
const STEEPEST = 16;

export interface Whereabouts {
  /** What the variables can reach. */
  box: Box;
  /** Sides and slopes are measured from here, so that no variable's zero has a say. */
  origin: number[];
  /** Known typical sizes, or 0. */
  sizes?: number[];
}

/** The units are powers of two, which scale without rounding. */
export function fitUnits(
  region: Region,
  functions: Quadratic[],
  { box, origin, sizes = [] }: Whereabouts,
): number[] {
  const { steps } = region;
  const reaches = box.lower.map((low, j) => box.upper[j] - low);
  // What a pinned variable could have reached is all that is known of its size.
  const widths = reaches.map((reach, j) => reach || region.upper[j] - region.lower[j] || Infinity);
  const switchWidths = reaches.map((reach, j) =>
    steps[j] && reach <= FEW_STEPS * steps[j] ? widths[j] : 0,
  );
  const groups = [
    ...region.rows.flatMap((row) => groupsOfRow(row, origin, switchWidths)),
    ...widths.flatMap((width, j) => {
      const toSide = farthest(box.lower[j] - origin[j], box.upper[j] - origin[j]);
      const isApart = toSide > AT_ORIGIN * Math.abs(origin[j]);
      return ofSize(alone(j), farthest(width) || (isApart ? toSide : 0), WEIGHT.width);
    }),
    ...sizes.flatMap((size, j) => ofSize(alone(j), size, WEIGHT.givenSize)),
    ...functions.flatMap((q) => groupsOf(q, origin)),
  ];
  return fitLogarithms(groups, widths.length).map((logarithm, j) => {
    const logWidth = Math.log2(widths[j]);
    const isTooWide = logWidth < logarithm && logWidth > logarithm - NEGLIGIBLE_WIDTH;
    // A whole number can't move by less than its step.
    return Math.max(2 ** Math.round(isTooWide ? logWidth : logarithm), steps[j] ?? 0);
  });
}

/** In x ≤ 1 000 000 y, the term in a yes-or-no y is a limit on x, and counts as a side. */
function groupsOfRow(row: Row, origin: number[], switchWidths: number[]): Group[] {
  const terms = row.terms.filter(({ variable }) => !switchWidths[variable]);
  const atOrigin = dot(row.terms, origin);
  const noise = AT_ORIGIN * magnitudeOf(linearFunction(row.terms), origin);
  const side = row.terms.reduce(
    (most, { variable, coefficient }) =>
      Math.max(most, farthest(coefficient * switchWidths[variable])),
    farthest(row.lower - atOrigin, row.upper - atOrigin),
  );
  return [{ terms, weight: WEIGHT.row }, ...ofSize(terms, side > noise ? side : 0, WEIGHT.rowSide)];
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
function groupsOf(q: Quadratic, origin: number[]): Group[] {
  const slopes = gradientOf(q, origin, AT_ORIGIN);
  const squares = q.products.filter(({ first, second }) => first === second);
  const roots = squares.map(({ first, coefficient }) => ({
    variable: first,
    coefficient: Math.sqrt(Math.abs(coefficient)),
  }));
  const turningPoints = squares.flatMap(({ first, coefficient }) =>
    ofSize(alone(first), Math.abs(slopes[first] / coefficient), WEIGHT.turningPoint),
  );
  return [
    { terms: termsOf(slopes), weight: WEIGHT.slopes },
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

/** Fits plainly at first, then with the pull of sides capped. */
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
  for (const greatestPull of [NO_CAP, PULL]) {
    for (let count = 0; count < SWEEPS; count++) {
      if (sweep(logGroups, logUnits, greatestPull) <= SMALLEST_MOVE) break;
    }
  }
  return logUnits;
}

/** Finds the best size for each group, moves each unit to suit its groups, and returns the largest move. */
function sweep(groups: LogGroup[], logUnits: number[], greatestPull: typeof PULL): number {
  const pulls = zeros(logUnits.length);
  const weights = zeros(logUnits.length);
  for (const { variables, logCoefficients, logSide, weight } of groups) {
    let mean = 0;
    for (let k = 0; k < variables.length; k++)
      mean += (logCoefficients[k] + logUnits[variables[k]]) / variables.length;
    const target = logSide ?? mean;
    const cap = target > mean ? greatestPull.up : greatestPull.down;
    const share = weight * Math.min(1, cap / Math.abs(target - mean));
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

/** For each variable, about the inverse of the shortest step from `x` that changes one of the functions by 1. */
export function steepnessAt(functions: Quadratic[], x: number[]): number[] {
  const steepness = zeros(x.length);
  const raise = (j: number, value: number): void => {
    steepness[j] = Math.max(steepness[j], value);
  };
  for (const q of functions) {
    gradientOf(q, x).forEach((slope, j) => raise(j, Math.abs(slope)));
    for (const { first, second, coefficient } of q.products) {
      if (first === second) raise(first, Math.sqrt(STEEPEST * Math.abs(coefficient)));
    }
  }
  return steepness;
}

/** The units, made smaller where a unit step would change the functions by far more than 1. */
export function withinSteepness({ steps }: Region, units: number[], steepness: number[]): number[] {
  return units.map((unit, j) =>
    Math.max(steps[j] ?? 0, Math.min(unit, powerOfTwo(STEEPEST / steepness[j]))),
  );
}
