import { dot, gradientOf, termsOf, valueOf } from './quadratic';
import { clamp, impliedBox, normalRow } from './region';
import type { Box, LinearTerm, Quadratic, Region } from './types';
import { fitUnits } from './units';

/** A change of variables, `x = origin + unit * y`, that brings a problem to about unit size. */
export interface Scaling {
  origin: number[];
  unit: number[];
}

export function scalingOf(region: Region, functions: Quadratic[]): Scaling {
  const box = impliedBox(region);
  return {
    origin: region.lower.map((lower, j) => clamp(0, lower, region.upper[j])),
    unit: fitUnits({ ...box, rows: region.rows }, functions),
  };
}

export function scalePoint({ origin, unit }: Scaling, x: readonly number[]): number[] {
  return x.map((value, j) => (value - origin[j]) / unit[j]);
}

export function scaleTerms({ unit }: Scaling, terms: readonly LinearTerm[]): LinearTerm[] {
  return terms.map(({ variable, coefficient }) => ({ variable, coefficient: coefficient * unit[variable] }));
}

/** Rows keep their order, and each is divided by its largest coefficient. */
export function scaleRegion(scaling: Scaling, { lower, upper, rows }: Region): Region {
  return {
    lower: scalePoint(scaling, lower),
    upper: scalePoint(scaling, upper),
    rows: rows.map((row) => {
      const shift = dot(row.terms, scaling.origin);
      return normalRow(scaleTerms(scaling, row.terms), row.lower - shift, row.upper - shift);
    }),
  };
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

/** Back in the problem's units, without solver noise: exactly on a bound of `box` or a short decimal where it nearly is. */
export function unscalePoint({ origin, unit }: Scaling, y: readonly number[], box: Box): number[] {
  return origin.map((shift, j) => {
    const x = shift + unit[j] * y[j];
    const noise = 1e-12 * unit[j] + 1e-15 * (Math.abs(x) + Math.abs(shift));
    if (x <= box.lower[j] + noise) return box.lower[j] + 0;
    if (x >= box.upper[j] - noise) return box.upper[j] + 0;
    const short = Math.abs(x) <= noise ? 0 : Number(x.toPrecision(9));
    return Math.abs(short - x) <= noise ? short : x;
  });
}
