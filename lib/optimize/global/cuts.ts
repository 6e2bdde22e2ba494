// Linear rows that every true point (x, x xᵀ) meets. Each is a product of factors that are never
// negative, multiplied out, with the column Xᵢⱼ in place of each xᵢ xⱼ.
import { dot, type LinearTerm, mergeTerms, timesTerms } from '../../common/quadratic';
import type { Box, Curve, Row, Side } from '../types';
import type { Lifting } from './lifting';
import type { Pair } from './pairs';

/** A row that holds for the true products. It is made afresh for each box, and tightens as the box shrinks. */
export type Cut = (box: Box) => Row;

/** `constant + terms`, which is never negative in the region. */
export interface Factor {
  constant: number;
  terms: LinearTerm[];
}

/** The distance of a variable from a side of the box. */
function slackOf(box: Box, variable: number, side: Side): Factor {
  const sign = side === 'lower' ? 1 : -1;
  return { constant: -sign * box[side][variable], terms: [{ variable, coefficient: sign }] };
}

/** The weighted sum of products of factors is at least `least`, with each product of variables replaced by its column. */
function expanded({ columnOf }: Lifting, products: [Factor, Factor, number][], least = 0): Row {
  const terms: LinearTerm[] = [];
  let lower = least;
  for (const [a, b, weight] of products) {
    lower -= weight * a.constant * b.constant;
    terms.push(
      ...timesTerms(a.terms, weight * b.constant),
      ...timesTerms(b.terms, weight * a.constant),
    );
    for (const p of a.terms) {
      for (const q of b.terms) {
        terms.push({
          variable: columnOf(p.variable, q.variable)!,
          coefficient: weight * p.coefficient * q.coefficient,
        });
      }
    }
  }
  return { terms: mergeTerms(terms), lower, upper: Infinity };
}

/** McCormick's inequality: the product of two variables' distances from sides of the box is not negative. */
export function envelopeCut(
  { first, second, column }: Pair,
  firstSide: Side,
  secondSide: Side,
): Cut {
  const sign = firstSide === secondSide ? 1 : -1;
  return (box) => {
    // sign × (x − a)(y − b) ≥ 0
    const a = box[firstSide][first];
    const b = box[secondSide][second];
    const terms = [{ variable: column, coefficient: sign }];
    if (first === second) {
      terms.push({ variable: first, coefficient: -sign * (a + b) });
    } else {
      terms.push({ variable: first, coefficient: -sign * b });
      terms.push({ variable: second, coefficient: -sign * a });
    }
    return { terms, lower: -sign * a * b, upper: Infinity };
  };
}

/** A row's slack times a variable's distance from a side of the box is not negative (Sherali and Adams). */
export function rowCut(lifting: Lifting, slack: Factor, variable: number, side: Side): Cut {
  return (box) => expanded(lifting, [[slack, slackOf(box, variable, side), 1]]);
}

/** The square of the distance from `x` along a direction is not negative. */
export function tangentCut(lifting: Lifting, direction: LinearTerm[], x: ArrayLike<number>): Cut {
  const distance = { constant: -dot(direction, x), terms: direction };
  const row = expanded(lifting, [[distance, distance, 1]]);
  return () => row;
}

/** A whole number is never strictly between two neighbours a and b, so (x − a)(x − b) is not negative. */
export function neighboursCut(
  { first, column }: Omit<Pair, 'second'>,
  below: number,
  above: number,
): Row {
  const terms = [
    { variable: column, coefficient: 1 },
    { variable: first, coefficient: -(below + above) },
  ];
  return { terms: mergeTerms(terms), lower: -below * above, upper: Infinity };
}

/** A convex curve lies above its tangent. `level` is the column of its argument, and the next is that of its value. */
export function curveCut(curve: Curve, level: number, at: number): () => Row {
  const slope = curve.slope(at);
  const terms = [
    { variable: level + 1, coefficient: 1 },
    { variable: level, coefficient: -slope },
  ];
  return () => ({ terms, lower: curve.value(at) - slope * at, upper: Infinity });
}

/**
 * Padberg's triangle inequality. With a, b and c the three variables' shares of the way from their given sides,
 * abc + (1 - a)(1 - b)(1 - c) is not negative, and its cubic terms cancel.
 */
export function triangleCut(lifting: Lifting, variables: number[], sides: Side[]): Cut {
  return (box) => {
    // Multiplied through by the three widths, so that a narrow one divides nothing.
    const widths = variables.map((j) => box.upper[j] - box.lower[j]);
    const widest = Math.max(...widths) || 1;
    const [u, v, w] = widths.map((width) => width / widest);
    const [a, b, c] = variables.map((j, k) => slackOf(box, j, sides[k]));
    const one = { constant: widest, terms: [] };
    const parts: [Factor, Factor, number][] = [
      [a, b, w],
      [a, c, v],
      [b, c, u],
      [a, one, -v * w],
      [b, one, -u * w],
      [c, one, -u * v],
    ];
    return expanded(lifting, parts, -u * v * w * widest ** 2);
  };
}
