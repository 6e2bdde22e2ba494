import type { Quadratic } from '../types';
import { Ldl, reals } from './ldl';
import { refine } from './refine';
import type { SmoothProgram } from './smooth-program';

/** Added to both diagonal blocks, so that any order of pivots works. */
const REGULARISATION = 1e-8;
/** The part of it that refinement takes out again. */
const EXCESS = REGULARISATION - 1e-13;

/** A product of the objective (`row` -1) or of a constraint, with the entries that it feeds. */
interface Product {
  row: number;
  first: number;
  second: number;
  coefficient: number;
  firstEntry: number;
  secondEntry: number;
  hessianEntry: number;
}

/** A smooth program's optimality conditions, and Newton steps on them. Unknowns are n variables, then m multipliers. */
export class Kkt {
  readonly n: number;
  readonly m: number;
  /** Constraints below this index are inequalities. */
  readonly inequalities: number;
  /** The Lagrangian's gradient, then the constraints' values. */
  readonly residual: number[];
  /** For each residual, 1 plus the size of the terms that make it up. */
  readonly size: number[];
  /** Multiplications spent on factorising. */
  cost = 0;

  private readonly constraints: Quadratic[];
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  /** The constraints' linear coefficients, which are the first entries. The Hessian's follow. */
  private readonly coefficients: number[] = [];
  private readonly products: Product[] = [];
  private readonly entries: number[];
  private readonly curvature: number[];
  private readonly diagonal: number[];
  private readonly weights: number[];
  private readonly ldl: Ldl;

  constructor(
    readonly program: SmoothProgram,
    readonly convex: boolean,
  ) {
    this.constraints = [...program.inequalities, ...program.equations];
    const n = (this.n = program.start.length);
    const m = (this.m = this.constraints.length);
    this.inequalities = program.inequalities.length;
    const entry = (row: number, column: number): number => (
      this.rows.push(row),
      this.columns.push(column) - 1
    );
    const slope = (row: number, variable: number, coefficient: number): number =>
      row < 0 ? -1 : (this.coefficients.push(coefficient), entry(n + row, variable));
    for (let row = -1; row < m; row++) {
      const { linear, products } = row < 0 ? program.objective : this.constraints[row];
      for (const { variable, coefficient } of linear) slope(row, variable, coefficient);
      for (const { first, second, coefficient } of products) {
        const firstEntry = slope(row, first, 0);
        const secondEntry = first === second ? firstEntry : slope(row, second, 0);
        this.products.push({
          row,
          first,
          second,
          coefficient,
          firstEntry,
          secondEntry,
          hessianEntry: -1,
        });
      }
    }
    for (const product of this.products) {
      if (product.first !== product.second)
        product.hessianEntry = entry(product.first, product.second);
    }
    this.ldl = new Ldl(n + m, this.rows, this.columns);
    this.entries = reals(this.rows.length);
    this.curvature = reals(n);
    this.residual = reals(n + m);
    this.size = reals(n + m);
    this.diagonal = reals(n + m);
    this.weights = reals(n + m);
  }

  get costPerStep(): number {
    return this.ldl.cost + 10 * this.rows.length;
  }

  evaluate(point: readonly number[]): void {
    const { n, m, rows, columns, coefficients, entries, residual, size, curvature } = this;
    for (let j = 0; j < n; j++) residual[j] = curvature[j] = 0;
    for (let i = 0; i < m; i++) residual[n + i] = this.constraints[i].constant;
    size.fill(1);
    for (const { variable, coefficient } of this.program.objective.linear)
      this.add(variable, coefficient);
    for (const { variable, curve, stretch, weight } of this.program.curves) {
      this.add(variable, weight * stretch * curve.slope(stretch * point[variable]));
      curvature[variable] +=
        weight * stretch * stretch * curve.curvature(stretch * point[variable]);
    }
    for (let k = 0; k < coefficients.length; k++) {
      entries[k] = coefficients[k];
      this.add(rows[k], coefficients[k] * point[columns[k]]);
      this.add(columns[k], coefficients[k] * point[rows[k]]);
    }
    for (const { row, first, second, coefficient, firstEntry, secondEntry, hessianEntry } of this
      .products) {
      const weighted = row < 0 ? coefficient : coefficient * point[n + row];
      this.add(first, weighted * point[second]);
      this.add(second, weighted * point[first]);
      if (hessianEntry < 0) curvature[first] += 2 * weighted;
      else entries[hessianEntry] = weighted;
      if (row < 0) continue;
      this.add(n + row, coefficient * point[first] * point[second]);
      entries[firstEntry] += coefficient * point[second];
      entries[secondEntry] += coefficient * point[first];
    }
  }

  /** Takes from `right` what the constraints gain along `step` beyond their linearisation, times `share`. */
  subtractBend(step: readonly number[], share: number, right: number[]): void {
    for (const { row, first, second, coefficient } of this.products) {
      if (row >= 0) right[this.n + row] -= share * coefficient * step[first] * step[second];
    }
  }

  /** Factorises [H + shift, Jᵀ; J, -softness], and says whether a step by it heads for a minimum. */
  factor(softness: readonly number[], shift = 0): boolean {
    const { n, m, diagonal } = this;
    for (let j = 0; j < n; j++) diagonal[j] = this.curvature[j] + shift + REGULARISATION;
    for (let i = 0; i < m; i++) diagonal[n + i] = -softness[i] - REGULARISATION;
    this.cost += this.costPerStep;
    return this.ldl.factor(diagonal, this.entries, n, this.convex) === m;
  }

  /** By the factors alone, or `refined` until the system holds with far less regularisation than they have. */
  solve(right: readonly number[], step: number[], refined: boolean): void {
    this.ldl.solve(right, step);
    if (!refined) return;
    const { n, rows, columns, entries, diagonal } = this;
    const multiply = (vector: readonly number[], product: number[]): void => {
      for (let i = 0; i < product.length; i++)
        product[i] = (diagonal[i] + (i < n ? -EXCESS : EXCESS)) * vector[i];
      for (let k = 0; k < rows.length; k++) {
        product[rows[k]] += entries[k] * vector[columns[k]];
        product[columns[k]] += entries[k] * vector[rows[k]];
      }
    };
    // An error in the row of a slack constraint hardly matters.
    for (let i = 0; i < diagonal.length; i++)
      this.weights[i] = 1 / (this.size[i] + (i < n ? 0 : -diagonal[i]));
    refine(
      {
        multiply,
        approximate: (vector, result) => this.ldl.solve(vector, result),
        weights: this.weights,
      },
      right,
      step,
    );
  }

  private add(index: number, part: number): void {
    this.residual[index] += part;
    this.size[index] += Math.abs(part);
  }
}
