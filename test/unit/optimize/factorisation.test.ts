import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Ldl } from '@/lib/optimize/convex/ldl';
import { minimumDegree } from '@/lib/optimize/convex/ordering';
import { refine } from '@/lib/optimize/convex/refine';
import { list, seeded } from '@/test/support/seeded';

/** A quasi-definite matrix, whose first `positive` rows have positive pivots. Some entries are given in two parts. */
function randomSystem(seed, density) {
  const random = seeded(seed);
  const size = random.whole(1, 45);
  const positive = random.whole(0, size);
  const dense = new Matrix(size, size);
  const system = { size, positive, dense, rows: [], columns: [], entries: [] };
  for (let count = 0; count < density * size * size; count++) {
    const row = random.whole(0, size - 1);
    const column = random.whole(0, size - 1);
    if (row === column) continue;
    const entry = 2 * random.next() - 1;
    system.rows.push(row);
    system.columns.push(column);
    system.entries.push(entry);
    dense.set(row, column, dense.get(row, column) + entry).set(column, row, dense.get(row, column));
  }
  const weight = (i) => dense.getRow(i).reduce((total, entry) => total + Math.abs(entry), 0.1);
  const diagonal = list(size, (i) => (i < positive ? weight(i) : -weight(i)));
  diagonal.forEach((entry, i) => dense.set(i, i, entry));
  return { ...system, diagonal, rightSide: list(size, () => random.whole(-9, 9)) };
}

it.each([0.02, 0.1, 1])(
  'solves what a dense solver does, and counts the negative eigenvalues (density %d)',
  (density) => {
    for (let seed = 0; seed < 20; seed++) {
      const { size, positive, dense, rows, columns, entries, diagonal, rightSide } = randomSystem(
        seed,
        density,
      );
      const ldl = new Ldl(size, rows, columns);
      // Other numbers first, since one pattern is factorised many times.
      ldl.factor(
        diagonal.map((entry) => 3 * entry),
        entries,
        positive,
        false,
      );
      const negatives = ldl.factor(diagonal, entries, positive, false);
      const { realEigenvalues } = new EigenvalueDecomposition(dense, { assumeSymmetric: true });
      expect(negatives, `seed ${seed}`).toBe(realEigenvalues.filter((value) => value < 0).length);

      const solution = list(size, () => 0);
      ldl.solve(rightSide, solution);
      const expected = solve(dense, Matrix.columnVector(rightSide)).to1DArray();
      expect(solution, `seed ${seed}`).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    }
  },
);

it('reports a pivot of the wrong sign, unless it is told to force the signs', () => {
  const indefinite = new Ldl(2, [0], [1]);
  expect(indefinite.factor([1, 1], [2], 2, false)).toBe(1);
  expect(indefinite.factor([1, 1], [2], 2, true)).toBe(0);
});

it('gives a singular matrix finite factors', () => {
  const singular = new Ldl(2, [0], [1]);
  expect(singular.factor([1, 1], [1], 2, false)).toBe(0);
  const solution = [0, 0];
  singular.solve([2, 2], solution);
  expect(solution[0] + solution[1]).toBeCloseTo(2, 9);
});

it('orders an arrow and a chain so that nothing fills in', () => {
  const others = list(99, (i) => i + 1);
  for (const linked of [others.map(() => 0), others.map((node) => node - 1)]) {
    const { order, touched } = minimumDegree(100, others, linked);
    expect(order.toSorted((a, b) => a - b)).toEqual([0, ...others]);
    expect(touched.flat()).toHaveLength(99);
  }
});

it('refines an answer from factors that have lost a direction', () => {
  const exact = [2, 1e-9, 3];
  const factored = [2, 1e-3, 3];
  const solution = [0, 0, 0];
  const system = {
    multiply: (vector, product) => exact.forEach((entry, i) => (product[i] = entry * vector[i])),
    approximate: (vector, result) =>
      factored.forEach((entry, i) => (result[i] = vector[i] / entry)),
    weights: [1, 1e9, 1],
  };
  refine(system, [2, 5e-9, 6], solution);
  expect(solution).toEqual([1, 5, 2].map((value) => expect.closeTo(value, 4)));
});
