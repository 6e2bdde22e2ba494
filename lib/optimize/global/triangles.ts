// Finds broken triangle inequalities (Padberg, 1989). With three variables rescaled to a, b, c in
// [0, 1], and ab for the column of their product, every true point has
//   ab + ac − bc ≤ a   (and the same for b and c),    a + b + c − ab − ac − bc ≤ 1.
import { SPATIAL } from '../tolerances';
import type { Box, Side } from '../types';
import type { Pairs } from './pairs';

/** Three variables, and the columns of their products. */
export interface Triangle {
  i: number;
  j: number;
  k: number;
  ij: number;
  ik: number;
  jk: number;
}

/** Past this many, looking through them costs more than it saves. */
const MOST_TRIANGLES = 150_000;
/** A smaller breach, in the unit cube, is not worth a row. */
const WORTH_A_CUT = 1e-3;

export function trianglesOf({ pairs, columnOf }: Pairs): Triangle[] {
  const crossed = pairs.filter(({ first, second }) => first < second);
  const laterPartners = new Map<number, number[]>();
  for (const { first, second } of crossed) {
    if (!laterPartners.has(first)) laterPartners.set(first, []);
    laterPartners.get(first)!.push(second);
  }
  const triangles: Triangle[] = [];
  for (const { first: i, second: j, column: ij } of crossed) {
    if (triangles.length >= MOST_TRIANGLES) break;
    for (const k of laterPartners.get(j) ?? []) {
      const ik = columnOf(i, k);
      if (ik !== undefined) triangles.push({ i, j, k, ij, ik, jk: columnOf(j, k)! });
    }
  }
  return triangles;
}

/** The most broken of the four inequalities: by how much, and from which side it measures each variable. */
export function worstBreach(
  { i, j, k, ij, ik, jk }: Triangle,
  { lower, upper }: Box,
  z: ArrayLike<number>,
): { breach: number; sides: Side[] } | null {
  const widthI = upper[i] - lower[i];
  const widthJ = upper[j] - lower[j];
  const widthK = upper[k] - lower[k];
  const volume = widthI * widthJ * widthK;
  if (!(volume > SPATIAL.flatBox && volume < Infinity)) return null;

  const a = (z[i] - lower[i]) / widthI;
  const b = (z[j] - lower[j]) / widthJ;
  const c = (z[k] - lower[k]) / widthK;
  const ab = a * b + (z[ij] - z[i] * z[j]) / (widthI * widthJ);
  const ac = a * c + (z[ik] - z[i] * z[k]) / (widthI * widthK);
  const bc = b * c + (z[jk] - z[j] * z[k]) / (widthJ * widthK);
  const overA = ab + ac - bc - a;
  const overB = ab + bc - ac - b;
  const overC = ac + bc - ab - c;
  const worst = Math.max(overA, overB, overC, a + b + c - ab - ac - bc - 1);
  if (worst < WORTH_A_CUT) return null;

  const fromUpper = [overA, overB, overC].indexOf(worst);
  return {
    breach: (worst * volume) / Math.max(widthI, widthJ, widthK),
    sides: [0, 1, 2].map((place) => (place === fromUpper ? 'upper' : 'lower')),
  };
}
