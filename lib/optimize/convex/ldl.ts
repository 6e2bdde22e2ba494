// Sparse LDLᵀ factorisation without pivoting, left-looking: with the earlier columns k known,
//   dⱼ = aⱼⱼ − Σₖ lⱼₖ² dₖ,    lᵢⱼ = (aᵢⱼ − Σₖ lᵢₖ lⱼₖ dₖ) / dⱼ
// (Davis, Direct Methods for Sparse Linear Systems, chapter 4).
import { LOST_PIVOT } from '../tolerances';
import { minimumDegree } from './ordering';

/** A lost pivot is replaced by this many times the rounding. */
const PIVOT_BOOST = 100;

/** An array of zeros that V8 stores as doubles. For the many tiny systems, typed arrays cost more to allocate than to use. */
export function reals(length: number): number[] {
  const array: number[] = [];
  for (let i = 0; i < length; i++) array.push(-0);
  return array;
}

/** Factorises many symmetric matrices of one pattern. Entries may repeat, and then add up. */
export class Ldl {
  /** Multiplications in one factorisation. */
  readonly cost: number = 0;
  /** The matrix's row for each step of the elimination. Everything below is numbered by step. */
  private readonly order: number[];
  /** L by columns: column j has `rowOf[p]` and `values[p]` for p from `starts[j]` up to `starts[j + 1]`. */
  private readonly starts = [0];
  private readonly rowOf: number[] = [];
  private readonly values: number[];
  /** L by rows, in the same way: each entry's column, and its place in `values`. */
  private readonly rowStarts: number[];
  private readonly columnOf: number[];
  private readonly placeOf: number[];
  /** The place in `values` of each of the caller's entries. */
  private readonly slots: number[];
  /** For each column, how many of those that follow it have its pattern, as in a supernode. */
  private readonly alikeAfter: number[];
  private readonly pivots: number[];
  private readonly work: number[];

  constructor(size: number, rows: readonly number[], columns: readonly number[]) {
    const { order, touched } = minimumDegree(size, rows, columns);
    const stepOf = [...order];
    order.forEach((node, step) => (stepOf[node] = step));
    this.order = order;

    this.rowStarts = new Array<number>(size + 1).fill(0);
    for (const below of touched) {
      for (const node of below) this.rowStarts[stepOf[node] + 1]++;
      this.starts.push(this.starts.at(-1)! + below.length);
      this.cost += (below.length * (below.length + 1)) / 2 + 1;
    }
    for (let row = 0; row < size; row++) this.rowStarts[row + 1] += this.rowStarts[row];
    const count = this.starts[size];

    // Filling the rows from the columns, and the columns from the rows, leaves both in rising order.
    this.columnOf = new Array<number>(count).fill(0);
    const nextInRow = [...this.rowStarts];
    touched.forEach((below, column) => {
      for (const node of below) this.columnOf[nextInRow[stepOf[node]]++] = column;
    });
    this.rowOf = new Array<number>(count).fill(0);
    this.placeOf = new Array<number>(count).fill(0);
    const nextInColumn = [...this.starts];
    for (let row = 0; row < size; row++) {
      for (let k = this.rowStarts[row]; k < this.rowStarts[row + 1]; k++) {
        this.placeOf[k] = nextInColumn[this.columnOf[k]]++;
        this.rowOf[this.placeOf[k]] = row;
      }
    }

    this.slots = rows.map((row, k) => this.placeOfEntry(stepOf[row], stepOf[columns[k]]));
    this.alikeAfter = new Array<number>(size).fill(0);
    for (let step = size - 2; step >= 0; step--) {
      const touchesNext = touched[step].length > 0 && this.rowOf[this.starts[step]] === step + 1;
      const isAlike = touchesNext && touched[step].length === touched[step + 1].length + 1;
      if (isAlike) this.alikeAfter[step] = this.alikeAfter[step + 1] + 1;
    }
    this.values = reals(count);
    this.pivots = reals(size);
    this.work = reals(size);
  }

