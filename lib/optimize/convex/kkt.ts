// The Karush–Kuhn–Tucker conditions of
//   minimise f(z)  subject to  lower ≤ (z, c(z)) ≤ upper,
// with n variables and m constraints. The duals w = (v, y) belong to the same n + m quantities, and
// are positive on a lower side. At a minimum ∇f − Jᵀy = v, where J is the Jacobian of c.
//
// Each Newton step on these conditions solves one symmetric system,
//   [ H + Θ   Jᵀ ] [  Δz ]   [ r₁ ]
//   [ J      −D  ] [ −Δy ] = [ r₂ ],
// where H is the Hessian of the Lagrangian f − yᵀc. The caller's diagonal scaling (Θ, D) says how
// firmly each variable and constraint is held to its side (Nocedal and Wright, section 19.3).
import { REGULARISATION } from '../tolerances';
import { Ldl, reals } from './ldl';
import { refine } from './refine';
import type { ScaledFunction, SmoothProgram } from './smooth-program';

/** The work of evaluating and solving, for each entry, in multiplications of the factorisation. */
const COST_PER_ENTRY = 10;

/** Stands for the objective among the constraints' numbers. */
const OBJECTIVE = -1;

/** Every product in the program, as parallel arrays because they are read at each step. */
class Products {
  readonly owner: number[] = [];
  readonly first: number[] = [];
  readonly second: number[] = [];
  readonly coefficient: number[] = [];
  /** The entries of J that a constraint's product feeds. */
  readonly firstEntry: number[] = [];
  readonly secondEntry: number[] = [];
}

export class Kkt {
  readonly n: number;
  readonly m: number;
  /** z, then c(z), at the point last evaluated. */
  readonly values: number[];
  /** ∇f − Jᵀy at that point. */
  readonly gradient: number[];
  /** 1 plus the size of the terms in each entry of the gradient, then in each constraint: what its error is relative to. */
  readonly sizes: number[];
  /** Multiplications spent so far. */
  cost = 0;

  /** The entries off the diagonal: those of J, then one of H for each product of two variables. */
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly entries: number[];
  /** The constant part of each entry of J. */
  private readonly linearParts: number[] = [];
  private readonly products = new Products();
  private readonly hessianDiagonal: number[];
  private readonly diagonal: number[];
  private factors?: Ldl;

  constructor(
    readonly program: SmoothProgram,
    readonly convex: boolean,
  ) {
    this.n = program.start.length;
    this.m = program.constraints.length;
    this.addProducts(OBJECTIVE, program.objective, () => -1);
    const entryOf = new Array<number>(this.n).fill(-1);
    program.constraints.forEach((constraint, i) => this.addConstraint(i, constraint, entryOf));
    const { first, second } = this.products;
    for (let p = 0; p < first.length; p++) {
      if (first[p] === second[p]) continue;
      this.rows.push(first[p]);
      this.columns.push(second[p]);
    }
    this.entries = reals(this.rows.length);
    this.values = reals(this.n + this.m);
    this.gradient = reals(this.n);
    this.sizes = reals(this.n + this.m);
    this.hessianDiagonal = reals(this.n);
    this.diagonal = reals(this.n + this.m);
  }

  /** Gives the constraint one entry of J for each of its variables. `entryOf` holds each variable's latest. */
  private addConstraint(i: number, constraint: ScaledFunction, entryOf: number[]): void {
    const firstEntry = this.rows.length;
    const entryFor = (variable: number): number => {
      if (entryOf[variable] < firstEntry) {
        entryOf[variable] = this.rows.length;
        this.rows.push(this.n + i);
        this.columns.push(variable);
        this.linearParts.push(0);
      }
      return entryOf[variable];
    };
    const { function: q, scale, level } = constraint;
    for (const { variable, coefficient } of q.linear)
      this.linearParts[entryFor(variable)] = scale * coefficient;
    if (level) this.linearParts[entryFor(level.variable)] = level.coefficient;
    this.addProducts(i, constraint, entryFor);
  }

  private addProducts(
    owner: number,
    { function: q, scale }: ScaledFunction,
    entryFor: (variable: number) => number,
  ): void {
    const { products } = this;
    for (const { first, second, coefficient } of q.products) {
      products.owner.push(owner);
      products.first.push(first);
      products.second.push(second);
      products.coefficient.push(scale * coefficient);
      products.firstEntry.push(entryFor(first));
      products.secondEntry.push(entryFor(second));
    }
  }

  /** Made when first needed: a good guess may be confirmed with no step at all. */
  private get ldl(): Ldl {
    this.factors ??= new Ldl(this.n + this.m, this.rows, this.columns);
    return this.factors;
  }

  get costPerStep(): number {
    return this.ldl.cost + COST_PER_ENTRY * this.rows.length;
  }

