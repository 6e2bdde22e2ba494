import { minimumDegree } from './ordering';

/** Plain arrays: for the many tiny systems, typed ones cost more to allocate than to use. */
export function reals(length: number): number[] {
  const array: number[] = [];
  for (let i = 0; i < length; i++) array.push(-0);
  return array;
}

/** Sparse LDLᵀ without pivoting, for many symmetric matrices of one pattern. Entries may repeat, and then add up. */
export class Ldl {
  /** Multiplications in one factorisation. */
  readonly cost: number = 0;
  private readonly order: number[];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly slots: number[] = [];
  /** For each row of L, the columns of its entries and their places in `values`. */
  private readonly rowEntries: number[][];
  /** For each column, how many of those that follow it have its pattern. */
  private readonly runs: number[];
  private readonly values: number[];
  private readonly pivots: number[];
  private readonly work: number[];

  constructor(size: number, rows: readonly number[], columns: readonly number[]) {
    const { order, touched } = minimumDegree(size, rows, columns);
    const position = order.slice();
    order.forEach((node, step) => (position[node] = step));
    this.order = order;
    this.rowEntries = order.map(() => []);
    for (let step = 0; step < size; step++) {
      const below = touched[step].map((node) => position[node]);
      if (below.length > 1) below.sort((a, b) => a - b);
      for (const row of below) this.rowEntries[row].push(step, this.indices.push(row) - 1);
      this.starts.push(this.indices.length);
      this.cost += (below.length * (below.length + 1)) / 2 + 1;
    }
    for (let k = 0; k < rows.length; k++) {
      const [a, b] = [position[rows[k]], position[columns[k]]];
      this.slots.push(this.indices.indexOf(Math.max(a, b), this.starts[Math.min(a, b)]));
    }
    this.runs = order.map(() => 0);
    for (let step = size - 2; step >= 0; step--) {
      const alike =
        this.indices[this.starts[step]] === step + 1 &&
        touched[step].length === touched[step + 1].length + 1;
      if (alike) this.runs[step] = this.runs[step + 1] + 1;
    }
    this.values = reals(this.indices.length);
    this.pivots = reals(size);
    this.work = reals(size);
  }

  /**
   * Returns the number of negative pivots. The first `positive` rows should have positive pivots and the rest negative
   * ones: a pivot lost in rounding gets that sign, and with `force` every pivot does.
   */
  factor(
    diagonal: readonly number[],
    entries: readonly number[],
    positive: number,
    force: boolean,
  ): number {
    const { order, starts, indices, slots, values, pivots, work } = this;
    values.fill(0);
    work.fill(0);
    for (let k = 0; k < slots.length; k++) values[slots[k]] += entries[k];
    let negatives = 0;
    for (let j = 0; j < order.length; j++) {
      let pivot = diagonal[order[j]];
      let size = Math.abs(pivot);
      const left = this.rowEntries[j];
      for (let k = 0; k < left.length; k += 2) {
        const part = values[left[k + 1]] * values[left[k + 1]] * pivots[left[k]];
        pivot -= part;
        size += Math.abs(part);
      }
      this.subtractEarlierColumns(left);
      const sign = order[j] < positive ? 1 : -1;
      const noise = 1e-15 * size + 1e-30;
      if (Math.abs(pivot) < noise || (force && pivot * sign < 0))
        pivot = sign * Math.max(Math.abs(pivot), 100 * noise);
      if (pivot < 0) negatives++;
      pivots[j] = pivot;
      for (let p = starts[j]; p < starts[j + 1]; p++) {
        values[p] = (values[p] + work[indices[p]]) / pivot;
        work[indices[p]] = 0;
      }
    }
    return negatives;
  }

  /** Nearly all of the time goes here, so columns with one pattern are taken four at once. */
  private subtractEarlierColumns(left: number[]): void {
    const { starts, indices, values, pivots, work, runs } = this;
    for (let k = 0; k < left.length; k += 2) {
      const column = left[k];
      const a = left[k + 1];
      const length = starts[column + 1] - a;
      const fa = values[a] * pivots[column];
      if (runs[column] < 3 || k + 6 >= left.length || left[k + 6] !== column + 3) {
        for (let p = 1; p < length; p++) work[indices[a + p]] -= fa * values[a + p];
        continue;
      }
      const b = left[k + 3];
      const c = left[k + 5];
      const d = left[k + 7];
      const fb = values[b] * pivots[column + 1];
      const fc = values[c] * pivots[column + 2];
      const fd = values[d] * pivots[column + 3];
      for (let p = 1; p < length; p++) {
        work[indices[a + p]] -=
          fa * values[a + p] + fb * values[b + p] + fc * values[c + p] + fd * values[d + p];
      }
      k += 6;
    }
  }

  solve(right: readonly number[], solution: number[]): void {
    const { order, starts, indices, values, pivots, work } = this;
    for (let j = 0; j < order.length; j++) work[j] = right[order[j]];
    for (let j = 0; j < order.length; j++) {
      const value = work[j];
      for (let p = starts[j]; p < starts[j + 1]; p++) work[indices[p]] -= values[p] * value;
    }
    for (let j = order.length - 1; j >= 0; j--) {
      let value = work[j] / pivots[j];
      for (let p = starts[j]; p < starts[j + 1]; p++) value -= values[p] * work[indices[p]];
      work[j] = solution[order[j]] = value;
    }
  }
}
