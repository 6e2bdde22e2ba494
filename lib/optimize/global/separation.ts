import { dot, timesTerms } from '../quadratic';
import type { Box, LinearTerm } from '../types';
import {
  curveCut,
  type Cut,
  envelopeCut,
  type Factor,
  rowCut,
  type Side,
  tangentCut,
  triangleCut,
} from './cuts';
import type { Lifting } from './lifting';

/** Finds cuts that the relaxed point `z` breaks, the most broken first. */
export type Separator = (box: Box, z: ArrayLike<number>) => Cut[];

const SIDES = ['lower', 'upper'] as const;
const BROKEN = 3e-9;
/** Past this many triangles of products, looking through them costs more than it saves. */
const TRIANGLES = 150_000;

/** The envelopes that the signs of the coefficients call for. */
export function firstCuts({ pairs, goal, columnOf }: Lifting, box: Box): Cut[] {
  const signs = new Set<number>();
  for (const { products } of [...goal.terms, ...(goal.caps ?? [])]) {
    for (const { first, second, coefficient } of products)
      signs.add(Math.sign(coefficient) * columnOf(first, second)!);
  }
  return pairs.flatMap((pair) =>
    SIDES.flatMap((a) =>
      SIDES.filter(
        (b) =>
          signs.has(a === b ? pair.column : -pair.column) &&
          (pair.first !== pair.second || a <= b) &&
          Number.isFinite(box[a][pair.first] + box[b][pair.second]),
      ).map((b) => envelopeCut(pair, a, b)),
    ),
  );
}

export function separator(lifting: Lifting, convexDirections: LinearTerm[][]): Separator {
  const { pairs, curved, columnOf, goal, firstLevel } = lifting;
  const paired = (a: LinearTerm[], b: number): boolean =>
    a.every(({ variable }) => columnOf(variable, b) !== undefined);
  const withColumns = (terms: LinearTerm[], by: number): LinearTerm[] =>
    terms.map(({ variable, coefficient }) => ({ variable: columnOf(variable, by)!, coefficient }));
  const directions = convexDirections
    .filter((direction) => direction.every(({ variable }) => paired(direction, variable)))
    .map((direction) => ({
      direction,
      rows: direction.map(({ variable }) => withColumns(direction, variable)),
    }));
  const slacks = lifting.region.rows
    .flatMap(({ terms, lower, upper }): Factor[] => [
      { constant: -lower, terms },
      { constant: upper, terms: timesTerms(terms, -1) },
    ])
    .filter(({ constant, terms }) => constant < Infinity && terms.length > 1)
    .map((slack) => ({
      slack,
      partners: curved
        .filter((j) => paired(slack.terms, j))
        .map((j) => ({ j, products: withColumns(slack.terms, j) })),
    }));
  const triangles = trianglesOf(lifting);

  return (box, z) => {
    const { lower, upper } = box;
    const broken: { by: number; cut: () => Cut }[] = [];
    const needed: Cut[] = [];
    for (const pair of pairs) {
      const { first, second, column } = pair;
      if (first === second && z[first] ** 2 - z[column] > BROKEN) {
        needed.push(tangentCut(lifting, [{ variable: first, coefficient: 1 }], z));
        continue;
      }
      for (let k = 0; k < (first === second ? 2 : 4); k++) {
        const a = (k >> 1 ? upper : lower)[first];
        const b = (k & 1 ? upper : lower)[second];
        const by =
          (k === 0 || k === 3 ? -1 : 1) * (z[column] - b * z[first] - a * z[second] + a * b);
        if (by > BROKEN && by < Infinity)
          needed.push(envelopeCut(pair, SIDES[k >> 1], SIDES[k & 1]));
      }
    }
    goal.curves?.forEach((curve, i) => {
      const level = firstLevel + 2 * i;
      if (curve.value(z[level]) - z[level + 1] > BROKEN)
        needed.push(curveCut(curve, level, z[level]));
    });
    for (const { direction, rows } of directions) {
      const square = direction.reduce(
        (total, { coefficient }, k) => total + coefficient * dot(rows[k], z),
        0,
      );
      if (dot(direction, z) ** 2 - square > BROKEN) needed.push(tangentCut(lifting, direction, z));
    }

    for (const { slack, partners } of slacks) {
      const room = slack.constant + dot(slack.terms, z);
      for (const { j, products } of partners) {
        const product = slack.constant * z[j] + dot(products, z);
        const [below, above] = [lower[j] * room - product, product - upper[j] * room];
        const [by, side] = below > above ? [below, SIDES[0]] : [above, SIDES[1]];
        if (by > BROKEN && by < Infinity)
          broken.push({ by, cut: () => rowCut(lifting, slack, j, side) });
      }
    }
    for (let t = 0; t < triangles.length; t += 6) {
      const worst = worstTriangle(box, z, triangles, t);
      if (worst)
        broken.push({
          by: worst.by,
          cut: () => triangleCut(lifting, triangles.slice(t, t + 3), worst.sides),
        });
    }
    const chosen = broken.sort((a, b) => b.by - a.by).slice(0, 3 * curved.length);
    return [...needed, ...chosen.map(({ cut }) => cut())];
  };
}

/** Six numbers each: the variables i, j, k, then the columns of ij, ik and jk. */
function trianglesOf({ pairs, columnOf }: Lifting): number[] {
  const later = new Map<number, number[]>();
  for (const { first, second } of pairs) {
    if (first < second && !later.get(first)?.push(second)) later.set(first, [second]);
  }
  const triangles: number[] = [];
  for (const { first, second, column } of pairs) {
    for (const third of first < second && triangles.length < 6 * TRIANGLES
      ? (later.get(second) ?? [])
      : []) {
      const closing = columnOf(first, third);
      if (closing !== undefined)
        triangles.push(first, second, third, column, closing, columnOf(second, third)!);
    }
  }
  return triangles;
}

function worstTriangle(
  { lower, upper }: Box,
  z: ArrayLike<number>,
  triangles: number[],
  t: number,
): { by: number; sides: Side[] } | null {
  const i = triangles[t];
  const j = triangles[t + 1];
  const k = triangles[t + 2];
  const u = upper[i] - lower[i];
  const v = upper[j] - lower[j];
  const w = upper[k] - lower[k];
  if (!(u * v * w > 1e-15 && u * v * w < Infinity)) return null;
  const a = (z[i] - lower[i]) / u;
  const b = (z[j] - lower[j]) / v;
  const c = (z[k] - lower[k]) / w;
  const ab = a * b + (z[triangles[t + 3]] - z[i] * z[j]) / (u * v);
  const ac = a * c + (z[triangles[t + 4]] - z[i] * z[k]) / (u * w);
  const bc = b * c + (z[triangles[t + 5]] - z[j] * z[k]) / (v * w);
  // Each of the first three measures one variable from its upper side.
  const worst = Math.max(
    ab + ac - bc - a,
    ab + bc - ac - b,
    ac + bc - ab - c,
    a + b + c - ab - ac - bc - 1,
  );
  const by = (worst * u * v * w) / Math.max(u, v, w);
  if (worst < 1e-3 || by < BROKEN) return null;
  const flipped = [ab + ac - bc - a, ab + bc - ac - b, ac + bc - ab - c].indexOf(worst);
  return { by, sides: [0, 1, 2].map((place) => (place === flipped ? 'upper' : 'lower')) };
}