  /** By binary search in the earlier of the two columns. */
  private placeOfEntry(a: number, b: number): number {
    const row = Math.max(a, b);
    let low = this.starts[Math.min(a, b)];
    let high = this.starts[Math.min(a, b) + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rowOf[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * Returns the number of negative pivots. The first `positiveRows` rows should have positive pivots
   * and the rest negative ones: a pivot lost in rounding gets that sign, and with `forceSigns` all do.
   */
  factor(
    diagonal: readonly number[],
    entries: readonly number[],
    positiveRows: number,
    forceSigns: boolean,
  ): number {
    const { order, starts, rowOf, rowStarts, columnOf, placeOf, slots, values, pivots, work } =
      this;
    values.fill(0);
    work.fill(0);
    for (let k = 0; k < slots.length; k++) values[slots[k]] += entries[k];
    let negatives = 0;
    for (let j = 0; j < order.length; j++) {
      let pivot = diagonal[order[j]];
      let size = Math.abs(pivot);
      for (let k = rowStarts[j]; k < rowStarts[j + 1]; k++) {
        const part = values[placeOf[k]] * values[placeOf[k]] * pivots[columnOf[k]];
        pivot -= part;
        size += Math.abs(part);
      }
      const sign = order[j] < positiveRows ? 1 : -1;
      const noise = LOST_PIVOT.relative * size + LOST_PIVOT.absolute;
      if (Math.abs(pivot) < noise || (forceSigns && pivot * sign < 0)) {
        pivot = sign * Math.max(Math.abs(pivot), PIVOT_BOOST * noise);
      }
      if (pivot < 0) negatives++;
      pivots[j] = pivot;

      this.subtractEarlierColumns(j);
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        values[p] = (values[p] + work[rowOf[p]]) / pivot;
        work[rowOf[p]] = 0;
      }
    }
    return negatives;
  }

  /** Leaves −Σₖ lᵢₖ lⱼₖ dₖ in `work`. Nearly all the time goes here, so alike columns are taken four at once. */
  private subtractEarlierColumns(j: number): void {
    const { starts, rowOf, columnOf, placeOf, values, pivots, work, alikeAfter } = this;
    const end = this.rowStarts[j + 1];
    for (let k = this.rowStarts[j]; k < end; k++) {
      const column = columnOf[k];
      const a = placeOf[k];
      const length = starts[column + 1] - a;
      const factorA = values[a] * pivots[column];
      if (alikeAfter[column] < 3 || k + 3 >= end || columnOf[k + 3] !== column + 3) {
        for (let p = 1; p < length; p++) work[rowOf[a + p]] -= factorA * values[a + p];
        continue;
      }
      const b = placeOf[k + 1];
      const c = placeOf[k + 2];
      const d = placeOf[k + 3];
      const factorB = values[b] * pivots[column + 1];
      const factorC = values[c] * pivots[column + 2];
      const factorD = values[d] * pivots[column + 3];
      for (let p = 1; p < length; p++) {
        work[rowOf[a + p]] -=
          factorA * values[a + p] +
          factorB * values[b + p] +
          factorC * values[c + p] +
          factorD * values[d + p];
      }
      k += 3;
    }
  }

  /** Forward substitution with L, then back substitution with D Lᵀ. */
  solve(rightSide: readonly number[], solution: number[]): void {
    const { order, starts, rowOf, values, pivots, work } = this;
    for (let j = 0; j < order.length; j++) work[j] = rightSide[order[j]];
    for (let j = 0; j < order.length; j++) {
      const value = work[j];
      for (let p = starts[j]; p < starts[j + 1]; p++) work[rowOf[p]] -= values[p] * value;
    }
    for (let j = order.length - 1; j >= 0; j--) {
      let value = work[j] / pivots[j];
      for (let p = starts[j]; p < starts[j + 1]; p++) value -= values[p] * work[rowOf[p]];
      work[j] = value;
      solution[order[j]] = value;
    }
  }
}
