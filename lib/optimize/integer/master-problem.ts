// The master problem: a mixed-integer linear program that is nowhere above the objective. Each function is split into
//   products with a yes-or-no factor, which McCormick's envelopes give exactly (Glover, 1975), and
//   convex pieces p, each with a column t that tangents hold up:  t ≥ p(a) + ∇p(a)·(x − a).
// Small pieces need far fewer tangents than large ones (Tawarmalani and Sahinidis, 2005), so a block
// is written as a sum of squares along its eigenvectors.
import { zeros } from '../../common/arithmetic';
import {
  addTerms,
  curvedVariables,
  dot,
  linearFunction,
  type LinearTerm,
  mergeTerms,
  pairKey,
  type ProductTerm,
  type Quadratic,
  valueOf,
} from '../../common/quadratic';
import { curveCut, envelopeCut, neighboursCut } from '../global/cuts';
import { squaresOf } from '../global/spectrum';
import { functionsOf } from '../objective';
import { blocksOf, isConvex } from '../prepare/curvature';
import { impliedBox } from '../region/implied-box';
import { productRange, rangeOver } from '../region/intervals';
import { inward } from '../region/lattice';
import { UNDER_FLOOR, WHOLE } from '../tolerances';
import type { LinearProgram, Objective, Region, Row, Side } from '../types';

/** A column that should be no less than a convex function of other columns. */
interface Piece {
  column: number;
  products: ProductTerm[];
}

/** A larger block is one piece, since its eigenvectors would fill the program. */
const LARGEST_ROTATED = 120;

export class MasterProblem {
  readonly lp: LinearProgram;
  /** Added to the cost. */
  offset = 0;
  /** False if some product is neither convex nor has a yes-or-no factor. The master is then of no use. */
  suits = true;
  private readonly pieces: Piece[] = [];
  private readonly directions: { column: number; terms: LinearTerm[] }[] = [];
  private readonly productColumns = new Map<number, number>();
  private readonly envelopes = new Set<string>();
  /** For each curve, the column of its argument. The next is that of its value. */
  private readonly levels: number[] = [];

  constructor(
    region: Region,
    private readonly objective: Objective,
  ) {
    const box = functionsOf(objective).some(({ products }) => products.length > 0)
      ? impliedBox(region)
      : region;
    this.lp = {
      lower: [...box.lower],
      upper: [...box.upper],
      rows: [...region.rows],
      steps: region.steps,
      cost: zeros(box.lower.length),
    };
    for (const cap of objective.caps ?? []) this.addAtMost(cap);
    this.addCost();
  }

  /** Whether it equals the objective at every point in whole numbers, with no tangents. */
  get isExact(): boolean {
    return this.pieces.length === 0 && this.levels.length === 0;
  }

  /** Tangents at a point of the region. With a `shift`, each square's is taken that far to the side. */
  tangentsAt(x: readonly number[], shift = 0): Row[] {
    const z = [...x];
    for (const { column, terms } of this.directions) z[column] = dot(terms, x);
    const curves = this.levels.map((level, i) =>
      curveCut(
        this.objective.curves![i],
        level,
        valueOf(this.objective.terms[i], x) * (1 + Math.tanh(shift)),
      )(),
    );
    return [...this.pieces.flatMap((piece) => this.tangentsTo(piece, z, shift)), ...curves];
  }

  /** The tangents that a point of the program breaks. */
  tangentsBrokenBy(z: ArrayLike<number>): Row[] {
    const curves = this.levels.map((level, i) =>
      curveCut(this.objective.curves![i], level, z[level])(),
    );
    return [...this.pieces.flatMap((piece) => this.tangentsTo(piece, z, 0)), ...curves].filter(
      ({ terms, lower }) => lower - dot(terms, z) > WHOLE.broken,
    );
  }

  private tangentsTo({ column, products }: Piece, z: ArrayLike<number>, shift: number): Row[] {
    const [{ first }] = products;
    if (products.length > 1) return shift === 0 ? [tangentPlane({ column, products }, z)] : [];
    const at = z[first] + shift;
    if (shift !== 0 && (at < this.lp.lower[first] || at > this.lp.upper[first])) return [];
    const step = this.lp.steps[first];
    if (!step) return [neighboursCut({ first, column }, at, at)];
    // At a whole number, the chords to both its neighbours.
    const starts = new Set([inward(at, step, 'upper'), inward(at, step, 'lower') - step]);
    return [...starts].map((below) => neighboursCut({ first, column }, below, below + step));
  }

  private addColumn([lower, upper]: [number, number], cost = 0): number {
    this.lp.lower.push(lower);
    this.lp.upper.push(upper);
    return this.lp.cost.push(cost) - 1;
  }

