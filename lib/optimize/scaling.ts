import { impliedBox } from './implied-box';
import { dot, gradientOf, largestCoefficient, termsOf, unsignedZero, valueOf } from './quadratic';
import { clamp, normalRow } from './region';
import type { Box, LinearTerm, Quadratic, Region, Row } from './types';
import { fitUnits } from './units';

/** A change of variables, `x = origin + unit * y`, that brings a problem to about unit size. A whole number's origin is whole. */
export interface Scaling {
  origin: number[];
  unit: number[];
}

/** The error that a solver leaves in a scaled variable, and that unscaling adds relative to its value. */
const NOISE = { scaled: 1e-12, relative: 1e-15 };
/** A value within the noise of a decimal this short is taken to be that decimal. */
const TIDY_DIGITS = 9;

export function scalingOf(region: Region, functions: Quadratic[]): Scaling {
  const box = impliedBox(region);
  return {
    origin: region.lower.map((lower, j) => clamp(0, lower, region.upper[j])),
    unit: fitUnits({ ...region, ...box }, functions),
  };
}

export function scalePoint({ origin, unit }: Scaling, x: readonly number[]): number[] {
  return x.map((value, j) => (value - origin[j]) / unit[j]);
}

export function scaleTerms({ unit }: Scaling, terms: readonly LinearTerm[]): LinearTerm[] {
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
      const shift = dot(row.terms, scaling.origin);
      return normalRow(scaleTerms(scaling, row.terms), row.lower - shift, row.upper - shift);
    }),
  };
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
    const noise = NOISE.scaled * unit[j] + NOISE.relative * (Math.abs(x) + Math.abs(shift));
    const isNear = (value: number): boolean => Math.abs(value - x) <= noise;
    const side = [box.lower[j], box.upper[j], also.lower[j], also.upper[j], 0].find(isNear);
    const tidy = side ?? Number(x.toPrecision(TIDY_DIGITS));
    return unsignedZero(isNear(tidy) ? tidy : x);
  });
}
