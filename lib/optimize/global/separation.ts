// Separation: finding the cuts of cuts.ts that a relaxed point z = (x, X) breaks.
//   envelopes  (xᵢ − side)(xⱼ − side) has a known sign                  McCormick, 1976
//   tangents   (d·(x − a))² ≥ 0, for a direction d and any point a       Kelley, 1960
//   rows       (a row's slack)(xⱼ − side) has a known sign              Sherali and Adams, 1999
//   neighbours (xᵢ − k)(xᵢ − k − 1) ≥ 0 for a whole number
//   triangles  see triangles.ts
// Tangents are taken at z, and also at the best point known. Where the relaxation is exact but for
// its curvature, those prove that point optimal at once, and the others would only close in on it.
import { dot, type LinearTerm, timesTerms, valueOf } from '../../common/quadratic';
import { functionsOf } from '../objective';
import { inward } from '../region/lattice';
import { SPATIAL } from '../tolerances';
import type { Box, Side } from '../types';
import {
  curveCut,
  type Cut,
  envelopeCut,
  type Factor,
  neighboursCut,
  rowCut,
  tangentCut,
  triangleCut,
} from './cuts';
import type { Lifting } from './lifting';
import type { Pair } from './pairs';
import { type Triangle, trianglesOf, worstBreach } from './triangles';

const SIDES: Side[] = ['lower', 'upper'];
/** Row and triangle cuts are many and long, so a round takes only this many for each curved variable. */
const OPTIONAL_PER_VARIABLE = 3;

/** A cut that is made only if it is among the most broken. */
interface Candidate {
  breach: number;
  make(): Cut;
}

/** A row's slack, times a variable for which all the products have columns. */
interface RowProduct {
  slack: Factor;
  partners: { variable: number; products: LinearTerm[] }[];
}

/** The envelopes that the signs of the objective's coefficients call for. */
export function firstCuts({ pairs, objective, columnOf }: Lifting, box: Box): Cut[] {
  const pushedDown = new Set<number>();
  const pushedUp = new Set<number>();
  for (const { products } of functionsOf(objective)) {
    for (const { first, second, coefficient } of products) {
      (coefficient > 0 ? pushedDown : pushedUp).add(columnOf(first, second)!);
    }
  }
  const cuts: Cut[] = [];
  for (const pair of pairs) {
    for (const [firstSide, secondSide] of cornersOf(pair)) {
      const isWanted = (firstSide === secondSide ? pushedDown : pushedUp).has(pair.column);
      const isFinite = Number.isFinite(box[firstSide][pair.first] + box[secondSide][pair.second]);
      if (isWanted && isFinite) cuts.push(envelopeCut(pair, firstSide, secondSide));
    }
  }
  return cuts;
}

const CORNERS = SIDES.flatMap((first) => SIDES.map((second) => [first, second]));
/** For a square, lower × upper and upper × lower are one cut. */
const CORNERS_OF_SQUARE = CORNERS.filter(
  ([first, second]) => first === 'lower' || second === 'upper',
);

function cornersOf({ first, second }: Pair): Side[][] {
  return first === second ? CORNERS_OF_SQUARE : CORNERS;
}

export class Separator {
  private readonly directions: LinearTerm[][];
  private readonly wholeSquares: Pair[];
  private readonly rowProducts: RowProduct[];
  private readonly triangles: Triangle[];

  constructor(
    private readonly lifting: Lifting,
    convexDirections: LinearTerm[][],
  ) {
    const squares = lifting.pairs.filter(({ first, second }) => first === second);
    const { steps } = lifting.region;
    this.wholeSquares = squares.filter(({ first }) => steps[first]);
    this.directions = [
      ...squares
        .filter(({ first }) => !steps[first])
        .map(({ first }) => [{ variable: first, coefficient: 1 }]),
      ...convexDirections.filter((direction) =>
        direction.every(({ variable }) => this.hasColumns(direction, variable)),
      ),
    ];
    this.rowProducts = lifting.region.rows
      .flatMap(({ terms, lower, upper }): Factor[] => [
        { constant: -lower, terms },
        { constant: upper, terms: timesTerms(terms, -1) },
      ])
      .filter(({ constant, terms }) => constant < Infinity && terms.length > 1)
      .map((slack) => ({ slack, partners: this.partnersOf(slack.terms) }));
    this.triangles = trianglesOf(lifting);
  }

  private hasColumns(terms: LinearTerm[], partner: number): boolean {
    return terms.every(({ variable }) => this.lifting.columnOf(variable, partner) !== undefined);
  }

  private partnersOf(terms: LinearTerm[]): RowProduct['partners'] {
    const { curved, columnOf } = this.lifting;
    return curved
      .filter((partner) => this.hasColumns(terms, partner))
      .map((partner) => ({
        variable: partner,
        products: terms.map(({ variable, coefficient }) => ({
          variable: columnOf(variable, partner)!,
          coefficient,
        })),
      }));
  }