  private addCost(): void {
    const { terms, curves, floor = -Infinity } = this.objective;
    const leastOf = (term: Quadratic): number =>
      Math.max(floor - UNDER_FLOOR, rangeOver(this.lp, term)[0]);
    if (curves) {
      terms.forEach((term, i) => {
        const least = leastOf(term);
        const level = this.addColumn([least, Infinity]);
        this.addColumn([least > -Infinity ? curves[i].value(least) : least, Infinity], 1);
        this.levels.push(level);
        this.addAtMost(term, level);
      });
    } else if (terms.length > 1) {
      const level = this.addColumn([Math.max(...terms.map(leastOf)), Infinity], 1);
      for (const term of terms) this.addAtMost(term, level);
    } else {
      const { constant, linear } = this.linearised(terms[0]);
      addTerms(this.lp.cost, linear, 1);
      this.offset = constant;
    }
  }

  /** At most the column `level`, or else zero. */
  private addAtMost(q: Quadratic, level?: number): void {
    const { constant, linear } = this.linearised(q);
    const terms = level === undefined ? linear : [...linear, { variable: level, coefficient: -1 }];
    this.lp.rows.push({ terms, lower: -Infinity, upper: -constant });
  }

  private linearised(q: Quadratic): Quadratic {
    const terms = [...q.linear];
    for (const block of blocksOf(q.products)) {
      const exact = block.filter((product) => this.hasYesOrNoFactor(product));
      const rest = block.filter((product) => !this.hasYesOrNoFactor(product));
      const staysWhole = rest.length > 0 && isConvex({ products: block });
      if (!staysWhole) terms.push(...exact.map((product) => this.exactTerm(product)));
      for (const part of staysWhole ? [block] : blocksOf(rest))
        terms.push(...this.convexTerms(part));
    }
    return linearFunction(mergeTerms(terms), q.constant);
  }

  private hasYesOrNoFactor({ first, second }: ProductTerm): boolean {
    const { lower, upper, steps } = this.lp;
    const width = (j: number): number => upper[j] - lower[j];
    const hasTwoValues = (j: number): boolean => width(j) <= (steps[j] ?? 0);
    return (hasTwoValues(first) || hasTwoValues(second)) && width(first) + width(second) < Infinity;
  }

  private productColumn(first: number, second: number, onNew?: (column: number) => void): number {
    const key = pairKey(first, second);
    if (!this.productColumns.has(key)) {
      const [least, most] = productRange(this.lp, first, second);
      this.productColumns.set(key, this.addColumn([least, onNew ? Infinity : most]));
      onNew?.(this.productColumns.get(key)!);
    }
    return this.productColumns.get(key)!;
  }

  /** A product that costs is held from below, and one that pays from above. */
  private exactTerm({ first, second, coefficient }: ProductTerm): LinearTerm {
    const column = this.productColumn(first, second);
    const fromBelow = coefficient > 0;
    const key = `${column} ${fromBelow}`;
    if (!this.envelopes.has(key)) {
      this.envelopes.add(key);
      for (const side of ['lower', 'upper'] as Side[]) {
        const opposite = side === 'lower' ? 'upper' : 'lower';
        this.lp.rows.push(
          envelopeCut({ first, second, column }, side, fromBelow ? side : opposite)(this.lp),
        );
      }
      if (first === second && fromBelow)
        this.lp.rows.push(
          neighboursCut({ first, column }, this.lp.lower[first], this.lp.upper[first]),
        );
    }
    return { variable: column, coefficient };
  }

  private convexTerms(block: ProductTerm[]): LinearTerm[] {
    this.suits &&= isConvex({ products: block });
    if (!this.suits) return [];
    const size = curvedVariables(block).length;
    if (size === 1) return [this.squareTerm(block[0].first, block[0].coefficient)];
    if (size > LARGEST_ROTATED) {
      const column = this.addColumn([0, Infinity]);
      this.pieces.push({ column, products: block });
      return [{ variable: column, coefficient: 1 }];
    }
    return squaresOf(block)
      .filter(({ weight }) => weight > 0)
      .map(({ weight, direction }) => {
        const column = this.addColumn(rangeOver(this.lp, linearFunction(direction)));
        const terms = [...direction, { variable: column, coefficient: -1 }];
        this.lp.rows.push({ terms, lower: 0, upper: 0 });
        this.directions.push({ column, terms: direction });
        return this.squareTerm(column, weight);
      });
  }

  private squareTerm(variable: number, coefficient: number): LinearTerm {
    const products = [{ first: variable, second: variable, coefficient: 1 }];
    const column = this.productColumn(variable, variable, (added) =>
      this.pieces.push({ column: added, products }),
    );
    return { variable: column, coefficient };
  }
}

/** For q with products alone, q(x) ≥ ∇q(z)·x − q(z). */
function tangentPlane({ column, products }: Piece, z: ArrayLike<number>): Row {
  const slopes = products.flatMap(({ first, second, coefficient }) => [
    { variable: first, coefficient: -coefficient * z[second] },
    { variable: second, coefficient: -coefficient * z[first] },
  ]);
  return {
    terms: [...mergeTerms(slopes), { variable: column, coefficient: 1 }],
    lower: -valueOf({ constant: 0, linear: [], products }, z),
    upper: Infinity,
  };
}
