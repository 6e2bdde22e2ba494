// The LP of relaxation.ts, by the dual simplex method (Lemke, 1954), where it has a few columns, all bounded.
// A vertex is where as many faces meet as there are columns, and edge k leaves face k while staying on the
// others. The cost is always a sum of those faces' normals with multipliers that aren't negative, so the vertex
// is optimal as soon as it is feasible. Each pivot brings in the face that it breaks most, and lets go of the one
// whose multiplier runs out first.
//
// At this size one call to HiGHS costs more than a whole solve. HiGHS proves the same minima, but even when it is
// kept open, a round of the paper's Example 2 takes over twice as long.
import { dot, type LinearTerm } from '../../common/quadratic';
import type { Budget } from '../budget';
import { DENSE_LP } from '../tolerances';
import type { Box, LinearProgram, Row } from '../types';
import type { NodeAnswer, NodeLp } from './node-lp';

/** `sign * terms >= sign * side`. */
interface Face {
  terms: LinearTerm[];
  sign: number;
  side: number;
  /** Null for a column's bound. */
  row: number | null;
}

const PIVOTS_PER_LINE = 10;

export class DenseLp implements NodeLp {
  /** Edge k is at `k * count` and onwards. */
  private readonly edges: Float64Array;
  private readonly vertex: Float64Array;
  private readonly multipliers: Float64Array;
  /** How fast each edge approaches the entering face. */
  private readonly rates: Float64Array;
  private readonly columns: LinearTerm[][];
  private readonly meeting: Face[] = [];
  private box: Box = { lower: [], upper: [] };
  private rows: Row[] = [];
  private entries = 0;

  constructor(
    private readonly count: number,
    private readonly budget: Budget,
  ) {
    this.edges = new Float64Array(count * count);
    this.vertex = new Float64Array(count);
    this.multipliers = new Float64Array(count);
    this.rates = new Float64Array(count);
    this.columns = Array.from({ length: count }, (_, variable) => [{ variable, coefficient: 1 }]);
  }

  /** Starts at the corner of the box that the cost favours. */
  load(lp: LinearProgram): void {
    const { count, edges, vertex } = this;
    this.box = lp;
    this.rows = [];
    this.entries = 0;
    this.add(lp.rows);
    edges.fill(0);
    for (let j = 0; j < count; j++) {
      const sign = lp.cost[j] < 0 ? -1 : 1;
      vertex[j] = sign > 0 ? lp.lower[j] : lp.upper[j];
      edges[j * count + j] = sign;
      this.multipliers[j] = Math.abs(lp.cost[j]) + DENSE_LP.perturbation * (1 + Math.sin(j) ** 2);
      this.meeting[j] = { terms: this.columns[j], sign, side: vertex[j], row: null };
    }
  }

  add(rows: Row[]): void {
    this.rows = this.rows.concat(rows);
    for (const { terms } of rows) this.entries += terms.length;
  }

  solve(): NodeAnswer {
    const { count, entries, budget } = this;
    // These costs were fitted to timings, in the microseconds that `Budget` counts.
    const workPerPivot = (count * count + 3 * entries) / 1000;
    budget.work -= 15 + entries / 8;
    for (let pivots = 0; pivots < PIVOTS_PER_LINE * (count + this.rows.length); pivots++) {
      const entering = this.mostBroken();
      if (!entering) break;
      budget.work -= workPerPivot;
      const breach = entering.sign * (entering.side - dot(entering.terms, this.vertex));
      const leaving = this.ratioTest(entering);
      if (leaving === null && breach > DENSE_LP.surelyBroken) return 'infeasible';
      if (leaving === null) break;
      this.pivot(entering, leaving, breach);
    }
    // Wherever the method stops, its duals give a bound.
    const rowDuals = this.rows.map(() => 0);
    this.meeting.forEach(({ row, sign }, k) => {
      if (row !== null) rowDuals[row] += sign * this.multipliers[k];
    });
    return { z: Array.from(this.vertex), rowDuals };
  }

  private mostBroken(): Face | null {
    const { box, vertex, rows } = this;
    let face: Face | null = null;
    let worst = DENSE_LP.broken;
    for (let j = 0; j < this.count; j++) {
      const breach = Math.max(box.lower[j] - vertex[j], vertex[j] - box.upper[j]);
      if (breach <= worst) continue;
      worst = breach;
      face = brokenFace(
        { terms: this.columns[j], lower: box.lower[j], upper: box.upper[j] },
        vertex[j],
        null,
      );
    }
    for (let i = 0; i < rows.length; i++) {
      const value = dot(rows[i].terms, vertex);
      const breach = Math.max(rows[i].lower - value, value - rows[i].upper);
      if (breach <= worst) continue;
      worst = breach;
      face = brokenFace(rows[i], value, i);
    }
    return face;
  }

  /** Harris's ratio test: of the faces whose multiplier runs out about first, the one with the steepest edge. */
  private ratioTest({ terms, sign }: Face): number | null {
    const { count, edges, rates, multipliers } = this;
    let limit = Infinity;
    for (let k = 0; k < count; k++) {
      let rate = 0;
      for (let t = 0; t < terms.length; t++)
        rate += terms[t].coefficient * edges[k * count + terms[t].variable];
      rates[k] = sign * rate;
      if (rates[k] > DENSE_LP.smallestPivot)
        limit = Math.min(limit, (multipliers[k] + DENSE_LP.overshoot) / rates[k]);
    }
    let chosen: number | null = null;
    for (let k = 0; k < count; k++) {
      const runsOut = rates[k] > DENSE_LP.smallestPivot && multipliers[k] <= limit * rates[k];
      if (runsOut && (chosen === null || rates[k] > rates[chosen])) chosen = k;
    }
    return chosen;
  }

  private pivot(entering: Face, leaving: number, breach: number): void {
    const { count, edges, vertex, rates, multipliers } = this;
    const pivotEdge = leaving * count;
    const multiplier = multipliers[leaving] / rates[leaving];
    for (let j = 0; j < count; j++) {
      edges[pivotEdge + j] /= rates[leaving];
      vertex[j] += breach * edges[pivotEdge + j];
    }
    for (let k = 0; k < count; k++) {
      const rate = rates[k];
      if (k === leaving || rate === 0) continue;
      multipliers[k] = Math.max(0, multipliers[k] - multiplier * rate);
      for (let j = 0; j < count; j++) edges[k * count + j] -= rate * edges[pivotEdge + j];
    }
    multipliers[leaving] = multiplier;
    this.meeting[leaving] = entering;
  }

  basis(): undefined {}

  dispose(): void {}
}

function brokenFace({ terms, lower, upper }: Row, value: number, row: number | null): Face {
  return value < lower
    ? { terms, sign: 1, side: lower, row }
    : { terms, sign: -1, side: upper, row };
}
