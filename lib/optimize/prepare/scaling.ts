// Equilibration: the change of variables x = origin + unit × y, with each row then divided by its largest
// coefficient. It brings a problem to about unit size, which the solvers' tolerances assume. units.ts fits the units.
import { clamp, unsignedZero } from '../../common/arithmetic';
import {
  curvedVariables,
  gradientOf,
  largestCoefficient,
  type LinearTerm,
  type Quadratic,
  termsOf,
  valueOf,
} from '../../common/quadratic';
import { reachOf } from '../region/implied-box';
import { onSteps } from '../region/lattice';
import { rowTimes, shiftedRow } from '../region/region';
import { UNSCALING_NOISE } from '../tolerances';
import type { Box, Region, Row } from '../types';
import { fitUnits } from './units';

/** A change of variables, `x = origin + unit * y`, that brings a problem to about unit size. A whole number's origin is whole. */
export interface Scaling {
  origin: number[];
  unit: number[];
}

/** A value within the noise of a decimal this short is taken to be that decimal. */
const TIDY_DIGITS = 9;
/** From this many units away, a target is lost in the terms that its square multiplies out into. */
const FAR_UNITS = 100;

export function scalingOf(region: Region, functions: Quadratic[]): Scaling {
  const box = reachOf(region);
  const origin = originFor(region, box, functions);
  return { origin, unit: fitUnits(region, functions, { box, origin }) };
}

/** As near to zero as the rules and targets allow, so that a variable which is far from its zero is still of unit size. */
export function originFor(region: Region, box: Box, functions: Quadratic[]): number[] {
  const origin = box.lower.map((lower, j) => {
    const nearest = clamp(0, lower, box.upper[j]);
    const isImplied = nearest !== region.lower[j] && nearest !== region.upper[j];
    return isImplied && !region.steps[j] ? Number(nearest.toPrecision(TIDY_DIGITS)) : nearest;
  });
  if (functions.every(({ products }) => products.length === 0)) return origin;
  const unit = fitUnits(region, functions, { box, origin });
  return onSteps(region, atFarTargets({ origin, unit }, box, functions));
}

/** The origin, with each variable moved to where its square is least, if that is very many units away. */
function atFarTargets({ origin, unit }: Scaling, box: Box, functions: Quadratic[]): number[] {
  const moved = [...origin];
  for (const q of functions) {
    let slopes = gradientOf(q, moved);
    const crossed = new Set(
      curvedVariables(q.products.filter(({ first, second }) => first !== second)),
    );
    for (const { first: j, second, coefficient } of q.products) {
      if (j !== second || coefficient < 0 || moved[j] !== origin[j]) continue;
      const target = clamp(origin[j] - slopes[j] / (2 * coefficient), box.lower[j], box.upper[j]);
      if (Math.abs(target - origin[j]) <= FAR_UNITS * unit[j]) continue;
      moved[j] = Number(target.toPrecision(TIDY_DIGITS));
      if (crossed.has(j)) slopes = gradientOf(q, moved);
    }
  }
  return moved;
}

export function scalePoint({ origin, unit }: Scaling, x: readonly number[]): number[] {
  return x.map((value, j) => (value - origin[j]) / unit[j]);
}

function scaleTerms({ unit }: Scaling, terms: readonly LinearTerm[]): LinearTerm[] {
  return terms.map(({ variable, coefficient }) => ({
    variable,
    coefficient: coefficient * unit[variable],
  }));
}

/** Rows keep their order, and each is divided by its largest coefficient. */
export function scaleRegion(scaling: Scaling, { lower, upper, rows, steps }: Region): Region {
  return {
    steps: steps.map((step, j) => step / scaling.unit[j]),
    lower: scalePoint(scaling, lower),
    upper: scalePoint(scaling, upper),
    rows: rows.map((row) => {
      const terms = scaleTerms(scaling, row.terms);
      const shifted = shiftedRow(row, row.terms, scaling.origin, terms);
      return rowTimes(throughOrigin(shifted), 1 / (largestCoefficient(terms) || 1));
    }),
  };
}

/** A side that misses the origin only by rounding is put on it. In small units, two such sides would clash. */
function throughOrigin(row: Row): Row {
  const onOrigin = (side: number): number => (Math.abs(side) <= (row.rounding ?? 0) ? 0 : side);
  return { ...row, lower: onOrigin(row.lower), upper: onOrigin(row.upper) };
}

/** The duals of `rows`, from those of the rows that `scaleRegion` makes of them. */
export function unscaleRowDuals(scaling: Scaling, rows: Row[], duals: readonly number[]): number[] {
  return rows.map(({ terms }, i) =>
    duals[i] === 0 ? 0 : duals[i] / (largestCoefficient(scaleTerms(scaling, terms)) || 1),
  );
}

/** The same values, as a function of the scaled variables. */
export function scaleQuadratic(scaling: Scaling, q: Quadratic): Quadratic {
  const { origin, unit } = scaling;
  return {
    constant: valueOf(q, origin),
    linear: scaleTerms(scaling, termsOf(gradientOf(q, origin))),
    products: q.products.map(({ first, second, coefficient }) => ({
      first,
      second,
      coefficient: coefficient * unit[first] * unit[second],
    })),
  };
}

/**
 * Back in the problem's units, inside `box` and without solver noise: a value that is all but on a side of `box` or
 * `also`, or all but a short decimal, is put exactly there.
 */
export function unscalePoint(
  { origin, unit }: Scaling,
  y: readonly number[],
  box: Box,
  also = box,
): number[] {
  return origin.map((shift, j) => {
    const x = clamp(shift + unit[j] * y[j], box.lower[j], box.upper[j]);
    if (!Number.isFinite(x)) return x;
    const noise =
      UNSCALING_NOISE.scaled * unit[j] + UNSCALING_NOISE.relative * (Math.abs(x) + Math.abs(shift));
    const isNear = (value: number): boolean => Math.abs(value - x) <= noise;
    const side = [box.lower[j], box.upper[j], also.lower[j], also.upper[j], 0].find(isNear);
    const tidy = side ?? Number(x.toPrecision(TIDY_DIGITS));
    return unsignedZero(isNear(tidy) ? tidy : x);
  });
}