  evaluate(z: readonly number[], duals: readonly number[]): void {
    const { n, m, values, entries, linearParts } = this;
    this.gradient.fill(0);
    this.hessianDiagonal.fill(0);
    this.sizes.fill(1);
    for (let j = 0; j < n; j++) values[j] = z[j];
    for (let i = 0; i < m; i++) {
      const constraint = this.program.constraints[i];
      values[n + i] = constraint.scale * constraint.function.constant;
    }
    for (let k = 0; k < linearParts.length; k++) entries[k] = linearParts[k];
    this.evaluateObjective(z);
    this.evaluateProducts(z, duals);
    this.evaluateConstraints(z, duals);
  }

  private evaluateObjective(z: readonly number[]): void {
    const { objective, curves } = this.program;
    for (const { variable, coefficient } of objective.function.linear) {
      this.addSlope(variable, objective.scale * coefficient);
    }
    for (const { variable, curve, stretch, weight } of curves) {
      const argument = stretch * z[variable];
      this.addSlope(variable, weight * stretch * curve.slope(argument));
      this.hessianDiagonal[variable] += weight * stretch ** 2 * curve.curvature(argument);
    }
  }

  /** Fills in H, and the parts of J and ∇f that vary. */
  private evaluateProducts(z: readonly number[], duals: readonly number[]): void {
    const { n, entries, hessianDiagonal } = this;
    const { owner, first, second, coefficient, firstEntry, secondEntry } = this.products;
    let hessianEntry = this.linearParts.length;
    for (let p = 0; p < owner.length; p++) {
      const a = first[p];
      const b = second[p];
      let curvature = coefficient[p];
      if (owner[p] === OBJECTIVE) {
        this.addSlope(a, coefficient[p] * z[b]);
        this.addSlope(b, coefficient[p] * z[a]);
      } else {
        entries[firstEntry[p]] += coefficient[p] * z[b];
        entries[secondEntry[p]] += coefficient[p] * z[a];
        curvature *= -duals[n + owner[p]];
      }
      if (a === b) hessianDiagonal[a] += 2 * curvature;
      else entries[hessianEntry++] = curvature;
    }
  }

  private evaluateConstraints(z: readonly number[], duals: readonly number[]): void {
    const { rows, columns, entries, linearParts, values, gradient, sizes } = this;
    for (let k = 0; k < linearParts.length; k++) {
      const row = rows[k];
      const j = columns[k];
      const size = Math.abs(linearParts[k]) + Math.abs(entries[k] - linearParts[k]);
      // A quadratic rises from the origin by the mean of its slopes at the two ends.
      values[row] += ((linearParts[k] + entries[k]) / 2) * z[j];
      sizes[row] += size * Math.abs(z[j]);
      gradient[j] -= duals[row] * entries[k];
      sizes[j] += size * Math.abs(duals[row]);
    }
  }

  private addSlope(variable: number, slope: number): void {
    this.gradient[variable] += slope;
    this.sizes[variable] += Math.abs(slope);
  }

  /** The second-order correction: what each constraint gains along `step` beyond its linearisation, times `share`. */
  secondOrderTerms(step: readonly number[], share: number, terms: number[]): void {
    const { owner, first, second, coefficient } = this.products;
    terms.fill(0);
    for (let p = 0; p < owner.length; p++) {
      if (owner[p] === OBJECTIVE) continue;
      terms[this.n + owner[p]] += share * coefficient[p] * step[first[p]] * step[second[p]];
    }
  }

  /** Factorises the matrix with `shift` added to H, and says whether a step by it heads for a minimum. */
  factor(diagonalScaling: readonly number[], shift = 0): boolean {
    const { n, m, diagonal, hessianDiagonal } = this;
    for (let j = 0; j < n; j++)
      diagonal[j] = hessianDiagonal[j] + diagonalScaling[j] + shift + REGULARISATION.factored;
    for (let i = n; i < n + m; i++) diagonal[i] = -diagonalScaling[i] - REGULARISATION.factored;
    this.cost += this.costPerStep;
    const negativePivots = this.ldl.factor(diagonal, this.entries, n, this.convex);
    return negativePivots === m;
  }

  /** By the factors alone, or `refined` until the system holds with far less regularisation than they have. */
  solve(rightSide: readonly number[], step: number[], refined: boolean): void {
    const { ldl } = this;
    ldl.solve(rightSide, step);
    if (!refined) return;
    // Where the diagonal is large, an error in that equation hardly moves the answer.
    const weights = this.sizes.map((size, i) => 1 / (size + Math.abs(this.diagonal[i])));
    const system = {
      multiply: (vector: readonly number[], product: number[]) => this.multiply(vector, product),
      approximate: (vector: readonly number[], solution: number[]) => ldl.solve(vector, solution),
      weights,
    };
    refine(system, rightSide, step);
  }

  private multiply(vector: readonly number[], product: number[]): void {
    const { n, rows, columns, entries, diagonal } = this;
    const excess = REGULARISATION.factored - REGULARISATION.refined;
    for (let i = 0; i < product.length; i++)
      product[i] = (diagonal[i] + (i < n ? -excess : excess)) * vector[i];
    for (let k = 0; k < rows.length; k++) {
      product[rows[k]] += entries[k] * vector[columns[k]];
      product[columns[k]] += entries[k] * vector[rows[k]];
    }
  }
}