  /** Cuts that `z` breaks. `best` is the best true point known. */
  separate(box: Box, z: ArrayLike<number>, best?: number[]): Cut[] {
    const optional = [...this.rowCuts(box, z), ...this.triangleCuts(box, z)]
      .sort((a, b) => b.breach - a.breach)
      .slice(0, OPTIONAL_PER_VARIABLE * this.lifting.curved.length);
    return [
      ...this.envelopeCuts(box, z),
      ...this.curveCuts(z, best),
      ...this.neighboursCuts(z),
      ...this.tangentCuts(z, best),
      ...optional.map((candidate) => candidate.make()),
    ];
  }

  private envelopeCuts(box: Box, z: ArrayLike<number>): Cut[] {
    const cuts: Cut[] = [];
    for (const pair of this.lifting.pairs) {
      const { first, second, column } = pair;
      for (const [firstSide, secondSide] of cornersOf(pair)) {
        // From below, a square is held more tightly by its tangents.
        if (first === second && firstSide === secondSide) continue;
        const a = firstSide === 'lower' ? box.lower[first] : box.upper[first];
        const b = secondSide === 'lower' ? box.lower[second] : box.upper[second];
        const product = z[column] - b * z[first] - a * z[second] + a * b;
        const breach = firstSide === secondSide ? -product : product;
        if (isBroken(breach)) cuts.push(envelopeCut(pair, firstSide, secondSide));
      }
    }
    return cuts;
  }

  private neighboursCuts(z: ArrayLike<number>): Cut[] {
    return this.wholeSquares.flatMap((square) => {
      const step = this.lifting.region.steps[square.first];
      const below = inward(z[square.first], step, 'upper');
      const row = neighboursCut(square, below, below + step);
      return isBroken(row.lower - dot(row.terms, z)) ? [() => row] : [];
    });
  }

  private curveCuts(z: ArrayLike<number>, best?: number[]): Cut[] {
    const { objective, firstLevel } = this.lifting;
    return (objective.curves ?? []).flatMap((curve, i) => {
      const level = firstLevel + 2 * i;
      const places = best ? [z[level], valueOf(objective.terms[i], best)] : [z[level]];
      return places
        .filter((at) =>
          isBroken(curve.value(at) + curve.slope(at) * (z[level] - at) - z[level + 1]),
        )
        .map((at) => curveCut(curve, level, at));
    });
  }

  private tangentCuts(z: ArrayLike<number>, best?: number[]): Cut[] {
    const cuts: Cut[] = [];
    for (const direction of this.directions) {
      const along = dot(direction, z);
      const breach = along ** 2 - this.liftedSquare(direction, z);
      if (!isBroken(breach)) continue;
      cuts.push(tangentCut(this.lifting, direction, z));
      if (!best) continue;
      const apart = (along - dot(direction, best)) ** 2;
      if (isBroken(apart) && isBroken(breach - apart))
        cuts.push(tangentCut(this.lifting, direction, best));
    }
    return cuts;
  }

  /** dᵀ X d, which stands for (d·x)². */
  private liftedSquare(direction: LinearTerm[], z: ArrayLike<number>): number {
    let total = 0;
    for (const a of direction) {
      for (const b of direction)
        total += a.coefficient * b.coefficient * z[this.lifting.columnOf(a.variable, b.variable)!];
    }
    return total;
  }

  private rowCuts({ lower, upper }: Box, z: ArrayLike<number>): Candidate[] {
    const candidates: Candidate[] = [];
    for (const { slack, partners } of this.rowProducts) {
      const room = slack.constant + dot(slack.terms, z);
      for (const { variable, products } of partners) {
        const product = slack.constant * z[variable] + dot(products, z);
        const below = lower[variable] * room - product;
        const above = product - upper[variable] * room;
        const side = isBroken(below) && !(above > below) ? 'lower' : 'upper';
        const breach = side === 'lower' ? below : above;
        if (isBroken(breach))
          candidates.push({ breach, make: () => rowCut(this.lifting, slack, variable, side) });
      }
    }
    return candidates;
  }

  private triangleCuts(box: Box, z: ArrayLike<number>): Candidate[] {
    const candidates: Candidate[] = [];
    for (const triangle of this.triangles) {
      const worst = worstBreach(triangle, box, z);
      if (!worst || !isBroken(worst.breach)) continue;
      const variables = [triangle.i, triangle.j, triangle.k];
      candidates.push({
        breach: worst.breach,
        make: () => triangleCut(this.lifting, variables, worst.sides),
      });
    }
    return candidates;
  }
}

/** A cut at an infinite side says nothing. */
function isBroken(breach: number): boolean {
  return breach > SPATIAL.broken && breach < Infinity;
}
